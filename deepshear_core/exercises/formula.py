"""An exercise whose answer is a sympy expression.

Two expressions are compared by their values at many points. Unlike `simplify`, that always
finishes, and it does not depend on the assumptions with which a student made the symbols.
"""

import random
import statistics
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..equation import Equation
from . import reading
from .exercise import Exercise
from .reading import Unreadable
from .unit_slips import powers_of_ten

_POINTS, _TRIES = 24, 400
_ACUTE, _POSITIVE = (0.15, 1.4), (0.05, 500.0)


def _names(expr: sp.Expr) -> dict[str, sp.Symbol]:
    return {symbol.name: symbol for symbol in expr.free_symbols}


def _listed(symbols: Mapping[str, sp.Symbol]) -> str:
    return ", ".join(f"${sp.latex(symbols[name])}$" for name in sorted(symbols))


def _value(expr: sp.Expr, point: Mapping[str, float]) -> float | None:
    """The expression's value, or None where it has no real one."""
    try:
        numbers = {symbol: sp.Float(point[symbol.name], 40) for symbol in expr.free_symbols}
        return reading.number(expr.xreplace(numbers).evalf(20, chop=1e-30))
    except (Unreadable, ArithmeticError, TypeError, ValueError):
        return None


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Formula(Exercise):
    """Any expression equivalent to `answer`, with symbols matched by name.

    Symbols are taken as positive and angles as acute, unless `ranges` says otherwise, as in
    `{"fc": (20, 100)}`. Decimals may be rounded by the fraction `tolerance`.
    """

    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    tolerance: float = 0.002

    def _wanted(self) -> str:
        return "a sympy expression"

    def _read(self, answer: Any) -> sp.Expr:
        answer = reading.single(answer)
        if isinstance(answer, dict) and len(answer) == 1:  # as `solve` may return
            (answer,) = answer.values()
        if isinstance(answer, Equation):
            answer = answer.expr
        if isinstance(answer, sp.Equality) and answer.lhs.is_Symbol:
            answer = answer.rhs
        if isinstance(answer, sp.Equality):
            raise Unreadable("That is an equation. Solve it for the unknown.")
        if not isinstance(answer, sp.Expr):
            return sp.Float(reading.number(answer))
        if answer.atoms(AppliedUndef) or not all(s.is_Symbol for s in answer.free_symbols):
            raise Unreadable("That contains an unknown function or matrix.")
        if answer.has(sp.nan, sp.zoo):
            raise Unreadable("That is undefined. Look for a division by zero.")
        return answer.doit()

    def _points(self, given: sp.Expr, other: sp.Expr) -> Iterator[dict[str, float]]:
        symbols = _names(given) | _names(other)
        angles = {name for name, s in symbols.items() if getattr(s, "unit", "") == "rad"}
        for expr in (given, other):
            for call in expr.atoms(TrigonometricFunction):
                angles |= _names(call).keys()
        chance = random.Random(0)

        def draw(name: str) -> float:
            low, high = self.ranges.get(name, _ACUTE if name in angles else _POSITIVE)
            share = chance.random()
            return low * (high / low) ** share if low > 0 else low + (high - low) * share

        for _ in range(_TRIES):
            yield {name: draw(name) for name in sorted(symbols)}

    def _same(self, given: sp.Expr, other: sp.Expr) -> bool:
        if given == other:
            return True
        pairs = []
        for point in self._points(given, other):
            if (right := _value(other, point)) is not None:
                if (value := _value(given, point)) is None:
                    return False
                pairs.append((value, right))
            if len(pairs) == _POINTS:
                break
        if not pairs:
            return False
        if not (given.has(sp.Float) or other.has(sp.Float)):
            return all(abs(value - right) <= 1e-12 * abs(right) + 1e-25 for value, right in pairs)
        # Where terms nearly cancel, a rounded decimal is judged against the usual size.
        usual = statistics.median(abs(right) for _, right in pairs) or 1e-9
        return all(abs(v - r) <= self.tolerance * max(abs(r), usual) for v, r in pairs)

    def _fault(self, given: sp.Expr) -> str | None:
        right = self._read(self.answer)
        if self._same(given, right):
            return None
        needed = _names(right)
        if extra := {name: s for name, s in _names(given).items() if name not in needed}:
            return f"The answer can be written without {_listed(extra)}."
        if needed and not given.free_symbols:
            return "That is a number, and the answer is a formula in the lesson's symbols."
        return "Check the sign." if self._same(-given, right) else ""

    def _misreading(self, given: sp.Expr) -> str | None:
        right = self._read(self.answer)
        if _names(given).keys() != _names(right).keys():
            return None
        factors = powers_of_ten().items()
        return next((why for why, f in factors if self._same(given / f, right)), None)
