"""Loading a panel or a beam: to failure, or to a load from which a later loading goes on."""

from collections.abc import Callable
from numbers import Real

import numpy as np

from ...beams import Beam
from ...errors import InputError, require
from ...panels import ReinforcedPanel, half_beam, whole_beam
from ...panels.from_beam import is_symmetric
from ...units import quantity_text
from ..mesh import check_divisions
from .field import CrackedField
from .history import LoadHistory
from .notes import notes_on, notes_on_stages
from .run import TOLERANCE, Run

NEW_CONCRETE = 1e-6  # of the area: more than this is no round-off


def check_options(tension: bool, divisions: int) -> None:
    if tension not in (True, False):
        raise InputError("tension", tension, "give True or False")
    check_divisions(divisions)


def panel_of(subject: Beam | ReinforcedPanel) -> ReinforcedPanel:
    """A panel as it is, or as much of a beam as must be solved."""
    if isinstance(subject, ReinforcedPanel):
        return subject
    if not isinstance(subject, Beam):
        cure = "give one Beam or a ReinforcedPanel; truss.to_panel makes a panel of a truss"
        raise InputError("subject", type(subject).__name__, cure)
    return half_beam(subject) if subject.shape or is_symmetric(subject) else whole_beam(subject)


def _check_load(name: str, load: float) -> None:
    if isinstance(load, bool) or not isinstance(load, Real) or not 0 <= float(load) < np.inf:
        raise InputError(name, load, "give one load in N, of zero or more")


def _earlier(
    after: CrackedField | LoadHistory | None, panel: ReinforcedPanel
) -> CrackedField | None:
    """The step whose damage this panel inherits, if the panel can be what became of that one."""
    if after is None:
        return None
    if not isinstance(after, CrackedField | LoadHistory):
        cure = "give what load_to returns, or a run of load_to_failure, or one of its steps"
        raise InputError("after", type(after).__name__, cure)
    step = after.steps[-1] if isinstance(after, LoadHistory) else after
    old, new = step.panel, panel.region.shape
    cure = "it must be the same member: a later stage may add openings, bars and FRP, or move loads"
    same = (old.thickness, old.fc, old.symmetric) == (panel.thickness, panel.fc, panel.symmetric)
    require(same, "after", None, f"its thickness, fc or symmetry differs; {cure}")
    added = new.difference(old.region.shape).area
    require(added <= NEW_CONCRETE * new.area, "after", None, f"it lacks some concrete; {cure}")
    return step


def _load(
    subject: Beam | ReinforcedPanel,
    until: float,
    tension: bool,
    divisions: int,
    case: str | None,
    progress: Callable[[float, float], object] | None,
    after: CrackedField | LoadHistory | None,
    held: float,
) -> LoadHistory:
    check_options(tension, divisions)
    _check_load("held", held)
    panel = panel_of(subject).under(case)
    require(not held or bool(panel.frp), "held", held, "there is no FRP to glue on; leave it out")
    beam, earlier = subject if isinstance(subject, Beam) else None, _earlier(after, panel)
    share = 0.5 if beam is not None and not panel.symmetric else 1.0  # a whole beam has two loads
    run = Run(panel, divisions, tension, earlier)
    report = progress or (lambda load, deflection: None)
    trials, failure = run.raise_load(
        lambda trial: report(share * trial.load, trial.deflection), held / share, until / share
    )
    cure = (
        "the panel cannot carry its constant loads, or did not converge under them; "
        "let them rise with the others, to see how much of them it can carry"
    )
    require(bool(trials), "loads", None, cure)
    peak = max(trials, key=lambda trial: trial.load)
    most = quantity_text(share * peak.load, "N", panel.units)
    cure = f"without its FRP the member carries only {most}, so hold less while it is strengthened"
    require(share * peak.load >= (1 - TOLERANCE) * held, "held", held, cure)

    steps = tuple(
        CrackedField(
            run.material,
            panel,
            share * trial.load,
            trial.deflection,
            trial.state,
            trial.displacements,
            load_factor=trial.load / panel.load,
            damage=trial.damage,
            bond=trial.bond,
        )
        for trial in trials
    )
    bearings = run.confinement.bearings(peak.forces)
    notes = notes_on(
        panel, beam, tension, panel.depth / divisions, bearings, peak.forces[1:], failure
    )
    notes += notes_on_stages(panel, earlier, held, max(steps, key=lambda step: step.load))
    return LoadHistory(panel, steps, failure, run.iterations, notes, beam, tension, divisions)


def load_to_failure(
    subject: Beam | ReinforcedPanel,
    *,
    tension: bool = True,
    divisions: int = 12,
    case: str | None = None,
    progress: Callable[[float, float], object] | None = None,
    after: CrackedField | LoadHistory | None = None,
    held: float = 0.0,
) -> LoadHistory:
    """Load a panel or a beam until it fails.

    subject: a `ReinforcedPanel`, or one `Beam`. For a beam, every load in the result is the shear.
    tension: if true, the concrete carries some tension between its cracks, a crack can slide and
        the steel hardens, as in a test. If false none of these happens, as in design.
    divisions: about how many elements lie in the depth, from 4 to 160.
    case: the name of the load case, for a panel that has several.
    progress: called after each balanced step, with its load in N and its deflection in mm.
    after: an earlier loading of this member, from `load_to` or from this function. The member was
        then unloaded, and keeps that damage. It may since have been cored or strengthened.
    held: the rising load in N that is on the member while its FRP is glued on. The FRP feels only
        the strain that comes after that load, and after any constant loads.
    """
    return _load(subject, np.inf, tension, divisions, case, progress, after, held)


def load_to(
    subject: Beam | ReinforcedPanel,
    load: float,
    *,
    tension: bool = True,
    divisions: int = 12,
    case: str | None = None,
    after: CrackedField | LoadHistory | None = None,
    held: float = 0.0,
) -> CrackedField:
    """The field at a rising `load` in N, within 1 %. For a beam, that load is the shear.

    Give it as `after` to a later loading. The other arguments are those of `load_to_failure`.
    """
    _check_load("load", load)
    require(load > 0, "load", load, "give a load in N above 0")
    _check_load("held", held)
    require(held <= load, "held", held, "give no more than the load")
    history = _load(subject, load, tension, divisions, case, None, after, held)
    if history.steps[-1].load < (1 - TOLERANCE) * load:
        most = quantity_text(history.load.max(), "N", history.panel.units)
        why = "fails at" if history.converged else "could be balanced only up to"
        raise InputError(
            "load", load, f"the member {why} {most}; give less, or use load_to_failure"
        )
    return history.steps[-1]
