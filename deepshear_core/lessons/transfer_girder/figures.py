"""The girder, its load paths, one of its nodes, the spreading of a strut, and the bars."""

from collections.abc import Collection, Sequence

import numpy as np
import shapely
from IPython.display import Markdown

from ...truss import Truss, assess, solve
from ...truss.assessment import Assessment
from ...truss.checks import Kind
from ...truss.geometry import left_of
from ...truss.load_case import LoadCase
from ...truss.schedule import Use, schedule
from ...truss.tie_end import TieEnd
from ...views import elevation, reinforcement
from ...views import truss_drawing as drawing
from ...views.canvas import Picture, sheet
from ...views.path_drawing import draw_paths
from ...views.style import COMPRESSION, CONCRETE, DASHED, GREY, INK, PAPER, SMALL, TENSION, tint
from ...views.tables import table


def girder_drawing(truss: Truss) -> Picture:
    picture, (pen,) = sheet("the girder, with its elastic trajectories", height=450)
    drawing.dimensioned(pen, truss, paths=True)
    return picture


def load_paths(truss: Truss, *paths: Sequence[str]) -> Picture:
    picture, (pen,) = sheet("the two load paths", height=drawing.height_for(truss) - 20)
    drawing.frame(pen, truss, (50, 50, 50, 50))
    drawing.concrete(pen, truss)
    draw_paths(pen, solve(truss), paths)
    return picture


def node_drawing(checked: Assessment, node: str, tie: str, strut: str) -> Picture:
    """A node at the left end of a horizontal tie, with its struts as wide as its faces."""
    truss, zone, fit = checked.truss, checked.zones[node], checked.fit
    (forces,) = checked.forces.values()
    end = TieEnd(LoadCase(fit, forces, checked.rules), tie, node, forces[tie])
    x, y = centre = np.array(zone.centre)
    picture, (pen,) = sheet(f"node {node} to scale", height=470)
    view = shapely.box(x - 700, y - 760, x + 1250, y + 620)
    pen.scene(view.bounds[::2], view.bounds[1::2], (10, 10, 10, 24))
    seen = truss.region.shape.intersection(view)
    pen.polygon(shapely.get_coordinates(seen.exterior), CONCRETE, None)
    for edge in shapely.get_parts(truss.region.shape.boundary.intersection(view)):
        pen.line(shapely.get_coordinates(edge), INK, 1.2)

    def band(name: str) -> shapely.Polygon:
        """From the two corners of the zone that bound a member."""
        along, corners = fit.leaving[node][name], np.array(zone.corners())
        sideways = ((corners - centre) @ left_of(along)).round(6)
        sides = corners[(sideways == sideways.max()) | (sideways == sideways.min())]
        return shapely.multipoints([*sides, *(sides + 3000 * along)]).convex_hull.intersection(seen)

    for name, along in fit.leaving[node].items():
        if forces[name] < 0:
            pen.polygon(shapely.get_coordinates(band(name)), COMPRESSION, None, alpha=0.22)
            far = centre + (650 if along[1] < 0 else 1050) * along
            pen.line([centre, far], COMPRESSION, 1.2, DASHED)
            words = f"{name}: {-forces[name] / 1000:.0f} kN"
            pen.text(far, words, "e", COMPRESSION, gap=8, size=SMALL, backed=True)
    extended = band(tie).intersection(band(strut))
    pen.polygon(shapely.get_coordinates(extended), None, INK, 0.6, hatch="///")
    pen.polygon(zone.corners(), GREY, INK, 1, alpha=0.45)
    for bar in (bar for mark in schedule(checked) for bar in mark.placed):
        if tie in bar.members and bar.use is Use.TIE:
            path = bar.path if bar.path[0, 0] < x else bar.path[::-1]
            in_view = path[path[:, 0] < x]
            reinforcement.stroke(pen, bar, np.array([*in_view, (x + 1250, in_view[-1, 1])]))
    pen.markers([centre], "o", PAPER, INK, 7)

    half, leaves = zone.depth / 2, x + end.within
    pen.text((x + 1240, y + half), f"{tie}: {forces[tie] / 1000:.0f} kN", "nw", size=SMALL)
    pen.dimension((x + 900, y - half), (x + 900, y + half), f"{zone.depth:.0f}", -1)
    pen.line([(leaves, y), (leaves, y + 520)], GREY, 0.6)
    room = checked.worst("anchorage of", tie, "node", node).available
    words = f"room for anchorage, {room:.0f}"
    pen.dimension((x - end.beyond, y + 500), (leaves, y + 500), words)
    pen.line([(x - end.beyond, y), (x - end.beyond, y + 520)], GREY, 0.6)
    face = next(c for c in checked.about(strut, "node", node) if c.kind is Kind.STRUT_END).available
    along = fit.leaving[node][strut]
    across = centre + 800 * along + np.outer([-1, 1], face / 2 * left_of(along))
    pen.dimension(across[0], across[1], f"{face:.0f}")
    for at, label, words in (
        ((x + 60, y - half + 15), (x + 200, y - 330), "nodal zone"),
        ((x + half + 90, y - 48), (x + 330, y - 190), "extended nodal zone"),
    ):
        pen.line([at, label], INK, 0.6)
        pen.text(label, words, "e", gap=2, size=SMALL, backed=True)
    pen.title(f"Node {node}, with dimensions in mm")
    return picture


def bottle() -> Picture:
    """One end of a strut, and the two halves of its force."""
    picture, (pen,) = sheet("a strut that spreads", 620, 270)
    pen.scene((-130, 480), (-200, 200))
    x = np.linspace(0, 400, 30)
    edge = np.column_stack([x, 60 + 140 * np.sin(np.pi * x / 800) ** 2])
    pen.polygon([*edge, *edge[::-1] * (1, -1)], tint(COMPRESSION, 0.2), GREY, 0.6)
    for side in (1, -1):
        path = np.array([(0, 30), (60, 30), (260, 100), (400, 100)]) * (1, side)
        pen.line(path, COMPRESSION, 1.6, DASHED)
        elevation.force(pen, path[0] - (70, 0), path[0], "$F/2$", "w")
        elevation.force(pen, path[-1] + (70, 0), path[-1], "$F/2$", "e")
    pen.line([(60, -30), (60, 30)], COMPRESSION, 1.6, DASHED)
    pen.line([(260, -100), (260, 100)], TENSION, 2.6)
    pen.text((260, 0), "$T_b$", "e", TENSION)
    pen.dimension((-125, -60), (-125, 60), "$w$", 16)
    pen.dimension((400, -200), (400, 200), "$b_{ef}$", -78)
    pen.dimension((60, -130), (260, -130), "$b_{ef}/2$", -30)
    return picture


def bar_schedule(checked: Assessment) -> Markdown:
    return table(reinforcement.SCHEDULE_HEADER, reinforcement.schedule_rows(checked))


def reinforcement_drawing(
    checked: Assessment, mesh: tuple[float, float], run_on: Collection[str] = ()
) -> Picture:
    """For students' earlier copies of the lesson. Bars now extend only as members."""
    return reinforcement.elevation(assess(checked.truss.replace(web_bars=mesh)))
