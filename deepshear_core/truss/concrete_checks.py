"""The checks of the nodes and struts. Each sets what a force needs beside what there is."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from ..equation import Step
from .checks import LISTED_WITHIN, Check, Kind
from .codes.rules import StrutLimit, value_of
from .equations import FACE, NEEDED_WIDTH, worked
from .faces import faces
from .fit import BUNDLED, Bundles
from .load_case import LoadCase
from .sections import shear_between_nodes
from .statics import settled

MAX_SHARE_IN_NODE = 1 / 3  # of a strut's length at each end, so that a short one keeps a middle


class ConcreteChecks:
    """`checks()` gives them all. After that, `widths` holds the width that each strut needs."""

    def __init__(self, case: LoadCase) -> None:
        self.case, self.fit, self.truss = case, case.fit, case.truss
        self.forces, self.rules = case.forces, case.rules
        self.widths: dict[str, float] = {}
        self._faces: dict[tuple[str, str], Step] = {}  # the width of each, by strut and node

    def checks(self) -> Iterator[Check]:
        """The order matters. Nodes give the faces that struts use, and struts give the widths."""
        for node in self.truss.nodes:
            yield from self._strut_faces(node)
            yield from self._bearing(node)
            yield from self._middle_of_node(node)
            yield from self._least_angle(node)
        for strut in self.fit.struts:
            if self.forces[strut] < 0:
                yield from self._strut(strut)
        for node, bundles in self.fit.bundles.items():
            yield from self._worst_bundle(node, bundles)
        if self.widths:
            yield from self._spaces_between_struts()
        if self.truss.d:
            yield from self._upper_limit()

    # Nodes

    def _strut_faces(self, node: str) -> Iterator[Check]:
        zone = self.fit.zones[node]
        for face in faces(zone, self.case.strut_forces(node)):
            width = worked(FACE, l_n=face.length, h_n=zone.depth, theta=face.theta)
            if len(face.members) == 1:
                self._faces[face.members[0], node] = width
            yield from self.case.width_check(
                Kind.NODE_FACE,
                self.case.kinds[node] + " node {node} against {member}",
                members=face.members,
                node=node,
                force=face.force,
                stress=self.case.node_stress(node),
                width=width,
            )

    def _bearing(self, node: str) -> Iterator[Check]:
        """A node that is both loaded and supported is checked for the greater of the two."""
        zone = self.fit.zones[node]
        if not zone.side:
            return
        reaction = zone.outward @ self.forces.reactions.get(node, (0, 0))
        load = zone.outward @ self.truss.cases[self.forces.case].get(node, (0, 0))
        if normal_force := float(max(abs(reaction), abs(load))):
            yield from self.case.width_check(
                Kind.BEARING,
                "bearing at node {node}",
                node=node,
                force=normal_force,
                stress=self.case.node_stress(node),
                width=min(zone.length, zone.plate_length),
            )

    def _middle_of_node(self, node: str) -> Iterator[Check]:
        """Where struts push from both ends of a zone, the lesser thrust crosses its middle."""
        zone = self.fit.zones[node]
        thrusts = [zone.turned(force)[0] for force in self.case.strut_forces(node).values()]
        if lesser_thrust := min(sum(max(way * each, 0) for each in thrusts) for way in (1, -1)):
            yield from self.case.width_check(
                Kind.NODE_MIDDLE,
                f"middle of {self.case.kinds[node]} node {{node}}",
                node=node,
                force=lesser_thrust,
                stress=self.case.node_stress(node),
                width=zone.depth,
            )

    def _least_angle(self, node: str) -> Iterator[Check]:
        """Of all the angles between a strut and a tie at a node, only the least is listed."""
        struts, ties = self.case.struts_at[node], self.case.ties_at[node]
        if not (struts and ties):
            return
        cosines = {(s, t): min(float(struts[s] @ ties[t]), 1) for s, t in product(struts, ties)}
        closest = max(cosines, key=lambda pair: round(cosines[pair], 10))
        yield from self.case.check(
            Kind.ANGLE,
            "angle between {member} at node {node}",
            members=closest,
            node=node,
            needed=self.rules.least_angle,
            available=math.acos(max(cosines[closest], -1)),
            quantity="angle",
            role="rule",
        )

    # Struts

    def _strut(self, strut: str) -> Iterator[Check]:
        """A strut at its two ends, and along its body."""
        force, room = -self.forces[strut], self.fit.room[strut]
        cos, sin = map(abs, self.fit.directions[strut].tolist())
        ends = {node: self._faces[strut, node] for node in self.truss.members[strut]}
        least_area = self.truss.b * min(room, *(face.value for face in ends.values()))

        def shear() -> float:
            """Struts that stand side by side are split by the whole shear of their section."""
            x = sum(self.truss.nodes[node][0] for node in ends) / 2
            starts, shears = self._shears
            return max(force * sin, abs(shears[np.searchsorted(starts, x) - 1]))

        def load_factor(limit: StrutLimit) -> float:
            crushing = value_of(limit.stress) * least_area / force
            return min(crushing, value_of(limit.shear) / shear()) if limit.shear else crushing

        if strut in self.truss.tension_zone:
            limits = [StrutLimit(self.rules.strut_in_tension_zone)]
        else:
            boundary = strut in self.fit.boundary_struts
            limits = self.rules.struts(math.atan2(sin, cos), boundary=boundary)
        limit = max(limits, key=load_factor)
        self.widths[strut] = NEEDED_WIDTH(F=force, f_d=value_of(limit.stress), b=self.truss.b)
        for node, face in ends.items():
            yield from self.case.width_check(
                Kind.STRUT_END,
                "strut {member} at node {node}",
                members=(strut,),
                node=node,
                force=force,
                stress=limit.stress,
                width=face,
            )
        yield from self.case.width_check(
            Kind.STRUT_BODY,
            "strut {member} within the concrete",
            members=(strut,),
            force=force,
            stress=limit.stress,
            width=room,
        )
        if limit.shear:
            yield from self.case.check(
                Kind.DIAGONAL_TENSION,
                "diagonal tension in strut {member}",
                members=(strut,),
                needed=shear(),
                available=value_of(limit.shear),
                quantity="force",
                steps=limit.shear,
            )

    # Struts that are near one another

    def _worst_bundle(self, node: str, bundles: Bundles) -> Iterator[Check]:
        """Struts that leave a node close together share one face, and the concrete beyond it."""
        struts, zone = bundles.struts, self.fit.zones[node]
        pushing = np.array([strut in self.widths for strut in struts])
        includes = bundles.includes & pushing  # (bundles, struts)
        several = includes.sum(axis=1) > 1
        if not several.any():
            return
        includes = includes[several][:, pushing]
        struts = [strut for strut in struts if strut in self.widths]
        forces = self.case.strut_forces(node)
        along, across = np.abs(includes @ [zone.turned(forces[strut]) for strut in struts]).T
        lengths = includes @ [self._faces[strut, node].inputs["l_n"] for strut in struts]
        face = FACE(
            l_n=np.minimum(lengths, zone.length), h_n=zone.depth, theta=np.arctan2(across, along)
        )
        needed = includes @ [self.widths[strut] for strut in struts]
        available = np.minimum(face, bundles.room[several])
        worst = (available / needed).round(10).argmin()
        yield from self.case.check(
            Kind.BUNDLE,
            "bundle of struts {member} from node {node}",
            members=tuple(struts[i] for i in np.flatnonzero(includes[worst])),
            node=node,
            needed=needed[worst],
            available=available[worst],
        )

    def _spaces_between_struts(self) -> Iterator[Check]:
        """Struts may overlap only at a node. Half a width at each end counts as the node's.

        Only the worst neighbour of each strut is listed.
        """
        struts = list(self.widths)
        widths = np.array(list(self.widths.values()))
        lengths = np.array([self.fit.lengths[strut] for strut in struts])
        ends = self.fit.ends_of(struts)
        share_in_node = np.minimum(widths / 2 / lengths, MAX_SHARE_IN_NODE)
        to_other_end = ends[:, ::-1] - ends  # (struts, start or end, x or y)
        axes = shapely.linestrings(ends + share_in_node[:, None, None] * to_other_end)

        # Each pair that is near enough is found from its wider strut, if not from both.
        one, other = shapely.STRtree(axes).query(axes, "dwithin", LISTED_WITHIN * widths)
        nodes = np.array([self.truss.members[strut] for strut in struts])
        apart = (nodes[one, :, None] != nodes[other, None, :]).all(axis=(1, 2))
        one, other = np.minimum(one, other)[apart], np.maximum(one, other)[apart]
        gaps, needed = shapely.distance(axes[one], axes[other]), (widths[one] + widths[other]) / 2
        listed: set[int] = set()
        for pair in np.lexsort((other, one, (gaps / needed).round(10))).tolist():
            i, j = one[pair], other[pair]
            if gaps[pair] >= LISTED_WITHIN * needed[pair] or len(listed) == len(struts):
                break
            if not {i, j} <= listed and not self._linked(struts[i], struts[j]):
                listed |= {i, j}
                yield from self.case.check(
                    Kind.STRUT_SPACING,
                    "space between struts {member}",
                    members=(struts[i], struts[j]),
                    needed=needed[pair],
                    available=gaps[pair],
                )

    def _linked(self, one: str, other: str) -> bool:
        """Whether two struts run nearly straight on into one another through a third."""
        for first, second in product(self.truss.members[one], self.truss.members[other]):
            at_first, at_second = self.case.struts_at[first], self.case.struts_at[second]
            for link in at_first.keys() & at_second.keys():
                onward = at_first[link]  # from the first node to the second
                if min(-at_first[one] @ onward, at_second[other] @ onward) > math.cos(BUNDLED):
                    return True
        return False

    # The whole beam

    @cached_property
    def _shears(self) -> tuple[np.ndarray, np.ndarray]:
        return shear_between_nodes(self.truss, self.forces)

    def _upper_limit(self) -> Iterator[Check]:
        limit = self.rules.upper_limit()
        return self.case.check(
            Kind.UPPER_LIMIT,
            "upper limit on the shear",
            needed=settled(np.abs(self._shears[1]).max()),
            available=value_of(limit),
            quantity="force",
            steps=limit,
        )
