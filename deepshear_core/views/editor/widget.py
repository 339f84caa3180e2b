"""The editor's state, and its answer to each event from editor.js."""

from io import BytesIO
from pathlib import Path
from typing import Any

import anywidget
import numpy as np
import traitlets
from markupsafe import Markup

from ...errors import InputError, require
from ...panels.jsonfile import MOST_BYTES
from ...truss import Truss, read_truss, suggest
from ...truss.assessment import Assessment
from ...truss.codes import CODES
from ...truss.files import as_json
from ...truss.statics import Forces
from ...units import amount, scale
from .. import truss_drawing as drawing
from ..canvas.picture import SHARPNESS, png_bundle
from ..style import PIXELS_PER_INCH, WIDTH
from . import edits
from .svg import SvgPen

UNDO_STEPS, SHOWN = 200, 4


class TrussEditor(anywidget.AnyWidget):
    """Drag, add and delete nodes and members. `truss` hands the result to the next cell."""

    _esm = Path(__file__).with_name("editor.js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("editor.css").read_text(encoding="utf-8")
    _stage = traitlets.Dict().tag(sync=True)  # what a drag leaves as it is
    _frame = traitlets.Dict().tag(sync=True)

    def __init__(self, truss: Truss, code: str = "aci318", suggestions: bool = True) -> None:
        require(isinstance(truss, Truss), "truss", type(truss).__name__, "give a Truss")
        require(code in CODES, "code", code, f"use {' or '.join(CODES)}")
        super().__init__()
        self._code, self._selected, self._dragging = code, ("", ""), False
        self._suggestions = suggestions
        self._past: list[Truss] = []
        self._undone: list[Truss] = []
        self._last: Any = (None, None)
        self._open(truss)
        self._show()
        self.on_msg(lambda _, event, __: self._receive(event))

    @property
    def truss(self) -> Truss:
        return self._truss

    @property
    def assessment(self) -> Assessment | None:
        """The checks, if the truss has an outline and materials."""
        return self._analysed(self._truss)[1]

    def _analysed(self, truss: Truss) -> Any:
        case = self._case if self._case in truss.cases else None
        if self._last[0] != (truss, case, self._code):
            self._last = (truss, case, self._code), drawing.analysed(truss, case, self._code)
        return self._last[1]

    def _open(self, truss: Truss) -> None:
        self._truss, self._case = truss, next(iter(truss.cases))
        self._pen = SvgPen(WIDTH, drawing.height_for(truss))
        across = np.diff(drawing.extent(truss)).max() / scale(truss.units, "length")
        decade = 10.0 ** np.floor(np.log10(across / 100))
        self._snap = float(decade * (5 if across / decade > 500 else 1))

    def _change(self, truss: Truss) -> None:
        self._analysed(truss)  # whatever it refuses changes nothing
        if truss != self._truss and not self._dragging:
            self._past, self._undone = [*self._past[-UNDO_STEPS:], self._truss], []
        self._truss = truss

    def _snapped(self, at: Any, node: str = "") -> tuple[float, float]:
        """On the grid, or in line with another node if one is nearer."""
        step, at = self._snap * scale(self._truss.units, "length"), np.array(at, float)
        if not step:
            return tuple(at)
        others = [xy for name, xy in self._truss.nodes.items() if name != node]
        lines = np.array([*others, np.round(at / step) * step])
        gaps = np.abs(lines - at)
        gaps[:-1] -= 3 * self._pen.px
        return tuple(lines[gaps.argmin(axis=0), [0, 1]])

    def _act(
        self, do: str, at: Any = None, name: Any = "", kind: str = "", value: Any = None
    ) -> None:
        truss, (chosen_kind, chosen) = self._truss, self._selected
        node, unit = chosen if chosen_kind == "node" else "", scale(truss.units, "length")
        if do == "select":
            self._selected = (kind, name)
        elif do == "drag" and node:
            moved = edits.move(truss, node, self._snapped(at, node))
            self._change(moved)
            self._dragging |= moved != truss
        elif do == "drop":
            self._dragging = False
        elif do == "nudge" and node:
            step = self._snap * unit or self._pen.px
            self._change(edits.move(truss, node, truss.nodes[node] + step * np.array(at)))
        elif do == "place" and node:
            require(None not in at, "coordinates", None, "type a number for both x and y")
            self._change(edits.move(truss, node, unit * np.array(at)))
        elif do == "add":
            name, middle = edits.fresh_node(truss), drawing.extent(truss).mean(axis=1)
            self._change(edits.move(truss, name, self._snapped(middle if at is None else at)))
            self._selected = ("node", name)
        elif do == "join" and node and name != node:
            self._change(edits.join(truss, node, name))
        elif do == "delete" and chosen:
            self._change(edits.delete(truss, chosen_kind, chosen))
        elif do == "fix" and chosen_kind == "member":
            self._change(edits.fix(truss, chosen, value and value * scale(truss.units, "force")))
        elif do in ("undo", "redo"):
            source, sink = (self._past, self._undone)[:: 1 if do == "undo" else -1]
            if source:
                sink.append(truss)
                self._truss = source.pop()
        elif do == "suggest":
            self._change(suggest(truss, self._code))
        elif do == "load":
            require(value is not None, "file", name, f"the limit is {MOST_BYTES / 1e6:g} MB")
            self._change(read_truss(bytes(value)))
        elif do == "save":
            self.send({"save": as_json(truss)})
        elif do in ("snap", "case", "code"):
            setattr(self, f"_{do}", abs(value or 0) if do == "snap" else value)
        now = self._truss
        if (now.outline, now.units, [*now.cases]) != (truss.outline, truss.units, [*truss.cases]):
            self._open(now)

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
            self._show(message)

    def _words(self, forces: Forces, checked: Assessment | None) -> str:
        """A headline, then a line each on the selection, the failures and the notes."""
        units, (kind, name) = forces.truss.units, self._selected
        if checked:
            headline, failures = checked.headline, checked.faults or checked.failures
        elif forces.left_over:
            headline, failures = "Not a valid truss.", forces.notes
        else:
            headline, failures = f"Σ T·L = {amount(forces.tie_work, 'work', units)}.", []

        lines = []
        if kind == "member":
            lines.append(f"{name} carries {amount(forces[name], 'force', units)}.")
        if checked and name:
            # Advice belongs to the selection only if it is on a member alone.
            relevant = [
                check
                for check in checked.checks
                if getattr(check, kind) == name and check.case == forces.case
                if check.role != "advice" or not check.node
            ]
            if relevant:
                worst = max(reversed(relevant), key=lambda check: check.utilisation)
                if checked.in_words(worst) not in failures[:SHOWN]:
                    lines.append(checked.in_words(worst))
        lines += [f"✗ {failure}" for failure in failures[:SHOWN]]
        if len(failures) > SHOWN:
            lines.append(f"There are {len(failures) - SHOWN} more.")
        if not forces.left_over:
            lines += forces.notes
        body = Markup().join(map(Markup("<div>{}</div>").format, lines))
        return Markup("<b>{}</b>").format(headline) + body

    def _show(self, message: str = "") -> None:
        truss, pen, (kind, name) = self._truss, self._pen, self._selected
        if name not in {"node": truss.nodes, "member": truss.members}.get(kind, ()):
            kind, name = self._selected = ("", "")
        forces, checked = self._analysed(truss)
        if not self._dragging:
            drawing.frame(pen, truss)
            drawing.concrete(pen, truss, self._case, paths=True)
            drawing.key(pen, truss, bool(checked), bool(truss.region))
            self._stage = {
                "svg": pen.take(), "size": pen.size.tolist(), "origin": pen.origin.tolist(),
                "px": pen.px, "units": truss.units, "limit": MOST_BYTES, "snap": self._snap,
                "cases": [*truss.cases], "case": self._case, "codes": [*CODES], "code": self._code,
                "python": truss.as_python(), "suggestions": self._suggestions,
            }  # fmt: skip
        drawing.members(pen, forces, checked)
        fixed = truss.fixed.get(name) if kind == "member" else None
        fixed = fixed.get(self._case) if isinstance(fixed, dict) else fixed
        self._frame = {
            "count": self._frame.get("count", 0) + 1,  # so that every event gets an answer
            "svg": pen.take(),
            "words": self._words(forces, checked),
            "message": message,
            "nodes": [[k, *v] for k, v in truss.nodes.items()],
            "members": [[k, *v] for k, v in truss.members.items()],
            "selected": [kind, name],
            "unit": scale(truss.units, "length"),
            "fixed": fixed and fixed / scale(truss.units, "force"),
        }

    def __repr__(self) -> str:
        checked = self.assessment
        return f"<Truss editor: {checked.headline if checked else self._truss.title}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The live editor, with a still picture for wherever no kernel runs."""
        png = BytesIO()
        picture = drawing.draw_truss(self.assessment or self._truss, self._case, paths=True)
        picture.savefig(png, format="png", dpi=PIXELS_PER_INCH * SHARPNESS)
        data, metadata = png_bundle(png.getvalue(), repr(self), WIDTH)
        live: Any = super()._repr_mimebundle_(**options)
        return live[0] | data, metadata
