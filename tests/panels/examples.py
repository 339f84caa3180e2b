"""Two made-up panels, and their variations."""

from functools import cache

import numpy as np

from deepshear_core.fields import load_to_failure
from deepshear_core.panels import Bar, Plate, Region, ReinforcedPanel, WebSteel, rectangle

SQUARE_HOLE = rectangle(225, 225, 150, 150)
PIN, ROLLER = Plate((-75, 0), (75, 0), holds="xy"), Plate((1525, 0), (1675, 0), holds="y")
LOAD = Plate((525, 600), (675, 600), (0, -1e5))


def beam(openings=(SQUARE_HOLE,), plates=(PIN, ROLLER, LOAD), bars=(), **others):
    region = Region(rectangle(-200, 0, 2000, 600), openings)
    main, web = Bar((-200, 60), (1800, 60), 3000, 500), [WebSteel(0.003, 400, a) for a in (0, 90)]
    return ReinforcedPanel(region, 150, 32, plates, [main, *bars], web, **others)


def wall(openings=()):
    plates = [
        Plate((-200, 0), (200, 0), holds="xy"),
        Plate((3800, 0), (4200, 0), holds="y"),
        Plate((1800, 2000), (2200, 2000), (0, -1e6)),
    ]
    bars, web = (
        [Bar((-300, 150), (4300, 150), 4000, 500)],
        [WebSteel(0.003, 500, a) for a in (0, 90)],
    )
    return ReinforcedPanel(
        Region(rectangle(-300, 0, 4600, 2000), openings), 300, 30, plates, bars, web
    )


def regular(x, y, diameter, corners=24):
    angles = np.arange(corners) * 2 * np.pi / corners
    return tuple((x + diameter / 2 * np.cos(t), y + diameter / 2 * np.sin(t)) for t in angles)


def split(plate, *shares):
    """A plate as several, cut at these shares of its length, which press as it did."""
    cuts = np.array([0, *shares, 1])
    points = plate.start + np.outer(cuts, np.subtract(plate.end, plate.start))
    return [
        Plate(points[i], points[i + 1], share * np.array(plate.force), plate.holds)
        for i, share in enumerate(np.diff(cuts))
    ]


@cache
def run(panel, tension=False, **options):
    return load_to_failure(panel, tension=tension, **options)
