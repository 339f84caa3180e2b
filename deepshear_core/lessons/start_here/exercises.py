"""Lesson 0's exercises."""

from ...data.papers import measured_kN, specimen
from ...exercises import Choice, Numeric, slips
from ...models import strength

_shear = measured_kN("HSUO0")
_strong = strength(specimen("HSUO0"), "kong-sharp").V_kN
_weak = strength(specimen("HSUO0").replace(fc=30), "kong-sharp").V_kN

EXERCISES = {
    "0.1": Numeric(
        answer=2 * _shear,
        unit="kN",
        slips={
            slips.TOTAL_LOAD: _shear,
            "That comes from the calculated strength. The machine read the tested one.": 2
            * _strong,
        },
        hints=["Sketch the whole beam, with its two loads and two supports."],
        solution=f"""
            Each support carries one of the two loads, and that is the shear in its span.
            The machine read twice the shear: 2 × {_shear} = **{2 * _shear:.1f} kN**.""",
    ),
    "0.2": Numeric(
        answer=_strong - _weak,
        unit="kN",
        slips={"That is the new strength. How far has it fallen?": _weak},
        hints=[
            "Make the copy, pass it to `strength`, and compare the two results.",
            "A result's strength in kN is `result.V_kN`.",
        ],
        solution=f"""
            `result.V_kN - strength(beam.replace(fc=30), "kong-sharp").V_kN` is
            {_strong:.2f} − {_weak:.2f} = **{_strong - _weak:.2f} kN**. Losing 70 % of the
            concrete's strength costs only {100 * (1 - _weak / _strong):.0f} %, because the
            concrete's share grows with the square root of its strength, and the bars' shares do
            not change.""",
    ),
    "0.3": Choice(
        answer="b",
        replies={
            "a": "Which strength is on top of the fraction, and which is the larger here?",
            "c": "The ratio compares two strengths of one beam. It does not count beams.",
        },
        hints=["Suppose that the formula gave 100 kN. At what shear did the beam fail?"],
        solution="**(b)**. The beam carried only 85 % of what the formula promised: unsafe.",
    ),
}
