"""Every check of one load case. Each sets what a force needs beside what there is."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any, NamedTuple

import numpy as np
import shapely

from ..equation import Step
from . import geometry
from .equations import FACE, NEEDED_STEEL, NEEDED_WIDTH, worked
from .geometry import Zone
from .model import Bars
from .statics import Forces, settled

IN_LINE, BUNDLED = np.cos(np.radians([2, 30]))
USUAL_BAR = 25  # mm, for a tie whose bars are not chosen yet


class Check(NamedTuple):
    """`what` is checked in the `member` or at the `node`, or both, in N, mm and radians.

    A check of `strength` needs more as the load grows. Any other is a rule, or `advice`.
    """

    what: str
    member: str
    node: str
    needed: float
    available: float
    quantity: str = "length"
    role: str = "strength"
    steps: tuple[Step, ...] = ()
    case: str = ""

    @property
    def utilisation(self) -> float:
        return settled(self.needed / self.available) if self.available > 0 else np.inf

    @property
    def fails(self) -> bool:
        return self.role != "advice" and self.utilisation > 1 + 1e-6

    @property
    def name(self) -> str:
        return self.what.format(member=self.member, node=self.node)


class Checker:
    """Holds what the checks share. `widths` and `kinds` are there for drawings too."""

    def __init__(self, forces: Forces, rules: Any, zones: dict[str, Zone]) -> None:
        self.forces, self.rules, self.zones, truss = forces, rules, zones, forces.truss
        self.truss, self.ends = truss, truss.ends
        along = np.diff(self.ends, axis=1)[:, 0] / truss.lengths[:, None]
        # The direction in which each strut and each tie leaves each node.
        self.struts: dict[str, dict[str, Any]] = {node: {} for node in truss.nodes}
        self.ties: dict[str, dict[str, Any]] = {node: {} for node in truss.nodes}
        for (name, nodes), unit in zip(truss.members.items(), along, strict=True):
            for node, sign in zip(nodes, (1, -1), strict=True) if forces[name] else ():
                (self.ties if forces[name] > 0 else self.struts)[node][name] = sign * unit
        self.along = dict(zip(truss.members, along, strict=True))
        self.lengths = dict(zip(truss.members, truss.lengths, strict=True))
        self.kinds = {node: self._kind(list(ties.values())) for node, ties in self.ties.items()}
        self.widths: dict[str, float] = {}
        self._faces: dict[tuple[str, str], Step] = {}

    @staticmethod
    def _kind(ties: list[Any]) -> str:
        """Ties in one line count as one."""
        crossing = any(abs(one @ other) < IN_LINE for one, other in combinations(ties, 2))
        return "CTT" if crossing else "CCT" if ties else "CCC"

    def _width(
        self, what: str, member: str, node: str, force: float, limit: Any, room: Any, **more: Any
    ) -> Check:
        """`room` is a width, or the step that gives it."""
        needed = worked(NEEDED_WIDTH, F=abs(force), f_d=limit[-1].value, b=self.truss.b)
        steps = (*limit, needed, *[room] * isinstance(room, Step))
        return Check(
            what, member, node, needed.value, getattr(room, "value", room), steps=steps, **more
        )

    def node(self, node: str) -> Iterator[Check]:
        zone, limit = self.zones[node], self.rules.nodes[self.kinds[node]]
        the_node = f"{self.kinds[node]} node {{node}}"
        pushes = {name: -self.forces[name] * unit for name, unit in self.struts[node].items()}
        for face in geometry.faces(zone, pushes):
            name = " + ".join(face.members)
            room = worked(FACE, l_n=face.length, h_n=zone.depth, theta=face.theta)
            self._faces[name, node] = room
            yield self._width(the_node + " against {member}", name, node, face.force, limit, room)
        outside = (
            self.forces.reactions.get(node, (0, 0)),
            self.truss.cases[self.forces.case].get(node, (0, 0)),
        )
        if zone.side and (pressed := max(abs(zone.turned(force)[1]) for force in outside)):
            plate = min(zone.length, self.truss.plates[node])
            yield self._width("bearing at node {node}", "", node, pressed, limit, plate)
        thrusts = np.array([zone.turned(push)[0] for push in pushes.values()])
        if through := min(thrusts[thrusts > 0].sum(), -thrusts[thrusts < 0].sum()):
            yield self._width(f"middle of {the_node}", "", node, through, limit, zone.depth)
        for name, unit in self.ties[node].items():  # bonded bars do not press on the back face
            plated = name in self.truss.bars and self.truss.bars[name].end == "plate"
            room = np.abs(zone.turned(unit)) @ (zone.depth, zone.length)
            role = "strength" if plated and self._stops(name, node) else "advice"
            yield self._width(
                the_node + " behind {member}", name, node, self.forces[name], limit, room, role=role
            )
        pairs = product(self.struts[node].items(), self.ties[node].items())
        if angles := {f"{s} and {t}": np.arccos(min(u @ v, 1)) for (s, u), (t, v) in pairs}:
            pair = min(angles, key=lambda name: settled(angles[name]))
            what = "angle between {member} at node {node}"
            yield Check(what, pair, node, self.rules.least_angle, angles[pair], "angle", "rule")

    def _stops(self, name: str, node: str) -> bool:
        return all(self.ties[node][name] @ other > -IN_LINE for other in self.ties[node].values())

    def strut(self, name: str, room: float, boundary: bool) -> Iterator[Check]:
        force, (run, rise) = -self.forces[name], np.abs(self.along[name])
        ends = {node: self._faces[name, node] for node in self.truss.members[name]}
        area = self.truss.b * min(room, *(face.value for face in ends.values()))

        def strength(way: Any) -> float:
            return min(
                way.stress[-1].value * area, way.shear[-1].value / rise if way.shear else np.inf
            )

        stress, shear = max(self.rules.struts(np.arctan2(rise, run), boundary), key=strength)
        for node, face in ends.items():
            yield self._width("strut {member} at node {node}", name, node, force, stress, face)
        body = self._width("strut {member} within the concrete", name, "", force, stress, room)
        self.widths[name] = body.needed
        yield body
        if shear:
            what = "diagonal tension in strut {member}"
            yield Check(what, name, "", force * rise, shear[-1].value, "force", steps=shear)

    def tie(self, name: str, room: float) -> Iterator[Check]:
        """With no bars chosen, the tie is taken to have what it needs."""
        force, bars, limit = self.forces[name], self.truss.bars.get(name), self.rules.steel
        steps = (*limit, worked(NEEDED_STEEL, F=force, f_d=limit[-1].value))
        area, role = (bars.area, "strength") if bars else (steps[-1].value, "advice")
        yield Check("tie {member}", name, "", steps[-1].value, area, "area", role, steps)
        packed = (bars or Bars(area / Bars(1, USUAL_BAR).area, USUAL_BAR)).depth(
            self.truss.b - 2 * self.truss.cover
        )
        yield Check(
            "concrete round the bars of {member}",
            name,
            "",
            packed + 2 * self.truss.cover,
            room,
            role="rule",
        )
        for node in self.truss.members[name] if bars and bars.end in ("hook", "straight") else ():
            if self._stops(name, node):
                steps, what = (
                    self.rules.anchorage(bars, force),
                    "anchorage of {member} at node {node}",
                )
                room = self._anchor_room(name, node)
                yield Check(what, name, node, steps[-1].value, room, role="rule", steps=steps)

    def _anchor_room(self, name: str, node: str) -> float:
        """From where the bars enter the node's compression to the cover beyond it."""
        zone, unit, struts = self.zones[node], self.ties[node][name], self.struts[node]
        room = geometry.reach(self.truss.region, zone.centre, -unit)[0] - self.truss.cover
        if zone.side and abs(zone.turned(unit)[0]) > IN_LINE:
            room += zone.length / 2
            if struts and self.rules.extended_zone:
                push: Any = sum(-self.forces[s] * u for s, u in struts.items())
                cos = np.clip(push @ unit / np.hypot(*push), 0, np.cos(self.rules.least_angle))
                room += zone.depth / 2 / np.tan(np.arccos(cos))
        return max(room, 0)

    def _rooms(self) -> tuple[Any, Any]:
        """The width that each member has between its nodes, and whether it runs along an edge."""
        trim = [
            [self.zones[node].reach(self.along[name]) for node in nodes]
            for name, nodes in self.truss.members.items()
        ]
        gap, parallel = geometry.side_room(self.truss.region, self.ends, np.reshape(trim, (-1, 2)))
        across = np.ptp(self.truss.outline, axis=0).min()
        return 2 * gap, parallel & (gap < across / 3)

    def bundles(self, node: str) -> Iterator[Check]:
        """Struts that leave a node close together overlap for a way, and need room for them all."""
        struts, lengths = self.struts[node], self.lengths
        for one, other in combinations(struts.values(), 2):
            if (cos := min(one @ other, 1)) > BUNDLED:
                names = [k for k, u in struts.items() if min(u @ one, u @ other) > cos - 1e-9]
                width, along = (
                    sum(map(self.widths.__getitem__, names)),
                    (one + other) / np.hypot(*(one + other)),
                )
                length = min(
                    width / 2 / np.tan(np.arccos(cos) + 1e-9), *map(lengths.__getitem__, names)
                )
                if length > (start := self.zones[node].reach(along)):
                    line = self.truss.nodes[node] + np.outer([start, length], along)
                    room = 2 * geometry.side_room(self.truss.region, line[None])[0].item()
                    yield Check("bundle of struts {member}", " and ".join(names), "", width, room)

    def _apart(self, one: str, other: str) -> bool:
        """Whether two struts neither meet, nor are pieces of one straight strut."""
        ends = self.truss.members
        if {*ends[one]} & {*ends[other]}:
            return False
        return not any(
            link in self.struts[q]
            and self.struts[p][one] @ unit < -BUNDLED < BUNDLED < self.struts[q][other] @ unit
            for p, q in product(ends[one], ends[other])
            for link, unit in self.struts[p].items()
        )

    def clashes(self) -> Iterator[Check]:
        """Struts may overlap only at a node. Half a width at each end counts as the node's."""
        rows = [i for i, name in enumerate(self.truss.members) if name in self.widths]
        names, width = list(self.widths), np.array(list(self.widths.values()))
        ends = self.ends[rows]
        trim = np.minimum(width / 2 / self.truss.lengths[rows], 1 / 3)[:, None, None]
        lines = shapely.linestrings(ends + trim * (ends[:, ::-1] - ends))
        gap, needed = shapely.distance(lines[:, None], lines), (width[:, None] + width) / 2
        for i, j in zip(*np.nonzero(np.triu(needed > gap / 2, 1)), strict=True):
            if self._apart(names[i], names[j]):
                pair = f"{names[i]} and {names[j]}"
                yield Check("space between struts {member}", pair, "", needed[i, j], gap[i, j])

    def section(self) -> Iterator[Check]:
        """A beam's greatest shear, if its effective depth is given."""
        along = sorted(self.truss.nodes, key=lambda node: self.truss.nodes[node])
        x = np.array([self.truss.nodes[node][0] for node in along])
        shear = np.cumsum([self.forces.outside(node)[1] for node in along])[:-1][np.diff(x) > 0]
        limit, most = self.rules.upper_limit(), np.abs(shear).max(initial=0)
        yield Check("upper limit on the shear", "", "", most, limit[-1].value, "force", steps=limit)

    def all(self) -> Iterator[Check]:
        for node in self.truss.nodes:
            yield from self.node(node)
        for name, room, boundary in zip(self.truss.members, *self._rooms(), strict=True):
            if force := self.forces[name]:
                yield from (
                    self.tie(name, room) if force > 0 else self.strut(name, room, bool(boundary))
                )
        for node in self.truss.nodes:
            yield from self.bundles(node)
        yield from self.clashes() if self.widths else ()
        yield from self.section() if self.truss.d else ()
