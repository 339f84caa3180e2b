"""The model `stress-field`: a fixed sample of its scores, and how it is reached."""

import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from deepshear_core import InputError, evaluate, strength
from deepshear_core.cli import main
from deepshear_core.data.papers import measured_kN, specimen, specimen_names, table_path
from deepshear_core.data.solid_tests import solid_database
from deepshear_core.fields import load_to_failure
from deepshear_core.fields.cracked import beam_strength
from deepshear_core.statistics import summarise

MODEL = "stress-field"
ROW = {"b": 200, "h": 600, "d": 540, "a": 500, "fc": 30, "rho": 0.02, "load_plate": 150}


def test_a_fixed_sample_of_the_840():
    tests = solid_database().pick(np.arange(0, 840, 42))
    score = summarise(tests.ratio(strength(tests.beam, MODEL)))
    # The targets for all 840, widened by two standard errors for a sample of 20.
    assert 0.95 - 0.09 < score.mean < 1.15 + 0.09 and score.cov < 0.19 + 0.06


def test_halving_the_elements_changes_a_solid_beam_little():
    beams = solid_database().beam.pick([100, 400, 700])
    coarse, fine = (strength(beams, MODEL, divisions=n).V for n in (12, 24))
    assert np.median(abs(fine / coarse - 1)) < 0.05


def test_the_six_openings():
    names = specimen_names("openings")[:6]
    score = summarise([measured_kN(n) / strength(specimen(n), MODEL).V_kN for n in names])
    assert 0.9 < score.mean < 1.2 and score.cov < 0.1


@pytest.mark.parametrize(("first", "words", "short"), [(0, "11 %", 0.11), (6, "32 %", 0.32)])
def test_the_notes_on_openings_give_the_worst_test(first, words, short):
    names = specimen_names("openings")[first : first + 6]
    results = {name: strength(specimen(name), MODEL) for name in names}
    worst = min(measured_kN(name) / result.V_kN for name, result in results.items())
    assert 1 - worst == pytest.approx(short, abs=0.005)
    assert any(f"up to {words} below" in note for note in results[names[0]].notes)


def test_it_runs_only_when_named_and_says_what_it_assumed():
    frame = pd.DataFrame([ROW, ROW | {"a": 1200}])
    assert MODEL not in set(evaluate(frame).frame["model"])
    short, long = evaluate(frame, MODEL, divisions=6).frame["note"]
    assert "fy is not given" in short and "support_plate is not given" in short
    assert "below this model" in long and "below this model" not in short


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("example-plain", {"load_plate": 10}, "check its bearing"),
        ("example-plain", {"rho": 0.001}, "rests on the concrete's tension"),
        ("HSUO0", {"concrete": "lightweight"}, "normal weight"),
    ],
)
def test_it_notes_what_it_cannot_see(name, change, words):
    usual, odd = (strength(specimen(name).replace(**c), MODEL, divisions=8) for c in ({}, change))
    assert words in "".join(odd.notes) and words not in "".join(usual.notes)


def test_it_names_bending_as_the_cause():
    beam = specimen("example-plain").replace(rho=0.003, fy=400)
    assert strength(beam, MODEL, divisions=8).governs.startswith("main bars yield")


def test_a_beam_that_does_not_converge_has_its_reason_on_its_row(monkeypatch):
    solved = []

    def fails_if_thin(beam, **options):
        solved.append(beam.b)
        history = load_to_failure(beam, **options)
        return replace(history, failure=None) if beam.b < 150 else history

    monkeypatch.setattr(beam_strength, "load_to_failure", fails_if_thin)
    monkeypatch.setattr(beam_strength, "_known", {})
    frame = evaluate(pd.DataFrame([ROW, ROW | {"b": 100}]), MODEL, divisions=4).frame
    assert list(frame["V_calc"].isna()) == [False, True]
    assert "did not converge" in frame["note"].iloc[1] and solved == [200, 100]


@pytest.mark.parametrize("change", [{"As": None}, {"loading": "uniform"}])
def test_it_asks_for_what_strips_do_not_give(change):
    with pytest.raises(InputError, match=f"^{next(iter(change))}.*a stress field"):
        strength(specimen("B2").replace(**change), MODEL)


def test_the_command_writes_a_sheet(tmp_path):
    out = tmp_path / "sheet.html"
    options = ["--model", MODEL, "--no-tension", "--divisions", "6", "--out", str(out)]
    assert main(["report", str(table_path("strips")), *options]) == 0
    page = out.read_text(encoding="utf-8")
    assert "divisions 6" in page and "carries no tension" in page


def test_many_beams_run_from_a_script_with_no_main_guard(tmp_path):
    script = tmp_path / "plain.py"
    script.write_text(
        "from deepshear_core import SolidBeam, strength\n"
        f"beams = SolidBeam(**{ROW}).replace(b=range(100, 1300, 100))\n"
        f"print(*strength(beams, {MODEL!r}, divisions=4).V / beams.b)"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    per_width = np.array(done.stdout.split(), float)  # plane stress, so the same for each
    assert per_width == pytest.approx(np.full(12, per_width[0]), rel=0.01)


def test_the_examples_on_its_page_run(capsys):
    page = (Path(__file__).parents[2] / "docs" / "stress-field.md").read_text(encoding="utf-8")
    for code in re.findall(r"```python\n(.*?)```", page, re.S):
        exec(code, {})
    assert "Fails at" in capsys.readouterr().out
