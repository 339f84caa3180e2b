"""A published model: its name, the beams that it takes and the function that applies it."""

import inspect
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..beams import Beam, Feature, OpeningBeam, StripBeam
from ..beams.checks import check_details
from ..beams.features import FRP
from ..errors import InputError, require
from .working import Result

__all__ = ["Model"]


def would_ignore(feature: str) -> str:
    return f"the beam has {feature}, which this model would ignore; use one that counts it"


@dataclass(frozen=True, repr=False)
class Model:
    """Call it with any `Beam`.

    `function` gets the beam as a `beam_type`, and `needs` lists the optional fields that it
    cannot do without. `counts` holds the `Feature`s that it takes into account, by default
    those that have a column in its `beam_type`. It refuses an opening that it does not count,
    and FRP if it counts none. Any other feature is left out, with a note.
    """

    name: str
    title: str
    beam_type: type[Beam]
    function: Callable[..., Result]
    needs: tuple[str, ...] = ()
    counts: Collection[Feature] | None = None

    @cached_property
    def options(self) -> dict[str, Any]:
        """The keyword options that the model takes, with their defaults."""
        parameters = inspect.signature(self.function).parameters.values()
        return {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}

    @cached_property
    def _uncounted(self) -> list[Feature]:
        if self.counts is not None:
            return [feature for feature in Feature if feature not in self.counts]
        own = set(self.beam_type.columns())
        if self.beam_type in (Beam, OpeningBeam):
            own.add("bars")  # which is no column
        if self.beam_type is StripBeam:
            own = own - {"ft"} | {"ft_axial"}  # its ft is the axial strength
        return [feature for feature in Feature if own.isdisjoint(feature.columns)]

    def __call__(self, beam: Beam, **options: Any) -> Result:
        if not isinstance(beam, Beam):
            cure = "a model takes a Beam; give a panel to load_to_failure, and a truss to assess"
            raise InputError("beam", type(beam).__name__, cure)
        self._check_options(options)
        result = self.function(self._suited(beam), **options)
        for feature in self._uncounted:
            result = result._noting(beam.has(feature), _left_out(beam, feature))
        if Feature.STIRRUPS not in self._uncounted and np.any(beam.s):
            sparse = beam.has(Feature.STIRRUPS) & (beam.s > beam.d)
            text = "the stirrups are counted, though at more than d apart a crack can miss them"
            result = result._noting(sparse, text)
        return result

    def _check_options(self, options: dict[str, Any]) -> None:
        for name in options.keys() - self.options.keys():
            known = ", ".join(self.options) or "none"
            raise InputError(name, options[name], f"{self.name} has no such option; it has {known}")
        for name, value in options.items():
            if isinstance(self.options[name], bool) and value not in (True, False):
                raise InputError(name, value, "give True or False")

    def _suited(self, beam: Beam) -> Beam:
        """The beam as the kind that the function takes, unless it must be refused."""
        if Feature.OPENING in self._uncounted:
            _refuse(beam, beam.has(Feature.OPENING), would_ignore(Feature.OPENING.words))
        if FRP.issubset(self._uncounted):
            _refuse(beam, beam.strengthened, would_ignore("FRP"))
        if self.beam_type is OpeningBeam:
            solid = np.logical_not(beam.has(Feature.OPENING))
            _refuse(beam, solid, f"{self.name} is only for beams with an opening")
        if self.beam_type is not Beam:
            beam = self.beam_type.of(beam)
        for name in self.needs:
            if getattr(beam, name) is None:
                meaning = Beam.columns()[name].meaning
                raise InputError(name, None, f"{self.name} needs the {meaning}; give it")
        counted = set(Feature).difference(self._uncounted)
        columns = {name for feature in counted for name in feature.columns}
        check_details(beam, columns - beam.columns().keys())  # a beam has checked its own
        return beam

    def __repr__(self) -> str:
        return f"<{self.name}: {self.title}>"


def _refuse(beam: Beam, where: Any, cure: str) -> None:
    require(np.broadcast_to(np.logical_not(where), beam.shape), "beam", None, cure)


def _left_out(beam: Beam, feature: Feature) -> str:
    """The note on a feature that is not counted, which names the column that gave it."""
    given = (name for name in feature.columns if np.any(getattr(beam, name)))
    return f"this model does not count {next(given, feature.columns[0])} ({feature.words})"
