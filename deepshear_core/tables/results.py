"""What `evaluate` returns: the predictions, their statistics and the working behind any one."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd
from markupsafe import Markup

from ..beams import Beam
from ..errors import InputError
from ..models import MODELS, Model, Result
from ..models.working import PART_NAMES
from ..statistics import Summary
from ..storage import replacing, write_atomically
from ..templating import render
from ..units import checked_units, for_display
from .bending import Reached
from .files.output import guarded, is_xlsx, xlsx_bytes
from .messages import message
from .questions import Question, in_python
from .scores import cautions, scores, summaries
from .table import Problem, Table, by_kind

_BLOCK = 20_000  # rows of CSV made at a time, so that memory does not grow with the output


_NEEDS_QUOTES = re.compile(r'[,"\r\n]')


def _cell(text: str) -> str:
    text = guarded(text)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _cells(column: pd.Series) -> list[str]:
    """A column as CSV cells."""
    values = np.asarray(column)
    if column.dtype != float:
        return list(map(cache(_cell), values.tolist()))
    codes, distinct = pd.factorize(values)
    template = "%.4f " if column.name == "ratio" else "%.3f "
    shown = (template * len(distinct) % tuple(distinct.tolist())).split(" ")
    return np.array(shown, dtype=object)[codes].tolist()  # a blank's code, -1, finds the last: ""


@dataclass(frozen=True, repr=False, eq=False)
class Results:
    """`frame` has a row for each specimen and model, in kN, under the specimen's row number.

    `ratio` is test/calculated. A row that could not be computed has no `V_calc`, and is in
    `problems`. `messages` says which columns, rows and models were left out. `supplied` lists the
    values that the table did not give, and `reached_bending` says whether a test carried its
    bending strength: yes, no or unknown.
    """

    table: Table
    frame: pd.DataFrame
    problems: list[Problem]
    messages: list[str]
    options: dict[str, dict[str, Any]]  # by model
    models: Mapping[str, Model] = field(default_factory=lambda: MODELS)
    questions: Sequence[Question] = ()  # about the columns
    units: str = "si"

    @property
    def force_unit(self) -> str:
        return for_display(0, "N", self.units)[1]

    def in_units(self, units: str) -> "Results":
        """The same results in "us" units (kip, inch, psi) or "si", for `frame` and the sheet."""
        then, now = (for_display(1, "N", u)[0] for u in (self.units, checked_units(units)))
        forces = self.frame.columns.intersection(["V_calc", "V_test", *PART_NAMES])
        frame = self.frame.drop(columns="unit", errors="ignore")
        frame[forces] *= now / then
        converted = replace(self, frame=frame, units=units.lower())
        # So that a saved file cannot be taken for kN.
        return converted.with_unit_column() if converted.units == "us" else converted

    def with_unit_column(self) -> "Results":
        """The same results, with the unit of the forces in a column of `frame`."""
        frame = self.frame.drop(columns="unit", errors="ignore")
        frame.insert(3, "unit", self.force_unit)
        return replace(self, frame=frame)

    def faults(self) -> list[str]:
        """The problems that no question accounts for, a line for each kind."""
        return by_kind([p for p in self.problems if not message(p.reason).asked])

    @cached_property
    def summaries(self) -> dict[str, Summary]:
        """The statistics of test/calculated for each model that has any, whatever the failure."""
        return summaries(self.frame, self.options) if "ratio" in self.frame else {}

    @cached_property
    def shear_summaries(self) -> dict[str, Summary]:
        """The same, without the tests that are known to have reached their bending strength."""
        if "reached_bending" not in self.frame:
            return self.summaries
        kept = self.frame["reached_bending"] != Reached.YES.value
        return summaries(self.frame.loc[kept, ["model", "ratio"]], self.options)

    @property
    def computed(self) -> int:
        """How many beams have a strength from at least one model."""
        return self.frame.index[self.frame["V_calc"].notna()].nunique()

    def working(self, specimen: str | int, model: str | None = None) -> Result:
        """One specimen's calculation, by its name or its row number, with its `steps`."""
        at = self.table.position(specimen)
        own = self.frame.loc[[self.table.rows[at]]].set_index("model")
        if model is None and len(own) == 1:
            model = own.index[0]
        if model is None or model not in own.index:
            raise InputError("model", model, f"use one of {', '.join(own.index)}")
        if pd.isna(own.at[model, "V_calc"]):
            raise InputError("specimen", specimen, str(own.at[model, "note"]))
        kind = self.models[model].beam_type
        if kind is Beam:
            kind = next(each for each, rows in self.table.kinds.items() if rows[at])
        beam = self.table.beam(kind, at)
        return self.models[model](beam, **self.options[model]).in_units(self.units)

    def csv_blocks(self) -> Iterator[str]:
        """The frame as CSV, a piece at a time."""
        yield ",".join(self.frame.columns) + "\n"
        for start in range(0, len(self.frame), _BLOCK):
            columns = [
                _cells(column) for _, column in self.frame.iloc[start : start + _BLOCK].items()
            ]
            yield "\n".join(map(",".join, zip(*columns, strict=True))) + "\n"

    def xlsx(self) -> bytes:
        """The frame as a workbook, in which names are text cells."""
        return xlsx_bytes(list(self.frame.columns), self.frame.round(4).itertuples(index=False))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write xlsx or CSV, by the suffix. A failure leaves an existing file as it was."""
        if is_xlsx(path):
            write_atomically(path, self.xlsx())
            return
        with replacing(path) as file:
            if not "".join(self.table.values["specimen"]).isascii():
                file.write("\ufeff".encode())  # or Excel reads the names in its local code page
            file.writelines(block.encode() for block in self.csv_blocks())

    def __repr__(self) -> str:
        failed = len({problem.row for problem in self.problems})
        head = f"{len(self.table)} beams" + (f", {failed} with a problem" if failed else "")
        lines = [f"{head}; forces in {self.force_unit}"]
        lines += [f"{score.label}: {score.summary}" for score in scores(self)]
        lines += [*cautions(self), *self.faults()[:5], *self.messages]
        return "\n".join(lines + in_python([*self.questions]))

    def _repr_html_(self) -> str:
        frame = self.frame.to_html(float_format="{:.2f}".format, na_rep="", max_rows=20)
        # pandas has escaped the cells.
        return render("tables/templates/results.html", frame=Markup(frame), summary=repr(self))
