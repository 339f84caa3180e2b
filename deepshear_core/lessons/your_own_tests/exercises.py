"""Lesson 11's exercises."""

import sympy as sp

from ...beams import SolidBeam
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...models import strength
from ...models.frp import PITCH, alpha, gap, pitch, wf
from ...tables.vocabulary import field_named
from ...units import factor, parse_unit

_INCH, _KIP, _PSI = 25.4, 4.4482216, 0.0068947573  # in mm, kN and MPa
_american = SolidBeam(
    b=8 * _INCH, h=24 * _INCH, d=21 * _INCH, a=27 * _INCH,
    fc=4000 * _PSI, rho=0.018, load_plate=6 * _INCH,
)  # fmt: skip
_calculated = strength(_american, "softened-strut").V_kN
_half_plate = strength(_american, "softened-strut", plate="ab/2").V_kN
_tested = 230 / 2 * _KIP

_clear_gap = sp.solve(PITCH.expr - pitch, gap)[0]


def _read_rightly(said: dict[str, str]) -> str | None:
    if any(parse_unit(said[name]) is None for name in ("rho_unit", "strength_unit")):
        return "The reader does not know one of those units. Spell each as you would in a header."
    if abs((factor(said["rho_unit"], "") or 0) - 0.01) > 1e-9:
        return "Work out As/(b d) from the bars, and compare it with the 1.52 in the table."
    if not 15 < 285 * (factor(said["strength_unit"], "MPa") or 0) < 60:
        return "No ordinary concrete has a strength of 285 in that unit. What did old reports use?"
    if (field_named(said["P"]) or ("",))[0] != "V_test":
        return "Draw the half beam. How much of the two jacks' load does one support carry?"
    return None


EXERCISES = {
    "11.1": Choice(
        answer="c",
        replies={
            "a": "The shear is not the jack's load, so the ratios must change.",
            "b": "A factor that every ratio shares cancels in the COV.",
            "d": "Every ratio changes by the same factor, so their mean cannot stay as it was.",
        },
        hints=["The COV is the standard deviation over the mean. What happens to each of them?"],
        solution="""
            **(c)**. Each support carries half of a midspan load, so each ratio halves, and so do
            their mean and their standard deviation. The COV is the quotient of the two and does
            not move. The mistake made the model look very safe and no less consistent.
            """,
    ),
    "11.2": Formula(
        answer=_clear_gap,
        slips={
            slips.PITCH_FOR_GAP: pitch,
            "That is right for vertical fibres only. An inclined strip covers more of the beam's "
            "length than its own width.": pitch - wf,
            "An inclined strip covers more of the beam's length, not less.": (
                pitch - wf * sp.sin(alpha)
            ),
        },
        hints=[
            "Draw two neighbouring strips, and mark what lies along the soffit in one pitch.",
            "The width is one side of a right-angled triangle whose hypotenuse is on the soffit.",
        ],
        solution=[
            "Along the beam, one pitch holds one gap and the oblique cut through one strip:",
            PITCH,
            "So the clear gap, which `read_table` works out from a `frp_pitch` column, is",
            _clear_gap,
        ],
    ),
    "11.3": Design(
        answer={"rho_unit": "%", "strength_unit": "kgf/cm2", "P": "V_test"},
        failing={"rho_unit": "%", "strength_unit": "psi", "P": "V_test"},
        brief=_read_rightly,
        slips={
            "There are two jacks, each pushing with P. What does each support carry?": {
                "rho_unit": "%",
                "strength_unit": "kgf/cm2",
                "P": "2V",
            },
            slips.PERCENT_FOR_FRACTION: {
                "rho_unit": "fraction",
                "strength_unit": "kgf/cm2",
                "P": "V_test",
            },
        },
        hints=[
            "Settle each from the description, not from the header.",
            "Older Taiwanese and Japanese reports give forces in kgf and lengths in cm.",
        ],
        solution="""
            - The bars give 1140/(150 × 500) = 0.0152, so `rho` is in **%**.
            - 285 **kgf/cm²** is 27.9 MPa. In psi it would be 2 MPa, which is far too weak.
            - There are two jacks and two supports, so each support carries one jack's load. `P` is
              the shear itself, **V_test**. To halve it would be as wrong as not to halve a total.
            """,
    ),
    "11.4": Numeric(
        answer=_tested / _calculated,
        slips={
            slips.TOTAL_LOAD: 2 * _tested / _calculated,
            "That is calculated/test. We put the test on top.": _calculated / _tested,
            "That takes half of the plate, which is reasonable under one load. This question asks "
            "for the whole plate, which is the default.": _tested / _half_plate,
            "The load is in kips, and the prediction in kN.": _tested / _KIP / _calculated,
        },
        hints=[
            "Make a DataFrame of one row, with the units in its column names, such as `b (in)`.",
            "Tell `read_table` what the load is with `columns=`, or halve it yourself.",
        ],
        solution=f"""
            ```python
            row = {{"b (in)": 8, "h (in)": 24, "d (in)": 21, "a (in)": 27, "fc (psi)": 4000,
                   "rho (%)": 1.8, "load_plate (in)": 6, "2V (kip)": 230}}
            evaluate(pd.DataFrame([row]), "softened-strut")
            ```

            The shear is 115 kip, or {_tested:.1f} kN. The model gives {_calculated:.1f} kN, so
            test/calculated is {_tested / _calculated:.3f}.
            """,
    ),
}
