"""Text and worked steps as HTML. Formulas become MathML, which a browser draws at once."""

import re
from functools import lru_cache
from html import escape
from typing import Any

from latex2mathml.converter import convert

from ...equation import Equation, Step, Steps
from ...units import quantity_text

_FORMULA = re.compile(r"\$([^$]+)\$")
_SLOT = re.compile(r"<<(.+?)>>")
_NUMBER = re.compile(r"\d+\.?\d*")
_STAND_IN = "987654"  # no formula holds this number


@lru_cache(maxsize=512)
def _mathml(latex: str) -> str:
    """The inside of a <math> element."""
    # The glyphs ′ and ° are raised already, and a browser would raise them again as superscripts.
    latex = re.sub(r"(\\?[a-zA-Z]+)'", r"{\1\\text{′}}", latex).replace(r"^\circ", r"\text{°}")
    return re.sub(r"</?math[^>]*>", "", convert(latex))


def _math(inside: str, large: bool = False) -> str:
    return f'<math displaystyle="{str(large).lower()}">{inside}</math>'


def html(text: str) -> str:
    """Text made safe, with each `$formula$` typeset."""
    pieces = _FORMULA.split(text)
    return "".join(_math(_mathml(p)) if i % 2 else escape(p) for i, p in enumerate(pieces))


def plain(text: str) -> str:
    """Text with each `$formula$` reduced to its letters."""
    return _FORMULA.sub(lambda formula: re.sub(r"[\\{}]", "", formula[1]), text)


def _quantity(latex: str) -> str:
    """A number with its sign and unit. Only the unit needs typesetting, and only once."""
    found: Any = _NUMBER.search(latex)
    return _mathml(latex.replace(found[0], _STAND_IN, 1)).replace(_STAND_IN, found[0])


@lru_cache(maxsize=256)
def _template(equation: Equation) -> str:
    """The formula in MathML, with `<<name>>` where each number goes."""
    names = [symbol.name for symbol in equation.inputs]
    latex = _SLOT.sub(lambda s: f"{{{_STAND_IN}{names.index(s[1])}}}", equation.slots_latex)
    return re.sub(
        rf"<mn>{_STAND_IN}(\d+)</mn>", lambda s: f"<<{names[int(s[1])]}>>", _mathml(latex)
    )


def _step(step: Step) -> str:
    eq = step.equation
    shown = step.operands
    pieces = [_mathml(eq.formula_latex)]
    if not eq.written.is_Atom:
        pieces.append(_SLOT.sub(lambda slot: _quantity(shown[slot[1]]), _template(eq)))
    pieces += map(_quantity, step.answers)
    maths = " ".join(_math(f"<mo>=</mo>{piece}", large=True) for piece in pieces)
    value = quantity_text(float(step.value), eq.symbol.unit, step.units)
    return (
        f'<li title="{escape(value)}"><span>{escape(step.title)} '
        f"<i>({escape(eq.citation)})</i></span>"
        f"<div>{_math(_mathml(eq.symbol.tex))} {maths}</div></li>"
    )


def steps_html(steps: Steps) -> str:
    """A numbered list of symbol = formula = numbers = result."""
    return f"<ol>{''.join(map(_step, steps))}</ol>"
