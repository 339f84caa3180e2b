"""What loading to failure gives: a cracked field at each step, and how the panel failed."""

from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

import numpy as np

from ...beams import Beam
from ...equation import Number
from ...errors import InputError, require
from ...panels import ReinforcedPanel
from ...units import quantity_text
from .. import laws
from .field import CrackedField

NOT_CONVERGED = (
    "the stress field did not converge, so it gives no strength; check that enough bars cross "
    "every crack, or try other divisions"
)
NOT_CHECKED = (
    "the anchorage and slip of bars, splitting along them, the anchors of FRP, bearing across the "
    "width, buckling, and any code's factors and detailing rules"
)


class Mode(Enum):
    CRUSHING = "concrete crushes"
    STRETCHING = "reinforcement stretches"
    CRACKING = "a crack opens"
    SLIDING = "a crack slides"
    PEELING = "a strip peels"
    BREAKING = "a strip breaks"


class Failure(NamedTuple):
    """`mode` is the words of a `Mode`, such as "concrete crushes", and it happens at (x, y)."""

    mode: str
    x: float
    y: float


@dataclass(frozen=True, eq=False, repr=False)
class Gauge:
    """What instruments at the point (`x`, `y`) would read, with an entry for each step.

    `load` is in N. `u` and `v` are the movements in x and y, in mm. The strains are those of the
    element that holds the point, so they are means over its size and over any cracks in it.
    `cracking_load` is the load in N at which that element cracks, or None if it never does.
    `crack_width` is the width of its crack in mm.
    """

    x: float
    y: float
    load: Number
    u: Number
    v: Number
    epsilon_x: Number
    epsilon_y: Number
    gamma: Number
    epsilon_1: Number
    epsilon_2: Number
    cracking_load: float | None
    crack_width: Number = None

    @property
    def deflection(self) -> Number:
        """The movement downward, in mm."""
        return -self.v

    def strain(self, angle: float) -> Number:
        """The strain along a line at `angle` degrees from the x axis. Tension is positive."""
        plane = {"epsilon_x": self.epsilon_x, "epsilon_y": self.epsilon_y, "gamma": self.gamma}
        return laws.BAR_STRAIN(**plane, alpha=np.radians(angle))

    def __repr__(self) -> str:
        return f"<Gauge at ({self.x:g}, {self.y:g}) mm, with {self.load.size} readings>"


@dataclass(frozen=True, eq=False, repr=False)
class LoadHistory:
    """A run to failure.

    steps: a `CrackedField` for each balanced step, from no rising load onward.
    failure: its mode and place, or None if the run did not converge.
    notes: what was assumed, and each reason to doubt this result.
    beam: the beam, if one was given in place of a panel.
    """

    panel: ReinforcedPanel
    steps: tuple[CrackedField, ...]
    failure: Failure | None
    iterations: int
    notes: tuple[str, ...] = ()
    beam: Beam | None = None
    tension: bool = True
    divisions: int = 12

    @property
    def load(self) -> Number:
        """The sizes of the rising forces, added up, in N at each step. For a beam, the shear."""
        return np.array([step.load for step in self.steps])

    @property
    def load_name(self) -> str:
        """What `load` is, for a label."""
        if self.beam is not None:
            return "shear"
        return "load on the half" if self.panel.symmetric else "total load"

    @property
    def deflection(self) -> Number:
        """How far the rising loads have moved along their own lines, in mm at each step."""
        return np.array([step.deflection for step in self.steps])

    @property
    def converged(self) -> bool:
        return self.failure is not None

    @property
    def peak(self) -> CrackedField:
        """The step with the greatest load. A run that did not converge has none."""
        require(self.converged, "panel", None, NOT_CONVERGED)
        return self.steps[self.load.argmax()]

    @property
    def strength(self) -> float:
        """The greatest load, in N. A run that did not converge raises `InputError`."""
        return self.peak.load

    def _cracking_loads(self, elements: Number) -> Number:
        """For each element, the load at which it first cracks, or infinity.

        That lies between two steps. Until then its strain has grown in proportion to the load, so
        the two steps before are followed on to the strain at which concrete cracks.
        """
        cracked = np.array([step.cracked[elements] for step in self.steps])
        strains = np.array([step.epsilon_1[elements] for step in self.steps])
        load, limit = self.load, self.steps[0]._material.cracking_strain
        found = np.full(len(elements), np.inf)
        for i in np.flatnonzero(cracked.any(axis=0)):
            first = int(cracked[:, i].argmax())
            if first == 0:
                found[i] = 0.0
                continue
            earlier = max(first - 2, 0)
            gain, growth = (np.diff(v[earlier : earlier + 2])[0] for v in (load, strains[:, i]))
            more = (limit - strains[first - 1, i]) * gain / growth if growth > 0 else np.inf
            found[i] = np.clip(load[first - 1] + more, *np.sort(load[first - 1 : first + 1]))
        return found

    @property
    def cracking_load(self) -> float | None:
        """The load in N at the first crack anywhere. It is None with no tension, or no crack."""
        for step in self.steps if self.tension else ():
            if (elements := np.flatnonzero(step.cracked & step._mesh.whole)).size:
                return float(self._cracking_loads(elements).min())
        return None

    def at(self, x: float, y: float) -> Gauge:
        """The movements, the strains and the cracking load at the point (x, y), in mm."""
        try:
            x, y = float(x), float(y)
        except (TypeError, ValueError):
            raise InputError("point", (x, y), "give one x and one y, in mm") from None
        if not self.panel.region.holds(x, y):
            raise InputError("point", (x, y), "there is no concrete there; move it onto the panel")
        mesh, point = self.steps[0]._mesh, np.array([[x, y]])
        elements = mesh.elements_at(point)
        nodal = np.array([step._displacements[mesh.dofs[elements[0]]] for step in self.steps])
        u, v = (nodal.reshape(-1, 2, 4) @ mesh.shape_functions(elements, point)[0]).T
        strains = {
            name: np.array([getattr(step, name)[elements[0]] for step in self.steps])
            for name in ("epsilon_x", "epsilon_y", "gamma", "epsilon_1", "epsilon_2")
        }
        strains["crack_width"] = np.array([step.crack_width[elements[0]] for step in self.steps])
        cracks_at = self._cracking_loads(elements).item()
        known = self.tension and np.isfinite(cracks_at)
        return Gauge(x, y, self.load, u, v, **strains, cracking_load=cracks_at if known else None)

    @property
    def headline(self) -> str:
        """The outcome in a line, in the panel's units."""
        units = self.panel.units
        most = quantity_text(self.load.max(), "N", units)
        if self.failure is None:
            return f"Did not converge: no strength. Balanced up to {most}"
        x, y = (quantity_text(v, "mm", units) for v in self.failure[1:])
        return f"Fails at {most} of {self.load_name}: {self.failure.mode} at ({x}, {y})"

    def __repr__(self) -> str:
        notes = [f"Note: {note}" for note in self.notes]
        return "\n".join([f"<{self.headline}>", *notes, f"Not checked: {NOT_CHECKED}"])
