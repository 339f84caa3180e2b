"""The piece that is solved: the left half of a beam under two equal loads, and its mesh."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np
from scipy.integrate import cumulative_trapezoid
from skfem import MeshQuad

from ..beams import OpeningBeam, SolidBeam
from ..equation import Number
from ..errors import InputError, require

Span = tuple[float, float]


@dataclass(frozen=True)
class Panel:
    """Edges in mm, with x from the centre of the support and y up from the soffit."""

    left: float
    midspan: float
    h: float
    support: Span
    load: Span
    opening: tuple[Span, Span] | None

    @classmethod
    def of(cls, beam: SolidBeam | OpeningBeam, overhang: float | None, gap: float | None) -> Self:
        if not isinstance(beam, SolidBeam | OpeningBeam) or beam.shape:
            raise InputError("beam", None, "give one SolidBeam or one OpeningBeam")
        require(beam.a <= 20 * beam.h, "a", beam.a, "keep a within 20 h; beam theory does the rest")
        support, load = (beam.support_plate or beam.load_plate) / 2, beam.load_plate / 2
        if overhang is None:
            overhang = support + beam.h / 6
        if gap is None:
            gap = 2 * (load + beam.h / 6)
        for name, given, least in (("overhang", overhang, support), ("gap", gap, 2 * load)):
            most = least + 20 * beam.h
            cure = f"give from {least:g} mm, which makes room for the plate, to {most:g} mm"
            require(least <= given <= most, name, given, cure)
        opening = None
        if isinstance(beam, OpeningBeam):
            x, y = beam.opening_x, beam.opening_y
            opening = (x, x + beam.opening_width), (y, y + beam.opening_height)
        plates = (-support, support), (beam.a - load, beam.a + load)
        return cls(-overhang, beam.a + gap / 2, beam.h, *plates, opening)

    def holds(self, x: Number, y: Number) -> Any:
        """Whether there is concrete at (x, y). Edges count as concrete."""
        inside = (self.left <= x) & (x <= self.midspan) & (y >= 0) & (y <= self.h)
        if self.opening is None:
            return inside
        (x0, x1), (y0, y1) = self.opening
        return inside & ((x <= x0) | (x >= x1) | (y <= y0) | (y >= y1))

    def grid(self, divisions: int) -> tuple[Number, Number]:
        """The x and y of the mesh lines: one on every edge, and closer together near each."""
        across, up = self.opening or ((), ())
        plates = (*self.support, *self.load)
        return (
            _graded((self.left, self.midspan), plates, across, self.h, divisions),
            _graded((0, self.h), (0, self.h), up, self.h, divisions),
        )

    def mesh(self, xs: Number, ys: Number) -> MeshQuad:
        full = MeshQuad.init_tensor(xs, ys)
        return full.restrict(np.flatnonzero(self.holds(*full.p[:, full.t].mean(axis=1))))


def _graded(
    ends: Span, plates: Sequence[float], corners: Sequence[float], h: float, divisions: int
) -> Number:
    """Elements are about h/divisions long: shorter at a plate, far shorter at a corner."""
    first, *others = sorted([*ends, *plates, *corners])
    edges = [first]
    for edge in others:
        if edge - edges[-1] > h / 1e5:
            edges.append(edge)
    lines = [first]
    for start, end in pairwise(edges):
        at = np.linspace(start, end, 400)
        sizes = [0.5 * h + 4 * abs(at - p) for p in plates]
        sizes += [0.08 * h + 14 * abs(at - c) for c in corners]
        size = np.min(sizes, axis=0).clip(max=1.8 * h) / divisions
        elements = cumulative_trapezoid(1 / size, at, initial=0)
        whole = np.linspace(0, elements[-1], int(np.ceil(elements[-1])) + 1)
        lines += [*np.interp(whole[1:-1], elements, at), end]
    return np.array(lines)
