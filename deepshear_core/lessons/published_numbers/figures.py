"""Our values against the printed ones."""

from collections.abc import Sequence

from ...data.published import PublishedNumber
from ...views.canvas import Picture, sheet
from ...views.style import BLUE, INK, PAPER, SMALL, VERMILION, tint


def printed_against_ours(numbers: Sequence[PublishedNumber]) -> Picture:
    """How far each of our values is from the printed one, in its last printed place."""
    picture, (pen,) = sheet("our values less the printed ones", height=280)
    end = len(numbers) + 1
    pen.chart(
        (0, end),
        (-1, 1),
        "Number, in the order of the tables",
        "Ours − printed (in the last place)",
    )
    pen.rectangle(0, -0.6, end, 1.2, tint(BLUE, 0.5), None, alpha=0.2)
    looks = {"reproduced": ("o", BLUE, PAPER), "inferred-inputs": ("s", PAPER, VERMILION)}
    for column, (status, look) in enumerate(looks.items()):
        points = [
            (i, (n.ours - float(n.printed)) * 10**n.places)
            for i, n in enumerate(numbers, 1)
            if n.status == status and n.ours is not None
        ]
        key = (2 + 0.18 * end * column, 0.85)
        pen.markers([*points, key], *look, 7)
        pen.text(key, status.replace("-", " "), "e", INK, gap=8, size=SMALL)
    return picture
