"""How a truss fits in its concrete: all that the checks measure once, for every load case.

A hole must never add strength. So whatever counts in a truss's favour, such as an edge beside a
strut, is measured in the outline alone, and whatever limits it is measured among the openings.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from . import geometry, web
from .bars import Arrangement, usual_layers
from .model import Array, Truss
from .runs import members_at, straightened
from .statics import Forces, directions, settled
from .zones import NEGLIGIBLE_COMPONENT, Zone, zones

# The dot product of two unit vectors is the cosine of the angle between them.
COS_IN_LINE = np.cos(np.radians(2))  # ties this near to one line are one tie, roughly drawn
BUNDLED = np.radians(30)  # struts this near to one direction share their concrete
BAND_TRIAL = 0.999  # bars may have exactly their cover, so their band is tried a little narrower
MAX_BUNDLE_ENDS = 16  # in a larger fan, bundles begin and end at only this many of the struts

# A strut runs along an edge only if it is nearer than this share of the outline's lesser size.
NEAR_AN_EDGE = 1 / 3
# A bar holds the concrete within this many diameters of it. A node may take that in between the
# layers, and where a plate presses on it. Elsewhere it has only the cover.
HELD_BY_A_BAR = 6
# Until its bars are chosen, a tie may fill a share of the outline's lesser size, or some mm.
UNCHOSEN_SHARE, UNCHOSEN_DEPTH = 1 / 3, 300


class Bundles(NamedTuple):
    """The groups of struts that leave one node close together."""

    struts: list[str]
    includes: NDArray[np.bool_]  # (bundles, struts)
    room: Array  # (bundles,): the width that each has, for as far as its struts overlap


class Fit:
    """The geometry of a truss under these forces, in mm.

    Its `truss` has only the members that carry a force or have bars, with each straight run of them
    as one. `pieces` gives the members of the `original` that make up each run.
    """

    def __init__(self, original: Truss, forces: Mapping[str, Forces]) -> None:
        by_case = np.array([list(each.members.values()) for each in forces.values()])
        pulled, pushed = (
            {name for name, force in zip(original.members, extreme, strict=True) if force > 0}
            for extreme in (by_case.max(axis=0), -by_case.min(axis=0))
        )
        working = pulled | pushed | original.bars.keys()
        loaded = {node for each in forces.values() for node in each.loads}

        def alike(*members: str) -> bool:
            choices = original.bars, original.layers, original.end_ties
            one, other = (
                [*(choice.get(name) for choice in choices), name in original.tension_zone]
                + [name in pulled, name in pushed]
                for name in members
            )
            return one == other

        members = [name for name in original.members if name in working]
        self.original, self.region = original, original.region
        self.truss, self.pieces = straightened(original, members, loaded, alike)
        truss = self.truss
        self.ties = [name for name in truss.members if name in pulled]
        self.struts = [name for name in truss.members if name in pushed]
        self._tensions = dict(zip(original.members, by_case.max(axis=0).tolist(), strict=True))
        self.ends = truss.ends
        self.lengths = dict(zip(truss.members, truss.lengths.tolist(), strict=True))
        self.directions = dict(zip(truss.members, directions(truss), strict=True))
        # By node and then by member, the unit vector in which that member leaves that node.
        self.leaving: dict[str, dict[str, Array]] = {node: {} for node in truss.nodes}
        for name, (start, end) in truss.members.items():
            self.leaving[start][name] = self.directions[name]
            self.leaving[end][name] = -self.directions[name]
        self.largest_zones = zones(original)
        # Every load case asks for these again.
        self._beyond: dict[tuple[str, str], float] = {}
        self._beside: dict[tuple[str, str, float], tuple[Array, float]] = {}

    def ends_of(self, members: list[str]) -> Array:
        """The rows of `Truss.ends` for some members."""
        row = {name: i for i, name in enumerate(self.truss.members)}
        return self.ends[[row[name] for name in members]]

    # Bars

    def onward(self, member: str, node: str) -> str | None:
        """The member that goes on from a node, in line with this one."""
        direction = self.leaving[node][member]
        beyond = (
            name for name, way in self.leaving[node].items() if way @ direction < -COS_IN_LINE
        )
        return next(beyond, None)

    def bars_go_on(self, member: str, node: str) -> str | None:
        """The member beyond a node, if its bars differ from this one's in their number alone."""
        bars, other = self.truss.bars, self.onward(member, node)
        return other if other in bars and bars[other][1:] == bars[member][1:] else None

    @cached_property
    def lines(self) -> list[list[str]]:
        """The members with bars, in lines along which the same bars can run, each in order."""
        lines: list[list[str]] = []
        waiting = dict.fromkeys(name for name in self.truss.members if name in self.truss.bars)
        while waiting:
            line = [first := next(iter(waiting))]
            del waiting[first]
            for node in self.truss.members[first][::-1]:
                line.reverse()
                while (other := self.bars_go_on(line[-1], node)) in waiting and other:
                    del waiting[other]
                    line.append(other)
                    (node,) = set(self.truss.members[other]) - {node}
            lines.append(line)
        return lines

    @cached_property
    def arrangements(self) -> dict[str, Arrangement]:
        """How each member's bars lie. Those of one line share the layers of its heaviest member."""
        truss, found = self.truss, {}
        for line in self.lines:
            line = sorted(line, key=lambda name: -truss.bars[name].number)
            heaviest = truss.bars[line[0]]
            # Across the web, bars lie inside the web bars as well as any closed bars.
            closed = self._inset(line)
            side_cover = truss.cover + max(
                closed, 0 if heaviest.end == "loop" else web.allowance(truss)
            )
            width = truss.b - 2 * side_cover
            layers = next((truss.layers[name] for name in line if name in truss.layers), None)
            if layers is None:
                room = geometry.side_room(truss.uncut.edges, self.ends_of(line)).min()
                layers = usual_layers(heaviest, width, room - 2 * (truss.cover + closed))
            elif heaviest.end == "loop":
                layers = layers._replace(per_layer=2)
            for name in line:
                bars = truss.bars[name]
                found[name] = Arrangement(bars, layers, heaviest.whole_number, width, side_cover)
        return found

    def arrangement_of(self, member: str) -> Arrangement:
        """By the name of any member of the original."""
        return next(self.arrangements[run] for run in self.pieces if member in self.pieces[run])

    def _inset(self, line: list[str]) -> float:
        """Bars lie inside their own end ties, and inside any loops."""
        truss = self.truss
        if truss.bars[line[0]].end == "loop":
            return 0.0
        loops = [bars.diameter for bars in truss.bars.values() if bars.end == "loop"]
        diameter = truss.bars[line[0]].diameter
        end_ties = [truss.end_ties[name].inset(diameter) for name in line if name in truss.end_ties]
        return max([*loops, *end_ties], default=0.0)

    def room_beyond(self, member: str, node: str) -> float:
        if (member, node) not in self._beyond:
            self._beyond[member, node] = self._room_beyond(member, node)
        return self._beyond[member, node]

    def room_beside(self, member: str, node: str, beyond: float) -> tuple[Array, float]:
        if (member, node, beyond) not in self._beside:
            self._beside[member, node, beyond] = self._room_beside(member, node, beyond)
        return self._beside[member, node, beyond]

    def _room_beyond(self, member: str, node: str) -> float:
        """From a node to where the first of a member's bars would lose its cover."""
        cover, outward = self.truss.cover, -self.leaving[node][member]
        band = min(self.arrangements[member].full_depth + 2 * cover, self.room[member])
        ahead = geometry.reach_of_band(
            self.region, self.truss.nodes[node], outward, BAND_TRIAL * band
        )
        return ahead - cover if np.isfinite(ahead) else 0.0

    def _room_beside(self, member: str, node: str, beyond: float) -> tuple[Array, float]:
        """Some way beyond a node, the roomier side of a member's line, and its room."""
        inward = self.leaving[node][member]
        place = self.truss.nodes[node] - beyond * inward
        sides = np.outer([1, -1], geometry.left_of(inward))
        rooms = np.nan_to_num(geometry.reach(self.region, [place, place], sides), posinf=0)
        side = np.argmax(sides @ (1, 2)) if np.ptp(rooms) < 1e-6 else rooms.argmax()  # else upward
        return sides[side], rooms[side] - self.truss.cover

    @cached_property
    def below_and_above(self) -> dict[str, list[float]]:
        """The depth of concrete under and over each node, as if there were no openings."""
        places = list(self.truss.nodes.values())
        depths = [geometry.reach(self.truss.uncut, places, (0, way)) for way in (-1, 1)]
        return dict(zip(self.truss.nodes, np.transpose(depths).tolist(), strict=True))

    # Nodes

    @cached_property
    def zones(self) -> dict[str, Zone]:
        """A node that anchors a tie is no deeper than its bars and the concrete round them."""
        found = dict(self.largest_zones)
        for node, length in self.truss.plates.items():  # nor is a node longer than its plate
            found[node] = found[node]._replace(length=min(found[node].length, length))
        for node, ties in members_at(self.truss, self.ties).items():
            zone = found[node]
            # Of the ties that run along each of the zone's axes, the strongest sets its other size.
            lengths, depths = [], []
            for tie in sorted(
                ties, key=lambda t: (-settled(self._tensions[t]), self._band(t, node))
            ):
                along, across = np.abs(zone.turned(self.directions[tie]))
                band = self._band(tie, node)
                if along >= across - NEGLIGIBLE_COMPONENT:
                    depths.append(band)
                if across >= along - NEGLIGIBLE_COMPONENT:
                    lengths.append(band)
            if not zone.side and node not in self.truss.zones:  # with one tie, it is square
                lengths, depths = lengths or depths, depths or lengths
            found[node] = zone._replace(
                length=min(zone.length, next(iter(lengths), np.inf)),
                depth=min(zone.depth, next(iter(depths), np.inf)),
            )
        return found

    def _band(self, tie: str, node: str) -> float:
        """The depth of the concrete that goes with a tie at a node."""
        truss, on_plate = self.truss, node in self.truss.plates
        if tie not in self.arrangements:
            sized = on_plate or node in truss.zones
            return np.inf if sized else max(UNCHOSEN_SHARE * truss.least_size, UNCHOSEN_DEPTH)
        arranged = self.arrangements[tie]
        diameter = arranged.bars.diameter
        held = HELD_BY_A_BAR * diameter
        depth = min(arranged.depth, diameter + (arranged.layer_count - 1) * (2 * held + diameter))
        return depth + 2 * max(truss.cover, held if on_plate else 0)

    # Members

    @cached_property
    def room(self) -> dict[str, float]:
        """The width of concrete that each member has, from the face of one node to the other's."""
        skews = [
            [self.zones[node].skew(self.directions[name]) for node in ends]
            for name, ends in self.truss.members.items()
        ]
        widths = geometry.side_room(self.region.edges, self.ends, np.reshape(skews, (-1, 2)))
        return dict(zip(self.truss.members, widths.tolist(), strict=True))

    @cached_property
    def boundary_struts(self) -> set[str]:
        """Those that run along a side of the rectangle round the outline.

        No other edge counts, since a slot or a chamfer beside a strut would then strengthen it.
        """
        outline, within = np.array(self.truss.outline), NEAR_AN_EDGE * self.truss.least_size
        ends = self.ends_of(self.struts)
        # These have the shape (struts, x or y).
        runs = np.abs(ends[:, 1] - ends[:, 0])
        parallel = runs < np.tan(geometry.PARALLEL) * runs[:, ::-1]
        furthest = ends.max(axis=1) - outline.min(axis=0), outline.max(axis=0) - ends.min(axis=1)
        along = (parallel & (np.minimum(*furthest) < within)).any(axis=1)
        return {strut for strut, is_along in zip(self.struts, along, strict=True) if is_along}

    @cached_property
    def bundles(self) -> dict[str, Bundles]:
        meeting = members_at(self.truss, self.struts).items()
        found = {node: self._bundles(node, struts) for node, struts in meeting if len(struts) > 1}
        return {node: bundles for node, bundles in found.items() if bundles}

    def _bundles(self, node: str, struts: list[str]) -> Bundles | None:
        """Any two struts that are close, with those between, act as one along their bisector."""
        angles = np.array([np.arctan2(*self.leaving[node][strut][::-1]) for strut in struts])
        turns = (angles - angles[:, None]) % (2 * np.pi)  # anticlockwise, from a row to a column
        pairs = [
            (first, last)
            for one, other in _pairs(np.argsort(angles).tolist())
            for first, last in ((one, other), (other, one))
            if turns[first, last] < BUNDLED
        ]
        if not pairs:
            return None
        first, last = np.transpose(pairs)
        between = turns[first, last]
        includes = turns[first] <= between[:, None]
        lengths = np.where(includes, [self.lengths[strut] for strut in struts], np.inf).min(axis=1)
        bisectors = angles[first] + between / 2
        along = np.column_stack([np.cos(bisectors), np.sin(bisectors)])
        zone = self.zones[node]
        axes = zone.centre + np.stack([0 * along, lengths[:, None] * along], axis=1)
        skews = [(zone.skew(each), 0) for each in along]
        # A bundle is no wider than its node, so only the edges within that of its axis can matter.
        near = shapely.dwithin(
            self._edge_lines,
            shapely.multipoints(axes.reshape(-1, 2)).convex_hull,
            np.hypot(zone.length, zone.depth),
        )
        room = geometry.side_room(self.region.edges[near], axes, skews, np.tan(between))
        return Bundles(struts, includes, room)

    @cached_property
    def _edge_lines(self) -> NDArray[np.object_]:
        return shapely.linestrings(self.region.edges)


def _pairs(in_order: list[int]) -> Iterator[tuple[int, int]]:
    """Every pair of a few things. Of many, the neighbours, and every pair of an even sample."""
    if len(in_order) <= MAX_BUNDLE_ENDS:
        yield from combinations(in_order, 2)
    else:
        sample = np.linspace(0, len(in_order) - 1, MAX_BUNDLE_ENDS).round().astype(int)
        yield from combinations([in_order[i] for i in sample], 2)
        yield from pairwise([*in_order, in_order[0]])
