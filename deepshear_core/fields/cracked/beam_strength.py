"""The model `stress-field`: each beam loaded to failure, on all cores if there are many."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from joblib import Parallel, delayed
from tqdm.auto import tqdm

from ...beams import Beam
from ...equation import Equation, Symbol
from ...errors import InputError
from ...models.concrete import cylinder_strength
from ...models.strut import MODULAR_RATIO
from ...models.symbols import V
from ...models.working import Result, Working
from ...panels import Region
from .. import laws
from ..equations import MODULUS
from .history import NOT_CONVERGED, LoadHistory
from .loading import check_options, load_to_failure, panel_of
from .notes import OPENING_CAN_HELP

MANY = 12  # beams: for fewer, starting other processes costs more than it saves
KEPT = 5000  # outcomes
NEAR = 0.25  # of the depth

V_peak = Symbol("V_peak", "V_{peak}", "N", "greatest shear on the load-deflection curve")
STRENGTH = Equation(V, lambda: V_peak, "finite elements, loaded to failure")


class Job(NamedTuple):
    beam: Beam
    tension: bool
    divisions: int


class Outcome(NamedTuple):
    V: float
    deflection: float
    crack_width: float
    governs: str
    notes: tuple[str, ...]


# A table is computed again without any row that fails, and a calculation sheet asks once more.
_known: dict[Job, Outcome | InputError] = {}


def _place(history: LoadHistory, x: float, y: float) -> str:
    """Where a beam fails, in words."""
    panel, point = history.panel, shapely.Point(x, y)
    left, _, right, _ = panel.region.shape.bounds
    if not panel.symmetric and x > (left + right) / 2:
        return "on the side with no opening"
    support, load = (shapely.LineString([p.start, p.end]) for p in panel.plates[:2])
    distances = {"near the support": support.distance(point), "near the load": load.distance(point)}
    for ring in panel.region.openings:
        distances["near the opening"] = shapely.Polygon(ring).distance(point)
    elsewhere = "in the shear span" if x < load.centroid.x else "between the loads"
    distances[elsewhere] = NEAR * panel.depth
    return min(distances, key=distances.__getitem__)


def _outcome(job: Job) -> Outcome | InputError:
    try:
        history = load_to_failure(job.beam, tension=job.tension, divisions=job.divisions)
    except InputError as error:  # this beam's mesh, which is no fault of the others
        return InputError("beam", None, str(error))
    if history.failure is None:
        return InputError("beam", None, NOT_CONVERGED)
    (mode, x, y), peak = history.failure, history.peak
    governs = f"{mode} {_place(history, x, y)}"
    if peak.bar_yields[0].any():
        governs = f"main bars yield, then {governs}"
    notes = tuple(note for note in history.notes if note != OPENING_CAN_HELP)
    outcome = Outcome(peak.load, peak.deflection, peak.crack_width.max(), governs, notes)
    return _no_stronger_than_solid(outcome, history) if history.panel.region.openings else outcome


def _no_stronger_than_solid(outcome: Outcome, history: LoadHistory) -> Outcome:
    """A hole can keep the model's cracks out of its strut, or merely change the mesh.

    No design should count on either, so the same panel is loaded with the hole filled.
    """
    filled = replace(history.panel, region=Region(history.panel.region.outline))
    solid = load_to_failure(filled, tension=history.tension, divisions=history.divisions)
    if not solid.converged:
        return outcome._replace(notes=(*outcome.notes, OPENING_CAN_HELP))
    shear = solid.peak.load_factor  # each of a beam's loads is 1 N
    if shear >= outcome.V:
        return outcome
    rising = slice(history.load.argmax() + 1)
    widths = np.array([step.crack_width.max() for step in history.steps])
    deflection, width = (
        np.interp(shear, history.load[rising], values[rising])
        for values in (history.deflection, widths)
    )
    note = "the model is stronger with the opening than without, which is not counted on"
    return Outcome(
        shear, deflection, width, "the same beam with no opening", (*outcome.notes, note)
    )


def _refuse(found: list, many: bool) -> None:
    """Raise the first error among these, for all of the beams that share it."""
    if first := next((each for each in found if isinstance(each, InputError)), None):
        rows = np.array([isinstance(e, InputError) and str(e) == str(first) for e in found])
        raise InputError(first.field, first.value, first.cure, rows if many else None)


def _fault(job: Job) -> InputError | None:
    """Why a beam makes no panel. This is quick, so it is asked of all before any is loaded."""
    try:
        if job not in _known:
            panel_of(job.beam)
    except InputError as error:
        return error
    return None


def _outcomes(beam: Beam, tension: bool, divisions: int) -> list:
    beams = [beam.pick(i) for i in range(beam.shape[0])] if beam.shape else [beam]
    jobs = [Job(each, tension, divisions) for each in beams]
    _refuse([_fault(job) for job in jobs], bool(beam.shape))
    known = {job: _known[job] for job in jobs if job in _known}
    new = [job for job in dict.fromkeys(jobs) if job not in known]
    cores = Parallel(-1 if len(new) >= MANY else 1, return_as="generator")
    done = cores(delayed(_outcome)(job) for job in new)
    hidden = True if len(new) < 2 else None  # None hides the bar unless there is a terminal
    bar = tqdm(done, "stress-field", len(new), leave=False, unit="beam", disable=hidden)
    known |= zip(new, bar, strict=True)
    if len(_known) > KEPT:
        _known.clear()
    _known.update(known)
    found = [known[job] for job in jobs]
    _refuse(found, bool(beam.shape))
    return found


def field_strength(beam: Beam, tension: bool, divisions: int) -> Result:
    check_options(tension, divisions)
    found: list[Outcome] = _outcomes(beam, tension, divisions)

    def for_each(values: list) -> np.ndarray:
        return np.reshape(values, beam.shape)[()]

    w = Working(beam)
    cylinder_strength(w)
    w.step(MODULAR_RATIO)
    w.step(MODULUS)
    w.step(laws.CRACKING, where=tension)
    w.step(laws.FRACTURE_ENERGY, where=tension)
    w.let(V_peak=for_each([each.V for each in found]))
    w.let(crack_width=for_each([each.crack_width for each in found]))
    w.let(deflection=for_each([each.deflection for each in found]))
    w.let(field_options={"tension": tension, "divisions": divisions})  # to draw it again
    for text in dict.fromkeys(each.governs for each in found):
        w.governs(for_each([each.governs == text for each in found]), text)
    for text in dict.fromkeys(note for each in found for note in each.notes):
        w.note(for_each([text in each.notes for each in found]), text)
    return w.result(w.step(STRENGTH))
