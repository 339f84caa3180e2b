"""The core's messages, which use the names of code, in the words and symbols on the screen."""

import re
from collections.abc import Mapping
from typing import Any

from ...errors import InputError
from .controls import Control, Slider

_FORMULA_OR_NAME = re.compile(r"\$[^$]+\$|\b[A-Za-z]+_\w+|\b(?:hfe|dfv|k2)\b")
_SYMBOLS = {"hfe": "h_{fe}", "dfv": "d_{fv}", "k2": "k_2"}
_SUBSCRIPTED = re.compile(r"([A-Za-z]|alpha|beta|gamma|rho|sigma|tau)_(\w{1,3})")


def _called(name: str, controls: Mapping[str, Control]) -> str:
    """The symbol of a field or a result, or else its control's label."""
    if name in controls:
        label = controls[name].label
        return symbol[0] if (symbol := re.search(r"\$.+\$", label)) else f"“{label}”"
    if found := _SUBSCRIPTED.fullmatch(name):
        letter = found[1] if len(found[1]) == 1 else "\\" + found[1]
        return f"${letter}_{{{found[2]}}}$"
    if name in _SYMBOLS or len(name) == 1:
        return f"${_SYMBOLS.get(name, name)}$"
    return name.replace("_", " ")


def with_symbols(text: str, controls: Mapping[str, Control]) -> str:
    return _FORMULA_OR_NAME.sub(
        lambda found: found[0] if found[0][0] == "$" else _called(found[0], controls), text
    )


def refusal(
    error: InputError,
    controls: Mapping[str, Control],
    blamed: str,
    values: Mapping[str, Any],
    possible: Mapping[str, Any],
) -> str:
    """Why `values` cannot be drawn. `blamed` is the control that led to them from `possible`."""
    control = controls.get(blamed) or controls.get(error.field)
    why = with_symbols(error.cure if control else str(error), controls)
    if rule := error.rule:
        names = {name: _called(name, controls) for name in rule.sizes}
        sizes = ", ".join(f"{names[name]} = {size:g} mm" for name, size in rule.sizes.items())
        why = f"{rule.fault}. It needs {rule.inequality.format(**names)}, but here {sizes}"
    if not control:
        return f"{why}."
    if not isinstance(control, Slider):
        return f"This setting of “{control.label}” is not possible: {why}."
    name = control.name
    words = f"{control.label} cannot be {control.amount(values[name])}: {why}."
    if {**values, name: possible[name]} == possible:
        words += f" Go back to {control.amount(possible[name])}, or change another size."
    return words
