"""Supports and loads as the concrete feels them, however they were cut into plates."""

from collections.abc import Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ..equation import Number
from ..panels import ReinforcedPanel
from ..panels.panel import Support
from ..panels.region import ON_EDGE, Point

LONGEST_PLATE = 0.75  # of the depth: supports that touch over more than this are a fixed edge
STEP = 0.3  # a load has an edge where its intensity changes by this share
SLIGHT = 0.02  # of the whole load: less than this does not deserve a mesh line


class Face(NamedTuple):
    """A straight line that some plates lie on, cut into segments wherever one of them ends.

    `cuts` are distances from `origin` in the `direction`. `spread[i, j]` is the force per mm on
    segment i that comes from 1 N on plate j.
    """

    origin: Number
    direction: Number
    cuts: Number
    spread: Number

    def point(self, distance: float) -> Point:
        x, y = (self.origin + distance * self.direction).tolist()
        return x, y


def faces_of(plates: Sequence[Any]) -> list[Face]:
    """Sort anything that has a `start` and an `end` by the straight line that it lies on."""
    ends = np.reshape([(plate.start, plate.end) for plate in plates], (-1, 2, 2))
    faces, unsorted = [], np.ones(len(ends), bool)
    while unsorted.any():
        origin, other = ends[unsorted.argmax()]
        direction = (other - origin) / np.hypot(*(other - origin))
        aside = (ends - origin) @ (-direction[1], direction[0])
        on_line = unsorted & (np.abs(aside).max(axis=1) < ON_EDGE)
        low, high = np.sort((ends - origin) @ direction, axis=1).T
        cuts = np.unique([low[on_line], high[on_line]])
        cuts = cuts[np.diff(cuts, prepend=-np.inf) > ON_EDGE]
        middles = (cuts[1:, None] + cuts[:-1, None]) / 2
        covers = on_line & (low < middles) & (middles < high)
        faces.append(Face(origin, direction, cuts, covers / np.where(on_line, high - low, 1)))
        unsorted &= ~on_line
    return faces


def runs(chosen: Number) -> list[tuple[int, int]]:
    """The start and the stop of each unbroken run of true values."""
    changes = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).tolist()
    return list(zip(changes[::2], changes[1::2], strict=True))


def _joined(supports: Sequence[Support], longest: float) -> list[Support]:
    """Supports on one axis, with those that lie end to end made into one."""
    joined = list(supports)
    for face in faces_of(supports):
        for first, stop in runs(face.spread.any(axis=1)):
            covers = face.spread[first:stop] > 0
            pieces = list(compress(supports, covers.any(axis=0)))
            end_to_end = len(pieces) > 1 and np.all(covers.sum(axis=1) == 1)
            if end_to_end and face.cuts[stop] - face.cuts[first] <= longest:
                ends = face.point(face.cuts[first]), face.point(face.cuts[stop])
                joined[joined.index(pieces[0])] = Support(*ends, pieces[0].axis)
                joined = [support for support in joined if support not in pieces]
    return joined


def supports_of(panel: ReinforcedPanel) -> tuple[Support, ...]:
    """The supports. Short ones that touch are one plate, unless the panel needs them apart.

    Each is held at its mean, so two halves would stop a plate from turning where the whole lets it.
    """
    joined: list[Support] = []
    for axis in (0, 1):
        on_axis = [support for support in panel.supports if support.axis == axis]
        joined += _joined(on_axis, LONGEST_PLATE * panel.depth)
    held = all(panel.is_held(joined, panel.loading(constant)) for constant in (False, True))
    return tuple(joined) if held else panel.supports


def bearing_edges(panel: ReinforcedPanel) -> list[Point]:
    """Where a support ends, or a load that matters. A mesh should have lines through these."""
    supports = sorted(supports_of(panel), key=lambda support: -support.axis)
    edges = [end for support in supports for end in (support.start, support.end)]
    loading = panel.loading()
    forces = np.reshape([line.force for line in loading.lines], (-1, 2))
    for face in faces_of(loading.lines):
        intensity = np.pad(np.hypot(*(face.spread @ forces).T), 1)
        greater = np.maximum(intensity[1:], intensity[:-1])
        steps = np.flatnonzero(np.abs(np.diff(intensity)) > STEP * greater)
        carried = np.append(0, np.cumsum(intensity[1:-1] * np.diff(face.cuts)))
        for first, last in zip(steps, steps[1:], strict=False):
            if carried[last] - carried[first] > SLIGHT * loading.total:
                edges += [face.point(face.cuts[first]), face.point(face.cuts[last])]
    return edges
