"""The girder before it has a truss, another for the student, and a tested beam."""

import math

from ...data.papers import specimen
from ...data.trusses import example_truss
from ...truss import Truss, rectangle

_DESIGN = example_truss("girder")
GIRDER = _DESIGN.without([node for node in _DESIGN.nodes if node not in "ABP"], _DESIGN.members)
# That one has its weight at the column, as the exercise and earlier copies of the lesson do.
BRIEF = GIRDER.replace(
    loads={"P": (0, -1800e3)},
    self_weight=1.2 * 24e-6,
    d=3000,
    web_bars=(12, 175),
    rho_v=0.0032,
    rho_h=0.0032,
)
DUCTED = GIRDER.replace(title="", openings=[rectangle(5200, 500, 1500, 800)])


def tested_beam(knee: float) -> Truss:
    """HSUO0, whose strut passes under the opening and turns up `knee` mm above the soffit.

    The paper does not give the distance between the loads, and it changes no force. Nor does it
    say how the bars end, so they are taken to be anchored, with a laboratory's thin cover.
    """
    beam, gap = specimen("HSUO0"), 150
    span, low = 2 * beam.a + gap, beam.h - beam.d
    half = {"A": (0, low), "K": (beam.a, knee), "P": (beam.a, beam.h - low)}
    size, x = (beam.opening_width, beam.opening_height), beam.opening_x
    return Truss(
        nodes=half
        | {new: (span - at[0], at[1]) for new, at in zip("BLQ", half.values(), strict=True)},
        members="A-K K-P K-L L-Q B-L A-B",
        supports={"A": "xy", "B": "y"},
        loads=dict.fromkeys("PQ", (0, -100e3)),
        outline=rectangle(-75, 0, span + 150, beam.h),
        openings=[rectangle(at, beam.opening_y, *size) for at in (x, span - x - size[0])],
        plates=dict.fromkeys("AB", beam.support_plate) | dict.fromkeys("PQ", beam.load_plate),
        bars={"A-B": (2, (2 * beam.As / math.pi) ** 0.5, "plate")},
        cover=10,
        **{name: getattr(beam, name) for name in ("b", "fc", "fy")},
    )
