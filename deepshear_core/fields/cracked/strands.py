"""All of a panel's reinforcement as strands: each lies in one element and acts along one line."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ...equation import Number
from ...panels import Bar, ReinforcedPanel, Sheet, WebSteel
from ..laws import BAR_STRAIN, STEEL_MODULUS
from ..mesh import Mesh
from .element import strain_matrix
from .fibres import Fibre


class Kind(IntEnum):
    BAR, WEB, FRP = range(3)


class Strands(NamedTuple):
    """One entry for each strand."""

    element: Number
    strain_row: Number  # gives its strain from its element's eight displacements
    y: Number
    volume: Number
    angle: Number  # in radians
    modulus: Number
    limit: Number  # the yield strength of steel, or the most stress in FRP
    kind: Number
    owner: Number  # its place in the panel's bars, web or frp
    fibre: Number = -1  # its place among the fibres, if it is of FRP that peels

    def of(self, kind: Kind, index: int) -> Number:
        """The strands of one bar or layer."""
        return np.flatnonzero((self.kind == kind) & (self.owner == index))


def _bar(mesh: Mesh, bar: Bar, index: int) -> Strands:
    """A piece in each element, in order. Its strain is the change of its length, over that."""
    ends, elements = mesh.cut(bar.start, bar.end)
    shapes = mesh.shape_functions(elements[:, None], ends)
    run, lengths = np.subtract(bar.end, bar.start), np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    rows = np.kron(run / np.hypot(*run), (shapes[:, 1] - shapes[:, 0]) / lengths[:, None])
    y, angle = ends[..., 1].mean(axis=1), np.arctan2(run[1], run[0])
    volumes = bar.area * lengths
    return Strands(elements, rows, y, volumes, angle, STEEL_MODULUS, bar.fy, Kind.BAR, index)


def _fibre(mesh: Mesh, fibre: Fibre, sheet: Sheet, index: int) -> Strands:
    """As a bar. Its strain is that of the concrete beneath it, to which the slip is added later."""
    as_bar = Bar(fibre.start, fibre.end, fibre.width * sheet.thickness, sheet.stress)
    return _bar(mesh, as_bar, fibre.sheet)._replace(
        modulus=sheet.modulus, kind=Kind.FRP, fibre=index
    )


def _layer(mesh: Mesh, layer: WebSteel | Sheet, index: int, thickness: float) -> Strands:
    """A strand in each element of the zone, with that element's own strain."""
    if isinstance(layer, Sheet):
        depth, law = layer.thickness, (layer.modulus, layer.stress, Kind.FRP)
    else:
        depth, law = layer.ratio * thickness, (STEEL_MODULUS, layer.fy, Kind.WEB)
    volumes, angle = depth * mesh.areas_in(layer.zone), np.radians(layer.angle)
    elements = np.flatnonzero(volumes)
    along, up, shear = strain_matrix(mesh)[:3, elements]
    rows = BAR_STRAIN(epsilon_x=along, epsilon_y=up, gamma=shear, alpha=angle).round(15)
    y = mesh.centroids[1, elements]
    return Strands(elements, rows, y, volumes[elements], angle, *law, index)


def strands_of(panel: ReinforcedPanel, mesh: Mesh, fibres: Sequence[Fibre]) -> Strands:
    none = Strands(np.empty(0, int), np.empty((0, 8)), 0.0, 0.0, 0.0, 0.0, 0.0, Kind.BAR, 0)
    groups = [none, *(_bar(mesh, bar, i) for i, bar in enumerate(panel.bars))]
    groups += [_layer(mesh, layer, i, panel.thickness) for i, layer in enumerate(panel.web)]
    smeared = [(i, sheet) for i, sheet in enumerate(panel.frp) if not sheet.peels]
    groups += [_layer(mesh, sheet, i, panel.thickness) for i, sheet in smeared]
    groups += [_fibre(mesh, f, panel.frp[f.sheet], i) for i, f in enumerate(fibres)]
    filled = [
        (elements, rows, *(np.full(elements.size, value) for value in others))
        for elements, rows, *others in groups
    ]
    return Strands(*map(np.concatenate, zip(*filled, strict=True)))


class CrackControl(NamedTuple):
    """Each entry says that a `strand` holds the cracks of an `element`, with this steel `ratio`."""

    ratio: Number
    element: Number
    strand: Number


def crack_control(panel: ReinforcedPanel, mesh: Mesh, strands: Strands) -> CrackControl:
    """A smeared layer holds its own element, and a piece of bar holds the concrete beside it.

    The elements beside a piece share it, with weights that fall to nothing one depth away. FRP
    that peels holds nothing, since it slips at a crack before it gains much force there.
    """
    concrete = panel.thickness * mesh.areas
    smeared = np.flatnonzero((strands.kind != Kind.BAR) & (strands.fibre < 0))
    own = strands.element[smeared]
    entries = [(strands.volume[smeared] / concrete[own], own, smeared)]
    for index, bar in enumerate(panel.bars):
        pieces = strands.of(Kind.BAR, index)
        cos, sin = np.cos(strands.angle[pieces[0]]), np.sin(strands.angle[pieces[0]])
        along, aside = np.array([[cos, sin], [-sin, cos]]) @ (mesh.centres.T - bar.start).T
        piece_ends = np.append(0, np.cumsum(strands.volume[pieces]) / bar.area)
        beside = (along > 0) & (along < piece_ends[-1]) & (abs(aside) < panel.depth)
        elements = np.flatnonzero(beside)
        weight = 1 - abs(aside[elements]) / panel.depth
        piece = np.searchsorted(piece_ends, along[elements]) - 1
        shared_by = np.bincount(piece, weight * concrete[elements])[piece]
        ratio = strands.volume[pieces[piece]] * weight / shared_by
        entries.append((ratio, elements, pieces[piece]))
    return CrackControl(*map(np.concatenate, zip(*entries, strict=True)))
