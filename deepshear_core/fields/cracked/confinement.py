"""How hard the bearings press, and how much concrete that confines.

A bearing confines the concrete to a depth of a quarter of its length, fading out at a half. What
counts as one bearing is found from the pressure, not from the plates: at each level of pressure,
it is an unbroken stretch that presses at least that hard. The levels are then added up. So a plate
that is cut in two confines what it did whole, and a long, light load confines next to nothing.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from ...equation import Number
from ...panels import ReinforcedPanel
from ...panels.panel import Support
from ...panels.region import ON_EDGE, Point
from ..bearings import LONGEST_PLATE, Face, faces_of, runs
from ..mesh import Mesh

FULL_PRESSURE = 0.15  # times fc: a bearing that presses less confines in proportion
REACH = 0.25  # of a bearing's length
JOINT = 0.02  # of the depth: plates that are closer than this are one bearing


class Bearing(NamedTuple):
    """A `pressure` in MPa, which is negative for a pull, at the middle of a segment."""

    pressure: float
    at: Point


class Confinement:
    """Its methods take the rising load and then each reaction, in N, as one array of `forces`."""

    def __init__(self, panel: ReinforcedPanel, mesh: Mesh, supports: tuple[Support, ...]) -> None:
        self._panel, self._points = panel, shapely.points(mesh.centroids.T)
        self._rising, self._constant = panel.loading().lines, panel.loading(constant=True).lines
        self._supports, self._load = supports, panel.load
        self._faces = faces_of([*self._rising, *self._constant, *supports])
        self._outward = [self._normals(face) for face in self._faces]
        self._confined_by = cache(self._confined_by_one)

    def _normals(self, face: Face) -> Number:
        """The outward normal of each segment, or NaN for one that lies within the concrete."""
        ends = list(map(face.point, face.cuts))
        found = map(self._panel.region.outward, ends, ends[1:])
        return np.array([(np.nan, np.nan) if normal is None else normal for normal in found])

    def _pressures(self, forces: Number) -> list[Number]:
        """For each face, the pressure in MPa on each of its segments."""
        on_plates = np.array(
            [np.multiply(line.force, forces[0] / self._load) for line in self._rising]
            + [line.force for line in self._constant]
            + [
                np.eye(2)[s.axis] * force
                for s, force in zip(self._supports, forces[1:], strict=True)
            ]
        ).reshape(-1, 2)
        pressures = []
        for face, outward in zip(self._faces, self._outward, strict=True):
            traction = face.spread @ on_plates / self._panel.thickness
            on_edge = -np.sum(traction * outward, axis=1)
            either_way = np.abs(traction @ (-face.direction[1], face.direction[0]))
            pressures.append(np.where(np.isnan(on_edge), either_way, on_edge))
        return pressures

    def bearings(self, forces: Number) -> list[Bearing]:
        return [
            Bearing(float(pressure), face.point((face.cuts[i] + face.cuts[i + 1]) / 2))
            for face, pressures in zip(self._faces, self._pressures(forces), strict=True)
            for i, pressure in enumerate(pressures)
        ]

    def _confined_by_one(self, start: Point, end: Point) -> Number:
        """From 0 to 1 in each element, for one bearing at its full pressure.

        Confinement needs unloaded concrete round it, so a bearing as long as the depth gives none.
        """
        panel, line = self._panel, shapely.LineString([start, end])
        midspan, length = panel.region.shape.bounds[2], line.length
        if panel.symmetric and min(start[0], end[0]) < midspan - ON_EDGE < max(start[0], end[0]):
            length *= 2  # with its mirror image
        length = min(length, (panel.depth - length) * LONGEST_PLATE / (1 - LONGEST_PLATE))
        if length <= 0:
            return np.zeros(self._points.size)
        return np.clip(2 - shapely.distance(line, self._points) / (REACH * length), 0, 1)

    def under(self, forces: Number) -> Number:
        """The confinement of each element, from 0 to 1."""
        confinement = np.zeros(self._points.size)
        for face, pressures in zip(self._faces, self._pressures(forces), strict=True):
            shares = np.clip(pressures / (FULL_PRESSURE * self._panel.fc), 0, 1).round(3)
            levels, total = np.unique([0, *shares]), 0.0
            for level, increase in zip(levels[1:], np.diff(levels), strict=True):
                stretches = self._stretches(face, shares >= level)
                total += increase * np.max([self._confined_by(*ends) for ends in stretches], axis=0)
            confinement = np.maximum(confinement, total)
        return confinement

    def _stretches(self, face: Face, pressed: Number) -> list[tuple[Point, Point]]:
        found: list[list[float]] = []
        for first, stop in runs(pressed):
            if found and face.cuts[first] - found[-1][1] < JOINT * self._panel.depth:
                found[-1][1] = face.cuts[stop]
            else:
                found.append([face.cuts[first], face.cuts[stop]])
        return [(face.point(low), face.point(high)) for low, high in found]
