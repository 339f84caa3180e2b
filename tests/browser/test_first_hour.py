"""A beginner's first sitting and the next one, following nothing but what the page says."""

import nbformat
import pytest
from browser.lab import PATIENCE, ROOT
from browser.shown import Shown

expect = pytest.importorskip("playwright.sync_api", reason="browser tests need Playwright").expect

LESSON = ROOT / "notebooks" / "00_start_here.ipynb"
SOURCES = [cell.source for cell in nbformat.read(LESSON, as_version=4).cells]
SLIPS = {
    "0.1": ("502.8 kN", "Leave out the unit"),
    "0.2": ("sqrt(4", "is never closed"),
    "0.3": ("b", "needs quotation marks"),
}


def cell_with(text):
    return next(index for index, source in enumerate(SOURCES) if text in source)


def answer(notebook, number, typed):
    index = cell_with(f'check("{number}"')
    notebook.run(index, f'answer = {typed}\ncheck("{number}", answer)')
    return notebook.output(index)


def run_all_from_the_menu(notebook):
    notebook.page.get_by_role("menuitem", name="Run", exact=True).click()
    notebook.page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    notebook.ask("None")


def assert_the_sliders_work(notebook, index):
    shown = Shown(notebook, index)
    shown.type("opening_y", "130")
    expect(shown.headline).to_have_text("V = 198.1 kN")  # the openings paper, Table 7


@pytest.fixture(scope="module")
def saved(lab):
    """The first sitting: a slip in each answer, an explorer below them, Run All, and Save."""
    expect.set_options(timeout=PATIENCE * 1000)
    lesson = nbformat.read(LESSON, as_version=4)
    lesson.cells.insert(-1, nbformat.v4.new_code_cell("lesson.opening_explorer()"))
    nbformat.write(lesson, path := lab.folder / "first_hour.ipynb")
    with lab.open(path) as notebook:
        run_all_from_the_menu(notebook)
        for number, (typed, words) in SLIPS.items():
            expect(answer(notebook, number, typed)).to_contain_text(words)
        run_all_from_the_menu(notebook)
        assert notebook.errors() == []
        assert_the_sliders_work(notebook, len(SOURCES) - 1)
        notebook.output(len(SOURCES))
        lab.page.get_by_role("link", name="go back to the top").click()
        expect(lab.page.locator("strong", has_text="Each time you open")).to_be_in_viewport()
        lab.page.keyboard.press("Control+s")
        notebook.wait_until_saved()
    return path


def test_slips_in_answers_do_not_stop_run_all(saved):
    cells = nbformat.read(saved, as_version=4).cells
    for number, (typed, words) in SLIPS.items():
        cell = cells[cell_with(f'check("{number}"')]
        assert typed in cell.source and words in cell.outputs[0].data["text/markdown"]


def test_the_next_sitting_in_a_new_kernel(lab, saved):
    index = cell_with("opening_explorer()")
    with lab.open(saved) as notebook:
        still = notebook.output(index).locator("img")
        assert still.evaluate("image => image.decode().then(() => image.naturalWidth)") > 800
        assert "widget-view" not in saved.read_text(encoding="utf-8")
        for early in (index, cell_with('check("0.1"'), cell_with('check("0.3"')):
            notebook.run(early)
            expect(notebook.output(early)).to_contain_text("Choose Run ▸ Run All Cells")
            expect(notebook.output(early)).not_to_contain_text("Traceback")

        run_all_from_the_menu(notebook)
        assert notebook.errors() == []
        assert_the_sliders_work(notebook, index)
        expect(answer(notebook, "0.1", "502.8")).to_contain_text("Correct")

        reply = answer(notebook, "0.2", "1")  # its hints and solution unfold on request
        for title, words in (("Hint 2", "strength in kN"), ("Worked solution", "Losing 70 %")):
            fold = reply.locator("details", has_text=title)
            expect(fold.get_by_text(words)).to_be_hidden()
            fold.locator("summary").click()
            expect(fold.get_by_text(words)).to_be_visible()
        notebook.run(index, 'check("2.2", ...)')  # and their mathematics is typeset
        fold = notebook.output(index).locator("details", has_text="Worked solution")
        fold.locator("summary").click()
        expect(fold.locator("mjx-container").first).to_be_visible()
        assert "$" not in fold.inner_text()

        notebook.run(index, "misspelt")  # any other cell fails as usual
        expect(notebook.output(index)).to_contain_text("Traceback")
        assert notebook.errors() == ["NameError: name 'misspelt' is not defined"]
