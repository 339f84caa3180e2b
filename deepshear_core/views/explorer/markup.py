"""Text and worked steps as HTML. Formulas become MathML, which a browser draws at once."""

import re
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

from ...equation import Equation, Step, Steps
from ...templating import render
from ...units import quantity_text

_FORMULA = re.compile(r"\$([^$]+)\$")
_SLOT = re.compile(r"<<(.+?)>>")
_NUMBER = re.compile(r"\d+\.?\d*")
_STAND_IN = "987654"  # no formula holds this number
_INLINE_MATH = Markup('<math displaystyle="false">{}</math>')


@lru_cache(maxsize=512)
def _mathml(latex: str) -> str:
    """The inside of a <math> element."""
    # The glyphs ′ and ° are raised already, and a browser would raise them again as superscripts.
    latex = re.sub(r"(\\?[a-zA-Z]+)'", r"{\1\\text{′}}", latex).replace(r"^\circ", r"\text{°}")
    # The library's `convert` unescapes everything, so a tag inside \text{} would become HTML.
    # Only its numeric character references, such as &#x003B8;, need restoring.
    inside = "".join(tostring(child, encoding="unicode") for child in convert_to_element(latex))
    return re.sub(r"&amp;(#x[0-9A-Fa-f]+;)", r"&\1", inside)


def html(text: str) -> Markup:
    """Text made safe, with each `$formula$` typeset."""
    pieces = _FORMULA.split(text)  # text and formulas, alternately
    pieces[1::2] = [_INLINE_MATH.format(Markup(_mathml(latex))) for latex in pieces[1::2]]
    return Markup().join(pieces)


def plain(text: str) -> str:
    """Text with each `$formula$` reduced to its letters."""
    return _FORMULA.sub(lambda formula: re.sub(r"[\\{}]", "", formula[1]), text)


def _quantity(latex: str) -> str:
    """A number with its sign and unit. Only the unit needs typesetting, and only once."""
    found: Any = _NUMBER.search(latex)
    return _mathml(latex.replace(found[0], _STAND_IN, 1)).replace(_STAND_IN, found[0])


@lru_cache(maxsize=256)
def _with_slots(equation: Equation) -> str:
    """The formula in MathML, with `<<name>>` where each number goes."""
    names = [symbol.name for symbol in equation.inputs]
    latex = _SLOT.sub(lambda s: f"{{{_STAND_IN}{names.index(s[1])}}}", equation.slots_latex)
    return re.sub(
        rf"<mn>{_STAND_IN}(\d+)</mn>", lambda s: f"<<{names[int(s[1])]}>>", _mathml(latex)
    )


def _line(step: Step) -> dict[str, Any]:
    """What the list shows of one step. Each of `sides` follows an equals sign."""
    equation, operands = step.equation, step.operands
    sides = [_mathml(equation.formula_latex)]
    if not equation.written.is_Atom:
        sides.append(_SLOT.sub(lambda slot: _quantity(operands[slot[1]]), _with_slots(equation)))
    sides += map(_quantity, step.answers)
    return {
        "title": step.title,
        "citation": equation.citation,
        "tooltip": quantity_text(float(step.value), equation.symbol.unit, step.units),
        "symbol": Markup(_mathml(equation.symbol.tex)),
        "sides": [Markup(side) for side in sides],
    }


def steps_html(steps: Steps) -> Markup:
    """A numbered list of symbol = formula = numbers = result."""
    return Markup(render("views/explorer/templates/steps.html", lines=map(_line, steps)))
