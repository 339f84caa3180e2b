"""A student's handout as one page of HTML, with its drawing, for printing."""

import ast
import base64
import io
import re
import sys
import warnings
from contextlib import redirect_stdout
from html import escape
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from ..errors import InputError
from . import copies
from .authoring import Given
from .markup import markdown, page, picture
from .paper import Paper, task_of
from .submissions import text_of

_ON_SCREEN = re.compile(r"\n\n\*\*(How to work|To hand in)\b.*?(?=\n\n|\Z)", re.S)


def _drawings(code: str, variables: dict[str, Any]) -> str:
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
    html = ""
    for figure in dict.fromkeys(each for each in figures if isinstance(each, Figure)):
        figure.savefig(drawn := io.BytesIO(), format="png", dpi=200)
        html += picture(f"data:image/png;base64,{base64.b64encode(drawn.getvalue()).decode()}")
    return html


def printable(paper: Paper, given: Given) -> str:
    matplotlib.use("agg")  # so that an instructor's plt.show() opens no window
    sections: list[list[str]] = [[]]
    variables: dict[str, Any] = {}
    preamble = [cell.id for cell in paper.preamble()]
    for cell in copies.handout(paper, given).cells:
        if cell.id.startswith("task-"):
            sections.append([])
        parts = sections[-1]
        if cell.id in preamble:
            try:
                parts.append(_drawings(cell.source, variables))
            except Exception as error:
                cure = (
                    f"a cell above the first task raised {type(error).__name__}: {error}; mend it"
                )
                raise InputError("problem set", str(paper.notebook), cure) from None
        if cell.id == "given":
            rows = (
                f"<tr><td><code>{name}</code><td>{escape(str(getattr(given, name, '')))}"
                f"<td>{escape(meaning)}"
                for name, meaning in paper.meanings.items()
            )
            parts.append(f'<h2>Your numbers</h2><table class="numbers">{"".join(rows)}</table>')
        elif cell.id.startswith("test-"):
            blank = '<nobr><code>{}</code> = <span class="blank"></span></nobr>'
            parts.append(f"<p>{' '.join(map(blank.format, paper.forms[task_of(cell.id)]))}</p>")
        elif cell.cell_type == "markdown" and not cell.id.startswith(("answer", "proof", "end")):
            parts.append(markdown(_ON_SCREEN.sub("", text_of(cell))))
    head, *tasks = map("".join, sections)
    body = [head, *(f"<section>{task}</section>" for task in tasks)]
    return page(f"{paper.name}: {given.student}", body, headed=False)
