"""The three questions of the workbook."""

from ...data.papers import specimen
from ...views import elevation
from ...views.canvas import Picture, columns, sheet
from ...views.drawing import cracked_span
from ...views.solid_presets import example
from ...views.struts import draw_truss
from ...views.style import SMALL


def three_questions() -> Picture:
    """A strut, an opening and FRP strips, each on one shear span."""
    picture, pens = sheet(
        "a strut, an opening and strips", height=290, cells=columns(3.0, 2.45, 3.55)
    )
    solid, holed, wrapped = pens
    margins = (40, 40, 16, 62)
    result, strips = example(), specimen("B2")
    beam = result.beam

    elevation.shear_span(solid, beam, margins)
    draw_truss(solid, result)
    solid.text((beam.a / 2, beam.h / 2), "strut", "nw", size=SMALL)
    solid.text((beam.a, beam.h - beam.d), "main bars", "n", size=SMALL)
    elevation.shear_span(wrapped, strips, margins)
    for pen, its in ((solid, beam), (wrapped, strips)):
        elevation.reinforcement(pen, its)
        elevation.plates(pen, its)
    elevation.frp(wrapped, strips)
    elevation.crack(wrapped, (150, 0), (800, 340))
    beams = (beam, cracked_span(holed, "HSUO0", margins).beam, strips)

    titles = (
        "How strong is the strut?",
        "What does an opening cost?",
        "What does carbon fibre add?",
    )
    for pen, its, title in zip(pens, beams, titles, strict=True):
        pen.title(title)
        left = elevation.ends(its)[0]
        pen.dimension((left, 0), (left, its.h), f"{its.h:g} mm", 12)
    return picture
