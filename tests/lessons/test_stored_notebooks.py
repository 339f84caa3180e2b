"""What nbval does not check about a stored lesson."""

import ast
import re
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

LESSONS = sorted((Path(__file__).resolve().parents[2] / "notebooks").glob("*.ipynb"))


@pytest.fixture(params=LESSONS, ids=lambda path: path.name)
def code_cells(request):
    return [c for c in nbformat.read(request.param, as_version=4).cells if c.cell_type == "code"]


def nodes(code_cells):
    """Parsing also proves that no cell holds a magic, which nbval would let pass."""
    return [node for cell in code_cells for node in ast.walk(ast.parse(cell.source))]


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
