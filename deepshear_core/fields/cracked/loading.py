"""Raise a panel's deflection step by step, balancing the forces at each, until it fails.

The deflection is set and the load follows, so that a run can pass its peak. Any constant loads go
on first.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...beams import Beam
from ...equation import Number
from ...errors import InputError, require
from ...panels import ReinforcedPanel, half_beam, whole_beam
from ...panels.from_beam import is_symmetric
from ...panels.panel import Loading
from ..bearings import supports_of
from ..laws import BREAKING_STRAIN
from ..mesh import check_divisions
from .confinement import Confinement
from .field import CrackedField
from .history import Failure, LoadHistory, Mode
from .material import Material, State
from .meshing import mesh_for
from .notes import notes_on
from .stiffness import Stiffness
from .strands import strands_of

# Balancing one step.
TOLERANCE = 0.01  # the residual nodal forces (root of the sum of squares), over the load
ITERATIONS = 300
MOMENTUM = 0.9  # the most of its last correction that an iteration keeps
SOFTENING_RATE = 0.85  # the least share of its secant modulus that an element keeps in an iteration
NEGLIGIBLE = (
    1e-3  # times fc × thickness × depth: no load is balanced more finely than if it were this
)
CONSTANT_STEPS = 4

# Choosing the steps. A stride is a share of the deflection so far.
STEPS, MISSES = 150, 6  # at most: in a run, and unbalanced in a row
STRIDE, STRIDE_ONCE_CRUSHED, LEAST_STRIDE, STRIDE_GROWTH = 0.3, 0.12, 0.03, 1.3
FIRST_STEP = 0.5  # of the cracking strength, in the element with the greatest stress
PAST_PEAK = 0.99  # of the greatest load: a step that falls below this may have jumped over the peak
MISSED_PEAK = 1.02  # if a step that would not balance carried this much more, there is no strength

# Telling failure.
CRUSHING_STRAIN = 0.0035  # as a mean over the concrete nearby
FALL_ONCE_CRUSHED, FALL = 0.9, 0.5  # of the greatest load
LEVEL, PLATEAU = 0.005, 1.5  # a load that changes so little, while the deflection grows so much


class Trial(NamedTuple):
    """One step. `forces` holds the rising load and then each reaction, in N."""

    displacements: Number
    deflection: float
    forces: Number
    state: State
    balanced: bool

    @property
    def load(self) -> float:
        return float(self.forces[0])


class Run:
    """One panel on one mesh."""

    def __init__(self, panel: ReinforcedPanel, divisions: int, tension: bool) -> None:
        self.panel, self.mesh = panel, mesh_for(panel, divisions)
        self.strands, supports = strands_of(panel, self.mesh), supports_of(panel)
        self.material = Material(panel, self.mesh, self.strands, tension)
        self.stiffness = Stiffness(panel, self.mesh, self.strands)
        self.confinement = Confinement(panel, self.mesh, supports)
        self.iterations = 0

        # A plate presses evenly and may turn, so only its mean movement is set. The first row
        # gives that of the rising loads together, and each of the others that of a support.
        reactions = [self.mesh.along(s.start, s.end, np.eye(2)[s.axis]) for s in supports]
        self._patterns = np.array([self._nodal_forces(panel.loading()) / panel.load, *reactions])
        self._patterns[:, self.stiffness.fixed] = 0
        independent = np.linalg.matrix_rank(self._patterns) == len(self._patterns)
        cure = (
            "two of them set the same movement, as when a support is given twice, or the loads "
            "only stand on a support or cancel; remove one, or move it"
        )
        require(independent, "plates", None, cure)
        self._constant = self._nodal_forces(panel.loading(constant=True))
        self._constant_total = panel.loading(constant=True).total
        self._origin = 0.0  # how far the constant loads have moved the rising ones

    def _nodal_forces(self, loading: Loading) -> Number:
        forces = self.mesh.throughout((0, -loading.weight))
        for line in loading.lines:
            forces += self.mesh.along(line.start, line.end, line.force)
        forces[self.stiffness.fixed] = 0
        return forces

    def _trial_state(self, displacements: Number) -> State:
        return self.material.trial(self.stiffness.strains(displacements))

    def _commit(self, trial: Trial) -> None:
        self.material.commit(self.confinement.under(trial.forces))

    def balance(self, guess: Number, deflection: float | None, constant: float = 1.0) -> Trial:
        """Secant iterations, at a deflection or with no rising load, and a share of the constant.

        Each iteration keeps some of the last correction, and more for as long as that helps. The
        moduli may fall only slowly, or a crack that is nearly shut would open and close for ever.
        """
        held = self._patterns if deflection is not None else self._patterns[1:]
        targets = np.zeros(len(held))
        if deflection is not None:
            targets[0] = self._origin + deflection
        to_forces, forces = np.linalg.pinv(held.T), np.zeros(len(self._patterns))
        least_load = self._constant_total
        if deflection is None:
            least_load += NEGLIGIBLE * self.panel.fc * self.panel.thickness * self.panel.depth

        displacements, correction, helped, secants = guess, np.zeros_like(guess), 0, 0.0
        for iteration in range(ITERATIONS):
            state = self._trial_state(displacements)
            resisted = self.stiffness.forces(state.stresses) - constant * self._constant
            forces[len(forces) - len(held) :] = to_forces @ resisted
            residual = resisted - forces @ self._patterns
            if iteration and np.linalg.norm(residual) < TOLERANCE * (forces[0] + least_load):
                return Trial(displacements, deflection or 0.0, forces, state, True)
            helped = helped + 1 if residual @ correction < 0 else 0
            correction *= min(MOMENTUM, helped / (helped + 2))
            secants = np.maximum(state.secants, SOFTENING_RATE * secants)
            moduli = self.material.moduli(state._replace(secants=secants))
            gaps = targets - held @ displacements
            correction += self.stiffness.correction(moduli, residual, held, gaps)
            displacements = displacements + correction
            self.iterations += 1
        return Trial(displacements, deflection or 0.0, forces, state, False)

    def _shortening(self, state: State) -> Number:
        return self.material.average(np.maximum(-state.principal_strains[1], 0))

    def _crushed(self, state: State) -> Number:
        return self.mesh.whole & (state.principal_stresses[1] <= -state.zeta * self.panel.fc)

    def _on_plateau(self, steps: list[Trial]) -> bool:
        """Whether perfectly plastic steel has let the panel go on moving at one load."""
        last = steps[-1]
        if self.material.tension or not np.any(last.state.stresses.strands >= self.strands.limit):
            return False
        start = next(step for step in steps if abs(step.load - last.load) <= LEVEL * last.load)
        highest = all(step.load < (1 + LEVEL) * last.load for step in steps)
        return highest and last.deflection > PLATEAU * start.deflection

    def _failure(self, steps: list[Trial], peak: float) -> Failure | None:
        """How and where the panel has failed at the last step, if it has."""
        state, load = steps[-1].state, steps[-1].load
        shortening, crushed = self._shortening(state), self._crushed(state)
        stretch = np.where(self.mesh.whole[self.strands.element], state.strains.strands, 0)
        if shortening.max() > CRUSHING_STRAIN or (
            crushed.any() and load < FALL_ONCE_CRUSHED * peak
        ):
            mode, element = Mode.CRUSHING, np.argmax(shortening + crushed)
        elif stretch.max(initial=0) > BREAKING_STRAIN or self._on_plateau(steps):
            mode, element = Mode.STRETCHING, self.strands.element[stretch.argmax()]
        elif load < FALL * peak:
            mode, element = Mode.CRACKING, np.argmax(state.principal_strains[0] * self.mesh.whole)
        else:
            return None
        return Failure(mode.value, *self.mesh.centroids[:, element].tolist())

    def _under_constant_loads(self, at_rest: Trial) -> Trial | None:
        """The state from which the other loads rise, or None if the panel cannot reach it."""
        start = at_rest
        for step in range(1, CONSTANT_STEPS + 1) if self._constant_total else ():
            start = self.balance(start.displacements, None, step / CONSTANT_STEPS)
            if not start.balanced or self._failure([start], peak=0):
                return None
            self._commit(start)
        self._origin = float(self._patterns[0] @ start.displacements)
        return start

    def _elastic_response(self, at_rest: Trial) -> tuple[Number, float]:
        """The uncracked displacements for a deflection of 1 mm, and a deflection to begin with."""
        moduli, gaps = self.material.moduli(at_rest.state), np.eye(len(self._patterns))[0]
        shape = self.stiffness.correction(moduli, at_rest.displacements, self._patterns, gaps)
        self.iterations += 1
        strain = abs(self._trial_state(shape).principal_strains[:, self.mesh.whole]).max()
        return shape, FIRST_STEP * self.material.cracking["f_cr"] / (self.material.E * strain)

    def to_failure(self, progress: Callable[[Trial], object]) -> tuple[list[Trial], Failure | None]:
        """The balanced steps. Near the peak, a step that overshoots is tried again, shorter.

        There are no steps at all if the panel cannot carry its constant loads.
        """
        zero = np.zeros(self.mesh.dof_count)
        at_rest = Trial(zero, 0.0, np.zeros(len(self._patterns)), self._trial_state(zero), True)
        slope, first_deflection = self._elastic_response(at_rest)
        if (start := self._under_constant_loads(at_rest)) is None:
            return [], None
        steps, last, stride, misses = [start], start, STRIDE, 0
        peak = unbalanced_peak = 0.0
        overshoots: list[Trial] = []  # steps that balanced, but went too far
        for _ in range(STEPS):
            increment = stride * last.deflection or first_deflection
            guess = last.displacements + slope * increment
            trial = self.balance(guess, last.deflection + increment)
            crushed = self._crushed(trial.state).any()
            overshot = (
                not trial.balanced
                or self._shortening(trial.state).max() > CRUSHING_STRAIN
                or (crushed and trial.load < PAST_PEAK * peak)
            )
            if overshot and stride > LEAST_STRIDE and last.load == peak > 0:
                if trial.balanced:
                    overshoots.append(trial)
                stride /= 2
                continue
            if not trial.balanced:  # a longer step may have found the way already
                further = (t for t in reversed(overshoots) if t.deflection > last.deflection)
                trial = next(further, trial)
            # The next guess follows the last step while the load rises, and else the whole run.
            behind = last if trial.balanced and trial.load > last.load else start
            slope = trial.displacements - behind.displacements
            slope /= trial.deflection - behind.deflection
            last = trial
            if not trial.balanced:
                misses, unbalanced_peak = misses + 1, max(unbalanced_peak, trial.load)
                if misses == MISSES:
                    break
                continue
            self._commit(trial)
            steps.append(trial)
            progress(trial)
            misses, peak = 0, max(peak, trial.load)
            if failure := self._failure(steps, peak):
                return steps, failure if unbalanced_peak < MISSED_PEAK * peak else None
            stride = min(STRIDE_GROWTH * stride, STRIDE_ONCE_CRUSHED if crushed else STRIDE)
        return steps, None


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


def load_to_failure(
    subject: Beam | ReinforcedPanel,
    *,
    tension: bool = True,
    divisions: int = 12,
    case: str | None = None,
    progress: Callable[[float, float], object] | None = None,
) -> LoadHistory:
    """Load a panel or a beam until it fails.

    subject: a `ReinforcedPanel`, or one `Beam`. For a beam, every load in the result is the shear.
    tension: if true, the concrete carries some tension between its cracks and the steel hardens,
        as in a test. If false they do neither, as in design.
    divisions: about how many elements lie in the depth, from 4 to 160.
    case: the name of the load case, for a panel that has several.
    progress: called after each balanced step, with its load in N and its deflection in mm.
    """
    check_options(tension, divisions)
    panel = panel_of(subject).under(case)
    beam = subject if isinstance(subject, Beam) else None
    share = 0.5 if beam is not None and not panel.symmetric else 1.0  # a whole beam has two loads
    run = Run(panel, divisions, tension)
    report = progress or (lambda load, deflection: None)
    trials, failure = run.to_failure(lambda trial: report(share * trial.load, trial.deflection))
    cure = (
        "the panel cannot carry its constant loads, or did not converge under them; "
        "let them rise with the others, to see how much of them it can carry"
    )
    require(bool(trials), "loads", None, cure)
    steps = tuple(
        CrackedField(
            run.material,
            panel,
            share * trial.load,
            trial.deflection,
            trial.state,
            trial.displacements,
            load_factor=trial.load / panel.load,
        )
        for trial in trials
    )
    peak = max(trials, key=lambda trial: trial.load)
    bearings = run.confinement.bearings(peak.forces)
    notes = notes_on(
        panel, beam, tension, panel.depth / divisions, bearings, peak.forces[1:], failure
    )
    return LoadHistory(panel, steps, failure, run.iterations, notes, beam, tension, divisions)
