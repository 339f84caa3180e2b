"""The pieces of concrete that the lesson loads."""

from dataclasses import replace

import numpy as np

from ...beams import SolidBeam, StripBeam
from ...data.trusses import example_truss
from ...fields import Bar, Plate, Region, ReinforcedPanel, WebSteel, half_beam, rectangle
from ...panels.from_beam import CFRP_MODULUS, CFRP_STRENGTH
from ...truss import geometry

BEAM = SolidBeam(
    b=200, h=600, d=540, a=700, fc=30, rho=0.02, fy=500, fyv=500, load_plate=150, support_plate=200
)


def span(
    beam: SolidBeam = BEAM, opening: tuple[float, float, float] | None = None, plies: float = 0
) -> ReinforcedPanel:
    """A half beam, with any square `opening` (x, y, side) and plies of CFRP as a U over it all."""
    panel = half_beam(beam)
    if opening:
        hole = rectangle(*opening, opening[2])
        panel = replace(panel, region=Region(panel.region.outline, (hole,)))
    if plies:
        sheet = {"frp_modulus": CFRP_MODULUS, "frp_strength": CFRP_STRENGTH, "frp_width": beam.a}
        sizes = {name: getattr(beam, name) for name in ("b", "h", "d", "a", "fc")}
        wrapped = StripBeam(
            **sizes, **sheet, As=1, frp_scheme="u", frp_plies=plies, frp_thickness=0.167
        )
        panel = replace(panel, frp=(half_beam(wrapped).frp[0]._replace(zone=None),))
    return panel


def sheared_square(rho_x: float, rho_y: float) -> ReinforcedPanel:
    """A square of 1 m by 100 mm in pure shear. Its four edge forces add up to its load."""
    corners = rectangle(0, 0, 1000, 1000)
    edges = zip(corners, corners[1:] + corners[:1], [(-1, 0), (0, 1), (1, 0), (0, -1)], strict=True)
    web = WebSteel(rho_x, 400, 0), WebSteel(rho_y, 400, 90)
    return ReinforcedPanel(Region(corners), 100, 30, tuple(Plate(*e) for e in edges), (), web)


def girder(web_steel: bool = True) -> ReinforcedPanel:
    """Lesson 14's design. Each group of bars is one line, which ends where the drawing ends it."""
    design, bars = example_truss("girder"), []
    for name, its in design.bars.items():
        ends = np.array(sorted(design.nodes[node] for node in design.members[name]))
        along = (ends[1] - ends[0]) / np.hypot(*(ends[1] - ends[0]))
        room = geometry.reach(design.region, ends, [-along, along]) - design.cover
        start, end = ends + np.outer(np.minimum(room, (np.inf, 550)) * (-1, 1), along)
        bars.append(Bar(tuple(start), tuple(end), its.area, design.fy))
    web = WebSteel(design.rho_v, design.fy, 90), WebSteel(design.rho_h, design.fy, 0)
    plates = geometry.plates(design, "loads")
    return ReinforcedPanel(design.region, design.b, design.fc, plates, tuple(bars), web * web_steel)
