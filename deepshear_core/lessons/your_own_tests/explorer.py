"""The tool's controls, and the order in which a change works through them."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ...data.papers import TABLES, table_path
from ...models import NAMED
from ...report import sheet
from ...report.calculations import calculations
from ...report.figures import figure_bytes, parity_plot
from ...tables import Results
from ...tables.questions import Answer, Guess, guesses_in
from ...views.canvas.picture import png_bundle
from ...views.style import PIXELS_PER_INCH
from . import pages
from .columns import ColumnMenus
from .links import link, template
from .picker import LIMIT, Picker
from .session import Session

_COLUMNS, _PREDICTIONS, _SPECIMEN, _DOWNLOAD = range(4)
_EXAMPLES = {
    "openings": "The openings paper's 12 tests",
    "strips": "The anchorage paper's 4 tests",
    "solid": "3 made-up solid beams",
}
_OWN = "own"
_SHEET_PAGES = 100


class TableTool:
    """`results` is what the tool now shows, for use in the next cell."""

    def __init__(self) -> None:
        self._sessions: dict[str, Session] = defaultdict(Session)  # each table has its own choices
        self._drawn: set[int] = set()
        self._busy = False
        self._build()
        self._choose_source()

    def _build(self) -> None:
        self._source = widgets.Dropdown(
            options=[(words, name) for name, words in _EXAMPLES.items()], description="Table"
        )
        self._picker = Picker(accept=".csv,.tsv,.txt,.xlsx,.xls,.ods", description="Upload")
        self._status = widgets.HTML().add_class("ds-status")
        self._menus = ColumnMenus(self._choose)
        models = [("all that apply", ""), *zip(NAMED, NAMED, strict=True)]
        marks = [("automatic", ""), ("point: 1.5", "point"), ("comma: 1,5", "comma")]
        typed: dict[str, Any] = {"placeholder": "automatic", "continuous_update": False}
        self._settings = {
            "model": widgets.Dropdown(options=models, description="Model"),
            "sheet": widgets.Text(description="Sheet", **typed),
            "encoding": widgets.Text(description="Encoding", **typed),
            "decimal": widgets.Dropdown(options=marks, description="Decimal mark"),
        }
        self._accept = widgets.Button(description="Use these guesses")
        self._confirm = widgets.Button(description="I have checked how the columns are read")
        self._forget = widgets.Button(description="Forget all choices")
        self._specimen = widgets.Dropdown(description="Specimen").add_class("ds-wide")
        self._pages = {tab: widgets.HTML() for tab in range(4)}
        self._make = widgets.Button(description="Make the whole calculation sheet")
        self._made = widgets.HTML()

        def tools(*controls: widgets.Widget) -> widgets.Box:
            return widgets.Box(controls).add_class("ds-tools")

        model, *on_reading = self._settings.values()
        reading = tools(*on_reading)
        self._tabs = widgets.Tab(
            [
                widgets.VBox([self._menus.widget, reading, self._pages[_COLUMNS]]),
                self._pages[_PREDICTIONS],
                widgets.VBox([self._specimen, self._pages[_SPECIMEN]]),
                widgets.VBox([self._pages[_DOWNLOAD], tools(self._make, self._made)]),
            ],
            titles=["1. Columns", "2. Predictions", "3. One specimen", "4. Download"],
            selected_index=_PREDICTIONS,
        )
        templates = " · ".join(link(t, f"{t}.xlsx", template(t)) for t in TABLES)
        css = sheet.style() + Path(__file__).with_name("tool.css").read_text(encoding="utf-8")
        top = tools(self._source, self._picker, model, widgets.HTML(f"Templates: {templates}"))
        style = widgets.HTML(f"<style>{css}</style>", layout={"display": "none"})
        buttons = tools(self._accept, self._confirm, self._forget)
        self.widget = widgets.VBox([style, top, self._status, buttons, self._tabs])
        for name in ("ds-table-tool", "ds-sheet", "tex2jax_ignore", "mathjax_ignore"):
            self.widget.add_class(name)  # the last two keep MathJax off names that hold a $

        for control, then in (
            (self._source, self._choose_source),
            (self._picker, self._uploaded),
            *((box, partial(self._set, option)) for option, box in self._settings.items()),
            (self._specimen, self._step),
        ):
            control.observe(lambda _, then=then: self._busy or then(), "value")
        self._tabs.observe(lambda _: self._draw(), "selected_index")
        self._accept.on_click(lambda _: self._use_guesses())
        self._confirm.on_click(lambda _: self._change(Session.confirm))
        self._forget.on_click(lambda _: self._change(Session.forget))
        self._make.on_click(lambda _: self._whole_sheet())

    def _quietly(self, control: widgets.Widget, **settings: Any) -> None:
        """Set a control without acting on the change."""
        self._busy = True
        try:
            for name, value in settings.items():
                setattr(control, name, value)
        finally:
            self._busy = False

    def _uploaded(self) -> None:
        if not self._picker.value:
            return
        file = self._picker.value[0]
        self._quietly(
            self._picker, value=()
        )  # so that the same file, once corrected, counts as new
        if file["size"] > LIMIT:
            self._accept.layout.display = "none"
            self._status.value = pages.too_large(file["name"], file["size"], LIMIT)
            return
        self._sessions[_OWN].load(file["name"], bytes(file["content"]))
        options = [*self._source.options[: len(_EXAMPLES)], (file["name"], _OWN)]
        self._quietly(self._source, options=options, value=_OWN)
        self._choose_source(tab=_COLUMNS)

    @property
    def _session(self) -> Session:
        return self._sessions[self._source.value]

    def _choose_source(self, tab: int | None = None) -> None:
        if self._source.value not in self._sessions:
            path = table_path(self._source.value)
            self._session.load(path.name, path.read_bytes())
        self._menus.drop_empty_boxes()
        self._show(tab)

    def _change(self, action: Callable[[Session], None]) -> None:
        action(self._session)
        self._show()

    def _choose(self, answer: Answer) -> None:
        self._session.choose(answer)
        self._show()

    def _set(self, option: str) -> None:
        self._choose(Answer(option, "", self._settings[option].value.strip()))

    def _use_guesses(self) -> None:
        self._session.use_guesses()
        self._show(tab=_COLUMNS)

    @property
    def _results(self) -> Results | None:
        outcome = self._session.outcome
        return outcome if isinstance(outcome, Results) else None

    def _show(self, tab: int | None = None) -> None:
        """Say how things stand, and forget everything that was drawn for the last results."""
        session, results = self._session, self._results
        self._drawn = set()
        for page in (*self._pages.values(), self._made):
            page.value = ""
        self._menus.show(session.readings, session.questions, session.choices)
        for option, control in self._settings.items():
            self._quietly(control, value=str(session.choices.get(option)))
        answers = session.choices.answers
        for button, wanted in (
            (self._accept, guesses_in([*session.questions])),
            (
                self._confirm,
                [a for a in answers if isinstance(a.value, Guess) and a.option != "set"],
            ),
            (self._forget, answers + session.choices.waiting),
        ):
            button.layout.display = None if wanted else "none"
        self._make.disabled = results is None
        specimens = pages.choices(results) if results else []
        self._quietly(self._specimen, options=specimens, index=0 if specimens else None)
        self._status.value = pages.status(session)
        if tab is not None:
            self._tabs.selected_index = tab
        self._draw()

    def _draw(self) -> None:
        """Fill the open tab. The others wait until they are opened."""
        tab, results = self._tabs.selected_index, self._results
        if results is None or tab in self._drawn or tab is None:
            return
        self._drawn.add(tab)
        if tab == _COLUMNS:
            page = pages.messages(results)
        elif tab == _SPECIMEN:
            row, model = self._specimen.value
            page = pages.specimen(results, calculations(results, [row], model)[0])
        else:
            page = pages.predictions(results) if tab == _PREDICTIONS else pages.downloads(results)
        self._pages[tab].value = page

    def _step(self) -> None:
        self._drawn.discard(_SPECIMEN)
        self._draw()

    def _whole_sheet(self) -> None:
        results = self.results
        if len(results.frame) > _SHEET_PAGES:
            self._made.value = (
                f"That is more than {_SHEET_PAGES} calculations: choose one model, "
                "or use <code>deepshear report</code>."
            )
            return
        self._made.value = f"Drawing {len(results.frame)} calculations…"
        page = sheet.calculation_sheet(results, title=f"Calculation sheet: {self._session.name}")
        self._made.value = link("Calculation sheet", "sheet.html", page)

    @property
    def results(self) -> Results:
        """Raises `InputError` while the table cannot be read."""
        outcome = self._session.outcome
        if not isinstance(outcome, Results):
            raise outcome.with_traceback(None)
        return outcome

    def __repr__(self) -> str:
        return f"<Table tool: {self._session.name}>"

    def _repr_mimebundle_(self, **_: Any) -> Any:
        """The live tool, with its parity plot for wherever no kernel runs."""
        live = self.widget._repr_mimebundle_() | {"text/plain": repr(self)}
        if not (self._results and self._results.summaries):
            return live
        plot = parity_plot(self._results)
        width = plot.get_figwidth() * PIXELS_PER_INCH
        data, metadata = png_bundle(figure_bytes(plot, "png"), repr(self), width)
        return live | data, metadata


def table_tool() -> TableTool:
    """Upload a table, check how it was read, see the predictions and download them."""
    return TableTool()
