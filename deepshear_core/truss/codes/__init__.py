"""A design code's limits for a truss, one code to a file. Each is a list of worked steps."""

from functools import lru_cache

from ...errors import InputError
from ..model import MATERIALS, Truss
from .aci318 import ACI318
from .ec2 import EC2
from .rules import Rules

CODES: dict[str, type[Rules]] = {"aci318": ACI318, "ec2": EC2}


def rules_for(truss: Truss, code: str, *, factored: bool, factors: dict[str, float]) -> Rules:
    """A code's limits for a truss's materials. `factors` holds any that the user has set."""
    if not isinstance(code, str) or code not in CODES:
        raise InputError("code", code, f"use {' or '.join(CODES)}")
    materials = {name: getattr(truss, name) for name in MATERIALS}
    return _cached_rules(code, factored, **materials | factors)


@lru_cache(maxsize=8)  # a drag in the editor checks many trusses of the same materials
def _cached_rules(code: str, factored: bool, **values: float) -> Rules:
    return CODES[code](factored, values)
