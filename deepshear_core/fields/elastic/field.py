"""A solved panel: the stress at a point, across a section and beside an opening's corners."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from scipy.interpolate import RegularGridInterpolator

from ...beams import Beam
from ...equation import Number
from ...errors import InputError, require
from ...models.strut import MODULAR_RATIO
from ...panels import ReinforcedPanel
from ...panels.region import ON_EDGE, polygon
from ..equations import BEAM_BENDING, MODULUS, POISSON, STRAIN
from ..stress import Stress

__all__ = ["Section"]


class StressTable(NamedTuple):
    """σx, σy and τ in `values[i, j]`, at the point (`xs[i]`, `ys[j]`)."""

    xs: Number
    ys: Number
    values: Number


@dataclass(frozen=True, repr=False)
class Section:
    """A vertical cut at `x`. `straight_line` is what plane sections would give with no opening."""

    x: float
    b: float
    y: Number
    concrete: Number
    stress: Stress
    strain: Number
    straight_line: Number

    def _force(self, stress: Number) -> float:
        return float(self.b * np.trapezoid(stress, self.y))

    @property
    def tension(self) -> float:
        """The sum of the horizontal tension, in N."""
        return self._force(np.maximum(self.stress.sigma_x, 0))

    @property
    def compression(self) -> float:
        """The sum of the horizontal compression, in N, as a positive number."""
        return self._force(np.maximum(-self.stress.sigma_x, 0))

    @property
    def moment(self) -> float:
        """The sagging moment of the stresses about mid-depth, in N·mm."""
        return self._force(self.stress.sigma_x * ((self.y[0] + self.y[-1]) / 2 - self.y))

    @property
    def lever_arm(self) -> float:
        """From the centre of the tension up to the centre of the compression, in mm."""
        pull, push = np.maximum(self.stress.sigma_x, 0), np.maximum(-self.stress.sigma_x, 0)
        return self._force(self.y * (push / self.compression - pull / self.tension))

    def shear(self, below: float = np.inf) -> float:
        """The shear force in N on the whole section, or on the part below a given height."""
        return self._force(-self.stress.tau * (self.y <= below))

    @property
    def departure(self) -> float:
        """The largest gap from the straight line, as a fraction of that line's largest strain."""
        peak = self.straight_line.max()
        require(peak > 0, "x", self.x, "there is no moment here; cut inside the span")
        return float(np.abs(self.strain - self.straight_line)[self.concrete].max() / peak)

    def __repr__(self) -> str:
        return f"Section(x={self.x:g} mm)"


@dataclass(frozen=True, eq=False, repr=False)
class StressField:
    """What `solve` returns, in mm and MPa. `beam` is None if a panel was solved.

    For a beam, x runs from the centre of the support and y from the soffit.
    """

    beam: Beam | Any
    V: float
    panel: ReinforcedPanel
    _x: Number
    _y: Number
    _table: Number

    @cached_property
    def _between_nodes(self) -> RegularGridInterpolator:
        axes = self._x, self._y
        return RegularGridInterpolator(axes, self._table, bounds_error=False, fill_value=None)

    @property
    def midspan(self) -> float:
        """The x of the right edge of a half, or of the middle of a whole panel."""
        left, _, right, _ = self.panel.region.shape.bounds
        return right if self.panel.symmetric else (left + right) / 2

    def at(self, x: Number, y: Number) -> Stress:
        """The stresses at (x, y), which may be arrays. They are zero inside an opening."""
        x, y = np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float))
        for name, value, lines in (("x", x, self._x), ("y", y, self._y)):
            low, high = lines[0], lines[-1]
            if (outside := value[~((value >= low - ON_EDGE) & (value <= high + ON_EDGE))]).size:
                cure = f"the point is outside the concrete; keep it from {low:g} to {high:g} mm"
                raise InputError(name, float(outside[0]), cure)
        stresses = self._between_nodes((x, y)) * self.panel.region.holds(x, y)[..., None]
        return Stress(*np.moveaxis(stresses, -1, 0))

    def _moment_of_plates(self, x: float) -> float:
        """The bending moment in a beam, each of whose plates carries V."""
        moment = 0.0
        for plate in self.panel.plates:
            start, end = sorted((plate.start[0], plate.end[0]))
            covered = np.clip(x, start, end) - start
            force = self.V if plate.holds else -self.V
            moment += force * covered / (end - start) * (x - start - covered / 2)
        return moment

    def section(self, x: float) -> Section:
        """The stresses and strains on the vertical line at `x`."""
        panel, bottom, top = self.panel, self._y[0], self._y[-1]
        self.at(x, bottom)  # to refuse a line that is outside
        crossings = panel.region.shape.boundary.intersection(
            shapely.LineString([(x, bottom), (x, top)])
        )
        edges = shapely.get_coordinates(crossings)[:, 1]
        edges = edges[(edges > bottom + ON_EDGE) & (edges < top - ON_EDGE)]
        # A point on each side of an opening's edge keeps the step there sharp.
        y = np.unique([*self._y, *(edges - 2 * ON_EDGE), *(edges + 2 * ON_EDGE)])
        stress, concrete = self.at(x, y), panel.region.holds(x, y)
        hooke = {"nu": POISSON, "E": MODULUS(n=MODULAR_RATIO(fc=panel.fc))}
        if self.beam is None:
            moment = panel.thickness * np.trapezoid(stress.sigma_x * ((bottom + top) / 2 - y), y)
        else:
            moment = self._moment_of_plates(x)
        bending = BEAM_BENDING(M=moment, b=panel.thickness, h=top - bottom, y=y - bottom)
        strain, line = STRAIN(**vars(stress), **hooke), STRAIN(sigma_x=bending, sigma_y=0, **hooke)
        return Section(x, panel.thickness, y, concrete, stress, strain, line)

    def corners(self, distance: float = 10.0) -> dict[str, float]:
        """The stress in MPa that wraps round each corner, `distance` mm out along its diagonal.

        It is for the first opening, and "near" is its left side. At a sharp corner itself, the
        elastic stress is infinite. A round opening's corners are the points at 45° on its edge.
        """
        if not self.panel.region.openings:
            raise InputError("beam", None, "a solid beam has no corners; give it an opening")
        require(distance >= 0, "distance", distance, "give a distance of 0 mm or more")
        opening = polygon(self.panel.region.openings[0])
        (x0, y0, x1, y1), step, found = opening.bounds, distance / np.sqrt(2), {}
        for level, y, up in (("lower", y0, -1), ("upper", y1, 1)):
            for side, x, along in (("near", x0, -1), ("far", x1, 1)):
                corner = shapely.shortest_line(opening, shapely.Point(x, y)).coords[0]
                s = self.at(
                    np.clip(corner[0] + along * step, self._x[0], self._x[-1]),
                    np.clip(corner[1] + up * step, self._y[0], self._y[-1]),
                )
                found[f"{side} {level}"] = float((s.sigma_x + s.sigma_y) / 2 - along * up * s.tau)
        return found

    def __repr__(self) -> str:
        shape = f", a/h={self.beam.a / self.beam.h:.2f}" if self.beam else ""
        return f"StressField(V={self.V / 1e3:g} kN{shape})"
