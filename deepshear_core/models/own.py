"""A researcher's own model: a function of one beam that returns newtons, or a sympy expression."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp

from ..beams import Beam, OpeningBeam, SolidBeam, StripBeam
from ..equation import Equation, Symbol
from ..errors import InputError, require
from . import concrete, frp, strut, symbols
from .model import Model
from .working import Result, Working

_PLAUSIBLE = (0.05, 100)  # V/(b d) in MPa. A strength in kN falls below this
_FIELDS = Beam.columns()
_SPELLED = {"f_c": "fc", "f'c": "fc", "f_y": "fy", "bw": "b", "b_w": "b", "A_s": "As"}
# What an expression may use besides a beam's fields, in the order in which it is worked out.
_DERIVED = (
    concrete.CYLINDER_STRENGTH, concrete.CUBE_STRENGTH, concrete.SPLITTING_STRENGTH,
    strut.TIE_AREA, strut.MODULAR_RATIO, strut.DEPTH_FACTOR, strut.STRUT_DEPTH, strut.AREA,
    strut.VERTICAL_ARM, strut.HORIZONTAL_ARM, strut.ANGLE, frp.THICKNESS, frp.PITCH,
)  # fmt: skip
_WORKED_OUT = {equation.symbol for equation in _DERIVED} | {strut.ab, frp.alpha}
# Plain symbols that are ours. A short name such as k or n is more likely to be a coefficient.
_PLAIN = {s.name: s for s in vars(symbols).values() if isinstance(s, Symbol) and s.name in _FIELDS}
_PLAIN |= {e.symbol.name: e.symbol for e in (strut.ANGLE, strut.AREA, strut.STRUT_DEPTH)}


class Failed(InputError):
    """`value` holds what went wrong with each beam."""

    def describe(self, row: int = 0) -> str:
        return f"{self.field} {self.value[row]}; {self.cure}"


def refuse_if_never(model: Model, faults: Mapping[int, str]) -> None:
    """A model that gave no strength at all, and failed, has the fault itself, and not the beams."""
    for reason in faults.values():
        require(not reason.startswith(f"{model.name} r"), "model", None, reason)


def _nonsense(V: Any, area: float) -> str:
    """Why a returned value cannot be a strength in newtons, or ""."""
    real = isinstance(V, Real) or getattr(V, "is_comparable", False)  # as sympy's √30 is
    if isinstance(V, bool) or not real or not 0 < V < 1e300:
        return f"returned {V!r:.60}"
    if not _PLAUSIBLE[0] <= (stress := float(V) / area) <= _PLAUSIBLE[1]:
        return f"returned {float(V):.4g}, a shear stress of {stress:.2g} MPa"
    return ""


def _checked(name: str, beam: Beam, answers: list[Any], errors: Mapping[int, Exception]) -> Any:
    areas = np.broadcast_to(beam.b * beam.d, len(answers))
    faults = list(map(_nonsense, answers, areas))
    for i, error in errors.items():
        faults[i] = f"raised {type(error).__name__}: {error}"
    if any(faults):
        rows = np.array(faults) != "" if beam.shape else None
        cure = (
            f"it must give the strength in N{', not kN,' * (not errors)} from a beam in mm and MPa"
        )
        raise Failed(name, faults, cure, rows) from next(iter(errors.values()), None)
    return np.array(answers, float).reshape(beam.shape)


def _other_forms(beam: Beam) -> dict[str, Any]:
    """The steel and any round opening in every form, so that none reads as absent."""
    forms = {"rho_v": beam.stirrup_ratio}
    forms["Asv"] = np.where(beam.Asv > 0, beam.Asv, beam.rho_v * beam.b * beam.s)[()]
    if beam.main_area is not None and np.all(beam.main_area):
        rho = beam.main_area / (beam.b * beam.d) if beam.rho is None else beam.rho
        forms |= {"As": beam.main_area, "rho": rho}
    if np.any(beam.opening_diameter):
        forms["opening_width"], forms["opening_height"] = beam.opening_size
        forms["opening_diameter"] = beam.opening_diameter
    return forms


def from_function(function: Callable[..., Any], name: str) -> Model:
    """The function gets one beam at a time, so it may use `if`, `min` and `math`."""

    @wraps(function)  # so that its keyword-only arguments become the model's options
    def apply(beam: Beam, **options: Any) -> Result:
        w = Working(beam)
        fc, fcu = concrete.cylinder_strength(w), concrete.cube_strength(Working(beam))
        whole = beam.replace(fc=fc, fcu=fcu, **_other_forms(beam))
        answers, errors = [], {}
        for i in range(beam.shape[0] if beam.shape else 1):
            try:
                V = function(whole.pick(i), **options)
            except Exception as error:  # the user's code may fail in any way
                V, errors[i] = None, error
            V = V.V if isinstance(V, Result) else V
            answers.append(V.item() if isinstance(V, np.ndarray) and V.size == 1 else V)
        return w.result(_checked(name, beam, answers, errors))

    first = next(iter(inspect.signature(function).parameters.values()), None)
    hint = getattr(first, "annotation", None)
    kinds = [kind for kind in (SolidBeam, OpeningBeam, StripBeam) if hint in (kind, kind.__name__)]
    return Model(name, f"Your function {name}", kinds[0] if kinds else Beam, apply)


def _ours(symbol: sp.Symbol) -> Symbol:
    """A plain symbol is the beam's field of that name, or else a coefficient."""
    if (name := _SPELLED.get(symbol.name, symbol.name)) in _PLAIN or isinstance(symbol, Symbol):
        return symbol if isinstance(symbol, Symbol) else _PLAIN[name]
    spec = _FIELDS.get(name)
    unit = spec.unit.replace("²", "**2").replace("degrees", "") if spec else ""
    return Symbol(name, sp.latex(symbol), unit, spec.meaning if spec else "", "real")


def _as_fractions(expr: Any) -> Any:
    """sympy keeps a/b as a times 1/b, among the other factors. A reader wants one fraction."""
    if expr.is_Atom or not isinstance(expr, sp.Expr) or expr.is_Piecewise:
        return expr
    top, bottom = sp.fraction(expr, exact=True) if expr.is_Mul or expr.is_Pow else (expr, 1)
    if bottom != 1:
        over = sp.Pow(_as_fractions(bottom), -1, evaluate=False)
        return sp.Mul(_as_fractions(top), over, evaluate=False)
    args = expr.as_ordered_factors() if expr.is_Mul else expr.args
    return expr.func(*map(_as_fractions, args), evaluate=False)


def equation_of(expression: sp.Basic) -> Equation:
    """V = expression. Its constants may hide any unit, so it holds in N, mm and MPa only."""
    expr = expression.rhs if isinstance(expression, sp.Eq) else expression
    unusable = sp.core.function.AppliedUndef, sp.I, sp.zoo, sp.Integral, sp.Derivative, sp.Sum
    usable = isinstance(expr, sp.Expr) and bool(expr.free_symbols) and not expr.has(*unusable)
    require(usable, "model", str(expr), "give a real formula for V in which everything is defined")
    written = _as_fractions(expr.xreplace({s: _ours(s) for s in expr.free_symbols}))
    equation = Equation(symbols.V, lambda: written, "your model", "empirical", {1: ""})
    free = [s.name for s in free_coefficients(equation)]
    for s in equation.inputs:
        clash = s.name in free and [each.name for each in equation.inputs].count(s.name) > 1
        require(not clash, "model", s.name, "two different symbols have this name; rename one")
    return equation


def free_coefficients(equation: Equation) -> list[Symbol]:
    return [s for s in equation.inputs if s.name not in _FIELDS and s not in _WORKED_OUT]


def work_out(w: Working, wanted: Any) -> None:
    """Find each of these symbols that the beam does not give, as a step."""
    for s in wanted:
        equation = next((e for e in _DERIVED if e.symbol.name == s.name), None)
        if s.name in w.values:
            continue
        if s.name == "ab" and "load_plate" in w.values:
            strut.plate_length(w, "ab")
        elif s.name == "alpha" and "frp_angle" in w.values:
            w.let(alpha=np.radians(w["frp_angle"]))
        elif s.name in _FIELDS and getattr(w.beam, s.name) is not None:
            w.let(**{s.name: getattr(w.beam, s.name)})
        elif equation:
            work_out(w, equation.inputs)
            w.step(equation)
        else:
            cure = f"your model needs the {s.meaning}; give it, or use another kind of beam"
            raise InputError(s.name, None, cure)


def from_expression(expression: sp.Basic, name: str) -> Model:
    equation = equation_of(expression)
    free = [s.name for s in free_coefficients(equation)]
    inputs = [s for s in equation.inputs if s.name not in free]

    def apply(beam: Beam, *, coefficients: Mapping[str, float] | None = None) -> Result:
        given: dict[str, Any] = {str(s): value for s, value in (coefficients or {}).items()}
        cure = f"{name} needs values for {', '.join(free)}; give them, or fit them with calibrate"
        require(all(isinstance(given.get(c), Real) for c in free), "coefficients", None, cure)
        w = Working(beam)
        w.let(**{k: v for k, v in _other_forms(beam).items() if k != "As"})  # As gets a step
        work_out(w, inputs)
        V = w.step(equation, **{c: given[c] for c in free})
        return w.result(_checked(name, beam, np.broadcast_to(V, beam.shape or 1).tolist(), {}))

    # One that names no opening and no FRP is for solid beams.
    bonded = {frp.tf, frp.pitch, frp.alpha} & set(inputs)
    plain = {s.name for s in inputs} & _FIELDS.keys() <= {*SolidBeam.columns(), "As"}
    kind = SolidBeam if plain and not bonded else Beam
    optional = SolidBeam.columns().keys() - {"fc", "fcu", "ft"} if kind is SolidBeam else set()
    needs = [s.name for s in inputs if s.name in optional]
    return Model(name, f"Your formula {name}", kind, apply, tuple(needs))
