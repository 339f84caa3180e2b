"""What the tool's tabs say about a table's results, as HTML."""

import math
from base64 import b64encode

from markupsafe import Markup
from matplotlib.figure import Figure

from ...errors import InputError
from ...report import latex, sheet
from ...report.calculations import ASSUMED_SIGN, BENDING_SIGN, Calculation
from ...report.figures import figure_bytes, file_stem, parity_plot, specimen_figure
from ...tables import Results
from ...tables.bending import Reached
from ...tables.messages import message
from ...tables.questions import Guess
from ...templating import render
from ...views.style import PIXELS_PER_INCH
from .columns import MOST
from .links import link
from .session import Session

_PROBLEMS_SHOWN = 5
_ROWS_SHOWN = 200
_MENU_ROWS = 2000
_XLSX_ROWS = 20_000  # more would keep the user waiting


def _image(figure: Figure, description: str) -> Markup:
    data = b64encode(figure_bytes(figure, "png")).decode("ascii")
    width = round(figure.get_figwidth() * PIXELS_PER_INCH)
    tag = Markup('<img alt="{}" width="{}" src="data:image/png;base64,{}">')
    return tag.format(description, width, data)


def _figure_links(figure: Figure, words: str, stem: str) -> list[Markup]:
    return [
        link(f"{words} as {s.upper()}", f"{stem}.{s}", figure_bytes(figure, s))
        for s in ("svg", "pdf")
    ]


def _in_tool(error: InputError) -> str:
    return InputError(error.field, error.value, message(error.cure).in_tool).describe()


def _status(name: str, headline: str, problems: list[str], **parts: object) -> str:
    shown = problems[:_PROBLEMS_SHOWN]
    if len(problems) > _PROBLEMS_SHOWN:
        shown.append(f"… and {len(problems) - _PROBLEMS_SHOWN} more.")
    template = "lessons/your_own_tests/templates/status.html"
    return render(template, name=name, headline=headline, problems=shown, **parts)


def status(session: Session) -> str:
    """How many beams were computed, what stands in the way of the others, and every choice."""
    outcome, answers = session.outcome, session.choices.answers
    if isinstance(outcome, Results):
        headline = f"{outcome.computed} of {len(outcome.table)} beams computed"
        problems = [message(fault).in_tool for fault in outcome.faults()]
    else:
        headline = "nothing is computed yet"
        problems = [] if session.questions else [_in_tool(outcome)]
    lost = session.dropped + [(a, "this file has no such column") for a in session.choices.waiting]
    unused = [r.header or r.label for r in session.readings if r.unexplained and r.sample]
    return _status(
        session.name,
        headline,
        problems,
        questions=session.questions,
        chosen=[a.meaning for a in answers if not isinstance(a.value, Guess)],
        guessed=[a.meaning for a in answers if isinstance(a.value, Guess)],
        lost=[f"{answer.meaning} ({reason})" for answer, reason in lost],
        unused=unused if isinstance(outcome, Results) else [],
        most_menus=MOST if len(session.readings) > MOST else None,
    )


def too_large(name: str, size: int, limit: int) -> str:
    problem = (
        f"file: at {size / 1e6:.1f} MB it is too large to upload, since Jupyter's limit is "
        f"{limit / 1e6:g} MB; drag it into the file browser, and give its name to evaluate"
    )
    return _status(name, "nothing was uploaded", [problem])


def messages(results: Results) -> str:
    return sheet.list_html([message(text).in_tool for text in results.messages])


def choices(results: Results) -> list[tuple[str, tuple[int, str]]]:
    """The menu of calculations: the words for each, and its row and model."""
    shown = results.frame[["specimen", "model"]].head(_MENU_ROWS)
    return [
        (f"{name}, {model} (row {row})", (row, model)) for row, name, model in shown.itertuples()
    ]


def _decimal(value: float, places: int) -> str:
    return sheet.NO_VALUE if math.isnan(value) else f"{value:.{places}f}"


def predictions(results: Results) -> str:
    """The statistics, the parity plot and the first rows."""
    frame = results.frame.head(_ROWS_SHOWN)
    assumed = set(results.table.rows[results.table.assumed]) & set(frame.index)
    # Many rows are supplied with the same values, so each list of them is a numbered footnote.
    footnotes = {
        text: n for n, text in enumerate(dict.fromkeys(filter(None, frame["supplied"])), 1)
    }
    headings = [f"Calculated ({results.force_unit})"]
    if "ratio" in frame:
        headings += [f"Test ({results.force_unit})", "Test/calc."]
    rows, any_reached = [], False
    for row, line in zip(frame.index, frame.to_dict("records"), strict=True):
        numbers = [(f"{ASSUMED_SIGN} " if row in assumed else "") + _decimal(line["V_calc"], 1)]
        if "ratio" in line:
            reached = line["reached_bending"] == Reached.YES
            any_reached |= reached
            numbers.append((f"{BENDING_SIGN} " if reached else "") + _decimal(line["V_test"], 1))
            numbers.append(_decimal(line["ratio"], 3))
        footnote = f"[{footnotes[line['supplied']]}]" if line["supplied"] else ""
        words = footnote, line["governs"], line["note"]
        rows.append([row, line["specimen"], line["model"], *numbers, *words])
    plot = statistics = None
    if results.summaries:
        plot = _image(parity_plot(results), "Test against calculated strength")
        statistics = sheet.statistics_html(results)
    return render(
        "lessons/your_own_tests/templates/predictions.html",
        plot=plot,
        statistics=statistics,
        number_headings=headings,
        footnotes=footnotes,
        key=sheet.key_to_signs(assumed=bool(assumed), reached_bending=any_reached),
        rows=rows,
        rows_left_out=len(results.frame) - len(frame),
    )


def specimen(results: Results, calculation: Calculation) -> str:
    """One calculation, with links to take it away."""
    if calculation.result is None:
        return Markup("<p>{}</p>").format(calculation.note)
    picture, warning = specimen_figure(calculation)
    stem, only = file_stem(calculation), [calculation]
    links = [
        link(
            "Its calculation sheet",
            f"{stem}.html",
            sheet.page(results, only, "Calculation sheet", only),
        ),
        link("Steps as LaTeX", f"{stem}.tex", latex.document(results, only)),
        *_figure_links(picture, "Drawing", stem),
    ]
    return render(
        "lessons/your_own_tests/templates/specimen.html",
        links=links,
        warning=warning,
        drawing=_image(picture, picture.description),
        working=sheet.working_html(results, calculation),
    )


def downloads(results: Results) -> str:
    results = results.with_unit_column()
    # The mark at the start makes Excel read the file as UTF-8.
    links = [link("Results as CSV", "results.csv", "\ufeff" + "".join(results.csv_blocks()))]
    if len(results.frame) <= _XLSX_ROWS:
        links.insert(0, link("Results as xlsx", "results.xlsx", results.xlsx()))
    if results.summaries:
        links += _figure_links(parity_plot(results), "Parity plot", "parity")
    return Markup("<p>{}</p>").format(Markup(" · ").join(links))
