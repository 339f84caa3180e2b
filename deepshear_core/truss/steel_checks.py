"""The checks of the ties: their area, whether their bars fit, and how those are anchored."""

import math
from collections.abc import Generator, Iterator
from typing import NamedTuple

import numpy as np

from . import geometry
from .bars import LEAST_CLEAR_SPACING, Arrangement, BarEnd, Bars, least_pitch
from .checks import LISTED_WITHIN, TOLERANCE, Check, Kind
from .codes.rules import value_of
from .equations import NEEDED_STEEL, worked
from .fit import Fit
from .load_case import LoadCase
from .model import Array
from .tie_end import TieEnd, end_tie_length

USUAL_DIAMETER = 25  # mm, for a tie whose bars are not chosen yet
COS_SIDE_BY_SIDE = math.cos(math.radians(15))  # ties this near to parallel cannot cross in the web


class Termination(NamedTuple):
    """How bars end at a node, in mm.

    They run `beyond` it, and any bend has this inside `radius`. A hook's `tail` is a unit vector.
    """

    end: BarEnd
    beyond: float
    radius: float
    tail: Array


class SteelChecks:
    """`checks()` gives them all. After that, `terminations` holds each one, by member and node."""

    def __init__(self, case: LoadCase) -> None:
        self.case, self.fit, self.truss = case, case.fit, case.truss
        self.forces, self.rules = case.forces, case.rules
        self.terminations: dict[tuple[str, str], Termination] = {}

    def checks(self) -> Iterator[Check]:
        pulled = set(self.fit.ties)
        for member, nodes in self.truss.members.items():
            if self.forces[member] > 0:
                yield from self._area(member)
            if member in self.truss.bars:
                yield from self._room_for_bars(member, self.fit.arrangements[member])
                # Bars that are pulled in another case get their ends from that one.
                for node in nodes if self.forces[member] > 0 or member not in pulled else ():
                    yield from self._end(member, node)
            elif self.forces[member] > 0:
                yield from self._room_before_bars(member)
                for node in nodes:
                    yield from self._back_face(member, node, self.forces[member], presses=False)

    # Along a tie

    def _area(self, tie: str) -> Iterator[Check]:
        """With no bars chosen, a tie is taken to have what it needs."""
        needed = worked(NEEDED_STEEL, F=self.forces[tie], f_d=value_of(self.rules.steel))
        bars = self.truss.bars.get(tie)
        return self.case.check(
            Kind.TIE,
            "tie {member}",
            members=(tie,),
            needed=needed.value,
            available=bars.area if bars else needed.value,
            quantity="area",
            role="strength" if bars else "advice",
            steps=(*self.rules.steel, needed),
        )

    def _rule(
        self, kind: Kind, what: str, member: str, node: str = "", *, needed: float, available: float
    ) -> Iterator[Check]:
        available = max(available, 0)
        return self.case.check(
            kind,
            what,
            members=(member,),
            node=node,
            needed=needed,
            available=available,
            role="rule",
        )

    def _cover(self, member: str, depth: float) -> Iterator[Check]:
        needed, available = depth + 2 * self.truss.cover, self.fit.room[member]
        what = "concrete round the bars of {member}"
        return self._rule(Kind.COVER, what, member, needed=needed, available=available)

    def _room_before_bars(self, tie: str) -> Iterator[Check]:
        """There must be room for usual bars, packed as closely as they may be."""
        pitch, width = least_pitch(USUAL_DIAMETER), self.truss.b - 2 * self.truss.cover
        number = self.forces[tie] / value_of(self.rules.steel) / Bars(1, USUAL_DIAMETER).area
        layers = math.ceil(number / max((width - USUAL_DIAMETER) // pitch + 1, 1))
        return self._cover(tie, (layers - 1) * pitch + USUAL_DIAMETER)

    def _room_for_bars(self, member: str, arranged: Arrangement) -> Iterator[Check]:
        yield from self._cover(member, arranged.full_depth)
        needed = arranged.width_needed + 2 * arranged.side_cover
        what = "width of web for the bars of {member}"
        yield from self._rule(Kind.WIDTH, what, member, needed=needed, available=self.truss.b)
        if member in self.truss.layers and arranged.layer_count > 1:
            needed, available = least_pitch(arranged.bars.diameter), arranged.layers.spacing
            what = "spacing of the layers of {member}"
            yield from self._rule(Kind.LAYERS, what, member, needed=needed, available=available)
        if ties := self.truss.end_ties.get(member):
            needed = (ties.number - 1) * least_pitch(ties.diameter)
            _, available = end_tie_length(arranged)
            what = "length for the end ties of {member}"
            yield from self._rule(Kind.END_TIES, what, member, needed=needed, available=available)

    # At a node

    def _back_face(self, tie: str, node: str, force: float, *, presses: bool) -> Iterator[Check]:
        """An anchor plate presses on the back of a node. For bonded bars it is only advice."""
        return self.case.width_check(
            Kind.BACK_FACE,
            self.case.kinds[node] + " node {node} behind {member}",
            members=(tie,),
            node=node,
            force=force,
            stress=self.case.node_stress(node),
            width=self.fit.zones[node].width(self.fit.directions[tie]),
            role="strength" if presses else "advice",
        )

    def _end(self, member: str, node: str) -> Iterator[Check]:
        """Bars are anchored wherever some of them stop, or some of their force does."""
        bars, force = self.truss.bars[member], max(self.forces[member], 0)
        onward = self.fit.bars_go_on(member, node)
        all_go_on = onward is not None and self.truss.bars[onward].number >= bars.number
        stopping = force - max(self.forces[onward], 0) if onward and all_go_on else force
        if all_go_on and stopping <= TOLERANCE * force:
            return

        end = TieEnd(self.case, member, node, force)
        ends_as = bars.end
        # Bond alone will do, if it has room, where any bars go on or where a hook cannot turn.
        cut_off = onward is not None and ends_as != "loop"
        no_turn = ends_as == "hook" and not end.hook_fits
        if (all_go_on or cut_off or no_turn) and end.straight_will_do:
            ends_as = "straight"
        if force:
            yield from self._back_face(member, node, force, presses=ends_as == "plate")
        radius = self.rules.least_radius(bars.diameter, closed=ends_as == "loop")
        if ends_as == "loop":
            radius = yield from self._loops(end)
        # Away from a bearing, loops are stirrups, which the bars in their corners anchor.
        over_a_bearing = self.rules.loops_need_bond and node in self.truss.plates
        bonded = ends_as in ("hook", "straight") or (ends_as == "loop" and over_a_bearing)
        if force and bonded:
            yield from self._bonded(end, ends_as)
        if all_go_on:
            return
        tail, room = end.tail
        beyond = end.run_on(ends_as, bonded, radius if ends_as == "loop" else 0)
        self.terminations[member, node] = Termination(ends_as, beyond, radius, tail)
        if ends_as == "hook":
            what = "tail of the hooks of {member} at node {node}"
            yield from self._rule(Kind.TAIL, what, member, node, needed=end.hook, available=room)

    def _bonded(self, end: TieEnd, ends_as: BarEnd) -> Iterator[Check]:
        length, room = end.length(ends_as), end.within + end.beyond
        yield from self.case.check(
            Kind.ANCHORAGE,
            "anchorage of {member} at node {node}",
            members=(end.member,),
            node=end.node,
            needed=value_of(length),
            available=max(room, 0),
            role="rule",
            steps=length,
        )
        if ends_as == "hook" and end.stagger:
            yield from self._rule(
                Kind.INNER_HOOKS,
                "innermost layer of hooks of {member} at node {node}",
                end.member,
                end.node,
                needed=value_of(length),
                available=room - end.stagger,
            )

    def _loops(self, end: TieEnd) -> Generator[Check, None, float]:
        """A loop turns across the web, and round any bars at its node. It returns the radius."""
        arranged, member, node = end.arranged, end.member, end.node
        diameter = arranged.bars.diameter
        radius = self.rules.loop_radius(end.embedment, arranged.depth + 2 * self.truss.cover)
        yield from self.case.check(
            Kind.BEND,
            "radius of the loops of {member} at node {node}",
            members=(member,),
            node=node,
            needed=value_of(radius),
            available=max(arranged.width / 2 - diameter, 0),
            role="rule",
            steps=radius,
        )
        what = "length for the loops of {member} to go round node {node}"
        bend = value_of(radius) if node in self.truss.plates else 0  # it must be behind a bearing
        needed = max(end.crossing_bars, bend) + diameter
        yield from self._rule(Kind.LOOP, what, member, node, needed=needed, available=end.beyond)
        return value_of(radius)


def spaces_between_ties(fit: Fit) -> Iterator[Check]:
    """Two sets of bars that lie side by side must be clear of one another half way along.

    That is the same in every load case. Only the worst neighbour of each is listed.
    """
    names = list(fit.arrangements)
    if len(names) < 2:
        return
    ends, depths = fit.ends_of(names), np.array([fit.arrangements[name].depth for name in names])
    ways, lengths = (
        np.array([each[name] for name in names]) for each in (fit.directions, fit.lengths)
    )
    # These have the shape (2, members, members): a column's two ends, in the axes of a row.
    t, n = geometry.in_axes_of(ends, ends[:, 0], ways)
    start, end = np.maximum(t.min(axis=0), 0), np.minimum(t.max(axis=0), lengths[:, None])
    needed = (depths[:, None] + depths) / 2 + LEAST_CLEAR_SPACING
    beside = np.triu((np.abs(ways @ ways.T) > COS_SIDE_BY_SIDE) & (end - start > needed), k=1)
    share = ((start + end) / 2 - t[0]) / np.where(beside, t[1] - t[0], 1)
    gaps = np.where(beside, np.abs(n[0] + share * (n[1] - n[0])), np.inf)
    for i, j in enumerate((gaps / needed).argmin(axis=1).tolist()):
        if gaps[i, j] < LISTED_WITHIN * needed[i, j]:
            pair = names[i], names[j]
            yield Check(
                what="space between the bars of {member}",
                member=" and ".join(pair),
                members=pair,
                node="",
                needed=float(needed[i, j]),
                available=float(gaps[i, j]),
                role="rule",
                kind=Kind.TIE_SPACING,
            )
