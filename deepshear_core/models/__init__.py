"""The published models, one to a file. To add one, write its file and name it in `_FILES`."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import replace
from importlib import import_module
from typing import Any

import sympy as sp

from ..beams import Beam
from ..equation import Equation
from ..errors import InputError
from . import own, stress_field
from .model import Model
from .working import Result

__all__ = ["MODELS", "Model", "Result", "strength"]

_FILES = (
    "softened_strut", "softened_strut_iterative", "calibrated_strut", "aci318", "ec2",
    "aci318_sectional", "ec2_sectional", "gb50010_deep", "kong", "kong_sharp", "gb50608", "aci440",
    "chen_teng", "widening_crack",
)  # fmt: skip

MODELS: dict[str, Model] = {
    model.name: model for model in (import_module(f"{__name__}.{file}").MODEL for file in _FILES)
}
# MODELS holds those that run unasked. A slow one runs only when it is named.
NAMED = ChainMap({stress_field.MODEL.name: stress_field.MODEL}, MODELS)


def model_named(model: Any, name: str = "") -> Model:
    """One of ours by its name, or the user's own function or sympy expression as a `Model`."""
    if isinstance(model, Model):
        return replace(model, name=name) if name else model
    if isinstance(model, Equation | sp.Basic):
        return own.from_expression(getattr(model, "written", model), name or "own")
    if callable(model):
        called = getattr(model, "__name__", "<")
        return own.from_function(model, name or ("own" if called.startswith("<") else called))
    if not isinstance(model, str) or model not in NAMED:
        cure = f"use one of {', '.join(NAMED)}; or in Python, a function or a sympy expression"
        raise InputError("model", model, cure)
    return model_named(NAMED[model], name)


def models_named(models: Any) -> list[Model]:
    """One model, a list of them, or a dictionary that gives each a name."""
    found: dict[str, Model] = {}
    for each in models if isinstance(models, list | tuple | set) else [models]:
        for name, model in each.items() if isinstance(each, Mapping) else [("", each)]:
            new = model_named(model, name)
            if NAMED.get(new.name, found.get(new.name, new)) is not new:
                new = replace(new, name=f"{new.name} {len(found) + 1}")
            found[new.name] = new
    return list(found.values())


def strength(beam: Beam, model: Any, **options: Any) -> Result:
    """The shear strength of a beam, or an array of beams.

    beam: any `Beam`, in mm and MPa. For a panel, see `fields.load_to_failure`.
    model: a name in `MODELS`, "stress-field", a function of a beam that returns newtons, or a
        sympy expression.
    options: the model's own, such as `plate="ab/2"` or `factored=True`.

    The result's `V` is in N. Its `notes` name whatever the beam has and the model leaves out.
    """
    return model_named(model)(beam, **options)
