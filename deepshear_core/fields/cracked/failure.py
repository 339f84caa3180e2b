"""Whether a run has failed, and in what way."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...equation import Number
from ..laws import BREAKING_STRAIN
from .history import Failure, Mode
from .material import Damage, Material, State
from .slip import BondDamage

CRUSHING_STRAIN = 0.0035  # as a mean over the concrete nearby
FALL_ONCE_CRUSHED, FALL = 0.9, 0.5  # of the greatest load
LEVEL, PLATEAU = 0.005, 1.5  # a load that changes so little, while the deflection grows so much


class Trial(NamedTuple):
    """One step. `forces` holds the rising load and then each reaction, in N.

    Once it is committed, it also holds the damage that it leaves.
    """

    displacements: Number
    deflection: float
    forces: Number
    state: State
    balanced: bool
    damage: Damage | None = None
    bond: BondDamage | None = None

    @property
    def load(self) -> float:
        return float(self.forces[0])


def shortening(material: Material, state: State) -> Number:
    return material.average(np.maximum(-state.principal_strains[1], 0))


def _on_plateau(material: Material, steps: Sequence[Trial]) -> bool:
    """Whether perfectly plastic steel has let the panel go on moving at one load."""
    last = steps[-1]
    if material.tension or not np.any(last.state.stresses.strands >= material.strands.limit):
        return False
    start = next(step for step in steps if abs(step.load - last.load) <= LEVEL * last.load)
    highest = all(step.load < (1 + LEVEL) * last.load for step in steps)
    return highest and last.deflection > PLATEAU * start.deflection


def _lost_strip(material: Material, steps: Sequence[Trial]) -> Failure | None:
    """The FRP that let go or broke as the load fell from its peak, if any did."""
    peak = int(np.argmax([step.load for step in steps]))
    fallen = (step for step in steps[peak:] if step.load < FALL_ONCE_CRUSHED * steps[peak].load)
    before, after = steps[max(peak - 1, 0)].bond, next(fallen, steps[-1])
    if material.bond is None or before is None or after.state.slip is None:
        return None
    lost = after.bond or material.bond.damage_by(after.state.slip)
    for mode, fibres in (
        (Mode.BREAKING, lost.snapped & ~before.snapped),
        (Mode.PEELING, lost.peeled & ~before.peeled),
    ):
        if fibres.any():
            fibre = material.bond.fibres[fibres.argmax()]
            return Failure(mode.value, *np.mean([fibre.start, fibre.end], axis=0).tolist())
    return None


def failure_at(material: Material, steps: Sequence[Trial], peak: float) -> Failure | None:
    """How and where the panel has failed at the last step, if it has."""
    mesh, strands, state, load = material.mesh, material.strands, steps[-1].state, steps[-1].load
    shortened, spent = shortening(material, state), material.at_strength(state)
    slipping = strands.fibre >= 0  # such FRP does not have the strain of the concrete
    stretch = np.where(mesh.whole[strands.element] & ~slipping, state.strains.strands, 0)
    fallen = load < FALL_ONCE_CRUSHED * peak
    if shortened.max() > CRUSHING_STRAIN or (spent.any() and fallen):
        mode, element = Mode.CRUSHING, np.argmax(shortened + spent)
        if np.sum(spent & state.slides) > np.sum(spent & ~state.slides):
            mode, element = Mode.SLIDING, np.argmax(state.crack_width * (spent & state.slides))
    elif stretch.max(initial=0) > BREAKING_STRAIN or _on_plateau(material, steps):
        mode, element = Mode.STRETCHING, strands.element[stretch.argmax()]
    elif load < FALL * peak:
        mode, element = Mode.CRACKING, np.argmax(state.principal_strains[0] * mesh.whole)
    else:
        return None
    return _lost_strip(material, steps) or Failure(mode.value, *mesh.centroids[:, element].tolist())


def collapse_at(material: Material, steps: Sequence[Trial], beyond: Trial) -> Failure | None:
    """The failure, if no balance was found `beyond` these steps because a crack keeps sliding.

    Such a panel drops its load suddenly, and the greatest balanced load is its strength.
    """
    peak = max(step.load for step in steps)
    sliding = np.any(material.at_strength(beyond.state) & beyond.state.slides)
    if not (sliding and beyond.load < FALL_ONCE_CRUSHED * peak):
        return None
    return failure_at(material, [*steps, beyond], peak)
