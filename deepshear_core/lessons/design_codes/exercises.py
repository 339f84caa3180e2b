"""Lesson 8's exercises."""

import math

from ...beams import StripBeam
from ...data.papers import specimen
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...models import ec2, strength, truss
from ...models.symbols import a, b, d
from ...models.truss import T_max, f_top


def _total_load(fc: float = 40, wt: float = 160, theta: float = math.radians(35)) -> float:
    """The load in kN on the girder of exercise 8.2."""
    stress = ec2.STRUT(nu=ec2.EFFICIENCY(fc=fc), fcd=fc)
    width = truss.BOTTOM_WIDTH(support_plate=200, wt=wt, theta=theta)
    shear = truss.CHECKS["strut at the support"](f_strut=stress, b=300, w_bottom=width, theta=theta)
    return 2 * shear / 1000


_SHORTER = specimen("example-stirrups").replace(a=700)
_ENOUGH = strength(_SHORTER.replace(rho_v=0.0036), "aci318", factored=True)


def _stirrups(rho_v: float) -> str | None:
    def design_kN(ratio: float) -> float:
        return strength(_SHORTER.replace(rho_v=ratio), "aci318", factored=True).V_kN

    if (carried := design_kN(rho_v)) < 280:
        return f"That gives a design strength of {apart(carried, 280)} kN, which is too little."
    spare = design_kN(rho_v - 0.0002) >= 280
    return "That is safe, but fewer stirrups would be too." if spare else None


_WRAPPED = StripBeam(
    b=300,
    h=550,
    d=500,
    a=1500,
    fc=30,
    frp_scheme="wrapped",
    frp_thickness=0.2,
    frp_width=150,
    frp_gap=100,
    frp_modulus=230000,
    frp_strength=3500,
)
_WRAPS = strength(_WRAPPED, "aci440")
_SHARE = _WRAPS.parts_kN["V_f"]

EXERCISES = {
    "8.1": Formula(
        answer=T_max * (d - T_max / (2 * f_top * b)) / a,
        slips={
            "The compression acts at the middle of the node, not at its underside.": (
                T_max * (d - T_max / (f_top * b)) / a
            ),
            "The lever arm is shorter than d, since the node has a depth.": T_max * d / a,
            "That is the moment under the load. The question asks for the shear.": (
                T_max * (d - T_max / (2 * f_top * b))
            ),
        },
        hints=[
            "Set the tie's limit equal to the top node's, and solve for the depth.",
            r"Then write $\tan\theta$ as the lever arm over the shear span.",
        ],
        solution=r"""
            The node balances the tie when $f_{n2}\,b\,c = T_{max}$, which gives $c$. With
            $\tan\theta = (d - c/2)/a$, the tie's limit becomes

            $$V = \frac{T_{max}}{a}\left(d - \frac{T_{max}}{2 f_{n2}\,b}\right)$$

            Multiply by $a$ and you have the rectangular stress block of bending. A truss whose
            tie governs is failing in flexure.
        """,
    ),
    "8.2": Numeric(
        answer=_total_load(),
        unit="kN",
        slips={
            slips.TOTAL_LOAD: _total_load() / 2,
            slips.CUBE_FOR_CYLINDER: _total_load(fc=50),
            slips.DEGREES_FOR_RADIANS: _total_load(theta=35),
            "The node is centred on the bars, so it is twice as deep as their height.": (
                _total_load(wt=80)
            ),
            "That is a design strength. A nominal one has no partial factor.": _total_load() / 1.5,
        },
        hints=[
            r"Find $\nu'$ and the strut's stress limit from the cylinder strength.",
            "Then the strut's width, its force, and the vertical part of that force.",
        ],
        solution=rf"""
            The cylinder strength is 40 MPa, so $\nu'$ = 0.84 and the strut may carry
            0.6 × 0.84 × 40 = 20.16 MPa. With $w_t$ = 160 mm, its width is
            200 sin 35° + 160 cos 35° = 245.8 mm. The shear is
            20.16 × 300 × 245.8 × sin 35° = {_total_load() / 2:.0f} kN, and the two spans together
            carry **{_total_load():.0f} kN**.
        """,
    ),
    "8.3": Design(
        answer=0.0036,
        failing=0.001,
        brief=_stirrups,
        slips={
            "That would do for bars both ways. One layer counts only across the strut.": 0.0025,
        },
        hints=[
            r"Stirrups add no share of their own here. What must they do to $\beta_s$?",
            r"They meet the strut at $90° - \theta$, and a deeper top node lowers $\theta$. "
            "Find the flattest strut that still carries the load.",
        ],
        solution=[
            "Only βs = 0.75 gives enough strength, so the stirrups must count: ρv cos²θ ≥ 0.0025."
            " A flatter strut needs fewer stirrups but carries less. The flattest that carries"
            " 280 kN lies at 32.5°, and needs ρv = 0.00352, so take **0.0036**. Its truss is:",
            _ENOUGH.steps.only("rho_x", "f_strut", "c", "theta", "V_strut_bottom", "V"),
        ],
    ),
    "8.4": Numeric(
        answer=_SHARE,
        unit="kN",
        slips={
            slips.PITCH_FOR_GAP: _SHARE * 250 / 100,
            slips.ONE_FACE: _SHARE / 2,
            "A wrap is not allowed its full strength. Check the limit on its strain.": (
                _SHARE * 3500 / _WRAPS["sigma_f"]
            ),
        },
        hints=[
            "A full wrap starts at the top face, so all of the effective depth counts.",
            "Find the effective strain first: which of its two limits is the lesser?",
        ],
        solution=[_WRAPS.steps.only("pitch", "dfv", "eps_fu", "eps_fe", "sigma_f", "V_f")],
    ),
    "8.5": Choice(
        answer="c",
        replies={
            "a": "Look at the bar chart of the checks. Is the tie the weakest piece of this truss?",
            "b": "Stirrups raise ACI's stress limit only until they are enough, and these are.",
            "d": "That widens the strut at the load. Does it help at the other end?",
        },
        hints=["Two checks are at their limit. Which of them can a deeper top node not help?"],
        solution="""
            **(c)**. Both ends of the strut are at their limit. A deeper top node can widen the
            upper end, but only a longer support plate can widen the lower end. A 225 mm plate
            raises ACI's strength from 318 to 352 kN, where the tie governs. More main steel and
            more stirrups change nothing. A longer load plate allows a shallower top node, which
            gains only 1 kN.""",
    ),
}
