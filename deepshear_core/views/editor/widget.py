"""The editor as a widget: it passes the browser's events to the board, and shows the result."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import anywidget
import numpy as np
import traitlets
from PIL import Image

from ...errors import InputError, require
from ...panels.jsonfile import MOST_BYTES
from ...truss import Truss
from ...truss.assessment import Assessment
from ...truss.bars import USBar
from ...truss.codes import CODES
from ...truss.files import as_json
from ...truss.model import arguments, as_code
from ...units import in_inches, scale
from .. import truss_drawing as drawing
from ..canvas import Picture, sheet
from ..canvas.picture import SHARPNESS, png_bundle
from ..style import GREY, PIXELS_PER_INCH, SMALL, WIDTH
from . import keeping
from .drawing_board import DrawingBoard
from .status import status_html

_SIZES = {
    False: ["10", "12", "16", "20", "25", "28", "32", "40"],
    True: ["#3", "#4", "#5", "#6", "#7", "#8", "#9", "#10", "#11"],
}  # that are offered, by whether the truss is in inches
_RESTORED = "Your drawing is back. Start again gives the cell's own truss."
_STILL = (
    "A still picture. For the editor, with any drawing that you saved, choose Run ▸ Run All Cells "
    "in Jupyter's menu."
)
_NO_PROBLEM = (
    "This layout has no loads or supports. To put it back in its problem, write "
    "TrussEditor(problem.replace(**layout)), with your own names for those two."
)


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _still(picture: Picture) -> bytes:
    """A picture as a PNG, over a caption that stands in for the editor."""
    caption, (pen,) = sheet("", WIDTH, 22)
    pen.canvas()
    pen.text((6, 10), _STILL, "e", GREY, gap=0, size=SMALL)
    parts = []
    for part in (picture, caption):
        part.savefig(file := BytesIO(), format="png", dpi=PIXELS_PER_INCH * SHARPNESS)
        parts.append(np.asarray(Image.open(file)))
    Image.fromarray(np.vstack(parts)).save(file := BytesIO(), "png")
    return file.getvalue()


class TrussEditor(anywidget.AnyWidget):
    """Draw a truss and choose its bars. `truss` hands the result to the next cell.

    In JupyterLab the drawing is kept as a comment in the cell that makes the editor, so it is saved
    with the notebook and comes back whenever that cell runs.

    Parameters
    ----------
    truss
        The truss to start from, or a dictionary of its fields.
    code
        "aci318" or "ec2".
    suggestions
        Whether there is a button that suggests a truss. An exercise has none.
    locked
        Whether the loads and supports must stay where they are. By default they must in an
        exercise, which is when there are no suggestions.
    """

    _esm = "\n".join(map(_source, ("notebook.js", "controls.js", "editor.js")))
    _css = _source("editor.css")
    _stage = traitlets.Dict().tag(sync=True)  # what a drag leaves as it is
    _frame = traitlets.Dict().tag(sync=True)
    _comment = traitlets.Dict().tag(sync=True)

    def __init__(
        self,
        truss: Truss | Mapping[str, Any],
        code: str = "aci318",
        suggestions: bool = True,
        locked: bool | None = None,
    ) -> None:
        message = ""
        if isinstance(truss, Mapping) and "nodes" in truss:
            truss = Truss(nodes=truss["nodes"]).replace(**truss)
            message = "" if truss.anchors else _NO_PROBLEM
        if not isinstance(truss, Truss):
            raise InputError("truss", type(truss).__name__, "give a Truss")
        require(code in CODES, "code", code, f"use {' or '.join(CODES)}")
        super().__init__()
        self._board = DrawingBoard(truss, code, not suggestions if locked is None else locked)
        self._suggestions, self._keeper = suggestions, keeping.Keeper(self._board)
        if self._keeper.kept:
            try:
                self._board.change(self._keeper.restored())
                message = _RESTORED
            except ValueError as error:
                message = f"The drawing in this cell does not fit its truss ({error}), so it is "
                message += "not shown. Its comment stays in the cell."
        self._kept = self.truss
        if self._keeper.overdue:
            self._comment = self._keeper.comment() | {"overdue": True}
        self._show(message, is_error=message != _RESTORED)
        self.on_msg(lambda _, event, __: self._receive(event))

    @property
    def truss(self) -> Truss:
        return self._board.truss

    @property
    def assessment(self) -> Assessment | None:
        """The checks, if the truss has an outline and materials."""
        return self._board.analysed(self.truss)[1]

    def _receive(self, event: dict[str, Any]) -> None:
        message = ""
        try:
            self._act(**event)
        except InputError as error:
            message = f"{error}."
        except Exception as error:  # a widget would hide it in the log
            message = f"That could not be done: {error!r}"
            raise
        finally:
            with self.hold_sync():  # the browser gets all that has changed in one message
                if self.truss is not self._kept and not self._board.dragging:
                    self._kept = self.truss
                    self._comment = self._keeper.comment()
                self._show(message)

    def _act(self, do: str, **values: Any) -> None:
        if do == "save":
            self.send(
                {"name": "truss.json", "type": "application/json", "text": as_json(self.truss)}
            )
        elif do == "sheet":
            from ...report import truss_sheet  # which imports these views

            page = truss_sheet(self.assessment or self.truss)
            self.send({"name": "sheet.html", "type": "text/html", "text": page})
        elif do == "unkept":
            keeping.failed = True
        else:
            getattr(self._board, f"on_{do}")(**values)

    def _show(self, message: str = "", is_error: bool = True) -> None:
        board, truss, pen = self._board, self.truss, self._board.pen
        forces, checked = board.analysed(truss)
        if not board.dragging:
            drawing.frame(pen, truss)
            drawing.concrete(pen, truss, board.case, paths=True)
            drawing.line_loads(pen, truss, board.case)
            drawing.key(pen, truss, board.case, bool(checked), paths=True)
            self._stage = {
                "svg": pen.take(),
                "size": pen.size.tolist(),
                "origin": pen.origin.tolist(),
                "px": pen.px,
                "units": truss.units,
                "limit": MOST_BYTES,
                "snap": board.snap,
                "cases": [*truss.cases],
                "case": board.case,
                "codes": [[name, rules.title] for name, rules in CODES.items()],
                "code": board.code,
                "sizes": _SIZES[in_inches(truss.units)],
                "python": as_code({k: v for k, v in arguments(truss).items() if v} | truss.layout),
                "suggestions": self._suggestions,
                "locked": truss.anchors if board.locked else [],
                "cell": self._keeper.cell,
                "members": [[name, *ends] for name, ends in truss.members.items()],
            }
        drawing.members(pen, forces, checked)
        self._frame = {
            "count": self._frame.get("count", 0) + 1,  # so that every event gets an answer
            "svg": pen.take(),
            "words": status_html(forces, checked, board.selected),
            "message": message,
            "is_error": is_error,
            "nodes": [[name, *at] for name, at in truss.nodes.items()],
            "selected": list(board.selected),
            "pending": board.pending,
            "values": self._values(checked),
        }

    def _values(self, checked: Assessment | None) -> dict[str, Any]:
        """What each box shows of the selection, in the truss's units. The others are hidden."""
        board, truss = self._board, self.truss
        (kind, name), unit = board.selected, scale(truss.units, "length")

        def length(value: float | None) -> float | str:
            return "" if value is None else round(value / unit, 4)

        def size(diameter: float) -> float | str:
            return f"#{diameter.number}" if isinstance(diameter, USBar) else length(diameter)

        if kind == "node":
            x, y = map(length, truss.nodes[name])
            values = {"x": x, "y": y, "join": ""}
            if name in truss.anchors and not board.locked:
                values["plate"] = length(truss.plates.get(name))
            return values
        if kind != "member":
            return {}
        fixed, bars = truss.fixed.get(name), truss.bars.get(name)
        fixed = fixed.get(board.case) if isinstance(fixed, dict) else fixed
        usual_bar, usual_tie = (USBar(8), USBar(4)) if in_inches(truss.units) else (25.0, 12.0)
        values = {
            "fix": "" if fixed is None else fixed / scale(truss.units, "force"),
            "bars": bars.number if bars else "",
            "size": size(bars.diameter if bars else usual_bar),
            "end": bars.end if bars else "hook",
        }
        if bars and checked:
            ties, layers = truss.end_ties.get(name), checked.fit.arrangement_of(name).layers
            values |= {
                "per_layer": layers.per_layer if name in truss.layers else "",
                "spacing": length(layers.spacing),
                "ties": ties.number if ties else "",
                "tie_size": size(ties.diameter if ties else usual_tie),
            }
        return values

    def __repr__(self) -> str:
        checked = self.assessment
        return f"<Truss editor: {checked.headline if checked else self.truss.title}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live editor, with a still picture for wherever no kernel runs."""
        picture = drawing.draw_truss(self.assessment or self.truss, self._board.case, paths=True)
        data, metadata = png_bundle(_still(picture), repr(self), WIDTH)
        live: Any = super()._repr_mimebundle_(**options)
        return live[0] | data, metadata
