"""An equation written once in sympy, then computed, typeset and shown as a worked step."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
import sympy as sp

from .errors import InputError
from .typeset import AsWritten, operand_latex, quantity_latex
from .units import quantity_text

__all__ = ["Equation", "Step", "Steps", "Symbol"]

Number: TypeAlias = Any  # a float, or a numpy array with one float for each beam


class Symbol(sp.Symbol):
    """A sympy symbol that also knows how it is typeset, its unit and its meaning."""

    tex: str
    unit: str
    meaning: str
    sign: str

    def __new__(
        cls,
        name: str,
        tex: str,
        unit: str,
        meaning: str,
        sign: Literal["positive", "nonnegative", "real"] = "positive",
    ) -> "Symbol":
        symbol = sp.Symbol.__xnew__(cls, name, **{sign: True})
        symbol.tex, symbol.unit, symbol.meaning, symbol.sign = tex, unit, meaning, sign
        return symbol

    def __getnewargs_ex__(self) -> tuple[tuple[str, ...], dict[str, Any]]:
        return (self.name, self.tex, self.unit, self.meaning, self.sign), {}

    def _hashable_content(self) -> tuple[Any, ...]:
        # Two codes may give one name different meanings; sympy's cache must not mix them.
        return (*super()._hashable_content(), self.tex, self.unit, self.meaning)

    def _latex(self, printer: Any) -> str:
        # sympy sorts and raises factors freely, so a two-part name such as k₂h needs brackets.
        two_part = re.fullmatch(r"\w_\w[a-z]|\\Delta \w(_\w)?", self.tex)
        return f"({self.tex})" if two_part else self.tex


def _exact(expr: sp.Basic) -> sp.Basic:
    """Evaluate a formula, with decimals as fractions so that algebra on it is exact."""
    if expr.is_Float:
        return sp.Rational(repr(float(expr)))
    if isinstance(expr, sp.Min | sp.Max):  # sympy is slow to find that neither side always wins
        return expr.func(*map(_exact, expr.args), evaluate=False)
    return expr.func(*map(_exact, expr.args)) if expr.args else expr


@dataclass(frozen=True, eq=False, repr=False)
class Equation:
    """`symbol = formula`, with its source.

    `formula` is a function of no arguments, so that sympy can build it without sorting its
    terms. An empirical constant that hides a unit declares it in `units`: for 3.35/√fc,
    `{3.35: "MPa**0.5"}`. Calling the equation with its symbols' names computes it.
    """

    symbol: Symbol
    formula: Callable[[], Any]
    source: str
    kind: Literal["derived", "empirical"] = "derived"
    units: Mapping[float, str] = field(default_factory=dict)

    @cached_property
    def written(self) -> sp.Expr:
        """The right-hand side in the source's own order, for printing."""
        with sp.evaluate(False):
            return sp.sympify(self.formula())

    @cached_property
    def expr(self) -> sp.Expr:
        """The right-hand side, for algebra."""
        return _exact(self.written)

    @cached_property
    def inputs(self) -> tuple[Symbol, ...]:
        """The symbols on the right-hand side."""
        return tuple(sorted(self.written.free_symbols, key=lambda s: s.name))

    @cached_property
    def _numpy(self) -> Callable[..., Number]:
        return sp.lambdify(self.inputs, self.expr, "numpy", docstring_limit=0)

    def __call__(self, **values: Number) -> Number:
        """The value in N, mm, MPa and radians. Names that it does not use are ignored."""
        for s in self.inputs:
            if s.name not in values:
                raise InputError(s.name, None, f"give the {s.meaning} as {s.name}=...")
        return self._numpy(*(np.asarray(values[s.name], float)[()] for s in self.inputs))[()]

    @cached_property
    def formula_latex(self) -> str:
        return AsWritten().doprint(self.written)

    @cached_property
    def slots_latex(self) -> str:
        """The formula with `<<name>>` in place of each symbol."""
        return AsWritten(slots=True).doprint(self.written)

    @property
    def si_only(self) -> bool:
        """Whether a constant hides a unit, or a coefficient has one such as MPa to the 0.25."""
        units = [getattr(s, "unit", "") for s in (self.symbol, *self.inputs)]
        return bool(self.units) or "." in "".join(units)

    @property
    def citation(self) -> str:
        """The source, and whether the equation is empirical or tied to its units."""
        empirical = "; empirical" if self.kind == "empirical" else ""
        return self.source + empirical + ("; in N, mm and MPa only" if self.si_only else "")

    def _repr_markdown_(self) -> str:
        return f"$\\displaystyle {self.symbol.tex} = {self.formula_latex}$ &emsp; ({self.citation})"

    def __repr__(self) -> str:
        return f"{self.symbol} = {self.expr}"


@dataclass(frozen=True, repr=False)
class Step:
    """An equation with one beam's numbers in it."""

    equation: Equation
    inputs: Mapping[str, Number]
    value: Number
    label: str = ""
    units: str = "si"  # in which it is shown

    @property
    def title(self) -> str:
        meaning = self.equation.symbol.meaning
        return meaning[0].upper() + meaning[1:] + (f", {self.label}" if self.label else "")

    @property
    def _worked_in(self) -> str:
        """An equation whose constants hide a unit is worked in the units that they need."""
        return "si" if self.equation.si_only else self.units

    @property
    def operands(self) -> dict[str, str]:
        """LaTeX for each number that goes in."""
        given = self.equation.inputs
        return {
            s.name: operand_latex(float(self.inputs[s.name]), s.unit, self._worked_in)
            for s in given
        }

    @property
    def answers(self) -> list[str]:
        """LaTeX for the result, and for its conversion if it was worked in other units."""
        value, unit = float(self.value), self.equation.symbol.unit
        return [
            *dict.fromkeys(quantity_latex(value, unit, u) for u in (self._worked_in, self.units))
        ]

    @property
    def pieces(self) -> list[str]:
        """LaTeX for the symbol, the formula, the numbers and the result, without repeats."""
        eq, shown = self.equation, self.operands
        numbers = re.sub(r"<<(.+?)>>", lambda slot: shown[slot[1]], eq.slots_latex)
        middle = [] if eq.written.is_Atom else [numbers]
        return list(dict.fromkeys([eq.symbol.tex, eq.formula_latex, *middle, *self.answers]))

    @property
    def latex(self) -> str:
        return " = ".join(self.pieces)

    def _repr_markdown_(self) -> str:
        # One span of mathematics for each piece, so that a long step can wrap.
        first, *rest = self.pieces
        maths = " ".join([f"${first}$", *(f"$\\displaystyle {{}}= {piece}$" for piece in rest)])
        return f"{self.title} *({self.equation.citation})*<br>{maths}"

    def __repr__(self) -> str:
        symbol = self.equation.symbol
        shown = quantity_text(float(self.value), symbol.unit, self.units)
        return f"{symbol} = {shown}  ({self.title})"


class Steps(tuple[Step, ...]):
    """A worked calculation, which a notebook shows as a numbered list."""

    def only(self, *names: str) -> "Steps":
        """The steps that compute the named symbols."""
        return Steps(step for step in self if step.equation.symbol.name in names)

    def about(self, words: str) -> "Steps":
        """The steps whose label holds these words, such as "upper crack"."""
        return Steps(step for step in self if words in step.label)

    def _repr_markdown_(self) -> str:
        return "\n\n".join(f"{i}. {step._repr_markdown_()}" for i, step in enumerate(self, 1))

    def __repr__(self) -> str:
        return "\n".join(map(repr, self))
