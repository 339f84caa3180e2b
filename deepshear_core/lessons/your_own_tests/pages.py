"""What the tool's tabs say about a table's results, as HTML."""

import math
from base64 import b64encode
from collections.abc import Sequence

from markupsafe import Markup
from matplotlib.figure import Figure

from ...errors import InputError
from ...report import latex, sheet
from ...report.calculations import Calculation
from ...report.figures import figure_bytes, file_stem, parity_plot, specimen_figure
from ...tables import Results
from ...tables.questions import Question, guesses_in
from ...templating import render
from ...views.style import PIXELS_PER_INCH
from .links import link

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


def _status(
    name: str,
    headline: str,
    problems: Sequence[str],
    questions: Sequence[Question] = (),
    *,
    explain_options: bool = True,
) -> str:
    """The reader's messages are written for the command line, hence `explain_options`."""
    lines = [*(question.text for question in questions), *problems[:_PROBLEMS_SHOWN]]
    if len(problems) > _PROBLEMS_SHOWN:
        lines.append(f"… and {len(problems) - _PROBLEMS_SHOWN} more.")
    return render(
        "lessons/your_own_tests/templates/status.html",
        name=name,
        headline=headline,
        lines=lines,
        guesses=guesses_in(list(questions)),
        explain_options=explain_options,
    )


def status(name: str, outcome: Results | InputError) -> str:
    """How many beams were computed, what stands in the way of the others, and our guesses."""
    if isinstance(outcome, Results):
        headline = f"{outcome.computed} of {len(outcome.table)} beams computed"
        return _status(name, headline, outcome.faults(), outcome.questions)
    questions = getattr(outcome, "questions", ())
    return _status(name, "nothing is computed yet", [] if questions else [str(outcome)], questions)


def too_large(name: str, size: int, limit: int) -> str:
    problem = (
        f"file: at {size / 1e6:.1f} MB it is too large to upload, since Jupyter's limit is "
        f"{limit / 1e6:g} MB; drag it into the file browser, and give its name to evaluate"
    )
    return _status(name, "nothing was uploaded", [problem], explain_options=False)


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
    numbers = [("V_calc", "Calculated (kN)", 1)]  # each column, its heading and its decimal places
    if "ratio" in frame:
        numbers += [("V_test", "Test (kN)", 1), ("ratio", "Ratio", 3)]
    rows = [
        [row, line["specimen"], line["model"]]
        + [_decimal(line[column], places) for column, _, places in numbers]
        + [line["governs"], line["note"]]
        for row, line in zip(frame.index, frame.to_dict("records"), strict=True)
    ]
    plot = statistics = None
    if results.summaries:
        plot = _image(parity_plot(results), "Test against calculated strength")
        statistics = sheet.statistics_html(results)
    return render(
        "lessons/your_own_tests/templates/predictions.html",
        plot=plot,
        statistics=statistics,
        number_headings=[heading for _, heading, _ in numbers],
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
    # The mark at the start makes Excel read the file as UTF-8.
    links = [link("Results as CSV", "results.csv", "\ufeff" + "".join(results.csv_blocks()))]
    if len(results.frame) <= _XLSX_ROWS:
        links.insert(0, link("Results as xlsx", "results.xlsx", results.xlsx()))
    if results.summaries:
        links += _figure_links(parity_plot(results), "Parity plot", "parity")
    return Markup("<p>{}</p>").format(Markup(" · ").join(links))
