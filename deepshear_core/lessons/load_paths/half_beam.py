"""The outline of a solved half beam, and a row of them to one scale."""

from collections.abc import Mapping

from ...errors import InputError
from ...fields import StressField
from ...views import member
from ...views.canvas import Pen, Picture, sheet
from ...views.style import GREY, SMALL, WIDTH

LEFT, BOTTOM, RIGHT, TOP = MARGINS = (14, 38, 14, 38)


def outline(pen: Pen, field: StressField) -> None:
    """The faces, the opening, the plates with their forces, and the cut at midspan."""
    member.outline(pen, field.panel.region, "symmetry")
    place = (field.midspan, -10 * pen.px)
    pen.text(place, "midspan", "sw", GREY, gap=1, offset=(8, 0), size=SMALL, fixed=True)
    for plate in field.panel.plates:
        (start, y), (end, _) = plate.start, plate.end
        member.bearing(pen, (start + end) / 2, y, end - start, f"{field.V / 1000:.4g} kN")


def left_end(field: StressField) -> float:
    return field.panel.region.shape.bounds[0]


def row(
    description: str, fields: Mapping[str, StressField]
) -> tuple[Picture, list[tuple[Pen, StressField]], Pen]:
    """A figure with a titled scene for each field, and a pen for the key below them."""
    if not isinstance(fields, Mapping) or not 1 <= len(fields) <= 6:
        raise InputError("fields", None, 'give one to six, as in {"title": solve(beam, V)}')
    if not all(isinstance(field, StressField) for field in fields.values()):
        raise InputError("fields", None, "give the results of solve(beam, V), not the beams")
    lengths = [field.midspan - left_end(field) for field in fields.values()]
    depth = max(field.beam.h for field in fields.values())
    per_mm = min((WIDTH - (LEFT + RIGHT) * len(fields)) / sum(lengths), 300 / depth)
    widths = [length * per_mm + LEFT + RIGHT for length in lengths]
    key, title = 34, 20
    height = round(depth * per_mm) + BOTTOM + TOP + title + key
    spare, edge, cells = (WIDTH - sum(widths)) / (len(widths) + 1), 0.0, []
    for width in widths:
        cells.append(((edge + spare) / WIDTH, key / height, width / WIDTH, 1 - key / height))
        edge += spare + width
    cells.append((0, 0, 1, key / height))
    picture, (*pens, footer) = sheet(f"{description}: {'; '.join(fields)}", WIDTH, height, cells)
    for pen, (name, field) in zip(pens, fields.items(), strict=True):
        pen.scene(
            (left_end(field), field.midspan),
            (0, depth),
            (LEFT, BOTTOM, RIGHT, TOP + title),
        )
        pen.title(name, maths=False)
    return picture, list(zip(pens, fields.values(), strict=True)), footer
