"""What nbval does not check about a stored lesson."""

import ast
import re
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

LESSONS = sorted((Path(__file__).resolve().parents[2] / "notebooks").glob("*.ipynb"))
PLUMBING = (ast.Import, ast.ImportFrom, ast.JoinedStr)


@pytest.fixture(params=LESSONS, ids=lambda path: path.name)
def code_cells(request):
    return [c for c in nbformat.read(request.param, as_version=4).cells if c.cell_type == "code"]


def nodes(code_cells):
    """Parsing also proves that no cell holds a magic, which nbval would let pass."""
    return [node for cell in code_cells for node in ast.walk(ast.parse(cell.source))]


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name)
def test_it_says_how_to_begin_a_sitting_and_leads_back_from_its_end(path):
    first, *_, last = nbformat.read(path, as_version=4).cells
    for words in ("Run ▸ Run All Cells", "Error displaying widget", "NameError", "File ▸ Download"):
        assert words in first.source
    assert last.cell_type == "markdown"
    assert f"[go back to the top](#cell-id={first.id})" in last.source


def test_its_answer_cells_are_guarded_and_run_as_they_stand(code_cells):
    """A slip in such a cell raises nothing, so a broken one would be stored without a word."""
    answers = [cell for cell in code_cells if re.search(r"^check\(", cell.source, re.M)]
    assert not answers or "deepshear_core.lessons.tools import" in code_cells[0].source
    for cell in answers:
        reply = cell.outputs[-1].data["text/plain"]
        assert reply.startswith("Not answered yet.") and reply.endswith("run the cell again.")


def test_it_asserts_something(code_cells):
    assert any(isinstance(node, ast.Assert) for node in nodes(code_cells))


def test_it_imports_only_public_names_and_lessons_folders(code_cells):
    private = []
    for node in nodes(code_cells):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("deepshear_core"):
            module = import_module(node.module)
            assert module.__file__, f"{node.module} is an old path"
            if re.fullmatch(r"deepshear_core\.lessons(\.\w+)?", node.module):
                continue
            for name in {alias.name for alias in node.names} - set(getattr(module, "__all__", ())):
                is_module = hasattr(module, "__path__") and import_module(f"{node.module}.{name}")
                if not is_module:
                    private.append(f"{node.module}.{name}")
    assert private == []


def test_it_reads_well_before_it_is_run(code_cells):
    assert [cell.execution_count for cell in code_cells] == list(range(1, len(code_cells) + 1))
    outputs = [output for cell in code_cells for output in cell.outputs]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert "image/png" in kinds
    assert "application/vnd.jupyter.widget-view+json" not in kinds
    for cell in code_cells:
        if "_explorer(" in cell.source:
            assert "image/png" in cell.outputs[-1].data


def test_its_code_is_mechanics_and_not_imports_or_formatting():
    total = plumbing = 0
    for path in LESSONS:
        for cell in nbformat.read(path, as_version=4).cells:
            if cell.cell_type == "code":
                lines = enumerate(map(str.strip, cell.source.splitlines()), 1)
                code = {number for number, line in lines if line and not line.startswith("#")}
                counted = {
                    number
                    for node in nodes([cell])
                    if isinstance(node, ast.stmt)
                    and any(isinstance(part, PLUMBING) for part in ast.walk(node))
                    for number in range(node.lineno, node.end_lineno + 1)
                }
                total, plumbing = total + len(code), plumbing + len(code & counted)
    assert plumbing <= 0.15 * total


def test_no_output_is_a_bare_value(code_cells):
    """It has words or a left-hand side, and a number has been rounded."""
    for output in (output for cell in code_cells for output in cell.outputs):
        data = output.get("data", {})
        if not data.keys() & {"image/png", "text/html"}:
            text = output.get("text") or data.get("text/markdown") or data.get("text/latex")
            text = text or data["text/plain"]
            assert re.search(r"=|\\[lg]e|[A-Za-z]{2,} [A-Za-z]{2,}|[A-Za-z]:|\| ", text), text
            assert not re.search(r"np\.float64|\d\.\d{10}", text), text
