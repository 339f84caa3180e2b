"""A panel as JSON, and `deepshear field`."""

import csv
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from bs4 import BeautifulSoup
from panels.examples import LOAD, beam, run

import deepshear_core
from deepshear_core import InputError
from deepshear_core.cli import main
from deepshear_core.data.papers import specimen
from deepshear_core.fields.cracked import run as solver
from deepshear_core.panels import (
    LineLoad,
    PlateLoad,
    SelfWeight,
    Sheet,
    circle,
    half_beam,
    read_panel,
    rectangle,
    write_panel,
)
from deepshear_core.truss import read_truss

DATA = Path(deepshear_core.__file__).with_name("data")
WALL = json.loads((DATA / "wall.json").read_bytes())
EVERYTHING = beam(
    [circle(300, 300, 150), rectangle(1100, 200, 90, 120)],
    frp=[Sheet(0.334, 230_000, 900, 135, rectangle(0, 0, 500, 600))],
    loads=[
        PlateLoad((900, 600), (1000, 600), (1e3, -2e4), "crane"),
        PlateLoad(LOAD.start, LOAD.end, (0, -3e4), constant=True),
        LineLoad((0, 600), (1600, 600), (0, -12.5), "floor"),
        SelfWeight(24e-6),
    ],
    title="梁 <b>1</b>",
    notes=["as built"],
)


def read(**changes):
    return read_panel(
        json.dumps({k: v for k, v in (WALL | changes).items() if v is not None}).encode()
    )


def leaves(value):
    return [x for each in value for x in leaves(each)] if isinstance(value, tuple) else [value]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("panel", [EVERYTHING, half_beam(specimen("B2"))], ids=["all", "beam"])
def test_saving_and_reading_gives_the_same_panel(panel, units, tmp_path):
    panel = replace(panel, units=units)
    write_panel(panel, tmp_path / "panel.json")
    back = read_panel(tmp_path / "panel.json")
    assert (back.title, back.notes, back.units) == (panel.title, panel.notes, units)
    assert back.region.shape.symmetric_difference(panel.region.shape).area < 1e-3
    for name in ("thickness", "fc", "symmetric", "bars", "web", "frp", "loads"):
        assert leaves(getattr(back, name)) == pytest.approx(leaves(getattr(panel, name)), abs=1e-6)
    used = tuple(plate for plate in back.plates if plate.holds or any(plate.force))
    assert leaves(used) == pytest.approx(leaves(panel.plates))


def test_the_example_by_hand():
    panel = read()
    assert panel.cases == ("column", "floor")
    assert panel.under("floor").load == pytest.approx(400 * 4600)
    area = 4600 * 2000 - np.pi * 200**2 - 500 * 400
    assert panel.under("floor").loading(constant=True).total == pytest.approx(25e-6 * 300 * area)
    assert [plate[:2] for plate in panel.plates[:2]] == [
        ((-200, 0), (200, 0)),
        ((3800, 0), (4200, 0)),
    ]
    assert (panel.bars[0].area, panel.bars[0].fy) == pytest.approx((8 * 490.874, 500))


def test_us_units_by_hand():
    units = {
        "length": "ft",
        "force": "kip",
        "stress": "psi",
        "line_load": "kip/ft",
        "unit_weight": "pcf",
    }
    panel = read(
        units=units,
        outline=rectangle(0, 0, 20, 8),
        openings=None,
        materials={"b": 1, "fc": 4000, "fy": 60_000},
        nodes={"A": [1, 0.5], "B": [19, 0.5]},
        plates={"A": 1, "B": 1},
        loads=None,
        line_loads=[{"start": [0, 8], "end": [20, 8], "intensity": [0, -2]}],
        self_weight=150,
        bars=[{"start": [0, 0.5], "end": [20, 0.5], "area": 0.025}],
    )
    assert (panel.units, panel.thickness, panel.fc) == (
        "us",
        304.8,
        pytest.approx(27.579, abs=1e-3),
    )
    assert panel.load == pytest.approx(40 * 4448.22, rel=1e-5)
    assert panel.loading(constant=True).total == pytest.approx(150 * 160 * 4.44822, rel=1e-5)
    assert panel.bars[0].area == pytest.approx(3.6 * 25.4**2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"holes": []}, "'holes': it is not known"),
        ({"opening": []}, "did you mean openings"),
        ({"format": 2}, "upgrade"),
        ({"outline": None}, 'give "outline"'),
        ({"outline": [[0, 0], [1, "x"]]}, "outline: give three or more corners"),
        ({"openings": [{"centre": [1, 1], "radius": 2}]}, "'radius'"),
        ({"openings": [{"centre": [1, 1], "diameter": 0.4}]}, r"openings\[0\].*metres"),
        ({"units": {"length": "mm", "force": "kN"}}, 'give "line_load" under units'),
        ({"units": {"length": "in", "force": "kip"}}, "unit of stress"),
        ({"materials": {"b": 300}}, "give fc"),
        ({"materials": {"b": 300, "fc": "30", "fy": 500}}, "fc = '30'"),
        ({"materials": {"b": 300, "fc": 30, "fy": 500, "rho_v": 0.3}}, "percentage"),
        ({"plates": {"A": 400, "B": 400}}, "loads = 'P': it has no plate"),
        ({"nodes": {"A": [0, 0]}}, "plate B: give its centre"),
        ({"supports": {"A": "pin"}}, "support A = 'pin'"),
        ({"loads": {"P": -5}}, "load on P = -5"),
        ({"bars": {"A-B": [8, 25]}}, "bars: give a list"),
        ({"bars": [{"start": [0, 99], "area": 5}]}, r"bars\[0\]: give its end"),
        ({"bars": [{"start": [0, 9], "end": [99, 9], "number": 2}]}, r"bars\[0\].diameter"),
        ({"bars": [{"start": [0, 9], "end": [99, 9], "number": 2, "diameter": 229}]}, "bar's size"),
        ({"self_weight": 2500}, "0.0025.*whatever the file's units"),
        ({"self_weight": True}, "unit_weight"),
        ({"members": {}}, "holds a truss"),
    ],
)
def test_a_bad_file_names_the_key_and_the_cure(change, message):
    with pytest.raises(InputError, match=message):
        read(**change)


def test_what_a_panel_cannot_use_is_named():
    panel = read(materials=WALL["materials"] | {"cover": 40}, nodes=WALL["nodes"] | {"Q": [5, 5]})
    assert panel.notes == ("a panel does not use cover, node Q",)
    assert read(loads=None).notes == ("no support and no load is given for plate P",)


def test_a_truss_file_takes_a_round_opening_and_asks_for_the_unit_of_a_weight():
    girder = json.loads((DATA / "trusses" / "girder.json").read_bytes())
    ducted = girder | {"openings": [{"centre": [1200, 1000], "diameter": 600}]}
    area = read_truss(json.dumps(ducted).encode()).region.shape.area
    assert area == pytest.approx(8200 * 3200 - np.pi * 300**2)
    with pytest.raises(InputError, match="unit of unit_weight"):
        read_truss(json.dumps(girder | {"self_weight": 25}).encode())


def field(capsys, *words):
    status = main(["field", *map(str, words)])
    out, err = capsys.readouterr()
    return status, list(csv.DictReader(io.StringIO(out))), err


def test_the_command_loads_each_case_and_writes_a_sheet(tmp_path, capsys):
    write_panel(EVERYTHING, tmp_path / "panel.json")
    options = ["--divisions", 6, "--no-tension", "--out", tmp_path / "sheet.html"]
    status, rows, said = field(capsys, tmp_path / "panel.json", *options)
    assert status == 0 and [row["case"] for row in rows] == ["crane", "floor"]
    expected = run(EVERYTHING, case="floor", divisions=6).strength / 1000
    assert float(rows[1]["strength"]) == pytest.approx(expected, rel=0.01)
    assert float(rows[1]["load_factor"]) == pytest.approx(expected / 120, rel=0.01)
    assert "Loading crane" in said and "Not checked:" in said and "as built" in said
    page = BeautifulSoup((tmp_path / "sheet.html").read_text(encoding="utf-8"), "html.parser")
    assert page.h1.text == "Stress field: 梁 <b>1</b>" and len(page.select("figure > svg")) == 5
    for words in (
        "Not checked",
        "as built",
        "Ø150 mm at (300, 300) mm",
        "(0, −12.5) kN/m",
        "24 kN/m³",
    ):
        assert words in page.text


def test_the_command_answers_in_the_files_units_and_takes_a_truss(tmp_path, capsys):
    write_panel(replace(beam(), units="us"), tmp_path / "panel.json")
    _, (row,), said = field(capsys, tmp_path / "panel.json", "--no-tension")
    assert float(row["strength"]) == pytest.approx(run(beam()).strength / 4448.22, rel=0.01)
    assert row["units"] == "kip in" and "kN" not in said
    status, (row,), _ = field(capsys, DATA / "trusses" / "girder.json", "--divisions", 6)
    assert status == 0 and float(row["load_factor"]) > 1


def test_the_command_gives_no_strength_for_a_run_that_does_not_converge(
    tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(solver, "ITERATIONS", 3)
    write_panel(beam(), tmp_path / "panel.json")
    status, (row,), _ = field(capsys, tmp_path / "panel.json", "--out", tmp_path / "sheet.html")
    assert (status, row["strength"], row["mode"]) == (1, "", "did not converge")
    assert "no strength" in (tmp_path / "sheet.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("words", [["--case", "wind"], ["--out", "sheet.pdf"], ["--divisions", 1]])
def test_the_command_refuses_a_bad_option(words, capsys):
    status, rows, said = field(capsys, DATA / "wall.json", *words)
    assert (status, rows) == (2, []) and str(words[1]) in said


def test_the_examples_on_its_page_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (DATA.parents[1] / "docs" / "panels.md").read_text(encoding="utf-8")
    variables = {}
    for code in re.findall(r"```python\n(.*?)```", page, re.S):
        exec(code, variables)
    assert read_panel("wall.json").cases == variables["wall"].cases == ("column", "floor")
