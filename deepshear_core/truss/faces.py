"""Where the struts at a node meet its zone."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .model import Array
from .statics import settled
from .zones import NEGLIGIBLE_COMPONENT, Zone


class Face(NamedTuple):
    """Where one strut, or the resultant of several, meets a nodal zone."""

    members: tuple[str, ...]
    force: float  # N
    theta: float  # radians from the zone's length
    length: float  # its share of the zone's length


class _Quadrant(NamedTuple):
    """The signs of a force's components along a zone and across it. One is 0 on an axis."""

    along: int
    across: int

    @classmethod
    def of(cls, force: Sequence[float]) -> "_Quadrant":
        negligible = NEGLIGIBLE_COMPONENT * math.hypot(*force)
        along, across = (0 if abs(part) < negligible else 1 if part > 0 else -1 for part in force)
        return cls(along, across)

    @property
    def on_an_axis(self) -> bool:
        return self.along == 0 or self.across == 0

    def includes(self, other: "_Quadrant") -> bool:
        """A quadrant includes itself and the two half-axes that bound it."""
        return other.along in (0, self.along) and other.across in (0, self.across)


def faces(zone: Zone, strut_forces: dict[str, Array]) -> list[Face]:
    """A face for each strut, and one for the resultant of the struts that come from one quadrant.

    `strut_forces` holds each strut's force as (Fx, Fy), pointing away from the node. Each is
    resolved along the zone's length and across it. The sign of the part across tells which of the
    zone's two long sides the strut presses on. The struts on one side share its length in
    proportion to those parts, so that the pressure on it is uniform.
    """
    forces = {strut: zone.turned(force).tolist() for strut, force in strut_forces.items()}
    quadrants = {strut: _Quadrant.of(force) for strut, force in forces.items()}
    total_on_side: dict[int, float] = defaultdict(float)
    for strut, (_, across) in forces.items():
        total_on_side[quadrants[strut].across] += abs(across)

    def face(struts: list[str]) -> Face:
        along, across = (abs(sum(forces[strut][axis] for strut in struts)) for axis in (0, 1))
        side = max((quadrants[strut].across for strut in struts), key=abs)
        share = min(across / total_on_side[side], 1) if side else 0
        return Face(
            members=tuple(struts),
            force=math.hypot(along, across),
            theta=math.atan2(across, along),
            length=share * zone.length,
        )

    # A strut on an axis lies between two quadrants, and joins the one with the strongest strut.
    # So the sloping struts are placed first, from the strongest down.
    def order(strut: str) -> tuple[bool, float]:
        return quadrants[strut].on_an_axis, -settled(math.hypot(*forces[strut]))

    groups: dict[_Quadrant, list[str]] = {}
    for strut in sorted(forces, key=order):
        own = quadrants[strut]
        joined = next((quadrant for quadrant in groups if quadrant.includes(own)), own)
        groups.setdefault(joined, []).append(strut)
    resultants = [face(struts) for struts in groups.values() if len(struts) > 1]
    return [face([strut]) for strut in forces] + resultants
