"""Lesson 16's exercises."""

from math import ceil, hypot

import sympy as sp
from scipy.optimize import brentq

from ...exercises import Choice, Design, Formula, Numeric
from ...exercises.design import apart
from ...models import bond
from ...models.bond import Lb
from .specimen import BLOCK_WIDTH, strip
from .symbols import omega

_NEEDED_KN, _ROOM = 40, 100  # the design's pull, and the length that can be glued
_ANCHOR_KN = 20


def _carried(plies: float, width: float) -> float:
    return bond.joint(**strip(plies, frp_width=width, bonded_length=_ROOM))["Pu"] / 1000


def _width(plies: int) -> int:
    """The narrowest strip that will do."""
    return ceil(brentq(lambda width: _carried(plies, width) - _NEEDED_KN, 1, BLOCK_WIDTH))


def _strip_brief(design: tuple[float, float]) -> str | None:
    plies, width = design
    if plies != int(plies) or plies < 1:
        return "The number of plies must be a whole number, and at least one."
    if not 0 < width <= BLOCK_WIDTH:
        return f"The width must be above zero, and at most the block's {BLOCK_WIDTH:g} mm."
    if (carried := _carried(plies, width)) < _NEEDED_KN:
        return f"That carries {apart(carried, _NEEDED_KN, 1)} kN, which is too little."
    wasteful = plies * width > 1.03 * 2 * _width(2)
    return "That is strong enough, but less FRP would do." if wasteful else None


_unanchored = bond.joint(**strip())["Pu"] / 1000
_anchored = hypot(_unanchored, _ANCHOR_KN)

EXERCISES = {
    "16.1": Formula(
        answer=1 / sp.cosh(omega * Lb),
        ranges={"omega": (0.01, 0.05), "bonded_length": (20, 200)},
        slips={
            "That is the stress at B over the stress at A.": sp.cosh(omega * Lb),
            "That is the share that the glue takes.": 1 - 1 / sp.cosh(omega * Lb),
            "That is how the stress dies away in a strip with no far end.": sp.exp(-omega * Lb),
        },
        hints=[
            "An anchor allows no slip. Which of the two terms in `general` must then vanish?",
            "The stress follows the slope of the slip. Compare that slope at the two ends.",
        ],
        solution=[
            r"""
            With no slip at A, $u = C_2\sinh\omega x$, so the stress varies as $\cosh\omega x$. For
            our 250 mm strip the anchor takes less than 0.1 % of the pull. **An anchor does almost
            nothing while a long joint in front of it is sound.** Its share is""",
            1 / sp.cosh(omega * Lb),
        ],
    ),
    "16.2": Choice(
        answer=3,
        replies={
            1: "As an average over that one specimen, it is right.",
            2: "That check is right. The strip would not break at this force.",
            4: "The margin is of no use, but it only builds on an earlier mistake.",
        },
        hints=["Compare each length with the effective length of the worked example."],
        solution="""
            **Line 3**. An average bond stress belongs to the length on which it was measured. The
            test was half an effective length long, so nearly all of its glue worked. Beyond 100 mm
            more glue adds almost no force. This strip debonds at about 30 kN, half of what is
            needed, whether it is 150 or 300 mm long. So the factor of two on the length gives no
            safety.""",
    ),
    "16.3": Design(
        answer=(2, _width(2)),
        failing=(3, 100),
        brief=_strip_brief,
        hints=[
            "Which adds more force for the same amount of FRP: more width, or more thickness?",
            "Start from the fewest plies. Find the width that they need, if the block allows it.",
        ],
        solution=[
            f"""
            Width is worth more than thickness, so use as few plies as you can. One ply carries
            only {_carried(1, BLOCK_WIDTH):.1f} kN even when it covers the block, since the width
            factor falls as the strip widens. **Two plies, {_width(2)} mm wide,** will do. Three
            plies must be {_width(3)} mm wide and four {_width(4)} mm, which takes
            {100 * (3 * _width(3) / (2 * _width(2)) - 1):.0f} % and
            {100 * (4 * _width(4) / (2 * _width(2)) - 1):.0f} % more FRP. They also lose some force
            because their effective lengths exceed {_ROOM} mm.""",
            bond.steps(**strip(2, frp_width=_width(2), bonded_length=_ROOM)).only(
                "beta_w", "Gf", "sigma_db", "Le", "Pu"
            ),
        ],
    ),
    "16.4": Numeric(
        answer=_anchored,
        unit="kN",
        slips={
            "The glue and the anchor do not reach their strengths together, so they do not add.": (
                _unanchored + _ANCHOR_KN
            ),
            "That is the glue alone. The anchor does add something.": _unanchored,
            "That is the anchor alone. Some glue still works in front of it.": _ANCHOR_KN,
        },
        hints=[
            "Go back to the energy equation. This time the stress at A is not zero.",
            "A does not slip and B has debonded, so the area between them is the whole of $G_f$.",
        ],
        solution=rf"""
            The area between A and B is $G_f$, so $\sigma_B^2 = \sigma_A^2 + \sigma_{{db}}^2$, and
            the forces combine in the same way:
            $\sqrt{{{_ANCHOR_KN}^2 + {_unanchored:.1f}^2}}$ = **{_anchored:.1f} kN**. The sum,
            {_unanchored + _ANCHOR_KN:.1f} kN, would be unsafe. By the time that the anchor is
            loaded, the working zone has been squeezed against it, and the glue carries only
            {_anchored - _ANCHOR_KN:.1f} kN. **A weak anchor adds much less than its own
            strength.**""",
    ),
}
