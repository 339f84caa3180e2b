"""A beam as one flat row of numbers, whose fields are the columns of a table."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any, ClassVar, Self

import numpy as np

from ..equation import Number
from ..errors import InputError, require_fit
from . import checks
from .bars import SURFACES, BarGroup
from .column import Column, choice, column, or_zero, ratio, size, stress
from .features import Feature

__all__ = ["Beam"]

SCHEMES = ("none", "side", "u", "u-anchored", "wrapped")
# Columns that give the same thing in another form.
OTHER_FORMS = {
    "rho": ("As",),
    "As": ("rho",),
    "rho_v": ("Asv",),
    "Asv": ("rho_v",),
    "opening_diameter": ("opening_width", "opening_height"),
    "opening_width": ("opening_diameter",),
    "opening_height": ("opening_diameter",),
}


def steel_as_areas(values: Mapping[str, Any]) -> dict[str, Any]:
    """A beam's values with `As` for `rho`, and `Asv` for `rho_v` where the spacing is known."""
    fields = dict(values)
    if (rho := fields.pop("rho", None)) is not None:
        fields.setdefault("As", rho * fields["b"] * fields["d"])
    if np.any(rho_v := fields.get("rho_v", 0.0)) and np.any(spacing := fields.get("s", 0.0)):
        given = fields.get("Asv", 0.0)
        fields["Asv"] = np.where(given > 0, given, rho_v * fields["b"] * spacing)
        fields["rho_v"] = np.where(spacing > 0, 0.0, rho_v)
    return fields


@dataclass(frozen=True, kw_only=True, repr=False)
class Beam:
    """One shear span under a point load, in mm and MPa. Any number may be an array of them.

    `Beam.columns()` gives each field's meaning, unit and limits. Ratios are fractions. x runs
    from the centre of the support toward the load, and a depth runs down from the top face.

    Required: `b`, `h`, `d`, `a`, and `fc` or `fcu`. Most models also need the main bars, as `As`
    or `rho`, and `load_plate`. The rest may be given in any mix:

    - Stirrups are `rho_v`, or `Asv` and `s`, with `fyv`. Horizontal web steel is `rho_h` with
      `fyh`, and top bars are `rho_c` with `d_c`.
    - An opening is `opening_width` by `opening_height`, or round with `opening_diameter`.
      `opening_x` and `opening_y` place its lower corner nearest the support, or that of the
      square round it. Each span has one, unless `opening_spans` is "one".
    - `diagonal_bar_area` lies on each side of the opening, and leans toward the support so that
      it crosses the cracks. `bars` adds any number of `BarGroup`s.
    - FRP with a `frp_scheme` has one ply of vertical fibres unless it is told otherwise. With
      no scheme, `frp_plies` gives a sheet of horizontal fibres on both faces. `frp_width` is
      perpendicular to the fibres, `frp_gap` is 0 for a continuous sheet, and `frp_height` rises
      from the soffit and is h unless given.
    """

    b: Number = size("web width")
    h: Number = size("overall depth")
    d: Number = size("effective depth")
    a: Number = size("shear span between plate centres")
    fc: Number = stress("cylinder strength of the concrete", None, 2, 300)
    fcu: Number = stress("cube strength of the concrete", None, 2, 375)

    rho: Number = ratio("tension steel ratio As/(b d)", None, high=0.15)
    As: Number = column(
        "mm²", "area of the main bars", None, low=5, slip="was it a ratio or in cm²?"
    )
    fy: Number = stress("yield strength of the tension steel", None, 100, 2500, zero=True)
    rho_v: Number = ratio("vertical web steel ratio", 0.0, zero=True)
    Asv: Number = column("mm²", "area of all legs of one stirrup", 0.0, zero=True)
    s: Number = size("stirrup spacing", 0.0, zero=True)
    fyv: Number = stress("yield strength of the vertical web steel", 0.0, 100, 2500, zero=True)
    rho_h: Number = ratio("horizontal web steel ratio", 0.0, zero=True)
    fyh: Number = stress("yield strength of the horizontal web steel", 0.0, 100, 2500, zero=True)
    rho_c: Number = ratio("compression steel ratio", 0.0, zero=True)
    d_c: Number = column("mm", "depth to the compression steel", 0.0, zero=True)

    load_plate: Number = size("length of the load plate", None)
    support_plate: Number = size("length of the support plate", None)
    span: Number = size("span between support centres", None)
    loading: Any = choice("kind of load", "point", "uniform", default="point")

    ft: Number = stress("measured splitting strength of the concrete", None, 0.2, 20)
    ft_axial: Number = stress("measured axial tensile strength of the concrete", None, 0.2, 20)
    concrete: Any = choice("kind of concrete", "normal", "lightweight", default="normal")
    bar_surface: Any = choice("surface of the bars", *SURFACES, default="deformed")

    opening_x: Number = column(
        "mm", "distance from the support centre to the opening", None, zero=True
    )
    opening_y: Number = size("height of the opening's underside above the soffit", None, zero=True)
    opening_width: Number = size("width of the opening", None, zero=True)
    opening_height: Number = size("height of the opening", None, zero=True)
    opening_diameter: Number = size("diameter of a round opening", 0.0, zero=True)
    opening_spans: Any = choice("spans that have the opening", "both", "one", default="both")
    web_bar_area: Number = column("mm²", "area of the horizontal web bars", 0.0, zero=True)
    web_bar_depth: Number = column("mm", "depth to the horizontal web bars", 0.0, zero=True)
    diagonal_bar_area: Number = column(
        "mm²", "area of the diagonal bars on each side of the opening", 0.0, low=5, zero=True
    )
    diagonal_bar_angle: Number = column(
        "degrees", "slope of the diagonal bars", 45.0, low=10, high=80, slip="not radians"
    )
    diagonal_bar_fy: Number = stress(
        "yield strength of the diagonal bars", 0.0, 100, 2500, zero=True
    )
    bars: tuple[BarGroup, ...] = ()

    frp_scheme: Any = choice("strengthening scheme", *SCHEMES, default=None)
    frp_plies: Number = column("", "number of plies on each face", None, high=50, zero=True)
    frp_thickness: Number = column("mm", "thickness of one ply", 0.0, high=20, zero=True)
    frp_width: Number = column("mm", "width of one strip", 0.0, zero=True)
    frp_gap: Number = column("mm", "clear gap between strips", 0.0, zero=True)
    frp_height: Number = size("bonded height above the soffit", None, zero=True)
    frp_modulus: Number = stress("elastic modulus of the FRP", 0.0, 1000, 1e6, zero=True)
    frp_strength: Number = stress("tensile strength of the FRP", 0.0, 20, 10000, zero=True)
    frp_angle: Number = column(
        "degrees", "angle of the fibres to the axis", None,
        low=3.2, high=134, zero=True, slip="not radians",
    )  # fmt: skip
    gamma_f: Number = column("", "GB 50608 material factor of the FRP", 1.4, low=1, high=5)
    gamma_e: Number = column("", "GB 50608 environmental factor", 1.0, low=1, high=5)

    # A kind of beam lists the columns of its own table format here, after the six above.
    _OWN: ClassVar[str] = ""

    @classmethod
    @cache
    def _all_columns(cls) -> dict[str, Column]:
        return {f.name: f.metadata["column"] for f in dataclasses.fields(cls) if f.metadata}

    @classmethod
    @cache
    def columns(cls) -> dict[str, Column]:
        """The inputs that a table can give, by name. A kind of beam gives those of its format."""
        every = cls._all_columns()
        names = f"b h d a fc fcu {cls._OWN}".split() if cls._OWN else every
        return {name: every[name] for name in names}

    def __post_init__(self) -> None:
        self._check_each_column()
        if self.fc is None and self.fcu is None:
            raise InputError("fc", None, "give the cylinder strength fc or the cube strength fcu")
        fault, cure = "the bars lie outside the beam", "make d less than h"
        require_fit(self.d < self.h, "d", fault, cure, "{d} < {h}", d=self.d, h=self.h)
        if self.span is not None:
            fault, cure = "the load lies outside the span", "make span greater than a"
            sizes = {"span": self.span, "a": self.a}
            require_fit(self.span > self.a, "span", fault, cure, "{span} > {a}", **sizes)
        if not (np.iterable(self.bars) and all(isinstance(g, BarGroup) for g in self.bars)):
            raise InputError("bars", self.bars, "give a list of BarGroup objects")
        object.__setattr__(self, "bars", tuple(self.bars))
        self._check_kind()
        checks.check_steel(self)
        checks.check_details(self, self.columns())
        checks.check_opening(self)
        checks.check_frp(self)

    def _check_kind(self) -> None:
        """Refuse what this kind of beam cannot be."""

    def _check_each_column(self) -> None:
        count = None
        for name, spec in self._all_columns().items():
            given = getattr(self, name)
            if given is spec.default:
                continue
            others = OTHER_FORMS.get(name, ())
            if given is None and spec.required and any(map(self._gives, others)):
                continue
            value = spec.checked(name, given)
            if np.ndim(value):
                if count not in (None, len(value)):
                    cure = f"has {len(value)} values where other fields have {count}; match them"
                    raise InputError(name, None, cure)
                count = len(value)
            object.__setattr__(self, name, value)

    def _gives(self, name: str) -> bool:
        return bool(np.any(getattr(self, name)))

    @property
    def main_area(self) -> Number | None:
        """The area of the main bars in mm², in whichever form it was given."""
        if self.As is None and self.rho is not None:
            return self.rho * self.b * self.d
        return self.As

    @property
    def stirrup_ratio(self) -> Number:
        """The ratio of the stirrups, in whichever form they were given."""
        if not self._gives("Asv"):
            return self.rho_v
        spaced: Number = (self.Asv > 0) & (self.s > 0)
        spacing: Number = np.where(spaced, self.s, 1.0)
        return np.where(spaced, self.Asv / (self.b * spacing), self.rho_v)[()]

    @property
    def opening_size(self) -> tuple[Number, Number]:
        """The width and height of the opening, or of the square round it. They are 0 if none."""
        width, height = or_zero(self.opening_width), or_zero(self.opening_height)
        if not self._gives("opening_diameter"):
            return width, height
        diameter = self.opening_diameter
        sides: Number = [np.where(side > 0, side, diameter) for side in (width, height)]
        return sides[0][()], sides[1][()]

    @property
    def plies(self) -> Number:
        """The plies of FRP on each face, which are 0 if there is none."""
        if self.frp_scheme is None:
            return or_zero(self.frp_plies)
        given = 1.0 if self.frp_plies is None else self.frp_plies
        return np.where(self.frp_scheme == "none", 0.0, given)[()]

    @property
    def fibre_angle(self) -> Number:
        """`frp_angle`, or else 90° for a scheme of strips and 0° for a sheet with no scheme."""
        if self.frp_angle is not None:
            return self.frp_angle
        return 0.0 if self.frp_scheme is None else 90.0

    @property
    def strengthened(self) -> Any:
        """Whether there is any FRP: a truth value, or one for each beam."""
        return self.plies > 0

    def has(self, feature: Feature) -> Any:
        """Whether the beam has a `Feature`: a truth value, or one for each beam."""
        match feature:
            case Feature.SHEET | Feature.STRIPS if not np.any(self.strengthened):
                return False
            case Feature.SHEET | Feature.STRIPS:
                height = or_zero(self.frp_height)
                whole = (self.frp_gap == 0) & ((height == 0) | (height == self.h))
                sheet = np.logical_and(whole, self.fibre_angle == 0)
                return self.strengthened & (sheet if feature is Feature.SHEET else ~sheet)
            case Feature.BAR_GROUPS:
                return bool(self.bars)
            case Feature.LIGHTWEIGHT | Feature.PLAIN_BARS | Feature.UNIFORM_LOAD:
                (name,) = feature.columns
                return getattr(self, name) != Beam.columns()[name].default
        amounts = (or_zero(getattr(self, name)) > 0 for name in feature.columns)
        return reduce(np.logical_or, amounts)

    def values(self) -> dict[str, Any]:
        """The inputs that were given, and the defaults of this kind's own columns, by name."""
        own = self.columns()
        found = {name: value for name in own if (value := getattr(self, name)) is not None}
        for name, spec in self._all_columns().items():
            value = getattr(self, name)
            if name not in own and value is not spec.default and np.any(value != spec.default):
                found[name] = value
        return found

    @classmethod
    def of(cls, beam: "Beam") -> Self:
        """The same beam as this kind, with its steel in the form that this kind uses."""
        if type(beam) is cls and beam._in_own_form():
            return beam
        return cls._from_values(beam._plain_values() | {"bars": beam.bars})

    def _in_own_form(self) -> bool:
        borrowed = (name for name in (*OTHER_FORMS, "ft_axial") if name not in self.columns())
        return not any(map(self._gives, borrowed))

    def _plain_values(self) -> dict[str, Any]:
        """`values`, with each name in the sense that it has in a plain `Beam`."""
        return self.values()

    @classmethod
    def _from_values(cls, values: Mapping[str, Any]) -> Self:
        """From a plain beam's values, which may give one amount in both of its forms."""
        return cls(**values)

    @property
    def shape(self) -> tuple[int, ...]:
        """`()` for one beam, `(n,)` for n."""
        return next((v.shape for v in vars(self).values() if isinstance(v, np.ndarray)), ())

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed. A new `As` takes the place of `rho`, and so on."""
        defaults: dict[str, Any] = {f.name: f.default for f in dataclasses.fields(self)}
        for name in changes.keys() - defaults:
            raise InputError(name, None, f"no such field; use one of {', '.join(defaults)}")
        outdated = {
            other: defaults[other] for name in changes for other in OTHER_FORMS.get(name, ())
        }
        return dataclasses.replace(self, **outdated | changes)

    def pick(self, rows: Any) -> Self:
        """One beam of an array by its index, or several by a mask."""
        arrays = {k: v[rows] for k, v in vars(self).items() if isinstance(v, np.ndarray)}
        return dataclasses.replace(self, **arrays)

    def __repr__(self) -> str:
        shown, defaults = [], {f.name: f.default for f in dataclasses.fields(self)}
        for name in dict.fromkeys([*self.columns(), *defaults]):
            value = getattr(self, name)
            if isinstance(value, np.ndarray):
                shown.append(f"{name}=<{value.size} values>")
            elif value != defaults[name]:
                text = f"{value:g}" if isinstance(value, float) else repr(value)
                shown.append(f"{name}={text}")
        return f"{type(self).__name__}({', '.join(shown)})"
