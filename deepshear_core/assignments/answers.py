"""What is kept of a student's answer: a few words, a digest of the whole, and any picture."""

import base64
import hashlib
import io
import re
from collections.abc import Mapping
from contextlib import suppress
from numbers import Real
from typing import Any

from ..beams import Beam
from ..exercises import TrussDesign
from ..exercises.exercise import Exercise
from ..exercises.reading import is_blank

MOST_SHOWN = 200  # characters
_WIDTH, _SHARPNESS = 440, 2.5  # pixels, so that a picture's words can be read on a phone


def shown(answer: Any) -> str:
    if isinstance(answer, tuple | list):
        return ", ".join(map(shown, answer))
    return f"{answer:.6g}" if isinstance(answer, float) else str(answer)[:MOST_SHOWN]


def _plain(value: Any) -> Any:
    """The same for two ways of writing one answer, and from one run to the next."""
    if isinstance(value, Beam):
        value = value.values()
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return sorted(ascii((key, _plain(each))) for key, each in value.items())
    if isinstance(value, set | frozenset):
        return sorted(ascii(_plain(each)) for each in value)
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, Real):
        return f"{float(value):.6g}"
    return re.sub(r" at 0x\w+", "", str(value))


def _truss_in(exercise: Exercise, answer: Any) -> Any:
    """The truss that was judged, or None."""
    with suppress(Exception):
        if isinstance(exercise, TrussDesign):
            return exercise._read(answer)
    return None


def digest(exercise: Exercise, answer: Any) -> str:
    """It changes if any part of the answer does."""
    if truss := _truss_in(exercise, answer):
        answer = truss.layout | {"members": truss.members}
    with suppress(Exception):  # a student's value may fail even to be printed
        if not is_blank(answer):
            return hashlib.sha256(ascii(_plain(answer)).encode()).hexdigest()
    return ""


def picture(exercise: Exercise, answer: Any) -> str:
    """A truss in its concrete as a data address, with whatever fails marked; otherwise ""."""
    if not (truss := _truss_in(exercise, answer)):
        return ""
    from ..views import truss_drawing  # slow to import
    from ..views.canvas import sheet

    with suppress(Exception):  # no mark depends on the picture
        forces, checked = truss_drawing.analysed(truss, None, getattr(exercise, "code", "aci318"))
        figure, (pen,) = sheet("your truss", _WIDTH, truss_drawing.height_for(truss, _WIDTH))
        truss_drawing.frame(pen, truss, (24, 50, 24, 50))
        truss_drawing.concrete(pen, truss, forces.case)
        truss_drawing.members(pen, forces, checked)
        figure.savefig(png := io.BytesIO(), format="png", dpi=figure.dpi * _SHARPNESS)
        return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
    return ""
