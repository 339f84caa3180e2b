"""Results in kip, inch and psi, and a code's factors as a national annex sets them."""

import re

import pytest
from tables.samples import OPENINGS, SOLID, STRENGTHS, STRIPS

from deepshear_core import InputError, SolidBeam, evaluate, strength
from deepshear_core.cli import main
from deepshear_core.data.papers import specimen, table_path
from deepshear_core.report import calculation_sheet, latex_steps
from deepshear_core.views.drawing import draw

KIP = 4.44822
IN_US = {"N": 4.44822, "N*mm": 112.985, "mm": 25.4, "mm**2": 645.16, "MPa": 0.00689476}
IN_US["N/mm"] = 4.44822 / 25.4
BEAM = SolidBeam(
    b=200, h=600, d=540, a=540, fc=30, rho=0.004, fy=500, load_plate=150, support_plate=150
)


def test_the_command_gives_kip(capsys):
    main(["evaluate", str(table_path("solid")), "--model", "softened-strut", "--units", "US"])
    header, first, *_ = (line.split(",") for line in capsys.readouterr().out.splitlines())
    row = dict(zip(header, first, strict=False))
    assert row["unit"] == "kip" and float(row["V_calc"]) == pytest.approx(521.7 / KIP, abs=0.02)


def test_python_gives_kip_and_goes_back():
    results = evaluate(STRIPS.encode(), "gb50608", units="us")
    assert results.frame[["V_f", "V_test"]].iloc[1].tolist() == pytest.approx(
        [25.34, 74.27], abs=0.02
    )
    assert results.in_units("si").frame["V_f"].iloc[1] == pytest.approx(112.7, abs=0.06)
    one = evaluate(SOLID.encode(), units="us").working(2, "softened-strut")
    assert "V = 117.3 kip" in repr(one) and one.V_kip == pytest.approx(STRENGTHS[0] / KIP, abs=0.02)
    with pytest.raises(InputError, match="use si"):
        one.in_units("imperial")


@pytest.mark.parametrize("table", [SOLID, OPENINGS, STRIPS], ids=["solid", "openings", "strips"])
def test_every_step_holds_in_the_units_that_it_shows(table):
    results = evaluate(table.encode(), units="us")
    row = int(results.frame.index[-1])
    for model in results.models:
        result = results.working(row, model)
        for step in result.steps:
            eq = step.equation
            if eq.si_only:
                assert "in N, mm and MPa only" in eq.citation and "kip" not in str(step.operands)
                continue
            given = {s.name: step.inputs[s.name] / IN_US.get(s.unit, 1) for s in eq.inputs}
            assert eq(**given) == pytest.approx(step.value / IN_US.get(eq.symbol.unit, 1), rel=1e-4)
            assert not re.search("mm|MPa|kN", step.pieces[-1])
        drawn = draw(result).findobj(lambda artist: hasattr(artist, "get_text"))
        assert not re.search("mm|MPa|kN", " ".join(artist.get_text() for artist in drawn))


def test_the_sheet_in_us_units():
    results = evaluate(SOLID.encode(), "aci318", units="us")
    page = calculation_sheet(results, [2])
    assert all(text in page for text in ("7.87402 in", "4351.13 psi", "Calculated (kip)", "pounds"))
    # 0.83 √30 × 200 × 540 is 491.0 kN, or 110.4 kip.
    assert r"&= 491\,\mathrm{kN} \\" + "\n" + r"    &= 110.4\,\mathrm{kip}" in latex_steps(
        results, [2]
    )


def test_factors_by_hand():
    nominal = strength(BEAM, "aci318").V
    assert strength(BEAM, "aci318", factored=True, phi=0.6).V == pytest.approx(0.6 * nominal)
    annex = strength(BEAM, "ec2", factored=True, gamma_c=1.4, gamma_s=1.1, alpha_cc=0.85)
    assert (annex["fcd"], annex["fyd"]) == pytest.approx((0.85 * 30 / 1.4, 500 / 1.1))
    usual, lower = (strength(specimen("B2"), "aci440", factored=True, phi=p).V for p in (None, 0.5))
    assert lower / usual == pytest.approx(0.5 / 0.75)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"gamma_c": 1.4}, "add factored=True"),
        ({"factored": True, "gamma_c": 0.65}, "from 1 to 5"),
        ({"factored": True, "alpha_cc": "x"}, "from 0.5 to 1"),
        ({"factored": True, "phi": 0.7}, "applies only to aci318"),
    ],
)
def test_a_wrong_factor_says_why(options, message):
    with pytest.raises(InputError, match=message):
        evaluate(SOLID.encode(), "ec2", **options)


def test_the_sheet_shows_the_factors(tmp_path):
    options = ["--model", "ec2", "--factored", "--alpha-cc", "0.85", "--specimen", "example-plain"]
    assert (
        main(["report", str(table_path("solid")), "--out", str(tmp_path / "s.html"), *options]) == 0
    )
    page = (tmp_path / "s.html").read_text(encoding="utf-8")
    assert "0.85 (as set)" in page and "1.5 (recommended)" in page and "1.15 (recommended)" in page
