"""The result of one check."""

from enum import StrEnum
from typing import Literal, NamedTuple

import numpy as np

from ..equation import Step
from .statics import settled

Quantity = Literal["length", "area", "force", "angle", "ratio", "work"]
Role = Literal["strength", "rule", "advice"]

TOLERANCE = 1e-6  # so that a truss that is designed exactly to a limit passes
LISTED_WITHIN = 2  # two members are listed if their gap is within this many times the least


class Kind(StrEnum):
    """What a check is of. Each value is its heading on the calculation sheet."""

    BEARING = "Bearing"
    NODE_FACE = "The face of a node"
    NODE_MIDDLE = "The middle of a node"
    BACK_FACE = "The back of a node"
    STRUT_END = "The end of a strut"
    STRUT_BODY = "The body of a strut"
    DIAGONAL_TENSION = "Diagonal tension"
    BUNDLE = "Struts that leave a node together"
    STRUT_SPACING = "The space between struts"
    ANGLE = "The angle between a strut and a tie"
    TIE = "The steel of a tie"
    COVER = "Cover"
    WIDTH = "Bars across the web"
    LAYERS = "The spacing of layers"
    TIE_SPACING = "The space between ties"
    ANCHORAGE = "Anchorage"
    INNER_HOOKS = "Nested hooks"
    TAIL = "The tail of a hook"
    END_TIES = "Ties round the end of the bars"
    BEND = "The radius of a loop"
    LOOP = "The end of a loop"
    MOMENT = "The moment between nodes"
    UPPER_LIMIT = "The upper limit on the shear"
    WEB_STEEL = "Web steel"
    WEB_SPACING = "The spacing of web bars"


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
        In mm, mm², N, N·mm or radians, or as a ratio.
    quantity
        Which of those they are.
    role
        A check of "strength" needs more as the load grows, so it sets the reserve. A "rule"
        only passes or fails. "advice" is for information, and never fails.
    steps
        The worked calculation, if it has one.
    case
        The load case, or nothing for a check that is the same in all.
    members
        The name of each member that the check is about. Code reads this, and not `member`.
    kind
        What it is a check of.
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
    kind: Kind = Kind.WEB_STEEL

    @property
    def utilisation(self) -> float:
        """What is needed over what is available."""
        return settled(self.needed / self.available) if self.available > 0 else np.inf

    @property
    def fails(self) -> bool:
        enough = self.available > 0 and self.needed <= (1 + TOLERANCE) * self.available
        return self.role != "advice" and not enough

    @property
    def name(self) -> str:
        """Such as "bearing at node A"."""
        return self.what.format(member=self.member, node=self.node)
