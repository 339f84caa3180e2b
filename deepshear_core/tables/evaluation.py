"""Every applicable model on every row of a table."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..beams import Beam, OpeningBeam, StripBeam
from ..errors import InputError
from ..models import MODELS, NAMED, Model, Result, models_named
from ..models.own import refuse_if_never
from ..models.working import PART_NAMES, add_note
from .bending import reached_bending
from .fields import LABELS, STANDS_FOR
from .files.cells import Source
from .messages import Message, message, sentence
from .questions import Ambiguous, Answer, Question
from .reader import draft, read_table
from .results import Results
from .supplied import Origin, Supplied, listed, supplied_to
from .table import Mask, Positions, Table, sifted

# Two forms of one quantity: a model that takes either has not ignored the other.
_SAME = {"As": "rho", "rho": "As", "Asv": "rho_v", "s": "rho_v", "rho_v": "Asv"} | STANDS_FOR

_FITTED = sentence(
    "calibrated-strut was fitted to the public databases, so those beams do not test it",
    options="`deepshear calibrate` scores it on unseen series",
    menus="lesson 9 scores it on unseen series",
)


@dataclass
class _Run:
    """One model's output: an entry in each array for each row of the table."""

    model: Model
    rows: Mask
    faults: dict[int, str]
    columns: dict[str, Any] = field(default_factory=dict)


def _reading_notes(table: Table, model: Model) -> Iterable[tuple[Mask, str]]:
    """How a row was read, and what it leaves to a default."""
    yield from table.notes
    strips = table.has("frp_") & ~table.blank("frp_scheme")
    for name in ("frp_plies", "frp_gap", "frp_angle", "gamma_f", "gamma_e"):
        telling = name in ("frp_plies", "frp_gap") or name in table.values
        if telling and name in model.beam_type.columns():
            usual = StripBeam.columns()[name].default
            yield strips & table.blank(name), f"{name} is not given, so taken as {usual:g}"
    if model.beam_type is StripBeam:
        yield table.axial_ft, "ft is taken as the axial tensile strength, as in a table of strips"
        splitting = ~table.blank("ft") & ~table.axial_ft
        yield splitting, "ft is a splitting strength here, and is not used; give ft_axial"


def _kinds(table: Table, model: Model) -> dict[type[Beam], Mask]:
    """The rows that a model takes as each kind of beam. A model of any beam takes each as it is."""
    if model.beam_type is Beam:
        return table.kinds
    return {model.beam_type: np.ones(len(table), bool)}


def _derived_by_model(result: Result, rows: Mask) -> list[Supplied]:
    """The inputs that a beam left out and its model worked out, such as fc from fcu."""
    given = {*result.beam.values(), *_SAME}  # the reader marks a change in the steel's form
    names = [name for name in Beam.columns() if name in result.values and name not in given]
    return [Supplied(name, rows, Origin.MODEL) for name in names]


def _run(table: Table, model: Model, rows: Mask, options: dict[str, Any]) -> _Run:
    faults: dict[int, str] = {}
    run = _Run(model, rows, faults)
    text = {name: np.full(len(table), "", dtype=object) for name in ("governs", "note")}
    supplied: list[Supplied] = []

    def compute(kind: type[Beam], positions: Positions) -> Result:
        return model(table.beam(kind, positions), **options)

    for kind, of_kind in _kinds(table, model).items():
        groups, unfit = table.groups(kind, model.needs)
        faults |= {i: reason for i, reason in unfit.items() if of_kind[i]}
        for group in groups:
            chosen = group[(rows & of_kind)[group]]
            if done := sifted(chosen, partial(compute, kind), faults, model.options):
                positions, result = done
                for name, values in ({"V_calc": result.V_kN} | result.parts_kN).items():
                    run.columns.setdefault(name, np.full(len(table), np.nan))[positions] = values
                text["governs"][positions] = result.governs
                text["note"][positions] = result.note
                computed = np.zeros(len(table), bool)
                computed[positions] = True
                supplied += supplied_to(table, kind, computed) + _derived_by_model(result, computed)
    if not run.columns:
        refuse_if_never(model, faults)
    for where, note in _reading_notes(table, model):
        add_note(text["note"], where, note)
    run.faults = {i: reason for i, reason in faults.items() if rows[i]}
    for i, reason in run.faults.items():
        text["note"][i] = f"not computed: {message(reason).finding}"
    marks = [(each.rows, str(each)) for each in supplied]
    marks += [(rows, f"{guess.meaning} (our guess)") for guess in table.guessed]
    text["supplied"] = listed(marks, len(table))
    run.columns |= text
    return run


def _suited(table: Table, model: Model) -> tuple[Mask, str]:
    """The rows that a model is meant for, and why not the others."""
    rows, why = np.ones(len(table), bool), []
    for feature, where in table.foreign(model.beam_type).items():
        rows &= ~where
        why += [f"not for beams with {feature}"] if where.any() else []
    if model.beam_type is OpeningBeam and np.any(rows & ~table.has("opening_")):
        rows &= table.has("opening_")
        why.append("only for beams with an opening")
    return rows, why[0] if why else ""


def _applicable(table: Table) -> tuple[dict[str, Mask], list[str]]:
    """The rows for each model that the columns allow, and a line on each that is left out."""
    chosen: dict[str, Mask] = {}
    left_out: dict[tuple[str, str], list[str]] = {}
    for name, model in MODELS.items():
        rows, why = _suited(table, model)
        if rows.any() and (missing := table.missing(model.beam_type, model.needs)):
            rows, why = np.zeros_like(rows), f"no column for {', '.join(missing)}"
        if rows.any():
            chosen[name] = rows
        if not rows.all():
            extent = f"Left out for {np.sum(~rows)} of the rows" if rows.any() else "Left out"
            left_out.setdefault((extent, why), []).append(name)
    lines = [f"{what}: {', '.join(names)} ({why})." for (what, why), names in left_out.items()]
    if not chosen:
        table.questions((table.kind, ()))
        raise InputError("table", None, "no model suits it. " + " ".join(lines))
    return chosen, lines


def _questions(table: Table, models: list[Model]) -> list[Question]:
    """Every question about the columns. If no beam suits the models, we guess at another."""
    suited = [m for m in models if _suited(table, m)[0].any()]
    if suited:
        return table.questions(*((kind, m.needs) for m in suited for kind in _kinds(table, m)))
    other = next(name for name, m in MODELS.items() if m.beam_type is table.kind)
    text = f"{models[0].name} is {_suited(table, models[0])[1]}, but {other} may suit"
    instead = Question(Message(text), (Answer("model", "", other),))
    try:
        return [*table.questions((table.kind, ())), instead]
    except Ambiguous as error:
        raise Ambiguous([*error.questions, instead]) from None


def _frame(table: Table, runs: list[_Run]) -> pd.DataFrame:
    """The runs interleaved, so that the rows stay in the table's order."""
    position, which = np.nonzero(np.column_stack([run.rows for run in runs]))

    def gather(name: str, blank: Any) -> Any:
        column = np.full(position.size, blank, dtype=object if blank == "" else float)
        for i, run in enumerate(runs):
            if name in run.columns:
                column[which == i] = run.columns[name][run.rows]
        return column

    columns = {
        "specimen": table.values["specimen"][position],
        "model": np.array([run.model.name for run in runs], dtype=object)[which],
        "V_calc": gather("V_calc", np.nan),
    }
    columns |= {p: gather(p, np.nan) for p in PART_NAMES if any(p in r.columns for r in runs)}
    columns["governs"] = gather("governs", "")
    if "V_test" in table.values:
        columns["V_test"] = table.values["V_test"][position]
        columns["ratio"] = columns["V_test"] / columns["V_calc"]
    if "series" in table.values:
        columns["series"] = table.values["series"][position]
    columns |= {name: gather(name, "") for name in ("note", "supplied")}
    if "V_test" in table.values:
        columns["reached_bending"] = reached_bending(table)[position]
    return pd.DataFrame(columns, index=pd.Index(table.rows[position], name="row"), copy=False)


def _merged_faults(runs: list[_Run]) -> list[dict[int, str]]:
    """Each row's reasons once, naming the models unless all that were tried gave the same."""
    reasons: dict[int, dict[str, list[str]]] = {}
    for run in runs:
        for i, reason in run.faults.items():
            reasons.setdefault(i, {}).setdefault(reason, []).append(run.model.name)
    tried = np.sum([run.rows for run in runs], axis=0)
    merged: list[dict[int, str]] = []
    for i in sorted(reasons):
        for reason, names in reasons[i].items():
            if len(names) < tried[i]:
                reason = message(reason).framed(after=f" [{', '.join(names)}]", about=tuple(names))
            merged.append({i: reason})
    return merged


def _options_for(models: list[Model], options: dict[str, Any]) -> dict[str, dict[str, Any]]:
    for name, value in options.items():
        takers = [model for model in (*models, *NAMED.values()) if name in model.options]
        if not takers:
            known = ", ".join(dict.fromkeys(o for m in NAMED.values() for o in m.options))
            raise InputError(name, value, f"no model has this option; they have {known}")
        if value != takers[0].options[name] and not any(name in m.options for m in models):
            cure = f"it applies only to {', '.join(model.name for model in takers)}; leave it out"
            raise InputError(name, value, cure)
    return {m.name: {k: v for k, v in options.items() if k in m.options} for m in models}


def _unread(table: Table, models: list[Model]) -> list[str]:
    """A line on the columns that were understood but that none of these models takes."""
    taken = {name for model in models for name in model.beam_type.columns()} | {"V_test", *LABELS}
    if any(model.beam_type is OpeningBeam for model in models):
        taken |= {"opening_diameter", "opening_spans", "diagonal_bar_area", "diagonal_bar_angle"}
    spare = [n for n in table.values if n not in table.derived and not {n, _SAME.get(n)} & taken]
    return [f"Columns that these models do not take: {', '.join(spare)}."] if spare else []


def evaluate(source: Source | pd.DataFrame | Table, model: Any = None, **options: Any) -> Results:
    """Predict the strength of every beam in a DataFrame, a CSV file, a workbook or a `Table`.

    `model` is a name, a function of a beam, a sympy expression, or a list of these; without it,
    every model that the columns allow is run. `options`, such as `plate="ab/2"` or
    `factored=True`, go to the models that have them. It also takes the keywords of
    `read_table`, such as `columns=`; and `units="us"` gives the results in kip.
    """
    if isinstance(options.get("units"), str):
        units = options.pop("units")
        return evaluate(source, model, **options).in_units(units)
    if isinstance(source, Table):
        table = source
    else:
        reading = [name for name in options if name in (read_table.__kwdefaults__ or ())]
        table = draft(source, **{name: options.pop(name) for name in reading})
    lines: list[str] = []
    if model in (None, "", [], ()):
        chosen, lines = _applicable(table)
        models = models_named(list(chosen))
    else:
        models = models_named(model)
        chosen = {m.name: np.ones(len(table), bool) for m in models}
    questions, given = _questions(table, models), _options_for(models, options)
    # A row that suits no model is still reported, with the first model's reason for refusing it.
    chosen[models[0].name] = chosen[models[0].name] | ~np.any(list(chosen.values()), axis=0)
    runs = [_run(table, m, chosen[m.name], given[m.name]) for m in models]
    for name, value in options.items():
        without = [m.name for m in models if name not in m.options]
        if value is True and without:
            lines.append(f"Not {name}, since they have no such option: {', '.join(without)}.")
    if "calibrated-strut" in chosen and "V_test" in table.values:
        lines.append(_FITTED)
    problems = [problem for fault in _merged_faults(runs) for problem in table.problems(fault)]
    messages = table.messages + _unread(table, models) + lines
    by_name = {m.name: m for m in models}
    return Results(table, _frame(table, runs), problems, messages, given, by_name, questions)
