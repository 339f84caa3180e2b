"""Every check of one load case. Each sets what a force needs beside what there is."""

from collections.abc import Iterable, Iterator
from itertools import combinations, product

import numpy as np
import shapely

from ..equation import Step
from . import geometry
from .bars import Bars
from .checks import Check, Quantity, Role
from .codes.rules import Limit, NodeKind, Rules, StrutLimit, value_of
from .equations import FACE, NEEDED_STEEL, NEEDED_WIDTH, worked
from .geometry import ROUND_OFF, Zone
from .model import Array
from .statics import Forces, directions, settled

# The dot product of two unit vectors is the cosine of the angle between them.
COS_IN_LINE = np.cos(np.radians(2))  # ties this near to one line are one tie, roughly drawn
COS_BUNDLED = np.cos(np.radians(30))  # struts this near to one direction share their concrete

USUAL_DIAMETER = 25  # mm, for a tie whose bars are not chosen yet
# A strut runs along an edge only if it is nearer than this share of the outline's lesser size.
NEAR_AN_EDGE = 1 / 3
MAX_SHARE_IN_NODE = 1 / 3  # of a strut's length at each end, so that a short one keeps a middle
LISTED_WITHIN = 2  # two struts are listed if the gap is less than this many times what they need


class Checker:
    """The checks of one load case, in N, mm, MPa and radians. `checks()` gives them all.

    Drawings use two things that are found on the way: the `kinds` of the nodes, and the `widths`
    that the struts need. The widths are known once the checks have been made.
    """

    def __init__(self, forces: Forces, rules: Rules, zones: dict[str, Zone]) -> None:
        truss = forces.truss
        self.truss, self.forces, self.rules, self.zones = truss, forces, rules, zones
        self.ends = truss.ends
        self.directions = dict(zip(truss.members, directions(truss), strict=True))
        self.lengths = dict(zip(truss.members, truss.lengths, strict=True))

        # By node and then by member, the unit vector in which that member leaves that node.
        self.struts_at: dict[str, dict[str, Array]] = {node: {} for node in truss.nodes}
        self.ties_at: dict[str, dict[str, Array]] = {node: {} for node in truss.nodes}
        for member, (start, end) in truss.members.items():
            if forces[member]:
                leaving = self.ties_at if forces[member] > 0 else self.struts_at
                leaving[start][member] = self.directions[member]
                leaving[end][member] = -self.directions[member]

        self.kinds = {node: _node_kind(ties.values()) for node, ties in self.ties_at.items()}
        self.widths: dict[str, float] = {}
        self._face_widths: dict[tuple[tuple[str, ...], str], Step] = {}  # by struts and node

    def checks(self) -> Iterator[Check]:
        """The order matters. Nodes give the faces that struts use, and struts give the widths."""
        for node in self.truss.nodes:
            yield from self._strut_faces(node)
            yield from self._bearing(node)
            yield from self._middle_of_node(node)
            yield from self._back_faces(node)
            yield from self._least_angle(node)
        for member, room, boundary in zip(self.truss.members, *self._member_room(), strict=True):
            if self.forces[member] > 0:
                yield from self._tie(member, room)
                yield from self._anchorages(member)
            elif self.forces[member] < 0:
                yield from self._strut(member, room, boundary=boundary)
        for node in self.truss.nodes:
            yield from self._bundles(node)
        if self.widths:
            yield from self._spaces_between_struts()
        if self.truss.d:
            yield self._upper_limit()

    # Nodes

    def _strut_faces(self, node: str) -> Iterator[Check]:
        zone = self.zones[node]
        for face in geometry.faces(zone, self._strut_forces(node)):
            width = worked(FACE, l_n=face.length, h_n=zone.depth, theta=face.theta)
            self._face_widths[face.members, node] = width
            yield self._width_check(
                self.kinds[node] + " node {node} against {member}",
                members=face.members,
                node=node,
                force=face.force,
                stress=self._node_stress(node),
                width=width,
            )

    def _bearing(self, node: str) -> Iterator[Check]:
        """A node that is both loaded and supported is checked for the greater of the two."""
        zone = self.zones[node]
        if not zone.side:
            return
        _, reaction = zone.turned(self.forces.reactions.get(node, np.zeros(2)))
        _, load = zone.turned(np.array(self.truss.cases[self.forces.case].get(node, (0, 0))))
        if normal_force := max(abs(float(reaction)), abs(float(load))):
            yield self._width_check(
                "bearing at node {node}",
                node=node,
                force=normal_force,
                stress=self._node_stress(node),
                width=min(zone.length, self.truss.plates[node]),
            )

    def _middle_of_node(self, node: str) -> Iterator[Check]:
        """Where struts push from both ends of a zone, the lesser thrust crosses its middle."""
        zone = self.zones[node]
        thrusts = np.array([zone.turned(force)[0] for force in self._strut_forces(node).values()])
        if lesser_thrust := min(thrusts[thrusts > 0].sum(), -thrusts[thrusts < 0].sum()):
            yield self._width_check(
                f"middle of {self.kinds[node]} node {{node}}",
                node=node,
                force=lesser_thrust,
                stress=self._node_stress(node),
                width=zone.depth,
            )

    def _back_faces(self, node: str) -> Iterator[Check]:
        """An anchor plate presses on the back of a node. For bonded bars it is only advice."""
        zone = self.zones[node]
        for tie, direction in self.ties_at[node].items():
            bars = self.truss.bars.get(tie)
            presses = bars is not None and bars.end == "plate" and self._stops_at(tie, node)
            yield self._width_check(
                self.kinds[node] + " node {node} behind {member}",
                members=(tie,),
                node=node,
                force=self.forces[tie],
                stress=self._node_stress(node),
                width=float(np.abs(zone.turned(direction)) @ (zone.depth, zone.length)),
                role="strength" if presses else "advice",
            )

    def _least_angle(self, node: str) -> Iterator[Check]:
        """Of all the angles between a strut and a tie at a node, only the least is listed."""
        struts, ties = self.struts_at[node], self.ties_at[node]
        angles = {
            (strut, tie): np.arccos(_cosine(struts[strut], ties[tie]))
            for strut, tie in product(struts, ties)
        }
        if angles:
            closest = min(angles, key=lambda pair: settled(angles[pair]))
            yield self._check(
                "angle between {member} at node {node}",
                members=closest,
                node=node,
                needed=self.rules.least_angle,
                available=angles[closest],
                quantity="angle",
                role="rule",
            )

    def _node_stress(self, node: str) -> Limit:
        return self.rules.nodes[self.kinds[node]]

    def _strut_forces(self, node: str) -> dict[str, Array]:
        """Each strut's force as (Fx, Fy), pointing away from the node."""
        struts = self.struts_at[node]
        return {strut: -self.forces[strut] * direction for strut, direction in struts.items()}

    # Struts and ties

    def _member_room(self) -> tuple[Array, list[bool]]:
        """The width that each member has between its nodes, and whether it runs along an edge."""
        within_nodes = [
            [self.zones[node].reach(self.directions[member]) for node in nodes]
            for member, nodes in self.truss.members.items()
        ]
        trim = np.reshape(within_nodes, (-1, 2))
        edge = geometry.side_room(self.truss.region, self.ends, trim)
        near = edge.distance < NEAR_AN_EDGE * geometry.least_dimension(self.truss)
        return 2 * edge.distance, (edge.parallel & near).tolist()

    def _strut(self, strut: str, room: float, *, boundary: bool) -> Iterator[Check]:
        """A strut at its two ends, and along its body, where the concrete is `room` wide."""
        force = -self.forces[strut]
        cos, sin = np.abs(self.directions[strut])
        faces = {node: self._face_widths[(strut,), node] for node in self.truss.members[strut]}
        least_area = self.truss.b * min(room, *(face.value for face in faces.values()))

        def capacity(limit: StrutLimit) -> float:
            crushing = value_of(limit.stress) * least_area
            return min(crushing, value_of(limit.shear) / sin) if limit.shear else crushing

        limit = max(self.rules.struts(np.arctan2(sin, cos), boundary=boundary), key=capacity)
        for node, face in faces.items():
            yield self._width_check(
                "strut {member} at node {node}",
                members=(strut,),
                node=node,
                force=force,
                stress=limit.stress,
                width=face,
            )
        body = self._width_check(
            "strut {member} within the concrete",
            members=(strut,),
            force=force,
            stress=limit.stress,
            width=room,
        )
        self.widths[strut] = body.needed
        yield body
        if limit.shear:
            yield self._check(
                "diagonal tension in strut {member}",
                members=(strut,),
                needed=force * sin,
                available=value_of(limit.shear),
                quantity="force",
                steps=limit.shear,
            )

    def _tie(self, tie: str, room: float) -> Iterator[Check]:
        """A tie's steel, and its cover. With no bars chosen, it is taken to have what it needs."""
        needed = worked(NEEDED_STEEL, F=self.forces[tie], f_d=value_of(self.rules.steel))
        bars = self.truss.bars.get(tie)
        yield self._check(
            "tie {member}",
            members=(tie,),
            needed=needed.value,
            available=bars.area if bars else needed.value,
            quantity="area",
            role="strength" if bars else "advice",
            steps=(*self.rules.steel, needed),
        )
        if bars is None:
            one_bar = Bars(number=1, diameter=USUAL_DIAMETER)
            bars = Bars(number=needed.value / one_bar.area, diameter=USUAL_DIAMETER)
        both_covers = 2 * self.truss.cover
        yield self._check(
            "concrete round the bars of {member}",
            members=(tie,),
            needed=bars.depth(self.truss.b - both_covers) + both_covers,
            available=room,
            role="rule",
        )

    def _anchorages(self, tie: str) -> Iterator[Check]:
        """Only hooked and straight bars rely on bond, and only at a node where the tie stops."""
        bars = self.truss.bars.get(tie)
        if bars is None or bars.end not in ("hook", "straight"):
            return
        for node in self.truss.members[tie]:
            if self._stops_at(tie, node):
                length = self.rules.anchorage(bars, self.forces[tie])
                yield self._check(
                    "anchorage of {member} at node {node}",
                    members=(tie,),
                    node=node,
                    needed=value_of(length),
                    available=self._anchorage_room(tie, node),
                    role="rule",
                    steps=length,
                )

    def _anchorage_room(self, tie: str, node: str) -> float:
        """From where the bars enter the node's compression to the cover beyond it."""
        zone, direction = self.zones[node], self.ties_at[node][tie]
        room = geometry.reach(self.truss.region, zone.centre, -direction)[0] - self.truss.cover
        along_plate, _ = zone.turned(direction)
        if zone.side and abs(along_plate) > COS_IN_LINE:
            room += zone.length / 2  # to the plate's inner edge
            if self.rules.extended_zone and self.struts_at[node]:
                # The edge of the strut slopes from there, and meets the bars further in.
                resultant = np.sum(list(self._strut_forces(node).values()), axis=0)
                cos = resultant @ direction / np.hypot(*resultant)
                angle = np.arccos(np.clip(cos, 0, np.cos(self.rules.least_angle)))
                room += zone.depth / 2 / np.tan(angle)
        return max(room, 0)

    def _stops_at(self, tie: str, node: str) -> bool:
        """Whether no other tie leaves the node in the opposite direction."""
        ties = self.ties_at[node]
        return all(ties[tie] @ direction > -COS_IN_LINE for direction in ties.values())

    # Struts that are near one another

    def _bundles(self, node: str) -> Iterator[Check]:
        """Struts that leave a node close together overlap for a way, and need room for them all.

        Any two such struts, with those between them, are checked as one strut along their bisector.
        """
        struts = self.struts_at[node]
        for one, other in combinations(struts.values(), 2):
            cos = _cosine(one, other)
            if cos <= COS_BUNDLED:
                continue
            bundle = tuple(
                strut
                for strut, direction in struts.items()
                if min(_cosine(direction, one), _cosine(direction, other)) > cos - ROUND_OFF
            )
            width = sum(self.widths[strut] for strut in bundle)
            bisector = (one + other) / np.hypot(*(one + other))
            # They overlap from the node's zone until their axes are half that width apart.
            start = self.zones[node].reach(bisector)
            parted = width / 2 / np.tan(np.arccos(cos) + ROUND_OFF)
            end = min(parted, *(self.lengths[strut] for strut in bundle))
            if end > start:
                axis = self.truss.nodes[node] + np.outer([start, end], bisector)
                edge = geometry.side_room(self.truss.region, np.array([axis]))
                yield self._check(
                    "bundle of struts {member}",
                    members=bundle,
                    needed=width,
                    available=2 * edge.distance.item(),
                )

    def _spaces_between_struts(self) -> Iterator[Check]:
        """Struts may overlap only at a node. Half a width at each end counts as the node's."""
        struts = list(self.widths)
        widths = np.array(list(self.widths.values()))
        lengths = np.array([self.lengths[strut] for strut in struts])
        ends = self.ends[[member in self.widths for member in self.truss.members]]
        share_in_node = np.minimum(widths / 2 / lengths, MAX_SHARE_IN_NODE)
        to_other_end = ends[:, ::-1] - ends  # (struts, start or end, x or y)
        axes = shapely.linestrings(ends + share_in_node[:, None, None] * to_other_end)

        # These have the shape (struts, struts). The upper triangle has each pair once.
        gaps = shapely.distance(axes[:, None], axes)
        needed = (widths[:, None] + widths) / 2
        for i, j in np.argwhere(np.triu(gaps < LISTED_WITHIN * needed, k=1)).tolist():
            if not self._joined(struts[i], struts[j]):
                yield self._check(
                    "space between struts {member}",
                    members=(struts[i], struts[j]),
                    needed=needed[i, j],
                    available=gaps[i, j],
                )

    def _joined(self, one: str, other: str) -> bool:
        """Whether two struts share a node, or run straight on into one another through a third."""
        ends_of_one, ends_of_other = self.truss.members[one], self.truss.members[other]
        if set(ends_of_one) & set(ends_of_other):
            return True
        for first, second in product(ends_of_one, ends_of_other):
            at_first, at_second = self.struts_at[first], self.struts_at[second]
            for link in at_first.keys() & at_second.keys():
                onward = at_first[link]  # from the first node to the second
                if (
                    at_first[one] @ onward < -COS_BUNDLED
                    and at_second[other] @ onward > COS_BUNDLED
                ):
                    return True
        return False

    # The whole beam

    def _upper_limit(self) -> Check:
        """The greatest shear on a vertical section, which is the sum of the forces to its left."""
        places = self.truss.nodes
        left_to_right = sorted(places, key=lambda node: places[node])
        x = np.array([places[node][0] for node in left_to_right])
        shear_after_node = np.cumsum([self.forces.outside(node)[1] for node in left_to_right])
        shears = shear_after_node[:-1][np.diff(x) > 0]  # no section passes between nodes at one x
        limit = self.rules.upper_limit()
        return self._check(
            "upper limit on the shear",
            needed=np.abs(shears).max(initial=0),
            available=value_of(limit),
            quantity="force",
            steps=limit,
        )

    # Making a `Check`

    def _width_check(
        self,
        what: str,
        *,
        members: tuple[str, ...] = (),
        node: str = "",
        force: float,
        stress: Limit,
        width: float | Step,
        role: Role = "strength",
    ) -> Check:
        """Whether a `width` of concrete carries a `force` at a `stress`.

        The width is a number, or the step that gives it. Several `members` act as their resultant.
        """
        needed = worked(NEEDED_WIDTH, F=abs(force), f_d=value_of(stress), b=self.truss.b)
        if isinstance(width, Step):
            available, steps = width.value, (*stress, needed, width)
        else:
            available, steps = width, (*stress, needed)
        return self._check(
            what,
            members=members,
            node=node,
            needed=needed.value,
            available=available,
            role=role,
            steps=steps,
        )._replace(member=" + ".join(members))

    def _check(
        self,
        what: str,
        *,
        members: tuple[str, ...] = (),
        node: str = "",
        needed: float,
        available: float,
        quantity: Quantity = "length",
        role: Role = "strength",
        steps: tuple[Step, ...] = (),
    ) -> Check:
        return Check(
            what=what,
            member=" and ".join(members),
            members=members,
            node=node,
            needed=needed,
            available=available,
            quantity=quantity,
            role=role,
            steps=steps,
            case=self.forces.case,
        )


def _cosine(one: Array, other: Array) -> float:
    """Of the angle between two unit vectors. Round-off must not take it above 1."""
    return min(float(one @ other), 1.0)


def _node_kind(tie_directions: Iterable[Array]) -> NodeKind:
    """Ties in one line count as one."""
    ties = list(tie_directions)
    if not ties:
        return "CCC"
    in_line = all(abs(one @ other) >= COS_IN_LINE for one, other in combinations(ties, 2))
    return "CCT" if in_line else "CTT"
