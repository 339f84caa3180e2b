"""One load case of a truss in its concrete, and how a check of it is written down."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from ..equation import Step
from .checks import Check, Kind, Quantity, Role
from .codes.rules import Limit, NodeKind, Rules, value_of
from .equations import NEEDED_WIDTH, worked
from .fit import COS_IN_LINE, Fit
from .model import Array
from .statics import Forces


class LoadCase:
    """What the checks of the concrete and of the steel share, in N, mm, MPa and radians."""

    def __init__(self, fit: Fit, forces: Forces, rules: Rules) -> None:
        self.fit, self.truss, self.forces, self.rules = fit, fit.truss, forces, rules
        # By node and then by member, the unit vector in which that member leaves that node.
        self.struts_at, self.ties_at = (
            {
                node: {name: way for name, way in leaving.items() if sign * forces[name] > 0}
                for node, leaving in fit.leaving.items()
            }
            for sign in (-1, 1)
        )
        self.kinds = {node: _node_kind(ties.values()) for node, ties in self.ties_at.items()}

    def node_stress(self, node: str) -> Limit:
        return self.rules.nodes[self.kinds[node]]

    def strut_forces(self, node: str) -> dict[str, Array]:
        """Each strut's force as (Fx, Fy), pointing away from the node."""
        return {strut: -self.forces[strut] * way for strut, way in self.struts_at[node].items()}

    def width_check(
        self,
        kind: Kind,
        what: str,
        *,
        members: tuple[str, ...] = (),
        node: str = "",
        force: float,
        stress: Limit,
        width: float | Step,
        role: Role = "strength",
    ) -> Iterator[Check]:
        """Whether a `width` of concrete carries a `force` at a `stress`.

        The width is a number, or the step that gives it. Several `members` act as their resultant.
        """
        needed = worked(NEEDED_WIDTH, F=abs(force), f_d=value_of(stress), b=self.truss.b)
        if isinstance(width, Step):
            available, steps = width.value, (*stress, needed, width)
        else:
            available, steps = width, (*stress, needed)
        return self.check(
            kind,
            what,
            members=members,
            node=node,
            needed=needed.value,
            available=available,
            role=role,
            steps=steps,
            joined_by=" + ",
        )

    def check(
        self,
        kind: Kind,
        what: str,
        *,
        members: tuple[str, ...] = (),
        node: str = "",
        needed: float,
        available: float,
        quantity: Quantity = "length",
        role: Role = "strength",
        steps: tuple[Step, ...] = (),
        joined_by: str = " and ",
    ) -> Iterator[Check]:
        """A check under the user's own names. One on a whole run is given for each piece."""
        groups: list[tuple[str, ...]]
        if len(members) == 1 and not node:
            groups = [(piece,) for piece in self.fit.pieces[members[0]]]
        else:
            groups = [tuple(self._piece_at(run, node) for run in members)]
        for names in groups:
            yield Check(
                what=what,
                member=joined_by.join(names),
                members=names,
                node=node,
                needed=float(needed),
                available=float(available),
                quantity=quantity,
                role=role,
                steps=steps,
                case=self.forces.case,
                kind=kind,
            )

    def _piece_at(self, run: str, node: str) -> str:
        pieces = self.fit.pieces[run]
        return pieces[-1] if node == self.truss.members[run][1] else pieces[0]


def _node_kind(tie_directions: Iterable[Array]) -> NodeKind:
    """Ties in one line count as one."""
    ties = list(tie_directions)
    if not ties:
        return "CCC"
    in_line = all(abs(one @ other) >= COS_IN_LINE for one, other in combinations(ties, 2))
    return "CCT" if in_line else "CTT"
