"""An exercise whose answer is a sympy expression.

Two expressions are compared by their values at many points. Unlike `simplify`, that always
finishes, and it does not depend on the assumptions with which a student made the symbols.
"""

import random
import re
import statistics
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..equation import Equation, Symbol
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


def _spelling(name: str) -> str:
    """One spelling for "V_v" and "Vv", and one for "θ", "theta" and its LaTeX."""
    letters = []
    for letter in unicodedata.normalize("NFKC", name):
        words = unicodedata.name(letter, "").split()
        if words[:1] == ["GREEK"]:
            letter = words[-1].title() if "CAPITAL" in words else words[-1].lower()
        letters.append(letter)
    name = re.sub(r"\\var|[\\_{},' ]", "", "".join(letters).replace(r"\ell", "l"))
    return name.replace("lamda", "lambda").replace("epsilon", "eps")


def _renamed(expr: sp.Basic, wanted: Mapping[str, sp.Symbol]) -> sp.Basic:
    """With each symbol of the student's own making replaced by the wanted one that it spells.

    The package's symbols have their own meanings, so none is taken for another.
    """
    swaps = {}
    for own in expr.atoms(sp.Symbol):
        if own.name not in wanted and not isinstance(own, Symbol):
            alike = [
                symbol
                for name, symbol in wanted.items()
                if _spelling(own.name) in (_spelling(name), _spelling(getattr(symbol, "tex", name)))
            ]
            if len(alike) == 1:
                swaps[own] = alike[0]
    return expr.xreplace(swaps)


def _expression(answer: Any, wanted: Mapping[str, sp.Symbol] | None = None) -> sp.Expr:
    """The formula in an answer. An equation gives the side opposite its unknown."""
    answer, wanted = reading.single(answer), wanted or {}
    if isinstance(answer, Equation):
        answer = answer.expr
    if isinstance(answer, sp.Expr | sp.Equality):
        answer = _renamed(answer, wanted)
    if isinstance(answer, sp.Equality):
        left, right = answer.args
        unknown_on_right = right.is_Symbol and right.name not in wanted
        if left.is_Symbol and not (unknown_on_right and left.name in wanted):
            answer = right
        elif unknown_on_right:
            answer = left
        else:
            raise Unreadable("That is an equation. Solve it for the unknown.")
    if not isinstance(answer, sp.Expr):
        return sp.Float(reading.number(answer))
    if answer.atoms(AppliedUndef) or not all(s.is_Symbol for s in answer.free_symbols):
        raise Unreadable("That contains an unknown function or matrix.")
    if answer.has(sp.nan, sp.zoo):
        raise Unreadable("That is undefined. Look for a division by zero.")
    return answer.doit()


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Formula(Exercise):
    """Any expression equivalent to `answer`, with symbols matched by name or as they are printed.

    Symbols are taken as positive and angles as acute, unless `ranges` says otherwise, as in
    `{"fc": (20, 100)}`. Decimals may be rounded by the fraction `tolerance`.
    """

    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    tolerance: float = 0.002

    def _wanted(self) -> str:
        return "a sympy expression"

    @cached_property
    def symbols(self) -> dict[str, sp.Symbol]:
        """Those of the right answer, by name."""
        return _names(_expression(self.answer))

    def _read(self, answer: Any) -> sp.Expr:
        return _expression(answer, self.symbols)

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
            fault = f"The answer can be written without {_listed(extra)}."
            if needed and not all(isinstance(symbol, Symbol) for symbol in extra.values()):
                fault += f" Its symbols are named {', '.join(f'`{n}`' for n in sorted(needed))}."
            return fault
        if needed and not given.free_symbols:
            return "That is a number, and the answer is a formula in the lesson's symbols."
        return "Check the sign." if self._same(-given, right) else ""

    def _misreading(self, given: sp.Expr) -> str | None:
        right = self._read(self.answer)
        if _names(given).keys() != _names(right).keys():
            return None
        factors = powers_of_ten().items()
        return next((why for why, f in factors if self._same(given / f, right)), None)
