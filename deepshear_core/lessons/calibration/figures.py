"""Predictions against tests, and their ratio against each input."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...data.solid_tests import SolidTests
from ...statistics import summarise
from ...views.canvas import Pen, Picture, columns, sheet
from ...views.style import BLUE, DASHED, GREY, INK, PAPER, SMALL, VERMILION

# For each input: its label, its axis and whether that is logarithmic.
INPUTS = {
    "a/d": ("Shear span over depth $a/d$", (0, 2.6), False),
    "fc": ("Concrete strength $f'_c$ (MPa)", (0, 124), False),
    "d": ("Effective depth $d$ (mm)", (100, 2200), True),
    "web steel": (r"Web steel $\rho_v f_{yv} + \rho_h f_{yh}$ (MPa)", (-0.5, 20), False),
    "rho": (r"Main steel $\rho$ (%)", (0.2, 12), True),
    "b/d": ("Width over depth $b/d$", (0.07, 2), True),
}


def _input(tests: SolidTests, name: str) -> Any:
    beam = tests.beam
    web = beam.rho_v * beam.fyv + beam.rho_h * beam.fyh
    derived = {"a/d": beam.a / beam.d, "b/d": beam.b / beam.d, "web steel": web}
    return (beam.values() | derived | {"rho": 100 * beam.rho})[name]


def _points(pen: Pen, tests: SolidTests, x: Any, y: Any) -> None:
    points = np.column_stack([x, y])
    pen.markers(points[~tests.flagged], "o", BLUE, None, 4, 0.45)
    pen.markers(points[tests.flagged], "^", None, GREY, 5)


def draw_parity(pen: Pen, tests: SolidTests, V: Any) -> None:
    ticks, limits = [20, 100, 500, 2000, 10000], (10, 12000)
    labels = "Calculated shear (kN)", "Test shear (kN)"
    pen.chart(
        limits, limits, *labels, log="xy", xticks=ticks, yticks=ticks, margins=(62, 42, 18, 22)
    )
    _points(pen, tests, V / 1000, tests.V_test / 1000)
    pen.line([(10, 10), (12000, 12000)], INK, 0.9)
    summary = summarise(tests.ratio(V))
    words = f"mean {summary.mean:.3f}\nCOV {summary.cov:.3f}"
    pen.text((10, 12000), words, "se", gap=8, backed=True)
    pen.text((12000, 10), "below the line:\nunsafe", "nw", GREY, gap=8, size=SMALL)


def draw_residuals(pen: Pen, tests: SolidTests, V: Any, name: str, top: float = 2.0) -> None:
    """Each ratio, and the mean ratio in each tenth or so of the beams."""
    label, limits, log = INPUTS[name]
    x, ratio = _input(tests, name), tests.ratio(V)
    pen.chart(limits, (0, top), label, "Test/calculated", log="x" * log)
    _points(pen, tests, x, np.minimum(ratio, top))
    pen.line([(limits[0], 1), (limits[1], 1)], INK, 0.9, DASHED)
    edges = np.unique(np.quantile(x, [0, 0.04, 0.12, 0.25, 0.4, 0.6, 0.75, 0.88, 0.96]))
    band = np.searchsorted(edges, x, side="right")
    means = [(x[band == i].mean(), ratio[band == i].mean()) for i in np.unique(band)]
    pen.line(means, VERMILION, 1.8)
    pen.markers(means, "s", VERMILION, PAPER, 7)
    if above := int(np.sum(ratio > top)):
        pen.text((limits[1], top), f"{above} above the top", "nw", GREY, gap=3, size=SMALL)


def draw_key(pen: Pen, trend: bool = True) -> None:
    width, height = pen.canvas()
    entries = [("o", BLUE, None, "test"), ("^", None, GREY, "flagged test")]
    entries += [("s", VERMILION, PAPER, "mean of a band of tests")] * trend
    for i, (shape, fill, edge, words) in enumerate(entries):
        place = (width / 2 - 60 * len(entries) + 120 * i, height / 2)
        pen.markers([place], shape, fill, edge, 7)
        pen.text(place, words, "e", gap=8, size=SMALL, fixed=True)


def parity_plots(panels: Mapping[str, tuple[SolidTests, Any]]) -> Picture:
    """Test against calculated shear. Each title maps to some tests and their strengths in N."""
    cells = [(left, 0.07, width, 0.93) for left, _, width, _ in columns(*[1] * len(panels))]
    width = min(880, 400 * len(panels))
    picture, (*pens, key) = sheet("test against calculated", width, 360, [*cells, (0, 0, 1, 0.07)])
    for pen, (title, (tests, V)) in zip(pens, panels.items(), strict=True):
        draw_parity(pen, tests, V)
        pen.title(title, maths=False)
    draw_key(key, trend=False)
    return picture


def residual_plots(tests: SolidTests, V: Any) -> Picture:
    """Test/calculated against six inputs, for strengths `V` in N."""
    cells = [(i % 3 / 3, 0.05 + 0.475 * (i < 3), 1 / 3, 0.475) for i in range(6)]
    picture, (*pens, key) = sheet(
        "residuals against six inputs", 880, 500, [*cells, (0, 0, 1, 0.05)]
    )
    for pen, name in zip(pens, INPUTS, strict=True):
        draw_residuals(pen, tests, V, name)
    draw_key(key)
    return picture
