"""The room that a tie's bars have at one of its nodes. Lengths are in mm."""

import math
from functools import cached_property

import numpy as np

from . import geometry
from .bars import Arrangement, BarEnd, least_pitch
from .codes.rules import Embedment, Limit, value_of
from .fit import COS_IN_LINE
from .load_case import LoadCase
from .model import Array
from .zones import NEGLIGIBLE_COMPONENT

TAIL = 12  # diameters of straight bar after a hook's bend
# Bars that would stop within this share of the member's depth of a face run on to its cover.
RUN_TO_THE_FACE = 1 / 6
STEP = 50  # mm, to which the length beyond a node is rounded up
END_TIE_LENGTH = 15  # diameters from the end of a bar, within which its end ties count


def stagger(arranged: Arrangement) -> float:
    """Hooks nest inside one another, so the innermost layer stops this far short."""
    if arranged.depth < arranged.full_depth:
        return 0.0
    return (arranged.layer_count - 1) * least_pitch(arranged.bars.diameter)


def end_tie_length(arranged: Arrangement) -> tuple[float, float]:
    """How far from the bars' end their end ties start, clear of any hooks, and how far they go."""
    diameter = arranged.bars.diameter
    start = least_pitch(diameter) + (stagger(arranged) if arranged.bars.end == "hook" else 0)
    return start, max(END_TIE_LENGTH * diameter - start, 0)


class TieEnd:
    """One end of a member that has bars, which carry a `force` in N.

    Their anchorage starts `within` the node, and may run `beyond` it.
    """

    def __init__(self, case: LoadCase, member: str, node: str, force: float) -> None:
        self.case, self.fit, self.truss = case, case.fit, case.truss
        self.member, self.node, self.force = member, node, force
        self.arranged, self.zone = case.fit.arrangements[member], case.fit.zones[node]
        self.inward = case.fit.leaving[node][member]  # from the node along the tie
        self.stagger, self.beyond = stagger(self.arranged), case.fit.room_beyond(member, node)
        self._lengths: dict[BarEnd, Limit] = {}

    @cached_property
    def within(self) -> float:
        """From the node to where the bars leave its zone, or its extended zone if the code allows.

        The extended zone is where a strut overlaps the tie. The strut's edge starts at the corner
        of the node and slopes away, so it meets the bars half the node's depth × cot θ further in.
        """
        length = self.zone.reach(self.inward)
        if self.case.rules.extended_zone and self.force:
            length += self.zone.width(self.inward) / 2 * self._cotangent()
        return min(length, self.fit.lengths[self.member])

    def _cotangent(self) -> float:
        """That of the angle between the tie and the resultant of the struts on each side of it.

        Each side counts by the share of the tie's force that it balances.
        """
        forces = np.reshape(list(self.case.strut_forces(self.node).values()), (-1, 2))
        along, across = forces @ self.inward, forces @ geometry.left_of(self.inward)
        weighted, thrusts = 0.0, 0.0
        for side in (1, -1):
            on_side = side * across > NEGLIGIBLE_COMPONENT * np.hypot(along, across)
            if (thrust := along[on_side].sum()) > 0:
                cotangent = thrust / abs(across[on_side].sum())
                weighted += thrust * min(cotangent, 1 / math.tan(self.case.rules.least_angle))
                thrusts += thrust
        return weighted / max(thrusts, self.force)

    @cached_property
    def crossing_bars(self) -> float:
        """How far beyond the node the bars of its other ties lie, unless they are in line."""
        depths = [
            self.fit.arrangements[other].full_depth
            for other, way in self.fit.leaving[self.node].items()
            if other in self.fit.arrangements and abs(way @ self.inward) < COS_IN_LINE
        ]
        return max(depths, default=0) / 2

    def run_on(self, ends_as: BarEnd, bonded: bool = True, bend: float = 0) -> float:
        """How far the outermost bars go past the node. Each hook, loop or plate lies behind it."""
        behind = max(self.zone.reach(self.inward), self.crossing_bars, bend)
        wanted = behind + self.arranged.bars.diameter
        if bonded:
            wanted = max(wanted, value_of(self.length(ends_as)) - self.within)
        wanted = STEP * math.ceil((wanted + (self.stagger if ends_as == "hook" else 0)) / STEP)
        near_a_face = wanted > self.beyond - RUN_TO_THE_FACE * self.truss.least_size
        return max(self.beyond, 0) if near_a_face else wanted

    @property
    def straight_will_do(self) -> bool:
        return value_of(self.length("straight")) <= self.within + self.beyond

    @property
    def hook(self) -> float:
        """From the tie's axis to the tip of the furthest tail, for hooks of 90°."""
        diameter = self.arranged.bars.diameter
        radius = self.case.rules.least_radius(diameter, closed=False)
        return self.arranged.full_depth / 2 + radius + TAIL * diameter

    @property
    def hook_fits(self) -> bool:
        return self.hook <= self.tail[1]

    @cached_property
    def tail(self) -> tuple[Array, float]:
        """The way in which hooks have more room for their tails, and that room from the axis."""
        return self.fit.room_beside(self.member, self.node, self.run_on("hook"))

    @cached_property
    def embedment(self) -> Embedment:
        """The concrete is cast with y upward."""
        arranged, (below, above) = self.arranged, self.fit.below_and_above[self.node]
        to_top_layer = (arranged.full_depth - arranged.bars.diameter) / 2
        cos, sin = np.abs(self.inward)
        return Embedment(
            bars=arranged.bars,
            force=self.force,
            clear_spacing=arranged.clear_spacing,
            layer_spacing=arranged.layers.spacing if arranged.layer_count > 1 else math.inf,
            side_cover=arranged.side_cover,
            face_cover=(self.fit.room[self.member] - arranged.full_depth) / 2,
            level=bool(sin < cos + NEGLIGIBLE_COMPONENT),
            below=below + to_top_layer,
            above=above - to_top_layer,
            end_ties=self.truss.end_ties.get(self.member),
        )

    def length(self, ends_as: BarEnd) -> Limit:
        """The length that would anchor the bars if they ended in this way."""
        if ends_as not in self._lengths:
            where = self.embedment
            if ends_as != where.bars.end:  # the end ties go only with the end that was chosen
                where = where._replace(bars=where.bars._replace(end=ends_as), end_ties=None)
            self._lengths[ends_as] = self.case.rules.anchorage(where)
        return self._lengths[ends_as]
