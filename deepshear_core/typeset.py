"""LaTeX for a formula in the order it was written, and for numbers with their units."""

from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.latex import LatexPrinter

from .units import SHOWN_AS, for_display, number


def quantity_latex(value: float, unit: str, units: str = "si") -> str:
    """The same in LaTeX."""
    value, shown = for_display(value, unit, units)
    if shown == "°":
        return rf"{number(value)}^\circ"
    shown = shown.replace("²", "^2").replace("³", "^3").replace("·", r"{\cdot}")
    return number(value) + (rf"\,\mathrm{{{shown}}}" if shown else "")


def operand_latex(value: float, unit: str, units: str = "si") -> str:
    """A number inside a formula. Only forces, moments and angles carry their unit."""
    plain = number(for_display(value, unit, units)[0])
    text = quantity_latex(value, unit, units) if unit in SHOWN_AS else plain
    return f"({text})" if value < 0 else text


class AsWritten(LatexPrinter):
    """Prints an unevaluated expression without reordering it.

    With `slots`, each symbol becomes `<<name>>`, ready to take a number.
    """

    def __init__(self, slots: bool = False) -> None:
        super().__init__({"order": "none", "inv_trig_style": "full", "ln_notation": True})
        self.slots = slots

    def _print(self, expr: Any, **kwargs: Any) -> str:
        if hasattr(expr, "tex"):
            return f"<<{expr.name}>>" if self.slots else expr.tex
        return super()._print(expr, **kwargs)

    def _bracketed(self, expr: sp.Expr, needed: bool) -> str:
        return rf"\left({self._print(expr)}\right)" if needed else self._print(expr)

    def _print_Float(self, expr: sp.Float) -> str:
        return np.format_float_positional(float(expr), 9, fractional=False, trim="-")

    def _print_Add(self, expr: sp.Add, order: None = None) -> str:
        first, *rest = (self._print(term) for term in expr.args)
        return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in rest)

    def _print_Mul(self, expr: sp.Mul) -> str:
        *front, last = expr.args
        if last.is_Pow and last.exp == -1:
            sign, front = ("-", front[1:]) if front[0] == -1 else ("", front)
            top = sp.Mul(*front, evaluate=False)
            return rf"{sign}\frac{{{self._print(top)}}}{{{self._print(last.base)}}}"
        sign, factors = ("-", expr.args[1:]) if expr.args[0] == -1 else ("", expr.args)
        text = ""
        for factor in factors:
            shown = self._print(factor)
            shown = self._bracketed(factor, factor.is_Add or (bool(text) and shown[0] == "-"))
            if text:
                text += r" \times " if self.slots or shown[0].isdigit() else r"\,"
            text += shown
        return sign + text

    def _print_Pow(self, expr: sp.Pow) -> str:
        base, power = expr.args
        if power == sp.S.Half:
            return rf"\sqrt{{{self._print(base)}}}"
        if power == -1:
            return rf"\frac{{1}}{{{self._print(base)}}}"
        shown = f"{power.p}/{power.q}" if power.is_Rational and power.q > 1 else self._print(power)
        if isinstance(base, sp.sin | sp.cos | sp.tan | sp.cot) and power.is_Integer:
            return self._print(base, exp=shown)
        return f"{{{self._bracketed(base, not base.is_Atom)}}}^{{{shown}}}"

    def _trig(self, expr: sp.Function, exp: str | None = None) -> str:
        angle = expr.args[0]
        power = f"^{{{exp}}}" if exp else ""
        return rf"\{type(expr).__name__}{power} {self._bracketed(angle, not angle.is_Atom)}"

    _print_sin = _print_cos = _print_tan = _print_cot = _trig

    def _print_atan2(self, expr: sp.atan2) -> str:
        rise, run = map(self._print, expr.args)
        return rf"\arctan\frac{{{rise}}}{{{run}}}"
