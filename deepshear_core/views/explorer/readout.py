"""What an explorer says under its picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...equation import Steps
from ...models import Result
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
        notes = f"Note: {'; '.join(self.notes)}." if self.notes else ""
        return (
            f'<div role="status"><b class="ds-headline">{html(self.headline)}</b> '
            f'{html(self.detail)}</div><div class="ds-notes">{html(notes)}</div>'
        )


def refusal_html(message: str) -> str:
    """A message in place of the readout."""
    return f'<div class="ds-refusal" role="alert">⚠ {html(message)}</div>'
