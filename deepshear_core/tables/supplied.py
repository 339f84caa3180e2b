"""The values in a calculation that the table did not give, and where each came from."""

from collections.abc import Collection, Iterator, Sequence
from enum import Enum
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..beams import Beam
from ..units import number
from .fields import FIELDS

if TYPE_CHECKING:
    from .table import Table

# A default of 0 says that there is none. It is marked for an amount of steel, unless the row has
# that steel in one of these forms, and not for the spacing or the strength that go with it.
_AMOUNTS = {
    "rho_v": ("rho_v", "Asv"),
    "Asv": ("rho_v", "Asv"),
    "rho_h": ("rho_h",),
    "rho_c": ("rho_c",),
    "web_bar_area": ("web_bar_area",),
}


class Origin(Enum):
    """Each has its mark, which follows the value wherever that is shown."""

    GUESS = "our guess, not in the table"
    SET = "set, not in the table"
    DEFAULT = "default"
    DERIVED = "from {source}"
    MODEL = "derived by the model"


class Supplied(NamedTuple):
    """A field in some rows. It has a `value` if that is the same in them all."""

    name: str
    rows: NDArray[np.bool_]
    origin: Origin
    value: Any = None
    source: str = ""

    @property
    def assumed(self) -> bool:
        """Whether it stands in for a measurement, with nothing in the table to go on."""
        return self.origin in (Origin.GUESS, Origin.SET)

    @property
    def mark(self) -> str:
        return self.origin.value.format(source=self.source)

    def __str__(self) -> str:
        if self.value is None:
            return f"{self.name} ({self.mark})"
        shown = self.value if isinstance(self.value, str) else number(self.value)
        unit = FIELDS[self.name].unit if self.value else ""
        return f"{self.name} = {shown}{f' {unit}' if unit else ''} ({self.mark})"


def _defaults(table: "Table", kind: type[Beam]) -> Iterator[Supplied]:
    """The blanks that this kind of beam fills for itself, where they bear on its strength."""
    for name, spec in kind.columns().items():
        if spec.required or spec.default is None:
            continue
        rows = table.blank(name)
        if name in _AMOUNTS:
            rows = np.all([table.blank(form) for form in _AMOUNTS[name]], axis=0)
        elif spec.default == 0 and name != "frp_gap":
            continue
        elif name.startswith(("frp_", "gamma_")):
            rows = rows & table.has("frp_")
        yield Supplied(name, rows, Origin.DEFAULT, spec.default)


def supplied_to(table: "Table", kind: type[Beam], rows: NDArray[np.bool_]) -> list[Supplied]:
    """What the reader and the defaults supply to these rows, as beams of this kind."""
    used: Collection[str] = {*kind.columns(), "V_test"}
    found = [s for s in table.supplied if s.assumed or s.name in used]
    return [s._replace(rows=s.rows & rows) for s in (*found, *_defaults(table, kind))]


def listed(marks: Sequence[tuple[NDArray[np.bool_], str]], length: int) -> NDArray[np.object_]:
    """For each row, the texts whose masks hold there. Rows that read alike share one string."""
    texts, codes = [""], np.zeros(length, np.intp)
    for rows, text in marks:
        old, place = np.unique(codes[rows], return_inverse=True)
        codes[rows] = len(texts) + place
        texts += [f"{texts[i]}; {text}" if texts[i] else text for i in old]
    return np.array(texts, dtype=object)[codes]
