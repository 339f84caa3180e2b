"""Every bar of a checked truss: where it lies, its shape and its length. Lengths are in mm."""

import math
from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

import numpy as np
import shapely

from . import geometry, web
from .assessment import Assessment
from .bars import FACES, LEGS_OF_A_LOOP, Arrangement, least_pitch
from .fit import BAND_TRIAL
from .model import Array
from .steel_checks import Termination
from .tie_end import TAIL, end_tie_length

DENSITY = 7.85e-6  # kg/mm³
WIDEST_END_TIES = 8  # diameters of the bars that they enclose
SHORTEST_WEB_BAR = 100  # any piece that is shorter is left out
MOST_WEB_MARKS = 4  # each way; if there are more lengths than this, they are cut to suit


class Shape(StrEnum):
    STRAIGHT = "straight"
    ONE_HOOK = "one hook"
    TWO_HOOKS = "two hooks"
    CLOSED = "closed"


class Use(StrEnum):
    TIE = "tie"
    END_TIES = "hoops round the ends of"
    CARRIER = "bars in the corners of"
    VERTICAL = "vertical web bars"
    HORIZONTAL = "horizontal web bars"


class Placed(NamedTuple):
    """Bars of one shape that lie behind one another in the elevation.

    `path` is their centre line, with sharp corners. They lie `across` the web from its middle. A
    closed bar has its two legs there, and its path is one leg.
    """

    use: Use
    members: tuple[str, ...]
    diameter: float
    path: Array
    across: tuple[float, ...]
    radius: float = 0.0  # inside its bends
    closed: bool = False
    anchor_plates: tuple[bool, bool] = (False, False)  # at its start and its end

    @property
    def number(self) -> int:
        return len(self.across) // (LEGS_OF_A_LOOP if self.closed else 1)

    @property
    def shape(self) -> Shape:
        if self.closed:
            return Shape.CLOSED
        return (Shape.STRAIGHT, Shape.ONE_HOOK, Shape.TWO_HOOKS)[len(self.path) - 2]

    @property
    def legs(self) -> tuple[float, ...]:
        """Its outside dimensions, to which it is bent."""
        runs = np.hypot(*np.diff(self.path, axis=0).T)
        if self.closed:
            return runs[0] + self.diameter, float(np.ptp(self.across)) + self.diameter
        runs[1:] += self.diameter / 2
        runs[:-1] += self.diameter / 2
        return tuple(runs.tolist())

    @property
    def length(self) -> float:
        """To which it is cut. A closed bar overlaps at one corner, with a hook at each end."""
        outside = self.radius + self.diameter
        saved_by_a_bend = 2 * outside - math.pi / 2 * (self.radius + self.diameter / 2)
        if self.closed:
            return 2 * sum(self.legs) + 2 * (outside + TAIL * self.diameter) - 5 * saved_by_a_bend
        return sum(self.legs) - (len(self.legs) - 1) * saved_by_a_bend


class Mark(NamedTuple):
    """One line of the schedule: bars that are alike, or web bars that are cut to suit."""

    mark: int
    placed: list[Placed]

    @property
    def number(self) -> int:
        return sum(each.number for each in self.placed)

    @property
    def mass(self) -> float:
        """In kg."""
        area = math.pi * self.placed[0].diameter ** 2 / 4
        return DENSITY * area * sum(each.number * each.length for each in self.placed)


def schedule(checked: Assessment) -> list[Mark]:
    """The ties' bars, and then the web bars, which stop where a tie's bars take their place."""
    main = [bar for line in checked.fit.lines for bar in _Line(checked, line).bars()]
    main = list(_without_repeated_carriers(main))
    groups: dict[object, list[Placed]] = defaultdict(list)
    for bar in main:
        legs = min(tuple(map(round, bar.legs[::way])) for way in (1, -1))
        groups[bar.use, bar.members, bar.diameter, bar.closed, legs].append(bar)
    for use in (Use.VERTICAL, Use.HORIZONTAL):
        bars = list(_web_bars(checked, use, main))
        few = len({round(bar.length) for bar in bars}) <= MOST_WEB_MARKS
        for bar in bars:
            groups[use, round(bar.length) if few else None].append(bar)
    return [Mark(mark, placed) for mark, placed in enumerate(groups.values(), start=1)]


def _without_repeated_carriers(bars: list[Placed]) -> Iterator[Placed]:
    """Several sets of loops may end at one level, and then the same bars serve them all."""
    laid: list[shapely.LineString] = []
    for bar in bars:
        if bar.use is Use.CARRIER:
            line = shapely.LineString(bar.path)
            if any(other.dwithin(line.centroid, least_pitch(bar.diameter)) for other in laid):
                continue
            laid.append(line)
        yield bar


class _Line:
    """The bars of members that lie end to end."""

    def __init__(self, checked: Assessment, members: list[str]) -> None:
        self.checked, self.fit, self.members = checked, checked.fit, members
        truss = self.fit.truss
        ends = [truss.members[member] for member in members]
        # The nodes in order: member i runs from node i to node i + 1.
        self.nodes = [next(n for n in ends[0] if len(ends) == 1 or n not in ends[1])]
        for pair in ends:
            self.nodes += set(pair) - {self.nodes[-1]}
        self.points = np.array([truss.nodes[node] for node in self.nodes])
        self.arranged = [self.fit.arrangements[member] for member in members]
        self.diameter = self.arranged[0].bars.diameter
        self.along = self.fit.leaving[self.nodes[0]][members[0]]
        sides = np.outer([1, -1], geometry.left_of(self.along))
        middle = self.points[:2].mean(axis=0)
        self.to_face = sides[geometry.reach(truss.uncut, [middle, middle], sides).argmin()]

    def bars(self) -> Iterator[Placed]:
        """Each bar runs through the members that need it, so some may stop sooner than others."""
        counts = [each.bars.whole_number for each in self.arranged]
        heaviest = self.arranged[int(np.argmax(counts))]
        together = defaultdict(list)
        for index, place in enumerate(heaviest.places()):
            needs = [count > index for count in counts]
            for needed, run in groupby(range(len(counts)), needs.__getitem__):
                if needed:
                    indices = list(run)
                    together[indices[0], indices[-1], place.offset].append(place.across)
        for first, last, offset in sorted(together, key=lambda key: (key[0] - key[1], -key[2])):
            yield self._layer(first, last, offset, tuple(together[first, last, offset]))
        for i, member in enumerate(self.members):
            for node, outward in ((self.nodes[i], -self.along), (self.nodes[i + 1], self.along)):
                if end := self.checked.terminations.get((member, node)):
                    yield from self._end_ties(member, node, outward, end)
                    yield from self._carriers(member, node, outward, end)

    def _names(self, first: int, last: int) -> tuple[str, ...]:
        runs = self.members[first : last + 1]
        return tuple(piece for run in runs for piece in self.fit.pieces[run])

    def _layer(self, first: int, last: int, offset: float, across: tuple[float, ...]) -> Placed:
        shift, halves, ends = offset * self.to_face, [], []
        for i, node, outward in ((first, first, -self.along), (last, last + 1, self.along)):
            unplanned = Termination("straight", 0, 0, outward)  # for a fraction of a bar
            end = self.checked.terminations.get((self.members[i], self.nodes[node]), unplanned)
            ends.append(end)
            halves.append(
                self._end(self.points[node] + shift, outward, shift, self.arranged[i], end)
            )
        return Placed(
            use=Use.TIE,
            members=self._names(first, last),
            diameter=self.diameter,
            path=np.array([*halves[0][::-1], *halves[1]]),
            across=across,
            radius=max(end.radius for end in ends),
            closed=self.arranged[0].bars.end == "loop",
            anchor_plates=(ends[0].end == "plate", ends[1].end == "plate"),
        )

    def _end(
        self, at: Array, outward: Array, shift: Array, arranged: Arrangement, end: Termination
    ) -> list[Array]:
        """The corners of a bar beyond a node. The layer nearest to the tails stops first."""
        if end.end in ("straight", "plate"):
            return [at + end.beyond * outward]
        beyond = end.beyond - self.diameter / 2
        if end.end == "loop":
            return [at + beyond * outward]
        if arranged.depth == arranged.full_depth:
            layer = (arranged.layer_count - 1) / 2 + float(
                shift @ end.tail
            ) / arranged.layers.spacing
            beyond -= layer * least_pitch(self.diameter)
        corner = at + beyond * outward
        return [corner, corner + (end.radius + (TAIL + 0.5) * self.diameter) * end.tail]

    def _end_ties(
        self, member: str, node: str, outward: Array, end: Termination
    ) -> Iterator[Placed]:
        """They start just inside the innermost hook."""
        ties, arranged = self.fit.truss.end_ties.get(member), self.fit.arrangements[member]
        if not ties or end.end != arranged.bars.end:
            return
        start, length = end_tie_length(arranged)
        pitch = min(length / max(ties.number - 1, 1), WIDEST_END_TIES * self.diameter)
        to_its_centre = ties.inset(self.diameter) - ties.diameter / 2
        half_depth, half_width = np.array([arranged.full_depth, arranged.width]) / 2 + to_its_centre
        for i in range(ties.number):
            centre = self.fit.truss.nodes[node] + (end.beyond - start - i * pitch) * outward
            yield Placed(
                use=Use.END_TIES,
                members=self.fit.pieces[member],
                diameter=ties.diameter,
                path=centre + np.outer([-1, 1], half_depth * self.to_face),
                across=(-half_width, half_width),
                radius=self.checked.rules.least_radius(ties.diameter, closed=True),
                closed=True,
            )

    def _carriers(
        self, member: str, node: str, outward: Array, end: Termination
    ) -> Iterator[Placed]:
        """Loops need bars in their corners. If no tie crosses there, two run from face to face."""
        others = self.fit.leaving[node].keys() - set(self.members)
        if end.end != "loop" or others & self.fit.arrangements.keys():
            return
        # Their centres lie inside the bends, on the diagonals.
        inset = self.diameter + end.radius - (end.radius - self.diameter / 2) / math.sqrt(2)
        centre = self.fit.truss.nodes[node] + (end.beyond - inset) * outward
        ways = np.outer([-1, 1], self.to_face)
        cover = self.fit.truss.cover
        band = self.diameter + 2 * BAND_TRIAL * cover
        reach = np.array([geometry.reach_of_band(self.fit.region, centre, w, band) for w in ways])
        reach -= cover
        if np.isfinite(reach).all() and reach.min() > 0:
            half = self.fit.arrangements[member].width / 2 - inset
            path = centre + reach[:, None] * ways
            yield Placed(Use.CARRIER, self.fit.pieces[member], self.diameter, path, (-half, half))


def _web_bars(checked: Assessment, use: Use, main: list[Placed]) -> Iterator[Placed]:
    """The vertical ones are closed stirrups. The horizontal ones lie inside every closed bar."""
    truss, axis = checked.truss, int(use is Use.VERTICAL)  # the axis along which they run
    if not (ratio := truss.rho_v if axis else truss.rho_h):
        return
    diameter, spacing = web_bars(checked, ratio)
    inside = truss.region.shape.buffer(-truss.cover - diameter / 2, join_style="mitre")
    if inside.is_empty:
        return
    parallel = [
        shapely.LineString(ends).buffer(least_pitch(bar.diameter), cap_style="flat")
        for bar in main
        for ends in [longest_leg(bar.path)]
        if np.ptp(ends[:, 1 - axis]) < bar.diameter
    ]
    free = inside.difference(shapely.union_all(parallel)) if parallel else inside
    low, high = np.reshape(inside.bounds, (2, 2))
    gaps = math.floor((high - low)[1 - axis] / spacing)
    places = (low + high)[1 - axis] / 2 + spacing * (np.arange(gaps + 1) - gaps / 2)
    outside = 0 if axis else max([diameter, *(bar.diameter for bar in main if bar.closed)])
    half = truss.b / 2 - truss.cover - outside - diameter / 2
    for place in places:
        ends = np.array([low, high])
        ends[:, 1 - axis] = place
        for piece in shapely.get_parts(
            shapely.line_merge(free.intersection(shapely.LineString(ends)))
        ):
            if piece.length >= SHORTEST_WEB_BAR:
                path = shapely.get_coordinates(piece)[[0, -1]]
                radius = checked.rules.least_radius(diameter, closed=True)
                across = tuple(np.linspace(-half, half, FACES))
                yield Placed(use, (), diameter, path, across, radius, closed=bool(axis))


def web_bars(checked: Assessment, ratio: float) -> tuple[float, float]:
    """The diameter and the spacing of the web bars that are drawn for a ratio."""
    truss = checked.truss
    return web.bars_for(truss, ratio, checked.rules.widest_web_spacing(truss.d or truss.least_size))


def longest_leg(path: Array) -> Array:
    i = int(np.hypot(*np.diff(path, axis=0).T).argmax())
    return path[i : i + 2]
