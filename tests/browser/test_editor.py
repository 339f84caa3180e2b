"""The truss editor in real JupyterLab, by mouse, keyboard and touch."""

import json

import nbformat
import pytest
from assignments.classroom import by_id
from browser.editor import Editor
from browser.lab import PATIENCE

from deepshear_core.cli import main

expect = pytest.importorskip("playwright.sync_api", reason="browser tests need Playwright").expect

CELL = """
from deepshear_core.lessons.building_a_truss import BEAM
from deepshear_core.views.editor import TrussEditor

editor = TrussEditor(first := BEAM.replace(members="A-P P-B A-B"))
editor
"""
NEXT_CELL = "seen = editor.truss"


@pytest.fixture(scope="module")
def opened(lab):
    expect.set_options(timeout=PATIENCE * 1000)
    with lab.open([CELL, NEXT_CELL]) as notebook:
        notebook.run_all()
        yield notebook
        assert notebook.errors() == []


@pytest.fixture
def editor(opened):
    editor = Editor(opened, 0)
    editor.press("Start again")
    editor.press("Move")
    editor.ask("[editor._board.past.clear(), editor._board._deleted.clear()]")
    return editor


def members(editor):
    return editor.ask(f"sorted({editor.name}.truss.members)")


def test_a_drag_snaps_is_checked_and_is_one_step_to_undo(editor):
    editor.drag((2400, 1650), (2403, 1150))
    x, y = editor.ask("editor.truss.nodes['P']")
    assert x == 2400 and abs(y - 1150) <= 50 and y % 50 == 0
    expect(editor.status).to_contain_text("angle between")
    expect(editor.svg).to_contain_text(f"{600 * 2400 / (y - 150):.0f}")  # the tie, by hand
    editor.press("Undo")
    assert editor.ask("editor.truss == first")
    editor.press("Redo")
    assert editor.ask("editor.truss.nodes['P']") == [x, y]
    editor.press("Add node")
    editor.page.keyboard.press("Control+z")  # with the focus on a button
    assert editor.ask("editor.truss == first")


def test_adding_and_deleting_with_the_mouse(editor):
    editor.press("Delete")
    editor.page.mouse.click(*editor.on_screen(1200, 150), button="right")
    editor.page.keyboard.press("Escape")
    assert editor.ask("editor.truss == first")
    editor.click(1200, 150)
    expect(editor.status).to_contain_text("cannot balance")
    expect(editor.svg).not_to_contain_text("−")  # it has no forces
    editor.click(0, 150)
    expect(editor.root.get_by_role("alert")).to_contain_text("must stay")
    editor.press("Add node")
    editor.page.mouse.dblclick(*editor.on_screen(2400, 150))
    editor.press("Add member")
    editor.click(2400, 1650)
    editor.click(3000, 600)  # nothing is there, so that member is given up
    editor.click(0, 150)
    editor.click(2400, 150)
    editor.drag((2400, 150), (4800, 150))
    assert members(editor) == ["A-C", "A-P", "C-B", "P-B"]
    assert editor.ask("len(editor.truss.nodes)") == 4
    expect(editor.status).to_contain_text("nothing fails ACI 318-19 so far")
    expect(editor.status).to_contain_text("Not checked: the bars and anchorage of A-C and C-B")


def test_a_node_that_is_put_on_a_member_joins_it_by_touch_too(editor):
    editor.press("Add node")
    editor.touch((1200, 170))
    editor.touch((3600, 600))
    assert members(editor) == ["A-C", "A-P", "C-B", "P-B"]
    editor.press("Move")
    editor.touch((3600, 600), (3600, 750), (3600, 890))
    assert members(editor) == ["A-C", "A-P", "C-B", "D-B", "P-D"]
    assert editor.ask("editor.truss.nodes['D']") == [3600, 900]
    expect(editor.status).to_contain_text("reserve is 1.47")


def test_the_keyboard_and_typed_coordinates(editor):
    editor.svg.focus()
    for key in ("a", "ArrowUp", "j", "n", "j"):  # with no pause for Python's answers
        editor.page.keyboard.press(key)
    assert editor.ask("editor.truss.nodes['C']") == [2400, 950] and "C-A" in members(editor)
    editor.page.keyboard.press("Shift+N")
    assert editor.ask("editor._board.selected") == ["node", "C"]
    editor.type("x", "1234.5")
    editor.type("y", "500")
    assert editor.ask("editor.truss.nodes['C']") == [1234.5, 500]
    editor.svg.press("Delete")
    assert editor.ask("editor.truss == first")
    editor.status.click()
    editor.page.keyboard.press("m")
    editor.page.keyboard.press("Control+z")
    assert editor.ask("len(editor.truss.nodes)") == 4
    assert [cell["cell_type"] for cell in editor.notebook.cells()] == ["code", "code"]


def test_bars_are_chosen_and_outlast_deleting_their_tie(editor, tmp_path):
    editor.click(1200, 150)
    expect(editor.status).to_contain_text("needs 3048 mm²")
    editor.type("Bars", "4")
    editor.type("Size", "#8")
    expect(editor.status).to_contain_text("needs 3048 mm² and has 2039 mm²")
    editor.svg.press("Delete")
    editor.press("Add member")
    editor.drag((0, 150), (4800, 150))
    expect(editor.status).to_contain_text("needs 3048 mm² and has 2039 mm²")
    with editor.page.expect_download() as started:
        editor.press("Sheet")
    started.value.save_as(path := tmp_path / "sheet.html")
    assert "Bar schedule" in path.read_text(encoding="utf-8")


def test_saving_loading_and_a_suggestion(editor, tmp_path):
    with editor.page.expect_download() as started:
        editor.press("Save")
    started.value.save_as(path := tmp_path / "truss.json")
    saved = json.loads(path.read_text(encoding="utf-8"))
    assert saved["loads"] == {"P": [0, -1200]}
    for given, role, words in (({"<b>": ["A", "Z"]}, "alert", "<b>"), ({}, "status", "no members")):
        path.write_text(json.dumps(saved | {"members": given}), encoding="utf-8")
        editor.root.locator("[type=file]").set_input_files(path)
        expect(editor.root.get_by_role(role)).to_contain_text(words)
    editor.press("Suggest a truss")
    expect(editor.status).to_contain_text("4608 kN·m")  # 960 kN over 4.8 m


def test_a_drawing_survives_its_cell_run_all_and_a_restart(editor):
    notebook = editor.notebook
    assert notebook.cells()[0]["source"] == CELL  # with nothing drawn, nothing is written
    before = editor.on_screen(0, 0)
    editor.drag((2400, 1650), (2400, 1500))
    assert editor.on_screen(0, 0) == pytest.approx(before, abs=2)  # though the cell has grown
    editor.drag((2400, 1500), (2400, 1400))
    assert editor.ask("editor.truss.nodes['P']") == [2400, 1400]
    assert notebook.cells()[0]["source"].count("# Your drawing") == 1
    editor.page.locator(".jp-Cell .cm-content").first.click()
    editor.page.keyboard.press("Control+z")  # which undoes only typing
    assert "1400" in notebook.cells()[0]["source"]
    notebook.ask("(old := editor) and None")
    editor.svg.press("Control+Enter")
    expect(editor.root.get_by_role("alert")).to_contain_text("Your drawing is back")
    assert notebook.ask("[editor is old, editor.truss == old.truss]") == [False, True]
    notebook.run_all()
    assert notebook.ask("seen == old.truss != first")

    notebook.restart()
    expect(editor.root).to_contain_text("The kernel has stopped")
    expect(editor.root.get_by_role("button", name="Save")).to_be_disabled()
    notebook.run_all()
    assert notebook.ask("seen.nodes['P']") == [2400, 1400]


def test_the_output_of_a_copied_cell_cannot_write_over_the_first(editor):
    notebook, before = editor.notebook, editor.notebook.cells()[0]["source"]
    notebook.lab.command("notebook:duplicate-below")
    copy = Editor(notebook, 1)
    copy.drag((2400, 1650), (2400, 1400))
    expect(copy.root).to_contain_text("Run this cell to get one of its own")
    assert notebook.cells()[0]["source"] == before


def test_a_drawing_survives_reopening_and_earns_its_marks(lab, tmp_path):
    (roster := tmp_path / "roster.csv").write_text("id,name\ns001,First\n", encoding="utf-8")
    assert (
        main(["assign", "girder", "--roster", str(roster), "--out", str(course := tmp_path / "c")])
        == 0
    )
    (path,) = (course / "handout").glob("*.ipynb")
    handout = nbformat.read(path, 4)
    for cell in handout.cells:
        cell.source = cell.source.replace("valid_truss = ...", "valid_truss = editor.truss")
    nbformat.write(handout, path)
    index = next(i for i, cell in enumerate(handout.cells) if "editor = TrussEditor" in cell.source)

    with lab.open(path) as notebook:
        notebook.run_all()
        editor, g = Editor(notebook, index), notebook.ask("vars(given)")
        top, level = g["h"] - 200, g["sill"] + g["height"] + 200
        editor.drag((g["x_load"], top), (g["x_load"], 400))
        expect(editor.root.get_by_role("alert")).to_contain_text("stays where it is")
        hanger = g["start"] + g["width"] + 200
        anchor = hanger + (level - 200) * g["x_load"] / (top - 200) - 20
        editor.press("Delete")
        editor.click(g["x_load"] * 0.9, 200 + (top - 200) * 0.9)
        editor.press("Add node")
        editor.click(hanger, 200)  # C, which splits the bottom tie
        places = {"D": (0, level), "E": (hanger, top), "F": (anchor, level)}
        for x, y in places.values():
            editor.click(g["span"], top)
            editor.ask("None")
            editor.type("y", str(y))
            editor.type("x", str(x))
        editor.press("Add member")
        nodes = editor.ask("editor.truss.nodes")
        for start, end in ("AD", "DE", "DF", "EP", "EC", "EF", "CF", "PF"):
            editor.drag(nodes[start], nodes[end])
        expect(editor.status).to_contain_text("nothing fails")
        drawn = editor.ask("editor.truss.layout")
        editor.page.keyboard.press("Control+s")
        notebook.wait_until_saved()

    with lab.open(notebook.path) as again:
        expect(again.output(index).locator("img")).to_be_visible()  # a still, and no error
        again.run_all()
        assert again.ask("valid_truss.layout") == drawn and again.errors() == []
        assert "`valid_truss`: Ready to hand in" in json.dumps(again.cells())
    (course / "submitted" / path.name).write_bytes(notebook.path.read_bytes())
    assert main(["grade", str(course)]) == 0
    assert by_id(course / "grades" / "gradebook.csv")["s001"]["task_2"] == "14"
