"""The result of one check."""

from typing import Literal, NamedTuple

import numpy as np

from ..equation import Step
from .statics import settled

Quantity = Literal["length", "area", "force", "angle", "ratio"]
Role = Literal["strength", "rule", "advice"]

TOLERANCE = 1e-6  # so that a truss that is designed exactly to a limit passes


class Check(NamedTuple):
    """What a member or a node needs, beside what it has.

    Attributes
    ----------
    what
        The check's `name`, with "{member}" and "{node}" in place of those.
    member
        The members as the name gives them, such as "A-P" or "A-P and A-B". It may be empty.
    node
        The node, or nothing for a check that is not at one.
    needed, available
        In mm, mm², N or radians, or as a ratio.
    quantity
        Which of those they are.
    role
        A check of "strength" needs more as the load grows, so it sets the load factor. A "rule"
        only passes or fails. "advice" is for information, and never fails.
    steps
        The worked calculation, if it has one.
    case
        The load case, or nothing for a check that is the same in all.
    members
        The name of each member that the check is about. Code reads this, and not `member`.
    """

    what: str
    member: str
    node: str
    needed: float
    available: float
    quantity: Quantity = "length"
    role: Role = "strength"
    steps: tuple[Step, ...] = ()
    case: str = ""
    members: tuple[str, ...] = ()

    @property
    def utilisation(self) -> float:
        """What is needed over what is available."""
        return settled(self.needed / self.available) if self.available > 0 else np.inf

    @property
    def fails(self) -> bool:
        return self.role != "advice" and self.utilisation > 1 + TOLERANCE

    @property
    def name(self) -> str:
        """Such as "bearing at node A"."""
        return self.what.format(member=self.member, node=self.node)
