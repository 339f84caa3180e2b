"""The saved format and the command."""

import csv
import json
from pathlib import Path

import pytest

from deepshear_core.cli import main
from deepshear_core.data.trusses import FILES, example_truss
from deepshear_core.truss import assess, read_truss, write_truss

# Format 1 as it was first written. Every later release must open it.
STORED = {
    "format": 1,
    "units": {"length": "in", "force": "kip", "stress": "ksi"},
    "nodes": {"A": [0, 4], "B": [80, 4], "P": [40, 34]},
    "members": {"left": ["A", "P"], "right": ["P", "B"], "tie": ["A", "B"]},
    "supports": {"A": "xy", "B": "y"},
    "loads": {"P": [0, -120]},
    "outline": [[-12, 0], [92, 0], [92, 38], [-12, 38]],
    "openings": [[[35, 10], [45, 10], [45, 18], [35, 18]]],
    "plates": {"A": 10, "B": 10, "P": 12},
    "bars": {"tie": [4, 0.875, "hook"]},
    "materials": {"b": 12, "fc": 4, "fy": 60, "rho_v": 0.003, "rho_h": 0.003, "cover": 1.5},
}


@pytest.fixture
def command(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "truss.json"
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        status = main(["truss", str(path), *options])
        out, err = capsys.readouterr()
        return status, list(csv.DictReader(out.splitlines())), err

    return run


def test_a_published_file_gives_its_forces_in_its_own_units(command):
    status, rows, err = command(FILES["fhwa_deep_beam"].read_bytes())
    assert status == 0 and list(rows[0])[:2] == ["member", "force"] and "mechanism" in err
    assert (rows[2]["member"], float(rows[2]["force"])) == ("BD", pytest.approx(600))


def test_the_stored_format_is_checked_and_gives_a_sheet(command, tmp_path):
    # Its hooks need 1.6 × 15.24 in with no ties round them, and have 12 - 1.5 + 5 + 4 × 4/3.
    status, _, err = command(STORED)
    assert status == 1 and "needs 24.38 in and has 20.83 in" in err
    enclosed = STORED | {"end_ties": {"tie": [3, "#4"]}}
    status, rows, err = command(enclosed, "--out", str(tmp_path / "sheet.html"))
    assert status == 0 and "Passes ACI 318-19" in err
    assert [float(row["force"]) for row in rows] == pytest.approx([-100, -100, 80])
    assert float(rows[2]["steel_needed"]) == pytest.approx(80 / 45, rel=1e-4)
    page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("<svg", "<math", "1.778 in²", "bearing at node P"))
    assert command(STORED | {"loads": {"P": [0, -300]}}, "--code", "ec2")[0] == 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_truss_reads_back(tmp_path, encoding):
    for truss in (read_truss(json.dumps(STORED).encode()), example_truss("girder")):
        write_truss(truss.replace(title="梁"), path := tmp_path / "saved.json")
        text = path.read_text(encoding="utf-8")
        assert json.loads(text)["format"] == 1
        again = read_truss(text.encode(encoding))
        assert again.title == "梁" and again.bars.keys() == truss.bars.keys()
        assert repr(assess(again)) == repr(assess(truss))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"members": {"m": ["A", "Z"]}, "bars": {}}, "member m = ['A', 'Z']: there is no node Z"),
        ({"members": {"m": ["A", "A"]}, "bars": {}}, "member m"),
        ({"members": STORED["members"] | {"again": ["B", "A"]}}, "repeats tie"),
        ({"nodes": STORED["nodes"] | {"P": [1, "x"]}}, "node P"),
        ({"nodes": STORED["nodes"] | {"P": [1, float("nan")]}}, "node P"),
        ({"nodes": {str(i): [i, 0] for i in range(301)}}, "the limit is 300"),
        ({"supports": {"A": "z"}}, "support A"),
        ({"supports": {"A": "y"}}, "at node"),
        ({"loads": {"Z": [0, 1]}}, "'Z': no such name"),
        ({"loads": {"P": 5}}, "load on node P"),
        ({"bars": {"tie": [4]}}, "bars of tie"),
        ({"units": {"length": "kip", "force": "kip"}}, "unit of length"),
        ({"units": {"length": "in", "force": "kip"}}, "unit of stress"),
        ({"materials": {"fc": 4000}}, "fc"),
        ({"outline": [[0, 0], [1, 1], [1, 0], [0, 1]]}, "no edges crossing"),
        ({"bars": {"tie": [4, 25]}}, "diameter of the bars of tie"),
        ({"format": 3}, "upgrade"),
        ({"format": 1.5}, "whole number"),
        ({"opening": []}, "did you mean openings"),
    ],
)
def test_a_bad_file_names_what_is_wrong(command, changes, words):
    status, rows, err = command(STORED | changes)
    assert (status, rows) == (2, []) and words in err


@pytest.mark.parametrize(
    "content",
    [b"", b"[1]", b'{"nodes": {"A": 1, "A": 2}}', b"[" * 10**5, b" " * 3_000_000, b"\xff"],
    ids=range(6),
)
def test_what_is_no_truss_is_refused(command, content):
    assert command(content)[0] == 2


def test_the_pages_example_passes():
    page = (Path(__file__).parents[2] / "docs" / "trusses.md").read_text(encoding="utf-8")
    exec(page.split("```python\n")[1].split("```")[0], variables := {})
    assert variables["checked"].ok
