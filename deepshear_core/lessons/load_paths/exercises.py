"""Lesson 1's exercises."""

import sympy as sp

from ...data.papers import specimen
from ...exercises import Choice, Design, Formula, Numeric, slips
from ...exercises.design import apart
from ...fields import solve
from ...fields.equations import BEAM_BENDING, BEAM_SHEAR, MAJOR
from ...models.concrete import ft

_POINT = {"b": 200, "h": 500, "y": 125}
_V, _X = 60e3, 750
_bending = BEAM_BENDING(M=_V * _X, **_POINT)
_shear = BEAM_SHEAR(V=_V, **_POINT)
_p = sp.Symbol("p", positive=True)


def _tension(sigma_x: float = _bending, tau: float = _shear) -> float:
    return float(MAJOR(sigma_x=sigma_x, sigma_y=0, tau=tau))


def _duct(place: tuple[float, float]) -> str | None:
    x, y = place
    if not 50 <= y <= 190:
        return "That leaves less than 50 mm of concrete above or below the duct."
    size = {"opening_width": 60, "opening_height": 60}
    beam = specimen("HSUO0").replace(a=300, opening_x=x, opening_y=y, **size)
    corners = solve(beam, 6e3).corners()
    pulled, pushed = max(corners, key=corners.__getitem__), min(corners, key=corners.__getitem__)
    if corners[pulled] > 0.3:
        tension = apart(corners[pulled], 0.3, 2)
        return f"At 6 kN the {pulled} corner has {tension} MPa of tension, which is too much."
    if corners[pushed] < -0.8:
        return (
            f"The tension is low enough, but at 6 kN the {pushed} corner has "
            f"{apart(-corners[pushed], 0.8, 2)} MPa of compression, which is too much."
        )
    return None


EXERCISES = {
    "1.1": Numeric(
        answer=_tension(),
        unit="MPa",
        slips={
            slips.TOTAL_LOAD: 2 * _tension(),
            slips.N_FOR_KN: _tension() / 1000,
            "That is the bending stress alone. The shear stress adds to the tension.": _bending,
            "That uses the shear stress at mid-depth. The point is lower, where it is less.": (
                _tension(tau=BEAM_SHEAR(V=_V, **_POINT | {"y": 250}))
            ),
            "That uses the moment under the load. The point is only part of the way there.": (
                _tension(sigma_x=2 * _bending)
            ),
        },
        hints=[
            "Start with statics: what are the shear force and the moment at this section?",
            r"Find $\sigma_x$ and $\tau$ at the point. Beam theory has $\sigma_y = 0$.",
        ],
        solution=[
            f"Each support takes half the load, so $V$ = {_V / 1e3:g} kN and "
            f"$M = Vx$ = {_V * _X / 1e6:g} kN·m. In N and mm,",
            BEAM_BENDING,
            BEAM_SHEAR,
            rf"give $\sigma_x$ = {_bending:.2f} MPa and $\tau$ = {_shear:.3f} MPa. Then",
            MAJOR,
            rf"with $\sigma_y = 0$ gives **{_tension():.2f} MPa**. The soffit below this point "
            f"has {2 * _bending:.1f} MPa. That is more than ordinary concrete can bear, so a "
            "concrete beam would have cracked at a lower load, and would need bars.",
        ],
    ),
    "1.2": Formula(
        answer=sp.sqrt(ft * (ft + _p)),
        slips={
            "That takes the vertical stress as a tension. Compression is negative.": sp.sqrt(
                ft * (ft - _p)
            ),
            "That is the radius of Mohr's circle, which is more than the shear stress here.": ft
            + _p / 2,
            "That is right only when nothing presses on the web.": ft,
        },
        ranges={"ft": (4, 6), "p": (1, 3)},
        hints=[
            r"Put $\sigma_x = 0$ and $\sigma_y = -p$ into $\sigma_1$, and set it equal to $f_t$.",
            "Get the square root alone on one side, then square; or let `sp.solve` do it.",
        ],
        solution=[
            r"Put $\sigma_x = 0$, $\sigma_y = -p$ and $\sigma_1 = f_t$ into",
            MAJOR,
            r"Move $p/2$ to the left and square. The terms in $p^2$ cancel, and $\tau$ is",
            sp.sqrt(ft * (ft + _p)),
            "With $p = 0$ the web cracks when the shear stress reaches $f_t$. With $p = 3f_t$ it "
            "takes twice as much: clamping is one reason why a short span is strong in shear.",
        ],
    ),
    "1.3": Choice(
        answer="c",
        replies={
            "a": "Bending does pull on the lower part, but near mid-depth the shear matters more.",
            "b": "Those are the corners for the left-hand span. Which way does this strut slope?",
            "d": "The compression must get past somewhere, and there it squeezes the corners.",
        },
        hints=[
            "Sketch the straight line from the load to the right-hand support.",
            "Which corners does that line point at, and which does the force squeeze past?",
        ],
        solution=(
            "**(c)**. The right-hand span is the mirror image of the left. Its compression runs "
            "from the load at the upper left to the support at the lower right, and parts round "
            "the opening. Where it parts and where it rejoins, at those same two corners, the "
            "concrete is pulled apart. Bars at these corners should be perpendicular to the strut."
        ),
    ),
    "1.4": Design(
        answer=(0, 185),
        failing=(120, 120),
        unit="mm",
        brief=_duct,
        hints=[
            "Look at the solid beam with a/h = 1. Where is the shading palest?",
            "A hole does least harm where there was little force to divert: off the strut, and "
            "away from the tension along the soffit.",
        ],
        solution=(
            "Put it high and over the support, such as `answer = 0, 185`. The strut passes below "
            "that part of the beam, so there is little force to divert. High up beside the load "
            "the corner tension is low too, but there the duct cuts the most heavily compressed "
            "concrete in the beam."
        ),
    ),
    "1.5": Choice(
        answer="b",
        replies={
            "a": "A plate disturbs the beam for about one depth on each side. Mark those lengths.",
            "c": "Beam theory may still hold between two D-regions. Is there room for that here?",
            "d": "Compare each shear span with twice the depth. Which of them is the shorter?",
        },
        hints=["Sketch the girder, and mark one depth on each side of the column and supports."],
        solution=(
            "**(b)**. The left span is 1.5 h long, so the D-regions of its support and of the "
            "column overlap, and it needs a strut-and-tie model. The right span is 5 h long, and "
            "its middle 3 h is a B-region. It is the shear span that is deep or slender, and one "
            "beam can have both kinds."
        ),
    ),
}
