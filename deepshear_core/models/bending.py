"""The bending strength of the section under the load, by strain compatibility.

Sections stay plane, the top fibre crushes, and the concrete carries no tension. Each layer of bars
has the strain of its own level, so none is assumed to yield.
"""

from typing import NamedTuple

import numpy as np
from sympy import Max, Min

from ..beams import Beam
from ..equation import Equation, Number, Symbol
from ..errors import require
from .concrete import cylinder_strength
from .symbols import a, b, d, fc, fy, rho
from .working import Working

__all__ = ["bending_moment", "bending_shear"]

Mn = Symbol("Mn", "M_n", "N*mm", "flexural capacity")
V_n = Symbol("V_n", "V_{flex}", "N", "shear at which the beam fails in bending")
c = Symbol("c", "c_u", "mm", "depth of the neutral axis at failure")
beta_1 = Symbol("beta_1", r"\beta_1", "", "depth of the stress block over that of the neutral axis")
C_c = Symbol("C_c", "C_c", "N", "compression in the concrete")
d_i = Symbol("d_i", "d_i", "mm", "depth to a layer of bars", "nonnegative")
sigma_s = Symbol("sigma_s", r"\sigma_s", "MPa", "tension in a layer of bars", "real")

_ACI = "ACI 318-19, 22.2"
BLOCK_STRESS = 0.85  # of fc
CRUSHING_STRAIN = 0.003
STEEL_MODULUS = 200000
BLOCK_FACTOR = Equation(
    beta_1,
    lambda: Min(0.85, Max(0.65, 0.85 - 0.05 * (fc - 28) / 7)),
    _ACI,
    "empirical",
    {28: "MPa", 7: "MPa"},
)
BLOCK_FORCE = Equation(C_c, lambda: BLOCK_STRESS * fc * b * beta_1 * c, _ACI, "empirical")
BAR_STRESS = Equation(
    sigma_s,
    lambda: Max(-fy, Min(fy, STEEL_MODULUS * (CRUSHING_STRAIN * (d_i - c) / c))),
    "plane sections and Hooke's law",
    units={STEEL_MODULUS: "MPa"},
)
FLEXURE = Equation(  # what these come to with one layer of bars, if it yields
    Mn, lambda: rho * b * d**2 * fy * (1 - 0.59 * rho * fy / fc), "rectangular stress block"
)
BENDING_SHEAR = Equation(V_n, lambda: Mn / a, "equilibrium")

WEB_LAYERS = 10  # that stand for evenly spread horizontal web steel
HALVINGS = 26  # of the range in which the neutral axis lies


class Layer(NamedTuple):
    area: Number
    depth: Number
    fy: Number


def knows_bending(beam: Beam) -> Number:
    """Whether the main bars and their strength are given: a truth value, or one for each beam."""
    if beam.main_area is None or beam.fy is None:
        return np.zeros(beam.shape, bool)[()]
    return np.broadcast_to((beam.main_area > 0) & (beam.fy > 0), beam.shape)[()]


def _layers(beam: Beam) -> list[Layer]:
    """The top bars are of the main bars' steel, and the web steel lies above the main bars."""
    layers = [Layer(beam.main_area, beam.d, beam.fy)]
    if np.any(beam.rho_c):
        layers.append(Layer(beam.rho_c * beam.b * beam.d, beam.d_c, beam.fy))
    if np.any(beam.rho_h):
        pitch = beam.d / WEB_LAYERS
        area = beam.rho_h * beam.b * pitch
        layers += [Layer(area, (i + 0.5) * pitch, beam.fyh) for i in range(WEB_LAYERS)]
    return layers


def bending_moment(beam: Beam) -> Number:
    """The nominal moment in N·mm at which the solid section fails, for one beam or an array.

    It counts the main bars, the top bars and the horizontal web steel `rho_h`. It leaves out any
    opening, FRP and other bars, and the hardening of the steel.
    """
    cure = "the bending strength needs the main bars; give As or rho, and fy"
    require(knows_bending(beam), "fy", beam.fy, cure)
    strength, layers = cylinder_strength(Working(beam)), _layers(beam)
    block = BLOCK_FACTOR(fc=strength)

    def tensions(axis: Number) -> list[tuple[Number, Number]]:
        """Each force on the section with its depth, for a neutral axis at this depth."""
        concrete = BLOCK_FORCE(fc=strength, b=beam.b, beta_1=block, c=axis)
        forces = [(-concrete, block * axis / 2)]
        for layer in layers:
            # A bar in the stress block takes the place of concrete that the block has counted.
            displaced = np.where(layer.depth < block * axis, BLOCK_STRESS * strength, 0)
            stress = BAR_STRESS(fy=layer.fy, d_i=layer.depth, c=axis) + displaced
            forces.append((layer.area * stress, layer.depth))
        return forces

    # A deeper neutral axis gives more compression and less tension, so bisect for the balance.
    shallow, deep = np.zeros(beam.shape), beam.d + np.zeros(beam.shape)
    for _ in range(HALVINGS):
        axis = (shallow + deep) / 2
        in_tension = sum(force for force, _ in tensions(axis)) > 0
        shallow, deep = np.where(in_tension, axis, shallow), np.where(in_tension, deep, axis)
    return sum(force * depth for force, depth in tensions(axis))


def bending_shear(beam: Beam) -> Number:
    """The shear in N at which the moment under the load reaches `bending_moment`."""
    return BENDING_SHEAR(Mn=bending_moment(beam), a=beam.a)


def bends_first(beam: Beam, shear: Number, among: Number = True) -> Number:
    """Whether each beam would fail in bending below this shear. It is False if that is not known.

    Only the beams in the mask `among` are looked at.
    """
    doubtful = knows_bending(beam) & among
    if np.any(doubtful):
        doubtful = doubtful & (shear * beam.a > _least_moment(beam))
    if not beam.shape:
        return bool(doubtful) and bending_shear(beam) < shear
    found = np.zeros(beam.shape, bool)
    if np.any(doubtful):
        found[doubtful] = (
            bending_shear(beam.pick(doubtful)) < np.broadcast_to(shear, beam.shape)[doubtful]
        )
    return found


def _least_moment(beam: Beam) -> Number:
    """A quick lower bound: that of as much of the main bars as would yield with no other steel."""
    strength = cylinder_strength(Working(beam))
    balanced_axis = beam.d * CRUSHING_STRAIN / (CRUSHING_STRAIN + beam.fy / STEEL_MODULUS)
    block = BLOCK_FACTOR(fc=strength)
    most = BLOCK_FORCE(fc=strength, b=beam.b, beta_1=block, c=balanced_axis)
    force = np.minimum(beam.main_area * beam.fy, most)
    margin = 0.98  # top bars near the neutral axis can carry less than the concrete they displace
    return margin * force * (beam.d - block * balanced_axis * force / most / 2)
