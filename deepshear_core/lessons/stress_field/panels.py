"""The pieces of concrete that the lesson loads."""

from ...beams import Beam, SolidBeam
from ...data.trusses import example_truss
from ...fields import Plate, Region, ReinforcedPanel, WebSteel, half_beam, rectangle
from ...truss import to_panel

BEAM = SolidBeam(
    b=200, h=600, d=540, a=700, fc=30, rho=0.02, fy=500, fyv=500, load_plate=150, support_plate=150
)


def altered(
    beam: Beam = BEAM, opening: tuple[float, float, float] | None = None, plies: float = 0
) -> Beam:
    """A beam with any square `opening` (x, y, side), and plies of CFRP as a U over it all."""
    beam = Beam.of(beam).replace(frp_scheme="u", frp_plies=plies, frp_thickness=0.167)
    if opening is None:
        return beam
    x, y, side = opening
    return beam.replace(opening_x=x, opening_y=y, opening_width=side, opening_height=side)


def span(
    beam: Beam = BEAM, opening: tuple[float, float, float] | None = None, plies: float = 0
) -> ReinforcedPanel:
    return half_beam(altered(beam, opening, plies))


def sheared_square(rho_x: float, rho_y: float) -> ReinforcedPanel:
    """A square of 1 m by 100 mm in pure shear. Its four edge forces add up to its load."""
    corners = rectangle(0, 0, 1000, 1000)
    edges = zip(corners, corners[1:] + corners[:1], [(-1, 0), (0, 1), (1, 0), (0, -1)], strict=True)
    web = WebSteel(rho_x, 400, 0), WebSteel(rho_y, 400, 90)
    return ReinforcedPanel(Region(corners), 100, 30, tuple(Plate(*e) for e in edges), (), web)


def girder(web_steel: bool = True) -> ReinforcedPanel:
    """Lesson 14's design. The bars end where its drawing ends them."""
    design = example_truss("girder")
    if not web_steel:
        design = design.replace(rho_v=0, rho_h=0)
    return to_panel(design, anchorage=550, run_on=["D-B"])
