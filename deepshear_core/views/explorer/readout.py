"""What an explorer says under its picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from ...equation import Steps
from ...models import Result
from ...templating import render
from .markup import html


@dataclass(frozen=True)
class Readout:
    """A bold `headline` with the number that matters, then `detail` and any `notes`.

    Text may hold `$symbols$`. `beam` and `result` are handed to the next cell.
    """

    headline: str
    detail: str = ""
    notes: Sequence[str] = ()
    steps: Steps | None = None
    beam: Any = None
    result: Any = None

    @classmethod
    def of(cls, result: Result, detail: str = "", headline: str = "") -> "Readout":
        """The readout of a model's result: its strength, governing limit, notes and steps."""
        governs = f"Governed by: {result.governs}" if result.governs else ""
        return cls(
            headline or f"V = {result.V_kN:.1f} kN",
            " · ".join(filter(None, [governs, detail])),
            result.notes,
            result.steps,
            result.beam,
            result,
        )

    @property
    def html(self) -> str:
        return render(
            "views/explorer/templates/readout.html",
            headline=html(self.headline),
            detail=html(self.detail),
        )


def notes_html(notes: Sequence[str]) -> Markup:
    return html(f"Note: {'; '.join(notes)}.") if notes else Markup()


def refusal_html(message: str) -> Markup:
    """A message in place of the readout."""
    return Markup('<div class="ds-refusal" role="alert">⚠ {}</div>').format(html(message))
