"""Lesson 17's exercises."""

import sympy as sp

from ...exercises import Choice, Formula, Numeric
from ...models.bridging import MEAN_STIRRUP_STRESS, xi
from ...models.chen_teng import sigma_r

_bulging = sp.integrate(sigma_r * 4 * xi * (1 - xi), (xi, 0, 1))

_CONCRETE, _AT_YIELD, _STRIPS = 90, 200, 60  # kN
_slack = MEAN_STIRRUP_STRESS(fyv=_AT_YIELD, Delta=0.45, Delta_y=0.8)

EXERCISES = {
    "17.1": Choice(
        answer="c",
        replies={
            "a": "Add up that prediction, and compare it with the shear at which B1 failed.",
            "b": "The paper saw this crack, and each of the four stirrups does cross it.",
            "d": "The formula is only vertical equilibrium, which holds at any angle.",
        },
        hints=["What do the four stirrups carry if they all yield? What is left for the concrete?"],
        solution="""
            **(c).** Four yielding stirrups carry 4 × 100.5 × 538 = 216 kN, which is more than the
            whole beam carried. So on that crack they had not all yielded, or the concrete carried
            next to nothing. A concrete share is found by taking the stirrups' share from a test,
            so it belongs to the angle that was used. **Never keep a concrete share and flatten the
            crack.** Eurocode 2 allows a flat angle, but then it drops the concrete's share.""",
    ),
    "17.2": Numeric(
        answer=_CONCRETE + _AT_YIELD,
        unit="kN",
        slips={
            "That adds two peaks which come at different widths.": _CONCRETE + _AT_YIELD + _STRIPS,
            "That is the shear as the strips let go. Can the beam carry more afterwards?": (
                _CONCRETE + _slack + _STRIPS
            ),
        },
        hints=[
            "Find the stirrups' mean stress, as a share of yield, at the moment the strips let go.",
            "The strength is the greatest sum at any width. Try a very wide crack too.",
        ],
        solution=f"""
            As the strips let go, the stirrups average ⅔ √(0.45/0.8) = half of their yield stress.
            The beam then carries 90 + {_slack:.0f} + 60 = {_CONCRETE + _slack + _STRIPS:.0f} kN.
            As the crack widens further the stirrups yield, and it carries 90 + 200 =
            **{_CONCRETE + _AT_YIELD} kN**, as it did before the repair. The strips have added
            nothing, although a code would add 60 kN for them.""",
    ),
    "17.3": Formula(
        answer=_bulging,
        slips={
            "That is the mean for a wedge. This crack is wide over more of its length.": (
                sigma_r / 2
            ),
            "The widest point must reach the breaking stress. Check your profile at its middle.": (
                _bulging / 4
            ),
        },
        hints=["The stress follows the opening, and the strip in the middle breaks first."],
        solution=[
            r"""
            The stress is $4\xi(1-\xi)\,\sigma_r$. Its mean is two thirds of $\sigma_r$, or
            $0.53f_{fu}$. So the code's 0.4 is no law of nature: it goes with a wedge, and is on
            the safe side for a crack that bulges.""",
            _bulging,
        ],
    ),
    "17.4": Choice(
        answer="b",
        replies={
            "a": "B3 was unloaded before its strips went on. Was its crack as open as this one?",
            "c": "The strips carry nothing on the day of the repair. What if the crack widens?",
            "d": "A strip is strained only by what opens after it is glued on, so it breaks later.",
        },
        hints=["Which widths do the strips feel, and which width does the concrete feel?"],
        solution="""
            **(b).** B3 says that a closed crack did no harm to anchored strips. It says nothing
            about load that stays on. Here the strips start 1.5 mm late. If the concrete crushes at
            about 5 mm, they have lost some 30 % of their stretch, and at a smaller width more.
            Prop the girder to close the crack before the repair, or reduce the strips' share.""",
    ),
}
