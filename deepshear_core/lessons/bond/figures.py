"""The pull test, a slice of its strip, the bond law, and what follows from them."""

from typing import Any

import numpy as np

from ...data.bond_tests import BondTests
from ...data.papers import specimen
from ...models import bond
from ...panels.from_beam import strip_feet
from ...views import elevation
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.style import (
    BLUE,
    CONCRETE,
    DASHED,
    DOTTED,
    FRP,
    GREY,
    INK,
    PLATE,
    SMALL,
    SOLID,
    VERMILION,
    tint,
)
from .marks import GLUE, bond_arrows, under
from .pull import Profile, Pull
from .specimen import BLOCK_WIDTH, strip

BOND_AXIS = r"Bond stress $\tau$ (MPa)"


def _strip_on_a_beam(pen: Pen) -> None:
    beam: Any = specimen("B4")
    elevation.shear_span(pen, beam, (10, 70, 10, 70))
    elevation.frp(pen, beam)
    elevation.plates(pen, beam)
    feet, width, _ = strip_feet(beam)
    foot, head = np.array([130, 0]), np.array([beam.a - 60, 0.85 * beam.h])
    elevation.crack(pen, foot, head)
    x, top = feet[0], beam.frp_height
    cut = np.interp([x, x + width], [foot[0], head[0]], [foot[1], head[1]])
    piece = [(x, cut[0]), (x + width, cut[1]), (x + width, top), (x, top)]
    pen.polygon(piece, tint(FRP, 0.6), INK, 1.6)
    middle = x + width / 2
    pen.text((middle, top), "A", "s", bold=True)
    pen.text((middle, cut.mean()), "B", "n", bold=True)
    pen.line([(middle, top), (middle, beam.h + 25)], GREY, 0.7)
    pen.text((middle, beam.h + 25), "the crack pulls this piece down", "n", size=SMALL)
    pen.title("In a beam")


def _strip_on_a_block(pen: Pen) -> None:
    """The block from the side and, below that, from above."""
    length, width = strip()["bonded_length"], strip()["frp_width"]
    left, right, side, depth = -40, length + 30, BLOCK_WIDTH + 56, 80
    pen.scene((left, right + 150), (0, side + depth), (50, 40, 10, 50))
    face, edge = side + depth, (BLOCK_WIDTH - width) / 2
    pen.rectangle(left, side, right - left, depth, CONCRETE, INK)
    pen.rectangle(0, face, length, 6, GLUE, GREY, 0.6)
    pen.line([(0, face + 8), (right + 50, face + 8)], FRP, 3)
    elevation.force(pen, (right + 50, face + 8), (right + 120, face + 8), "$P$", "e", VERMILION)
    pen.rectangle(right, face - 55, 10, 50, PLATE, INK)
    elevation.force(pen, (right + 80, face - 30), (right + 10, face - 30), "$P$", "e")
    pen.arrow((left + 12, face + 36), (left + 12, face), GREY, 1.2)  # the couple that holds it down
    pen.arrow((right - 12, side - 36), (right - 12, side), GREY, 1.2)
    pen.text((left + 12, face + 24), "clamp", "w", GREY, size=SMALL)
    pen.text((0, face + 10), "A: far end", "ne", size=SMALL, bold=True, offset=(-6, 0))
    pen.text((length, face + 10), "B: loaded end", "ne", size=SMALL, bold=True, offset=(-6, 0))
    pen.text((left, side + depth / 2), "side", "w", GREY, size=SMALL)
    pen.text(((left + right) / 2, side + depth / 2), "concrete block", size=SMALL)

    pen.rectangle(left, 0, right - left, BLOCK_WIDTH, CONCRETE, INK)
    pen.rectangle(0, edge, right + 50, width, tint(FRP, 0.2), FRP)
    pen.rectangle(0, edge, length, width, tint(FRP, 0.6), INK, 1.6)
    pen.text((length / 2, BLOCK_WIDTH / 2), "glued", size=SMALL)
    pen.text((left, BLOCK_WIDTH / 2), "plan", "w", GREY, size=SMALL)
    pen.dimension((0, 0), (length, 0), f"$L_b$ = {length:g} mm", -12)
    pen.dimension((right + 50, edge), (right + 50, edge + width), f"$w_f$ = {width:g} mm", -12)
    pen.arrow((0, edge / 2), (70, edge / 2), INK, 1)
    pen.text((70, edge / 2), "$x$", "e")
    pen.title("In a pull test")


def pull_test() -> Picture:
    """A strip that crosses a crack, and the test that imitates the piece above the crack."""
    picture, (beam, block) = sheet("a strip on a beam and in a pull test", cells=columns(1, 1))
    _strip_on_a_beam(beam)
    _strip_on_a_block(block)
    return picture


def slice_of_strip() -> Picture:
    """The free body of a short piece of the strip, and its slip."""
    picture, (forces, slips) = sheet("a slice of the strip", height=200, cells=columns(1, 1))
    for pen, title in ((forces, "Forces on a slice"), (slips, "Its movement")):
        pen.canvas()
        pen.title(title)
        pen.rectangle(60, 14, 320, 36, CONCRETE, INK)
    forces.rectangle(160, 100, 120, 24, tint(FRP, 0.6), INK)
    elevation.force(forces, (160, 112), (110, 112), r"$\sigma\,w_f\,t_f$", "w", VERMILION)
    pulled = r"$(\sigma + d\sigma)\,w_f\,t_f$"
    elevation.force(forces, (280, 112), (345, 112), pulled, "n", VERMILION)
    bond_arrows(forces, np.linspace(177, 263, 4), 93, -22)
    bond_arrows(forces, np.linspace(177, 263, 4), 57, 22)
    forces.text((220, 75), r"$\tau\,w_f\,dx$", "", BLUE, size=10)
    forces.dimension((160, 124), (280, 124), "$dx$", 12)
    forces.text((220, 112), "strip", size=SMALL)
    forces.text((220, 32), "concrete", size=SMALL)

    slips.polygon([(130, 50), (250, 50), (305, 100), (165, 100)], GLUE, GREY, 0.8)
    slips.rectangle(165, 100, 140, 24, tint(FRP, 0.6), INK)
    slips.rectangle(130, 100, 120, 24, None, GREY, 1, DASHED)
    slips.dimension((130, 124), (165, 124), "$u$", 12)
    slips.dimension((250, 124), (305, 124), "$u + du$", 12)
    slips.text((130, 112), "unloaded", "w", GREY, size=SMALL)
    slips.text((214, 73), "joint", size=SMALL)
    slips.text((220, 32), "concrete, which stays in place", size=SMALL)
    return picture


def bond_law() -> Picture:
    """The bilinear law for the lesson's concrete."""
    joint = bond.joint(**strip())
    peak, u0, uf = joint["tau_m"], joint["u0"], joint["uf"]
    picture, (pen,) = sheet("the bond stress against the slip", 640, 270)
    pen.chart((0, 0.32), (0, 6), "Slip $u$ (mm)", BOND_AXIS)
    under(pen, [0, u0, uf, 0.32], [0, peak, 0, 0], BLUE)
    pen.line([(0, peak), (u0, peak), (u0, 0)], GREY, 0.8, DOTTED)
    pen.text((0, peak), r"$\tau_m$", "ne")
    pen.text((u0, 0), "$u_0$", "ne")
    pen.text((uf, 0), "$u_f$", "n", gap=8)
    pen.text((0.115, 1.3), f"area $G_f$ = {joint['Gf']:.2f} N/mm")
    zones = {"elastic": (0, u0), "softening: fine cracks grow": (u0, uf), "debonded": (uf, 0.32)}
    for name, (start, end) in zones.items():
        pen.dimension((start, 5.5), (end, 5.5), name)
    return picture


def _at_slip(pull: Pull, slip: float) -> Profile:
    profile = pull.at_slip(slip, 501)
    assert profile is not None, "the lesson's strips have not failed at these slips"
    return profile


def elastic_bond() -> Picture:
    """Three strips, each pulled until its loaded end reaches the peak bond stress."""
    lengths = (25, 100, 250)
    title = "the bond stress along three strips, at the elastic limit"
    picture, pens = sheet(title, height=230, cells=columns(*(n + 68 for n in (40, 105, 255))))
    for pen, length in zip(pens, lengths, strict=True):
        joint = bond.joint(**strip(bonded_length=length))
        now = _at_slip(Pull.of(joint), joint["u0"])
        reach = length + (15 if length == lengths[0] else 5)
        ticks = [0, length] if length < 50 else range(0, length + 1, 50)
        pen.chart((0, reach), (0, 5), "$x$ (mm)", BOND_AXIS, xticks=ticks, margins=(54, 42, 14, 30))
        under(pen, now.x, now.bond, BLUE)
        force = now.stress[-1] * joint["frp_width"] * joint["tf"]
        pen.title(f"$L_b$ = {length} mm: {force / 1000:.1f} kN")
    return picture


def _working_zones(pen: Pen) -> None:
    pen.chart((0, 300), (0, 6), "Distance $x$ from the far end (mm)", BOND_AXIS)
    for plies, colour, dash in ((4, VERMILION, DASHED), (1, BLUE, SOLID)):
        joint = bond.joint(**strip(plies, bonded_length=300))
        now = _at_slip(Pull.of(joint), joint["uf"])
        pen.polygon([(0, 0), *zip(now.x, now.bond, strict=True)], colour, None, alpha=0.15)
        pen.curve(now.x, now.bond, colour, 2, dash)
        top = now.x[now.bond.argmax()], joint["tau_m"]
        pen.text(top, *(("one ply", "n") if plies == 1 else ("four plies", "nw")), colour)
    pen.title("Bond stress as the loaded end debonds")


def _strength_by_length(pen: Pen) -> None:
    pen.chart((0, 300), (0, 50), "Bonded length $L_b$ (mm)", "Strength $P_u$ (kN)")
    lengths, samples = np.linspace(1, 300, 150), np.arange(20, 300, 20)
    for plies, colour, dash in ((4, VERMILION, DASHED), (1, BLUE, SOLID)):
        joint = bond.joint(**strip(plies, bonded_length=lengths))
        force, area = joint["Pu"] / 1000, joint["frp_width"] * joint["tf"] / 1000
        pen.curve(lengths, force, colour, 2, dash)
        pulls = [Pull.of(joint | {"bonded_length": length}) for length in samples]
        exact = [area * pull.history.stress.max() for pull in pulls]
        pen.markers(np.column_stack([samples, exact]), "o", None, INK, 5)
        pen.line([(joint["Le"], 0), (joint["Le"], force[-1])], colour, 0.8, DOTTED)
        pen.text((joint["Le"], 0), f"$L_e$ = {joint['Le']:.0f} mm", "ne", colour, size=SMALL)
        name = "one ply" if plies == 1 else "four plies"
        pen.text((300, force[-1]), f"{name}: {force[-1]:.1f} kN", "nw", colour, gap=7)
    pen.title("Lines: our formula. Circles: the whole bilinear law")


def one_ply_and_four() -> Picture:
    """Four plies work over twice the length, at the same bond stresses."""
    title = "the bond stress and the strength of one ply and of four"
    picture, (zones, strengths) = sheet(title, height=300, cells=columns(1, 1))
    _working_zones(zones)
    _strength_by_length(strengths)
    return picture


def _tests_by_length(pen: Pen, joints: dict[str, Any], measured: Any) -> None:
    labels = "Bonded over effective length $L_b/L_e$", r"Test / ($\sigma_{db}\,w_f\,t_f$)"
    pen.chart((0.1, 20), (0, 2.5), *labels, xticks=(0.1, 0.2, 0.5, 1, 2, 5, 10), log="x")
    long_strip = joints["Pu"] / joints["beta_L"]
    pen.markers(np.column_stack([joints["L"], measured / long_strip]), "o", GREY, None, 3.5, 0.5)
    ratios = np.geomspace(0.1, 20, 200)
    pen.curve(ratios, bond.LENGTH_FACTOR(L=ratios), BLUE, 2)
    pen.curve(ratios, np.pi / 2 * ratios, VERMILION, 1.5, DASHED)
    pen.text((20, 1), r"$\beta_L$", "sw", BLUE)
    pen.text((1.4, 2.25), r"if all the glue carried $\tau_m$", "w", VERMILION, size=SMALL)
    pen.title(f"Length: all {len(measured)} tests")


def _tests_by_stiffness(pen: Pen, joints: dict[str, Any], measured: Any) -> None:
    long = joints["L"] >= 1
    stiffness = (joints["frp_modulus"] * joints["tf"])[long] / 1000
    # Each test is scaled to the lesson's fracture energy, so that theory is a single line.
    energy = bond.joint(**strip())["Gf"]
    per_width = (measured / joints["frp_width"] * np.sqrt(energy / joints["Gf"]))[long]
    labels = "Stiffness $E_f t_f$ (kN/mm)", "Test per mm of width (N/mm)"
    pen.chart((5, 1000), (30, 2000), *labels, log="xy")
    pen.markers(np.column_stack([stiffness, per_width]), "o", GREY, None, 3.5, 0.5)
    ends = np.array([5.0, 1000.0])
    theory = bond.DEBONDING_STRESS(Gf=energy, frp_modulus=1000 * ends, tf=1)
    pen.curve(ends, theory, BLUE, 2)
    centre = np.exp(np.log(stiffness).mean()), np.exp(np.log(per_width).mean())
    pen.curve(ends, centre[1] * ends / centre[0], VERMILION, 1.5, DASHED)
    pen.text((1000, theory[1]), "square root", "nw", BLUE, size=SMALL)
    pen.text((220, 1500), "if in proportion", "w", VERMILION, size=SMALL)
    pen.title(f"Stiffness: the {long.sum()} long strips, scaled to one $G_f$")


def pull_tests(tests: BondTests) -> Picture:
    """The database against the two predictions: the plateau, and the square root."""
    joints = bond.joint(**tests.inputs)
    title = "pull tests against the bonded length and the stiffness"
    picture, (by_length, by_stiffness) = sheet(title, cells=columns(1, 1))
    _tests_by_length(by_length, joints, tests.P_test)
    _tests_by_stiffness(by_stiffness, joints, tests.P_test)
    return picture
