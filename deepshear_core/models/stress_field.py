"""Any beam as a cracked stress field, loaded to failure. The mechanics are in `fields`."""

from ..beams import Beam
from .model import Model
from .working import Result


def strength(beam: Beam, *, tension: bool = True, divisions: int = 12) -> Result:
    from ..fields.cracked.beam_strength import field_strength

    return field_strength(beam, tension, divisions)


MODEL = Model("stress-field", "Cracked stress field, by finite elements", Beam, strength)
