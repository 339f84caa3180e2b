"""A student's handout as one page of HTML, with its drawing, for printing."""

import ast
import base64
import io
import re
import sys
import warnings
from contextlib import redirect_stdout
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib.figure import Figure

from ..templating import render
from . import copies
from .authoring import Given
from .markup import markdown, picture
from .paper import Paper, task_of
from .sets import error_for
from .submissions import text_of

_ON_SCREEN = "<!-- not printed -->"  # marks a paragraph that is about the notebook itself
_PRINT_DPI = 200


def _drawings(code: str, variables: dict[str, Any]) -> list[Markup]:
    """Run a cell, and return the figure that it ends with, or those that it made with pyplot."""
    body = ast.parse(re.sub(r"(?m)^%.*", "", code)).body
    last = body.pop().value if body and isinstance(body[-1], ast.Expr) else ast.Constant(None)  # type: ignore[attr-defined]
    with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        exec(compile(ast.Module(body, []), "<cell>", "exec"), variables)
        ending = ast.fix_missing_locations(ast.Expression(last))
        figures = [eval(compile(ending, "<cell>", "eval"), variables)]
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        figures += map(pyplot.figure, pyplot.get_fignums())
        pyplot.close("all")
    pictures = []
    for figure in dict.fromkeys(each for each in figures if isinstance(each, Figure)):
        figure.savefig(png := io.BytesIO(), format="png", dpi=_PRINT_DPI)
        data = base64.b64encode(png.getvalue()).decode()
        pictures.append(picture(f"data:image/png;base64,{data}"))
    return pictures


def _numbers(paper: Paper, given: Given) -> Markup:
    rows = [(name, getattr(given, name, ""), meaning) for name, meaning in paper.meanings.items()]
    return Markup(render("assignments/templates/numbers.html", rows=rows))


def _blanks(paper: Paper, task: str) -> Markup:
    return Markup(render("assignments/templates/blanks.html", names=paper.forms[task]))


def printable(paper: Paper, given: Given) -> str:
    matplotlib.use("agg")  # so that an instructor's plt.show() opens no window
    sections: list[list[Markup]] = [[]]
    variables: dict[str, Any] = {}
    preamble = [cell.id for cell in paper.preamble()]
    for cell in copies.handout(paper, given).cells:
        if cell.id.startswith("task-"):
            sections.append([])
        parts = sections[-1]
        if cell.id in preamble:
            try:
                parts += _drawings(cell.source, variables)
            except Exception as error:
                cure = f"a cell above the first task raised {type(error).__name__}: {error}"
                cure += "; correct it"
                raise error_for(error)("problem set", str(paper.notebook), cure) from None
        if cell.id == "given":
            parts.append(_numbers(paper, given))
        elif cell.id.startswith("test-"):
            parts.append(_blanks(paper, task_of(cell.id)))
        elif cell.cell_type == "markdown" and not cell.id.startswith(("answer", "proof", "end")):
            paragraphs = [text for text in text_of(cell).split("\n\n") if _ON_SCREEN not in text]
            parts.append(markdown("\n\n".join(paragraphs)))
    introduction, *tasks = sections
    return render(
        "assignments/templates/handout.html",
        problem_set=paper.name,
        student=given.student,
        introduction=introduction,
        tasks=tasks,
    )
