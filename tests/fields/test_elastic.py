"""The plane-stress solver against beam theory, statics and finer meshes."""

import numpy as np
import pytest
from scipy.spatial import KDTree
from skfem import Basis, ElementQuad2, ElementVector
from skfem.models.elasticity import linear_elasticity
from test_equations import check_dimensions

from deepshear_core import InputError, SolidBeam
from deepshear_core.data.papers import specimen, specimen_names
from deepshear_core.equation import Equation
from deepshear_core.fields import equations, solve
from deepshear_core.fields.elastic import element
from deepshear_core.fields.elastic.meshing import graded_mesh
from deepshear_core.fields.elastic.solver import Elastic
from deepshear_core.fields.elastic.trajectories import trajectories
from deepshear_core.fields.stress import Stress
from deepshear_core.panels import (
    LineLoad,
    Plate,
    Region,
    ReinforcedPanel,
    SelfWeight,
    circle,
    half_beam,
    rectangle,
)

V = 60e3


def solid(a, **changes):
    sizes = {"b": 100, "h": 300, "d": 275, "fc": 25, "rho": 0.01, "load_plate": 50}
    return SolidBeam(a=a, **sizes | changes)


@pytest.fixture(scope="module")
def slender():
    return solve(solid(1200), V)


@pytest.fixture(scope="module")
def holed():
    return solve(specimen("HLMO0"), V)


@pytest.mark.parametrize("name", [k for k, v in vars(equations).items() if isinstance(v, Equation)])
def test_dimensions(name):
    check_dimensions(getattr(equations, name))


def test_principal_stresses_of_a_3_4_5_circle():
    stress = Stress(sigma_x=4.0, sigma_y=-2.0, tau=4.0)  # centre 1, radius 5
    assert (stress.sigma_1, stress.sigma_2, np.tan(stress.phi)) == pytest.approx((6, -4, 0.5))


def test_the_stiffness_is_scikit_fems_own_for_plane_stress():
    mesh = Elastic(graded_mesh(half_beam(specimen("HLMO0")).region, [], 300, 4)).basis.mesh
    vector = Basis(mesh, ElementVector(ElementQuad2()), intorder=4)
    theirs = linear_elasticity(0.2 / (1 - 0.2**2), 1 / 2.4).assemble(vector)  # E = 1, ν = 0.2
    order = np.concatenate(vector.split_indices())
    ours = element.stiffness(Basis(mesh, ElementQuad2(), intorder=4))
    assert abs(ours - theirs[order][:, order]).max() < 1e-9


def test_a_round_hole_triples_a_uniform_stress():
    # Kirsch's solution for an endless plate, at one and at two radii from the centre.
    pulls = Plate((0, 0), (0, 2000), holds="x"), Plate((2000, 0), (2000, 2000), (1, 0))
    region = Region(rectangle(0, 0, 2000, 2000), [circle(1000, 1000, 160)])
    field = solve(ReinforcedPanel(region, 100, 30, pulls), 2e5)  # 1 MPa
    assert field.at(1000, 1081).sigma_x == pytest.approx(3, rel=0.1)
    assert field.at(1000, 1160).sigma_x == pytest.approx(1 + 1 / 8 + 3 / 32, rel=0.03)
    assert field.at(1081, 1000).sigma_y == pytest.approx(-1, abs=0.12)
    assert field.section(1000).tension == pytest.approx(2e5, rel=0.01)


def test_a_line_load_and_the_weight_bend_a_panel_as_statics_says():
    supports = Plate((-50, 0), (50, 0), holds="xy"), Plate((2950, 0), (3050, 0), holds="y")
    loads = LineLoad((-50, 300), (3050, 300), (0, -10)), SelfWeight()  # which is 1.5 N/mm
    region = Region(rectangle(-50, 0, 3100, 300))
    panel = ReinforcedPanel(region, 200, 30, supports, loads=loads)
    section = solve(panel, 2 * panel.load).section(1500)  # only the line load is doubled
    assert section.moment == pytest.approx(21.5 * (1550 * 1500 - 1550**2 / 2), rel=0.005)
    assert section.departure < 0.01


def test_a_slender_beam_follows_beam_theory(slender):
    # At x = 600: M = 36 kN·m and W = 1.5e6 mm³ give 24 MPa; 1.5 V/(b h) = 3 MPa.
    stress = slender.at(600, [0, 75, 150, 225, 300])
    assert stress.sigma_x == pytest.approx([24, 12, 0, -12, -24], abs=0.02)
    assert stress.tau == pytest.approx([0, -2.25, -3, -2.25, 0], abs=0.04)
    assert stress.sigma_y == pytest.approx(0, abs=0.02)
    section = slender.section(600)
    assert section.strain[0] == pytest.approx(24 / 23500, rel=1e-3)  # Ec = 4700 √25
    assert section.lever_arm == pytest.approx(200, rel=0.005)
    assert section.departure < 0.002


def test_the_strains_leave_the_line_as_the_span_shortens():
    departures = [solve(solid(a), V).section(a / 2).departure for a in (600, 450, 300, 150)]
    assert departures == sorted(departures)
    assert departures[0] < 0.02 and departures[-1] > 0.5


def test_each_plate_presses_with_its_load_over_its_area():
    field = solve(solid(300, load_plate=100, support_plate=60), V)
    assert field.at([300, 0, 150], [300, 0, 300]).sigma_y == pytest.approx([-6, -10, 0], abs=0.15)


@pytest.mark.parametrize("beam", [solid(117.5), specimen("HSUO0"), specimen("HLDO0")])
@pytest.mark.parametrize(
    ("x", "shear", "arm"),
    # Over the support's centre, half the plate acts at 12.5 mm; x = 55 cuts the openings.
    [(-50, 0, 0), (0, 0.5, 6.25), (55, 1, 55), (170, 0, 117.5)],
)
def test_every_section_is_in_equilibrium(beam, x, shear, arm):
    section = solve(beam, V).section(x)
    assert section.shear() == pytest.approx(shear * V, abs=0.01 * V)
    assert section.moment == pytest.approx(arm * V, abs=0.005 * 117.5 * V)
    assert section.tension == pytest.approx(section.compression, abs=0.005 * V)


def test_a_finer_mesh_settles_everywhere_but_at_a_corner(holed):
    coarse, fine = (solve(holed.beam, V, divisions=n) for n in (10, 40))
    x, y = np.meshgrid([-20, 5, 55, 100, 150], [30, 90, 210, 270])
    errors = [abs(f.at(x, y).sigma_2 - fine.at(x, y).sigma_2).max() for f in (coarse, holed)]
    assert errors[1] < errors[0] / 2 and errors[1] < 0.1
    assert holed.corners() == pytest.approx(fine.corners(), rel=0.02)
    # A 270° corner has stresses in r^-0.456, so the growth for each halving tends to 1.37.
    peaks = [f.corners(0)["far lower"] for f in (coarse, holed, fine)]
    earlier, later = np.divide(peaks[1:], peaks[:-1])
    assert earlier > later == pytest.approx(1.37, abs=0.1)


@pytest.mark.parametrize("name", specimen_names("openings")[:6])
@pytest.mark.parametrize("assumed", [{}, {"overhang": 150, "gap": 300}])
def test_tension_is_at_the_corners_on_the_direct_path(name, assumed):
    corners = solve(specimen(name), V, **assumed).corners()
    assert {corner for corner, s in corners.items() if s > 0} == {"near lower", "far upper"}


def test_the_opening_carries_nothing_and_its_edges_are_free(holed):
    assert holed.at(50, 150).sigma_2 == 0
    assert holed.at(51, [116, 184]).sigma_y == pytest.approx(0, abs=0.1)
    assert holed.at([17, 85], 150).sigma_x == pytest.approx(0, abs=0.1)


def test_stress_is_load_over_width_times_size(holed):
    lengths = ("h", "d", "a", "load_plate", "support_plate")
    doubled = {k: 2 * v for k, v in holed.beam.values().items() if k in lengths or "opening" in k}
    bigger = solve(holed.beam.replace(b=300, **doubled), 6 * V)
    assert bigger.corners(20) == pytest.approx(holed.corners(10), rel=1e-6)


@pytest.mark.parametrize("x", [25 + 1e-9, 25.004, 25.1])
def test_an_edge_all_but_in_line_with_a_plate_does_no_harm(x):
    beam = specimen("HSUO0")  # its opening starts at the plate's edge, 25 mm
    moved = solve(beam.replace(opening_x=x), V).corners()
    assert moved == pytest.approx(solve(beam, V).corners(), abs=0.05)


@pytest.mark.parametrize(("kind", "turn"), [("tension", 0), ("compression", np.pi / 2)])
def test_trajectories_follow_the_stress_and_keep_apart(holed, kind, turn):
    lines = trajectories(holed, kind, 15)
    points = np.concatenate(lines)
    assert holed.panel.region.holds(*points.T).all()
    steps = np.concatenate([np.diff(line, axis=0) for line in lines])
    middles = np.concatenate([(line[1:] + line[:-1]) / 2 for line in lines])
    askew = np.sin(np.arctan2(steps[:, 1], steps[:, 0]) - holed.at(*middles.T).phi - turn)
    assert np.percentile(abs(askew), 98) < np.radians(2)
    for i, line in enumerate(lines[1:], 1):
        assert KDTree(np.concatenate(lines[:i])).query(line)[0].min() > 0.35 * 15


def test_trajectories_fill_the_web_and_cross_the_neutral_axis_at_45_degrees(slender):
    lines = trajectories(slender, "compression", 30)
    web = np.mgrid[0:1100:20, 100:300:20].reshape(2, -1).T
    assert KDTree(np.concatenate(lines)).query(web)[0].max() < 30
    slopes = [
        np.divide(*(line[i + 1] - line[i])[::-1])
        for line in lines
        for i in np.flatnonzero(np.diff(line[:, 1] > 150))
        if 400 < line[i, 0] < 800
    ]
    assert len(slopes) > 5 and slopes == pytest.approx([1] * len(slopes), abs=0.08)


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda: solve("B2", V), "beam"),
        (lambda: solve(half_beam(solid(300)), V, gap=200), "overhang"),
        (lambda: solve(solid(np.array([300, 400])), V), "beam"),
        (lambda: solve(solid(9000), V), "a"),
        (lambda: solve(solid(300), float("nan")), "V"),
        (lambda: solve(solid(300), [V, V]), "V"),
        (lambda: solve(solid(300), V, divisions=1000), "divisions"),
        (lambda: solve(solid(300), V, overhang=10), "overhang"),
        (lambda: solve(solid(300), V, gap=10), "gap"),
        (lambda: solve(solid(300), V).at(100, 301), "y"),
        (lambda: solve(solid(300), V).section(1000), "x"),
        (lambda: solve(solid(300), V).section(-50).departure, "x"),
        (lambda: solve(solid(300), V).corners(), "beam"),
    ],
)
def test_bad_input_names_its_field(call, field):
    with pytest.raises(InputError) as caught:
        call()
    assert caught.value.field == field
