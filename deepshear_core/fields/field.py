"""A solved beam: the stress at a point, across a section and beside the opening's corners."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from ..beams import OpeningBeam, SolidBeam
from ..equation import Number
from ..errors import InputError, require
from ..models.concrete import cylinder_strength
from ..models.strut import MODULAR_RATIO
from ..models.working import Working
from .equations import BEAM_BENDING, DIRECTION, MAJOR, MINOR, MODULUS, POISSON, STRAIN
from .panel import Panel

__all__ = ["Section", "Stress"]


@dataclass(frozen=True)
class Stress:
    """The stresses in MPa at one point or at an array of points. Tension is positive."""

    sigma_x: Number
    sigma_y: Number
    tau: Number

    @property
    def sigma_1(self) -> Number:
        return MAJOR(**vars(self))

    @property
    def sigma_2(self) -> Number:
        return MINOR(**vars(self))

    @property
    def phi(self) -> Number:
        """The slope of σ1 in radians; σ2 is square to it."""
        return DIRECTION(**vars(self))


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
        return self._force(self.stress.sigma_x * (self.y[-1] / 2 - self.y))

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
    """What `solve` returns. x runs from the centre of the support and y from the soffit, in mm."""

    beam: SolidBeam | OpeningBeam
    V: float
    panel: Panel
    _x: Number
    _y: Number
    _table: Number

    @cached_property
    def _between_nodes(self) -> RegularGridInterpolator:
        axes = self._x, self._y
        return RegularGridInterpolator(axes, self._table, bounds_error=False, fill_value=None)

    @property
    def midspan(self) -> float:
        return self.panel.midspan

    def at(self, x: Number, y: Number) -> Stress:
        """The stresses at (x, y), which may be arrays. They are zero inside the opening."""
        x, y = np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float))
        for name, value, low, high in (
            ("x", x, self.panel.left, self.midspan),
            ("y", y, 0, self.panel.h),
        ):
            if (outside := value[~((value >= low) & (value <= high))]).size:
                cure = f"the point is outside the half beam; keep it from {low:g} to {high:g} mm"
                raise InputError(name, float(outside[0]), cure)
        stresses = self._between_nodes((x, y)) * self.panel.holds(x, y)[..., None]
        return Stress(*np.moveaxis(stresses, -1, 0))

    def _statical_moment(self, x: float) -> float:
        moment = 0.0
        for (start, end), force in ((self.panel.support, self.V), (self.panel.load, -self.V)):
            covered = np.clip(x, start, end) - start
            moment += force * covered / (end - start) * (x - start - covered / 2)
        return moment

    def section(self, x: float) -> Section:
        """The stresses and strains on the vertical line at `x`."""
        beam, y = self.beam, self._y
        if self.panel.opening:  # points just inside it keep the steps at its edges sharp
            y = np.sort(np.append(y, np.add(self.panel.opening[1], [1e-6, -1e-6])))
        stress = self.at(x, y)
        modulus = MODULUS(n=MODULAR_RATIO(fc=cylinder_strength(Working(beam))))
        bending = BEAM_BENDING(M=self._statical_moment(x), b=beam.b, h=beam.h, y=y)
        strain = STRAIN(**vars(stress), nu=POISSON, E=modulus)
        line = STRAIN(sigma_x=bending, sigma_y=0, nu=POISSON, E=modulus)
        return Section(x, beam.b, y, self.panel.holds(x, y), stress, strain, line)

    def corners(self, distance: float = 10.0) -> dict[str, float]:
        """The stress in MPa that wraps round each corner, `distance` mm out along its diagonal.

        "Near" is toward the support. At the corner itself, the elastic stress is infinite.
        """
        if self.panel.opening is None:
            raise InputError("beam", None, "a solid beam has no corners; solve an OpeningBeam")
        require(distance >= 0, "distance", distance, "give a distance of 0 mm or more")
        (x0, x1), (y0, y1) = self.panel.opening
        step, found = distance / np.sqrt(2), {}
        for level, y, up in (("lower", y0, -1), ("upper", y1, 1)):
            for side, x, along in (("near", x0, -1), ("far", x1, 1)):
                s = self.at(
                    np.clip(x + along * step, self.panel.left, self.midspan),
                    np.clip(y + up * step, 0, self.panel.h),
                )
                found[f"{side} {level}"] = float((s.sigma_x + s.sigma_y) / 2 - along * up * s.tau)
        return found

    def __repr__(self) -> str:
        return f"StressField(V={self.V / 1e3:g} kN, a/h={self.beam.a / self.beam.h:.2f})"
