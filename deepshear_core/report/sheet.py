"""The calculation sheet: one printable page of HTML that needs nothing else."""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from markupsafe import Markup
from matplotlib.figure import Figure

from ..tables import Results
from ..tables.messages import message
from ..tables.scores import cautions, scores
from ..templating import render
from ..views.drawing import draw
from ..views.explorer.markup import steps_html
from .calculations import (
    ASSUMED_KEY,
    ASSUMED_SIGN,
    BENDING_KEY,
    BENDING_SIGN,
    Calculation,
    calculations,
    preamble,
)
from .figures import figure_bytes, parity_plot

NO_VALUE = "–"
_NAMESPACES_IDS_AND_COMMENTS = re.compile(
    r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"|<!--.*?-->', re.S
)


class Page(str):
    """The text of a web page, which a notebook shows as the page."""

    def _repr_html_(self) -> str:
        encoded = b64encode(self.encode(errors="replace")).decode()
        return render("report/templates/in_notebook.html", page=str(self), encoded=encoded)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text("<A calculation sheet. Trust this notebook, or run its cell, to see it.>")


def web_page(template: str, title: str, *, page_breaks: bool = False, **values: Any) -> str:
    """Render a template that extends report/templates/base.html."""
    named = {"title": title, "page_breaks": page_breaks, "version": version("deepshear")}
    return Page(render(template, **named, **values))


def style() -> str:
    """The sheet's CSS, for a widget that shows parts of a sheet."""
    return Path(__file__).with_name("sheet.css").read_text(encoding="utf-8")


def inline_svg(figure: Figure) -> Markup:
    """A figure to stand in a page, without the names that would clash with other figures'."""
    document = figure_bytes(figure, "svg").decode()  # matplotlib escapes the text in it
    svg = _NAMESPACES_IDS_AND_COMMENTS.sub("", document[document.index("<svg") :])
    return Markup(re.sub(r"\s+", " ", svg))


def list_html(lines: Sequence[str]) -> str:
    return render("report/templates/list.html", lines=lines)


def _decimal(value: float | None, places: int) -> str:
    return NO_VALUE if value is None else f"{value:.{places}f}"


def statistics_html(results: Results) -> Markup:
    """The table of test/calculated by model, for results that have tests."""
    rows = []
    for score in scores(results):
        s = score.summary
        mean, cov = _decimal(s.mean, 3), _decimal(s.cov, 3)
        rows.append((score.label, s.count, mean, cov, f"{100 * s.unsafe:.0f} %"))
    return Markup(render("report/templates/statistics.html", rows=rows, cautions=cautions(results)))


def working_html(results: Results, calculation: Calculation) -> Markup:
    """One calculation's inputs, result, notes and steps."""
    assert calculation.result is not None
    steps = calculation.result.steps  # a user's own function has none
    html = render(
        "report/templates/working.html",
        inputs=calculation.inputs(results),
        outcome=calculation.outcome(results),
        note=calculation.note,
        supplied=calculation.supplied,
        steps=steps_html(steps) if steps else None,
    )
    return Markup(html)


class _Section(NamedTuple):
    calculation: Calculation
    drawing: Markup
    working: Markup


def _section(results: Results, calculation: Calculation) -> _Section:
    assert calculation.result is not None
    drawing = draw(calculation.result)
    return _Section(calculation, inline_svg(drawing), working_html(results, calculation))


def _overview_row(calculation: Calculation) -> tuple[str, ...]:
    result, V_test = calculation.result, calculation.V_test
    V = calculation.force(result.V) if result else None
    ratio = V_test / V if V and V_test else None
    return (
        calculation.specimen,
        f"{calculation.model}, factored" if calculation.factored else calculation.model,
        (f"{ASSUMED_SIGN} " if calculation.assumed else "") + _decimal(V, 2),
        (f"{BENDING_SIGN} " if calculation.reached_bending else "") + _decimal(V_test, 2),
        _decimal(ratio, 3),
        result.governs if result else calculation.note,
    )


def key_to_signs(*, assumed: bool, reached_bending: bool) -> str:
    """The footnotes of a table of results, for the signs that it uses."""
    keys = {ASSUMED_KEY: assumed, BENDING_KEY: reached_bending}
    return " ".join(key for key, used in keys.items() if used)


def _reading_notes(results: Results) -> list[str]:
    """How the table was read: its renamed columns, then the reader's messages and questions."""
    renamed = [
        f"{r.header} as {r.field}" + (f" in {r.unit}" if r.unit else "")
        for r in results.table.readings
        if r.field and r.header != r.field
    ]
    notes = [f"Columns read: {'; '.join(renamed)}."] if renamed else []
    notes += [message(text).finding for text in results.messages]
    return notes + [f"Unanswered: {question.text.finding}." for question in results.questions]


def page(
    results: Results, chosen: list[Calculation], title: str, each: Iterable[Calculation]
) -> str:
    """`each` goes through `chosen`, and may show progress as it does."""
    # The statistics are those of the whole table, so a sheet of some rows leaves them out.
    with_statistics = bool(results.summaries) and len(chosen) == len(results.frame) > 1
    return web_page(
        "report/templates/specimens.html",
        title,
        page_breaks=len(chosen) > 1,
        preamble=preamble(chosen),
        unit=results.force_unit,
        overview=map(_overview_row, chosen),
        key=key_to_signs(
            assumed=any(c.assumed for c in chosen),
            reached_bending=any(c.reached_bending for c in chosen),
        ),
        statistics=statistics_html(results) if with_statistics else None,
        parity=inline_svg(parity_plot(results)) if with_statistics else None,
        reading_notes=_reading_notes(results),
        sections=[_section(results, calculation) for calculation in each if calculation.result],
    )


def calculation_sheet(
    results: Results, specimens: Sequence[str | int] | None = None, title: str = "Calculation sheet"
) -> str:
    """A self-contained web page with the drawing, inputs, steps and notes of each calculation.

    `specimens` narrows it to some names or row numbers. Write it to a file as UTF-8.
    """
    chosen = calculations(results, specimens)
    return page(results, chosen, title, chosen)
