"""Lesson 13's exercises."""

import math

from ...exercises import Choice, Numeric, TrussDesign
from ...truss import assess
from .problems import LONG_BEAM

_TIE = 900 * 2 / 3 * 1500 / 1200
_WALL_TIE = 300 * (2500 - 500) / 2400
_PANELS = LONG_BEAM.nodes | {
    "C": (1950, 150), "D": (1950, 1650), "E": (5850, 150), "F": (5850, 1650),
}  # fmt: skip
_TWO_PANELS = LONG_BEAM.replace(
    nodes=_PANELS, members="A-D D-C C-P D-P A-C C-E B-F F-E E-P F-P E-B"
)

EXERCISES = {
    "13.1": Numeric(
        answer=_TIE,
        unit="kN",
        slips={
            "The load is not at midspan, so the supports do not share it equally.": 450
            * 1500
            / 1200,
            "That is the force in the steeper strut.": 600 * math.hypot(1500, 1200) / 1200,
            "That is the whole load times the strut's run over its rise.": 900 * 1500 / 1200,
        },
        hints=["Find the nearer reaction, and then balance the node above that support."],
        solution=f"""
            The nearer support carries 900 × 3000/4500 = 600 kN. Its strut runs 1500 mm and rises
            1200 mm, so the tie pulls with 600 × 1500/1200 = **{_TIE:.0f} kN**. The other support
            gives the same, 300 × 3000/1200, as it must.
        """,
    ),
    "13.2": Choice(
        answer="c",
        replies={
            "a": "Each truss is safe on its own. Can a poor one spoil a good one?",
            "b": "The theorem says nothing about an average.",
            "d": "Follow both trusses to a support. What do they share there?",
        },
        hints=["Each truss proves that the collapse load is at least its own."],
        solution="""
            **(c)**. Each truss is a lower bound, so the greater one holds. Their sum balances
            1900 kN, but it has not been checked: both trusses pull on the same main bars and press
            on the same nodes, and the first may already use all of their strength.
        """,
    ),
    "13.3": TrussDesign(
        problem=LONG_BEAM,
        answer=_TWO_PANELS,
        failing=LONG_BEAM.replace(members="A-P P-B A-B"),
        hints=[
            "One strut from the load to the support is too flat. Break each span in two.",
            "A vertical tie can lift the shear from the bottom chord back up to the top.",
        ],
        solution=f"""
            One answer has a vertical tie in the middle of each shear span, so that every strut is
            at 37.6°:

            ```python
            {_TWO_PANELS.as_python(12)}
            ```

            {assess(_TWO_PANELS).verdict}
        """,
    ),
    "13.4": Numeric(
        answer=_WALL_TIE,
        unit="kN",
        slips={
            "Each path carries only its own support's share of the load.": 2 * _WALL_TIE,
            "The load is spread, so its half does not act at midspan.": 300 * 2500 / 2400,
            "That is for a load over the whole span. Where is the centre of each half?": (
                300 * 1250 / 2400
            ),
        },
        hints=[
            "Split the load where the shear is zero, and find the centre of one half.",
            "That half and its reaction make a couple, which the tie and the top strut balance.",
        ],
        solution=f"""
            Each half of the load is 300 kN. It acts 500 mm from midspan, which is 2000 mm from its
            support. So the couple is 300 × 2000 kN·mm, and over a lever arm of 2400 mm the tie
            carries **{_WALL_TIE:.0f} kN**. That is the moment at midspan over the lever arm.
        """,
    ),
}
