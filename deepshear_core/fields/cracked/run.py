"""Raise a panel's deflection step by step, balancing the forces at each, until it fails.

The deflection is set and the load follows, so that a run can pass its peak. Any constant loads go
on first, and then the FRP is glued on.
"""

from collections.abc import Callable

import numpy as np

from ...equation import Number
from ...errors import require
from ...panels import ReinforcedPanel
from ...panels.panel import Loading
from ..bearings import supports_of
from .confinement import Confinement
from .failure import CRUSHING_STRAIN, Trial, collapse_at, failure_at, shortening
from .fibres import fibres_of
from .field import CrackedField
from .history import Failure
from .material import Material, State
from .meshing import mesh_for
from .slip import Slip
from .stiffness import Stiffness
from .strands import strands_of

# Balancing one step.
TOLERANCE = 0.01  # the residual nodal forces (root of the sum of squares), over the load
ITERATIONS = 300
MOMENTUM = 0.9  # the most of its last correction that an iteration keeps
SOFTENING_RATE = 0.85  # the least share of its secant modulus that an element keeps in an iteration
NEGLIGIBLE = 1e-3  # of fc × thickness × depth: a smaller load is balanced as if it were this
COLLAPSED = 0.2  # of the greatest load so far: and so is one that has fallen below this
CONSTANT_STEPS = 4

# Choosing the steps. A stride is a share of the deflection so far.
STEPS, MISSES = 150, 6  # at most: in a run, and unbalanced in a row
STRIDE, STRIDE_ONCE_CRUSHED, LEAST_STRIDE, STRIDE_GROWTH = 0.3, 0.12, 0.03, 1.3
FIRST_STEP = 0.5  # of the cracking strength, in the element with the greatest stress
PAST_PEAK = 0.99  # of the greatest load: a step that falls below this may have jumped over the peak
MISSED_PEAK = 1.02  # if a step that would not balance carried this much more, there is no strength
AIMS = 4  # tries at landing on a load that is asked for


class Run:
    """One panel on one mesh, with the damage of any `earlier` loading."""

    def __init__(
        self, panel: ReinforcedPanel, divisions: int, tension: bool, earlier: CrackedField | None
    ) -> None:
        self.panel, self.mesh = panel, mesh_for(panel, divisions)
        fibres, supports = fibres_of(panel, panel.depth / divisions), supports_of(panel)
        self.strands = strands_of(panel, self.mesh, fibres)
        inherited = earlier._damage_on(self.mesh) if earlier else None
        self.material = Material(panel, self.mesh, self.strands, fibres, tension, inherited)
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
        self._least_load = 0.0
        self._origin = 0.0  # how far the constant loads have moved the rising ones

    def _nodal_forces(self, loading: Loading) -> Number:
        forces = self.mesh.throughout((0, -loading.weight))
        for line in loading.lines:
            forces += self.mesh.along(line.start, line.end, line.force)
        forces[self.stiffness.fixed] = 0
        return forces

    def _trial_state(self, displacements: Number, slip: Slip | None = None) -> State:
        return self.material.trial(self.stiffness.strains(displacements), slip)

    def _commit(self, trial: Trial) -> Trial:
        material, self._least_load = self.material, max(self._least_load, COLLAPSED * trial.load)
        material.commit(trial.state, self.confinement.under(trial.forces))
        bond = material.bond.damage_by(trial.state.slip) if material.bond else None
        return trial._replace(damage=material.damage, bond=bond)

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
        slip = None
        for iteration in range(ITERATIONS):
            state = self._trial_state(displacements, slip)
            slip = state.slip
            resisted = self.stiffness.forces(state.stresses) - constant * self._constant
            forces[len(forces) - len(held) :] = to_forces @ resisted
            residual = resisted - forces @ self._patterns
            error = np.linalg.norm(residual) + (slip.residual if slip else 0)
            if iteration and error < TOLERANCE * (max(forces[0], self._least_load) + least_load):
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

    def _overshot(self, trial: Trial, peak: float) -> bool:
        """Whether a shorter step might find a higher peak, or a truer one."""
        material, state = self.material, trial.state
        if not trial.balanced or shortening(material, state).max() > CRUSHING_STRAIN:
            return True
        if material.bond and state.slip and material.bond.loses_a_fibre(state.slip):
            return True
        return bool(material.at_strength(state).any()) and trial.load < PAST_PEAK * peak

    def _landing(self, last: Trial, trial: Trial, load: float) -> Trial:
        """The step that ends on this load, if the trial has passed it."""
        for _ in range(AIMS):
            if not trial.balanced or trial.load < (1 + TOLERANCE) * load:
                break
            share = (load - last.load) / (trial.load - last.load)
            guess = last.displacements + share * (trial.displacements - last.displacements)
            trial = self.balance(guess, (1 - share) * last.deflection + share * trial.deflection)
        return trial

    def _under_constant_loads(self, at_rest: Trial) -> Trial | None:
        """The state from which the other loads rise, or None if the panel cannot reach it."""
        start = at_rest
        for step in range(1, CONSTANT_STEPS + 1) if self._constant_total else ():
            start = self.balance(start.displacements, None, step / CONSTANT_STEPS)
            if not start.balanced or failure_at(self.material, [start], peak=0):
                return None
            start = self._commit(start)
        self._origin = float(self._patterns[0] @ start.displacements)
        return start

    def _elastic_response(self, at_rest: Trial) -> tuple[Number, float]:
        """The uncracked displacements for a deflection of 1 mm, and a deflection to begin with."""
        moduli, gaps = self.material.moduli(at_rest.state), np.eye(len(self._patterns))[0]
        shape = self.stiffness.correction(moduli, at_rest.displacements, self._patterns, gaps)
        self.iterations += 1
        strain = abs(self._trial_state(shape).principal_strains[:, self.mesh.whole]).max()
        return shape, FIRST_STEP * self.material.cracking["f_cr"] / (self.material.E * strain)

    def raise_load(
        self, progress: Callable[[Trial], object], held: float, until: float
    ) -> tuple[list[Trial], Failure | None]:
        """The balanced steps, to failure or to the load `until`. FRP is glued on at `held`.

        Near the peak, a step that overshoots is tried again, shorter.

        There are no steps at all if the panel cannot carry its constant loads.
        """
        zero = np.zeros(self.mesh.dof_count)
        at_rest = Trial(zero, 0.0, np.zeros(len(self._patterns)), self._trial_state(zero), True)
        at_rest = self._commit(at_rest)
        slope, first_deflection = self._elastic_response(at_rest)
        if (start := self._under_constant_loads(at_rest)) is None:
            return [], None
        steps, last, stride, misses = [start], start, STRIDE, 0
        peak = unbalanced_peak = 0.0
        overshoots: list[Trial] = []  # steps that balanced, but went too far
        glued = False
        for _ in range(STEPS):
            if not glued and last.balanced and last.load >= (1 - TOLERANCE) * held:
                self.material.glue(last.state)
                glued = True
            increment = stride * last.deflection or first_deflection
            guess = last.displacements + slope * increment
            trial = self.balance(guess, last.deflection + increment)
            trial = self._landing(last, trial, until if glued else held)
            at_peak = 0 < peak <= max(last.load, trial.load if trial.balanced else 0)
            if stride > LEAST_STRIDE and at_peak and self._overshot(trial, peak):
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
                if misses > 1 and (failure := collapse_at(self.material, steps, trial)):
                    return steps, failure if unbalanced_peak < MISSED_PEAK * peak else None
                if misses == MISSES:
                    break
                continue
            steps.append(self._commit(trial))
            progress(trial)
            misses, peak = 0, max(peak, trial.load)
            if failure := failure_at(self.material, steps, peak):
                return steps, failure if unbalanced_peak < MISSED_PEAK * peak else None
            if trial.load >= (1 - TOLERANCE) * until:
                break
            crushed = self.material.at_strength(trial.state).any()
            stride = min(STRIDE_GROWTH * stride, STRIDE_ONCE_CRUSHED if crushed else STRIDE)
        return steps, None
