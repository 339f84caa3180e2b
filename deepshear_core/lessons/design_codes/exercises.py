"""Lesson 8's exercises."""

import math

from ...beams import StripBeam
from ...data.papers import specimen
from ...exercises import Design, Formula, Numeric, slips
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
_ENOUGH = strength(_SHORTER.replace(rho_v=0.0037), "aci318", factored=True)


def _stirrups(rho_v: float) -> str | None:
    def design_kN(ratio: float) -> float:
        return strength(_SHORTER.replace(rho_v=ratio), "aci318", factored=True).V_kN

    if design_kN(rho_v) < 280:
        return f"That gives a design strength of {design_kN(rho_v):.0f} kN, which is too little."
    return (
        "That is safe, but fewer stirrups would be too." if design_kN(rho_v / 1.05) >= 280 else None
    )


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
        answer=0.0037,
        failing=0.001,
        brief=_stirrups,
        slips={
            slips.PERCENT_FOR_FRACTION: 0.37,
            "That would be enough in a grid. One layer alone counts only across the strut.": 0.0025,
        },
        hints=[
            r"Stirrups add no share of their own here. What must they do to $\beta_s$?",
            r"Find $\theta$ from a beam with plenty of stirrups. They meet the strut at "
            r"$90° - \theta$.",
        ],
        solution=[
            f"Only βs = 0.75 will do. Its truss has θ = {math.degrees(_ENOUGH['theta']):.1f}°."
            " So the stirrups need ρv = 0.0025/cos²θ, or **0.0037**. More would add nothing.",
            _ENOUGH.steps.only("rho_x", "f_strut", "V_strut_bottom", "V"),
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
}
