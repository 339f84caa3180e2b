"""Every link and picture in the README, the docs and the lessons leads somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import mistune
import nbformat
import pytest
from bs4 import BeautifulSoup

from deepshear_core.lessons import PARTS

ROOT = Path(__file__).resolve().parents[2]
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), *LESSONS]


def rendered(path):
    if path.suffix == ".ipynb":
        cells = nbformat.read(path, as_version=4).cells
        text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    else:
        text = path.read_text(encoding="utf-8")
    return BeautifulSoup(mistune.html(text), "html.parser")


def links(path):
    page = rendered(path)
    return [a["href"] for a in page("a", href=True)] + [img["src"] for img in page("img")]


def anchors(path):
    headings = [h.get_text() for h in rendered(path)(re.compile("^h[1-6]$"))]
    return {re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings}


def broken(path):
    for link in links(path):
        parts = urlsplit(link)
        if parts.scheme:  # tests stay off the network, so an outside link is checked for form
            if parts.scheme != "https" or not parts.netloc:
                yield link
            continue
        if parts.fragment.startswith("cell-id=") and not parts.path:  # JupyterLab's own form
            ids = {cell.id for cell in nbformat.read(path, as_version=4).cells}
            if parts.fragment.removeprefix("cell-id=") not in ids:
                yield link
            continue
        target = path.parent / unquote(parts.path) if parts.path else path
        if not target.exists() or (parts.fragment and parts.fragment not in anchors(target)):
            yield link


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_no_link_is_broken(path):
    assert list(broken(path)) == []


def test_a_broken_link_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A title\n[a](#a-title) [b](#lost) [c](lost.md) ![d](lost.png)")
    assert list(broken(page)) == ["#lost", "lost.md", "lost.png"]


ORDER = [*(LESSONS[number] for part in PARTS.values() for number in part), LESSONS[-1]]


@pytest.mark.parametrize("index", range(len(ORDER)), ids=[path.name for path in ORDER])
def test_a_lesson_links_to_its_neighbours_and_stays_in_its_folder(index):
    found = links(ORDER[index])
    neighbours = ORDER[max(index - 1, 0) : index] + ORDER[index + 1 : index + 2]
    assert {path.name for path in neighbours} <= set(found) and sorted(ORDER) == LESSONS
    assert not [link for link in found if link.startswith("..")]  # lessons get copied out alone


def test_the_map_lists_every_lesson_and_the_readme_every_page():
    assert {path.name for path in LESSONS[1:]} <= set(links(LESSONS[0]))
    pages = {f"docs/{path.name}" for path in (ROOT / "docs").glob("*.md")}
    assert pages <= set(links(ROOT / "README.md"))
