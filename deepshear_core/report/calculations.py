"""What a calculation sheet says about one specimen, whatever format it is then written in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..beams import Beam, StripBeam
from ..errors import InputError
from ..models import Result
from ..models.factors import FACTORS
from ..models.working import PART_NAMES
from ..tables import Results
from ..tables.bending import Reached, bending_strength
from ..tables.supplied import Origin
from ..units import for_display, quantity_text

MOST = 1000  # calculations on one sheet, each a page or two
_CAUTION = "deepshear is a teaching and research tool, and no substitute for a design standard."
ASSUMED_SIGN = "†"
ASSUMED_KEY = f"{ASSUMED_SIGN} Rests on a value that was set or guessed, and is not in the table."
BENDING_SIGN = "‡"
BENDING_KEY = f"{BENDING_SIGN} The test reached its bending strength."


_PAPERS = {
    "strut paper": "a Taiwanese paper that simplifies Hwang's softened strut-and-tie model",
    "openings paper": "“High-strength concrete deep beams with web openings repaired by CFRP”",
    "anchorage paper": "tests on end anchorage and preloading of CFRP-strengthened beams, "
    "in the Journal of East China Jiaotong University",
}


@dataclass(frozen=True)
class Calculation:
    """One model applied to one row. `result` is None if that failed, and `note` says why."""

    row: int
    specimen: str
    model: str
    options: str
    result: Result | None
    V_test: float | None
    note: str
    title: str
    unit: str  # of V_test and the other forces
    factored: bool
    supplied: str  # every value that the table did not give, with its origin
    assumed: tuple[str, ...]  # the names of those that were set or guessed
    reached_bending: bool

    @property
    def heading(self) -> str:
        return self.title + (f" ({self.options})" if self.options else "")

    def force(self, newtons: float) -> float:
        assert self.result is not None
        return for_display(newtons, "N", self.result.units)[0]

    def inputs(self, results: Results) -> Iterator[tuple[str, str, str]]:
        """The name, meaning and value of each input, leaving out what the beam does not have."""
        assert self.result is not None
        table, beam = results.table, self.result.beam
        at = table.position(self.row)
        marks = {name: supplied.mark for name, supplied in table.supplied_at(at).items()}
        if isinstance(beam, StripBeam) and "ft_axial" in marks:
            marks["ft"] = marks["ft_axial"]  # its own name for that
        for name, value in beam.values().items():
            spec = beam.columns().get(name) or Beam.columns()[name]
            blank = table.blank(name)[at] and value == spec.default
            if not (blank and value == 0):
                shown = value
                if not spec.choices:
                    value, unit = for_display(value, spec.unit.replace("²", "**2"), results.units)
                    shown = f"{value:.6g} {unit}".replace(" degrees", "°").rstrip()
                mark = Origin.DEFAULT.value if blank else marks.get(name)
                yield name, spec.meaning, f"{shown} ({mark})" if mark else shown
        options = results.options[self.model]
        for s in FACTORS if self.factored else ():
            if s.name in results.models[self.model].options:
                origin = " (as set)" if options.get(s.name) else " (recommended)"
                yield s.name, s.meaning, f"{self.result[s.name]:g}{origin}"

    def outcome(self, results: Results) -> Iterator[tuple[str, str]]:
        """The strength, what it is made of, and how it compares with the test."""
        result = self.result
        assert result is not None
        yield (
            "Design strength (factored)" if self.factored else "Calculated strength",
            f"{self.force(result.V):.2f} {self.unit}",
        )
        if len(result.parts) > 1:
            for name, part in result.parts.items():
                yield f"Share of the {PART_NAMES[name]}", f"{self.force(part):.2f} {self.unit}"
        limit = "Design limit" if self.factored else "Limit"
        if self.factored and "V_n" in result.values:  # the steps reduce only the least of them
            limit = "φ × nominal limit"
        for name, allowed in result.checks.items():
            if np.isfinite(allowed):
                yield f"{limit}: {name}", quantity_text(allowed, "N", result.units)
        if 0 < result.values.get("V_y", 0) < result.V:
            yield "Main bars yield at", quantity_text(result["V_y"], "N", result.units)
        if result.governs:
            yield "Governed by", result.governs
        if self.V_test is not None:
            at = results.table.position(self.row)
            supplied = results.table.supplied_at(at).get("V_test")
            mark = f" ({supplied.mark})" if supplied else ""
            yield "Tested strength", f"{self.V_test:.2f} {self.unit}{mark}"
            bending = bending_strength(results.table, at)
            shear = quantity_text(bending, "N", result.units) if bending else "not known"
            reached = ", which the test reached" if self.reached_bending else ""
            yield "Shear at the bending strength", shear + reached
            yield "Test/calculated", f"{self.V_test / self.force(result.V):.3f}"


def preamble(chosen: list[Calculation]) -> str:
    """What a reader needs before the steps: their units, their short sources and a caution."""
    cited = " ".join({s.equation.source for c in chosen if c.result for s in c.result.steps})
    papers = [f"The {name} is {paper}." for name, paper in _PAPERS.items() if name in cited]
    units = "In the steps, a number without a unit is in N, mm or MPa."
    if any(c.unit == "kip" for c in chosen):
        units = (
            "In the steps, a number without a unit is in pounds, inches or psi. A step marked "
            "“in N, mm and MPa only” has constants that need those units: it is worked in them, "
            "and its result is converted. Notes keep the units that they name."
        )
    return " ".join([units, *papers, _CAUTION])


def calculations(
    results: Results, specimens: Sequence[str | int] | None = None, model: str | None = None
) -> list[Calculation]:
    """The calculations of the chosen specimens, by name or row number, or of all."""
    frame = results.frame
    if specimens is not None:
        wanted = [specimens] if isinstance(specimens, str | int) else specimens
        rows = [results.table.rows[i] for name in wanted for i in results.table.find(name)]
        frame = frame[frame.index.isin(rows)]
    if model is not None:
        frame = frame[frame["model"] == model]
    if len(frame) > MOST:
        cure = (
            f"it would hold {len(frame):,} calculations, and the limit is {MOST:,}; "
            "choose some with --specimen or --model"
        )
        raise InputError("sheet", None, cure)
    found = []
    for row, line in zip(frame.index.tolist(), frame.to_dict("records"), strict=True):
        name, tested = line["model"], line.get("V_test", np.nan)
        result = None if np.isnan(line["V_calc"]) else results.working(row, name)
        settings = results.models[name].options | results.options[name]
        options = ", ".join(
            option if value is True else f"{option} {value}"
            for option, value in settings.items()
            if value is not False and isinstance(value, str | int | float)
        )
        supplied = results.table.supplied_at(results.table.position(row)).values()
        found.append(
            Calculation(
                row=row,
                specimen=line["specimen"],
                model=name,
                options=options,
                result=result,
                V_test=None if np.isnan(tested) else tested,
                note=line["note"],
                title=results.models[name].title,
                unit=results.force_unit,
                factored=bool(settings.get("factored")),
                supplied=line.get("supplied", ""),
                assumed=tuple(each.name for each in supplied if each.assumed),
                reached_bending=line.get("reached_bending") == Reached.YES,
            )
        )
    return found
