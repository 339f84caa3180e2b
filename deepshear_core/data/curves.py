"""Two slender beams with no stirrups, each with its measured curve of load against deflection.

Both failed by a diagonal crack. We saw neither report in the original.
"""

from typing import NamedTuple

import numpy as np

from ..equation import Number
from ..panels import Bar, Plate, Region, ReinforcedPanel, rectangle

__all__ = ["measured_beams"]


class MeasuredBeam(NamedTuple):
    """Half of a beam, with the `shear` in N at each `deflection` in mm of the point `gauge`."""

    panel: ReinforcedPanel
    gauge: tuple[float, float]
    deflection: Number
    shear: Number
    source: str


def _leonhardt_walther_5() -> MeasuredBeam:
    plates = Plate((-50, 0), (50, 0), holds="y"), Plate((772.5, 320), (847.5, 320), (0, -1))
    panel = ReinforcedPanel(
        Region(rectangle(-300, 0, 1275, 320)), 190, 28.5, plates,
        (Bar((-300, 50), (975, 50), 1062, 500),), symmetric=True,
        title="Leonhardt and Walther's beam 5",
        notes=("fy is not given, so taken as 500 MPa; the bars stay elastic",),
    )  # fmt: skip
    deflection = np.array([0, 0.21, 0.48, 0.88, 1.39, 1.92, 2.57])
    source = (
        "Leonhardt and Walther (1962), beam 5, through the GitHub repository "
        "githubgrasp/oofem-examples. Its other end seems to have failed at 76 kN"
    )
    return MeasuredBeam(panel, (975, 0), deflection, 10e3 * np.arange(7), source)


def _vecchio_shim_oa1() -> MeasuredBeam:
    plates = Plate((-50, 0), (50, 0), holds="y"), Plate((1780, 552), (1830, 552), (0, -1))
    bars = tuple(Bar((-220, y), (1830, y), area, 440) for y, area in ((64, 1400), (128, 1000)))
    panel = ReinforcedPanel(
        Region(rectangle(-220, 0, 2050, 552)), 305, 22.6, plates, bars, symmetric=True,
        title="Vecchio and Shim's beam OA1", notes=("the plates are taken as 100 mm long",),
    )  # fmt: skip
    deflection = np.array([0, 0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9.2])
    total = 1e3 * np.array([0, 49, 93, 118, 152, 195, 226, 259, 275, 307, 330, 332])
    source = "Vecchio and Shim (2004), beam OA1, read off a replot by Bernardi and others (2016)"
    return MeasuredBeam(panel, (1830, 0), deflection, total / 2, source)


def measured_beams() -> dict[str, MeasuredBeam]:
    """Each has its `panel`, its midspan `gauge`, its `deflection` and `shear`, and its `source`."""
    return {"Leonhardt 5": _leonhardt_walther_5(), "OA1": _vecchio_shim_oa1()}
