"""The editor's answers to events, and the comment that keeps its drawing, with no browser."""

import json
from types import SimpleNamespace
from uuid import uuid4

import pytest

from deepshear_core.lessons.building_a_truss import BEAM, LONG_BEAM
from deepshear_core.truss.files import as_json
from deepshear_core.views.editor import TrussEditor, keeping

DIRECT = BEAM.replace(members="A-P P-B A-B")


def do(editor, event, **values):
    editor._receive({"do": event, **values})
    return editor._frame["message"]


def drag(editor, node, at):
    do(editor, "select", kind="node", name=node)
    return do(editor, "drag", at=at) or do(editor, "drop", at=at)


@pytest.fixture
def run_cell(monkeypatch):
    """Make editors as a cell with these lines would."""

    def run(lines, *trusses, cell=""):
        request = {"header": {"msg_id": uuid4().hex}, "content": {"code": "\n".join(lines)}}
        request["metadata"] = {"cellId": cell}
        shell = SimpleNamespace(kernel=SimpleNamespace(get_parent=lambda: request))
        monkeypatch.setattr(keeping, "get_ipython", lambda: shell)
        return [TrussEditor(truss) for truss in trusses]

    return run


def test_each_editor_of_a_cell_gets_its_own_drawing_back(run_cell):
    first, second = run_cell([], DIRECT, DIRECT)
    drag(first, "P", (2400, 1500))
    do(second, "select", kind="member", name="A-B")
    do(second, "bars", number=6, size="#8", end="plate")
    again = run_cell(first._comment["lines"] + second._comment["lines"], DIRECT, DIRECT)
    assert [editor.truss for editor in again] == [first.truss, second.truss]
    assert again[1].truss.bars["A-B"].area == second.truss.bars["A-B"].area
    do(again[0], "undo")
    assert again[0].truss == DIRECT and again[0]._comment["lines"] == []


def test_an_edit_that_the_cells_code_has_not_caught_up_with_is_kept(run_cell):
    (editor,) = run_cell([], DIRECT, cell=(cell := uuid4().hex))
    drag(editor, "P", (2400, 1500))
    stale = editor._comment["lines"]
    drag(editor, "P", (2400, 1400))
    (again,) = run_cell(stale, DIRECT, cell=cell)
    assert again.truss == editor.truss and again._comment["lines"] == editor._comment["lines"]
    pasted = [stale[0].replace("1500", "1300")]  # the student's own change to the comment counts
    assert run_cell(pasted, DIRECT, cell=cell)[0].truss.nodes["P"] == (2400, 1300)


def test_a_drawing_follows_a_change_to_the_cells_problem(run_cell):
    (editor,) = run_cell([], DIRECT)
    do(editor, "add", at=(1200, 150))
    (again,) = run_cell(editor._comment["lines"], LONG_BEAM.replace(b=400))
    assert again.truss.b == 400 and again.truss.nodes == LONG_BEAM.nodes | {"C": (1200, 150)}


def test_a_loaded_file_is_kept_whole(run_cell):
    (editor,) = run_cell([], DIRECT)
    other = LONG_BEAM.replace(title="梁\n#", self_weight=25e-6, web_bars=("#4", 200))
    do(editor, "load", name="other.json", value=list(as_json(other).encode()))
    assert run_cell(editor._comment["lines"], DIRECT)[0].truss == other


@pytest.mark.parametrize("kept", ["{", "[]", '{"nodes": {"Z": null}}', '{"nodes": {"A": [0, 1]}}'])
def test_a_drawing_that_cannot_be_restored_is_not_written_over(run_cell, kept):
    (editor,) = run_cell([f"# Your drawing, kept by the editor: {kept}"], DIRECT)
    assert editor.truss == DIRECT and "does not fit" in editor._frame["message"]
    do(editor, "add")
    assert editor._comment["lines"][0] == f"# An earlier drawing: {kept}"


def test_what_it_offers_as_python_opens_again():
    truss = DIRECT.replace(bars={"A-B": (6, "#8")}, line_loads=[((0, 1800), (900, 1800), (0, -9))])
    assert TrussEditor(eval(TrussEditor(truss)._stage["python"])).truss == truss
    assert "no loads or supports" in TrussEditor(DIRECT.layout)._frame["message"]


def test_an_exercises_loads_and_supports_stay_put():
    editor = TrussEditor(DIRECT, suggestions=False)
    assert "stays where it is" in drag(editor, "P", (2400, 400))
    events = [("nudge", {"at": (0, 1)}), ("place", {"at": (0, 9)}), ("plate", {"value": 900})]
    assert all("stays where it is" in do(editor, event, **values) for event, values in events)
    moved = json.loads(as_json(DIRECT.replace(nodes=DIRECT.nodes | {"P": (2400, 400)})))
    assert "node P is not where" in do(
        editor, "load", name="a", value=list(json.dumps(moved).encode())
    )
    lighter = DIRECT.replace(loads={"P": (0, -1)}, b=900)
    assert not do(editor, "load", name="a", value=list(as_json(lighter).encode()))
    assert editor.truss == DIRECT


def test_splitting_keeps_the_bars_and_deleting_the_node_joins_the_member_again():
    built = DIRECT.replace(bars={"A-B": (4, 32, "plate")})
    editor = TrussEditor(built)
    do(editor, "add", at=(1210, 190))
    assert editor.truss.bars == dict.fromkeys(["A-C", "C-B"], (4, 32, "plate"))
    assert editor.assessment.load_factor == TrussEditor(built).assessment.load_factor
    do(editor, "delete")
    assert [*editor.truss.bars.values()] == [(4, 32, "plate")] and len(editor.truss.nodes) == 3


def test_a_member_through_a_node_joins_it_and_a_node_on_a_node_becomes_it():
    editor = TrussEditor(BEAM.replace(nodes=BEAM.nodes | {"C": (1200, 150), "D": (900, 900)}))
    for name in "ABDP":
        do(editor, "link", name=name)
    assert sorted(editor.truss.members) == ["A-C", "C-B", "D-P"]
    drag(editor, "D", (1190, 160))
    assert sorted(editor.truss.members) == ["A-C", "C-B", "P-C"] and "D" not in editor.truss.nodes
    do(editor, "undo")
    assert editor.truss.nodes["D"] == (900, 900)


def test_a_node_outside_the_concrete_gets_a_cross_and_notes_are_shown():
    editor = TrussEditor(DIRECT.replace(bars={"A-P": (2, 25)}))
    assert "never in tension" in editor._frame["words"]
    drag(editor, "P", (2400, 1900))
    assert "✗ P" in editor._frame["svg"]


@pytest.mark.parametrize(
    ("event", "values", "words"),
    [
        ("bars", {"number": 4, "size": "big", "end": "hook"}, "size of the bars of A-B"),
        ("bars", {"number": -4, "size": "25", "end": "hook"}, "above zero"),
        ("bars", {"number": 4, "size": "nan", "end": "hook"}, "diameter of the bars"),
        ("layers", {"number": 2, "spacing": None}, "layers of A-B"),
        ("end_ties", {"number": 2.5, "size": "12"}, "whole number"),
    ],
)
def test_a_bad_entry_is_named_and_changes_nothing(event, values, words):
    editor = TrussEditor(DIRECT)
    do(editor, "select", kind="member", name="A-B")
    assert words in do(editor, event, **values) and editor.truss == DIRECT
