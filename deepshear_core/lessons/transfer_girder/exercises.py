"""Lesson 14's exercises."""

import math

from ...exercises import Choice, Numeric, TrussDesign
from ...truss import assess
from .problems import DUCTED

_AREA = 1800e3 / (0.75 * 420)
_BAR = math.pi * 25**2 / 4
_AROUND = DUCTED.replace(
    nodes=DUCTED.nodes
    | {"U": (7200, 1550), "G": (4900, 3000), "D": (4900, 200), "E": (2950, 1550)},
    members="B-U U-G U-E G-P G-D G-E D-E P-E D-A P-A",
)

EXERCISES = {
    "14.1": Numeric(
        answer=math.ceil(_AREA / _BAR),
        tolerance=0.001,
        slips={
            "That is the nominal strength. The design stress is φ times the yield strength.": (
                math.ceil(0.75 * _AREA / _BAR)
            ),
            "That leaves the tie a little short. Which way must you round?": _AREA // _BAR,
            "The factor for bending does not apply: a tie takes the factor of its truss.": (
                math.ceil(0.75 / 0.9 * _AREA / _BAR)
            ),
        },
        hints=["Divide the force by the design stress, and then by the area of one bar."],
        solution=f"""
            The tie needs 1 800 000/(0.75 × 420) = {_AREA:.0f} mm². One bar has {_BAR:.0f} mm², so
            it takes **{math.ceil(_AREA / _BAR)}** bars.
        """,
    ),
    "14.2": Choice(
        answer="b",
        replies={
            "a": "Larger bars need a longer length, and more than in proportion.",
            "c": "The hook's length does not depend on the web steel.",
            "d": "That moves the node toward the end, which leaves less room beyond it.",
        },
        hints=["Look at how the bar's diameter enters the hook's length."],
        solution="""
            **(b)**. The length grows with the diameter to the power 1.5, so thinner bars with the
            same total area need less. Hoops round the hooks, an anchor plate or a longer overhang
            would also do.
        """,
    ),
    "14.3": TrussDesign(
        problem=DUCTED,
        answer=_AROUND,
        failing=DUCTED.replace(members="A-P P-B A-B"),
        most=16e9,
        hints=[
            "A strut can turn a corner only at a node where a tie or another strut holds it.",
            "Treat the concrete above the opening as a beam, with a vertical strut under one end.",
        ],
        solution=f"""
            One answer is the lesson's own truss, turned round:

            ```python
            {_AROUND.as_python(12)}
            ```

            {assess(_AROUND).verdict}
        """,
    ),
}
