"""The one geometric description of a member: its concrete, reinforcement, bearings and loads."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from ..beams import Beam
from ..beams.column import Column
from ..equation import Number
from ..errors import InputError, require
from ..units import checked_units
from . import checks
from .parts import Bar, LineLoad, Load, Plate, PlateLoad, SelfWeight, Sheet, WebSteel
from .region import IN_METRES, SMALLEST_MEMBER, Point, Region, extent

_THICKNESS = Column("mm", "thickness", low=5, high=1e5, slip="was it in metres?")
_PARTS: dict[str, tuple[type, ...]] = {
    "plates": (Plate,),
    "bars": (Bar,),
    "web": (WebSteel,),
    "frp": (Sheet,),
    "loads": (PlateLoad, LineLoad, SelfWeight),
}


class Support(NamedTuple):
    """A line whose mean movement along one `axis`, 0 for x or 1 for y, is held."""

    start: Point
    end: Point
    axis: int


class Loading(NamedTuple):
    """Loads that act together: forces on `lines`, and a `weight` in N spread over the concrete."""

    lines: tuple[PlateLoad | LineLoad, ...]
    weight: float

    @property
    def total(self) -> float:
        """The sizes of the forces, added up, in N."""
        return float(sum(np.hypot(*line.force) for line in self.lines) + self.weight)


@dataclass(frozen=True)
class ReinforcedPanel:
    """A plane piece of reinforced concrete, in N, mm and MPa.

    region: the outline and its openings.
    thickness: the width of the web in mm.
    fc: the cylinder strength of the concrete in MPa.
    plates: each `Plate` on which it is supported or loaded.
    bars, web, frp: each `Bar`, `WebSteel` and `Sheet`.
    symmetric: whether this is the left half of a member, whose right edge stays vertical.
    loads: each further `PlateLoad`, `LineLoad` and `SelfWeight`, perhaps by load case.
    title: any text, for the drawing and the sheet.
    units: "si" or "us", in which it is drawn and saved.
    notes: what was assumed in making it. Every result repeats them.
    """

    region: Region
    thickness: float
    fc: float
    plates: tuple[Plate, ...]
    bars: tuple[Bar, ...] = ()
    web: tuple[WebSteel, ...] = ()
    frp: tuple[Sheet, ...] = ()
    symmetric: bool = False
    loads: tuple[Load, ...] = ()
    title: str = ""
    units: str = "si"
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.region, Region):
            raise InputError("region", type(self.region).__name__, "give a Region")
        across = extent(self.region.outline)
        cure = f"it is only {across:g} mm across; {IN_METRES}"
        require(across >= SMALLEST_MEMBER, "outline", None, cure)
        checked: dict[str, object] = {
            "thickness": checks.number("thickness", self.thickness, _THICKNESS),
            "fc": checks.number("fc", self.fc, Beam.columns()["fc"]),
            "symmetric": checks.flag("symmetric", self.symmetric),
            "units": checked_units(self.units),
            "notes": (self.notes,) if isinstance(self.notes, str) else tuple(self.notes),
        }
        for name, kinds in _PARTS.items():
            given = getattr(self, name)
            if not (isinstance(given, list | tuple) and all(isinstance(g, kinds) for g in given)):
                wanted = " or ".join(kind.__name__ for kind in kinds)
                raise InputError(name, given, f"give a list of {wanted} objects")
            checked[name] = tuple(
                checks.checked_part(f"{name}[{i}]", part, self.region)
                for i, part in enumerate(given)
            )
        vars(self).update(checked)
        for case in self.cases or ("",):
            self._check_loads(case)

    def _check_loads(self, case: str) -> None:
        rising, constant = (self._loading(case, constant) for constant in (False, True))
        which = f"in load case {case!r}, " if case else ""
        cure = "give at least one of them a force, or add a load that is not constant"
        require(rising.total > 0, "plates", None, which + cure)
        cure = "the loads would slide or turn the panel; add a support, since one plate can turn"
        held = all(self.is_held(self.supports, loading) for loading in (rising, constant))
        require(held, "plates", None, which + cure)

    def is_held(self, supports: Iterable[Support], loading: Loading) -> bool:
        """Whether these supports can balance these loads.

        A rigid body can slide in x, slide in y and turn. The loads must do no work in any mix of
        the three that the supports leave free.
        """
        low, high = np.reshape(self.region.shape.bounds, (2, 2))

        def motions(start: Point, end: Point) -> Number:
            """How the middle of a line moves in x and y (rows), in each of the three (columns)."""
            x, y = (np.add(start, end) / 2 - low) / max(high - low)
            return np.array([[1, 0, -y], [0, 1, x]])

        restrained = [motions(start, end)[axis] for start, end, axis in supports]
        restrained += [(1, 0, 0), (0, 0, 1)] if self.symmetric else [(0, 0, 0)]
        centroid = self.region.shape.centroid.coords[0]
        work = np.array([0, -loading.weight]) @ motions(centroid, centroid)
        for line in loading.lines:
            work += line.force @ motions(line.start, line.end)
        free = work - np.linalg.pinv(restrained) @ (restrained @ work)
        return bool(np.abs(free).max() <= 1e-6 * loading.total)

    @property
    def supports(self) -> tuple[Support, ...]:
        """Each direction in which each plate is held."""
        return tuple(
            Support(plate.start, plate.end, "xy".index(axis))
            for plate in self.plates
            for axis in plate.holds
        )

    @property
    def cases(self) -> tuple[str, ...]:
        """The names of the load cases. They are alternatives, of which one acts at a time."""
        return tuple(dict.fromkeys(load.case for load in self.loads if load.case))

    def under(self, case: str | None) -> Self:
        """The panel with the loads of one case. None will do if there is no more than one."""
        if case is None and len(self.cases) < 2:
            return self
        if case not in self.cases:
            cure = f"name one of {', '.join(self.cases)}" if self.cases else "this panel has none"
            raise InputError("case", case, cure)
        return replace(self, loads=tuple(each for each in self.loads if each.case in ("", case)))

    def _loading(self, case: str, constant: bool) -> Loading:
        loads = [*(PlateLoad(p.start, p.end, p.force) for p in self.plates), *self.loads]
        loads = [load for load in loads if load.case in ("", case) and load.constant == constant]
        unit_weight = sum(load.unit_weight for load in loads if isinstance(load, SelfWeight))
        lines = [load for load in loads if not isinstance(load, SelfWeight) and any(load.force)]
        return Loading(tuple(lines), unit_weight * self.thickness * self.region.shape.area)

    def loading(self, constant: bool = False) -> Loading:
        """The loads that rise, or those that are `constant`, in a panel with one load case."""
        return self._loading("".join(self.under(None).cases), constant)

    @property
    def load(self) -> float:
        """The sizes of the forces that rise, added up, in N."""
        return self.loading().total

    @property
    def depth(self) -> float:
        """The shorter side of the rectangle round the whole member, in mm."""
        x0, y0, x1, y1 = self.region.shape.bounds
        return min((x1 - x0) * (2 if self.symmetric else 1), y1 - y0)

    def __repr__(self) -> str:
        x0, y0, x1, y1 = self.region.shape.bounds
        parts = {"openings": self.region.openings} | {name: getattr(self, name) for name in _PARTS}
        counts = ", ".join(f"{name}: {len(each)}" for name, each in parts.items() if each)
        sizes = f"{x1 - x0:g} × {y1 - y0:g} × {self.thickness:g} mm"
        return f"<{self.title or 'Panel'}, {sizes}; {counts}>"
