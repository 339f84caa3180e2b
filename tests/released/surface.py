"""The public surface: each name in a module's `__all__`, with the arguments that it takes.

`python tests/released/surface.py > tests/released/surface_N.txt` freezes it, for release N.
"""

import inspect
import pkgutil
from importlib import import_module

import sympy as sp

import deepshear_core
from deepshear_core.equation import Equation


def public_names():
    """Every (module, name) that is offered by a file of the package."""
    found = pkgutil.walk_packages(deepshear_core.__path__, "deepshear_core.")
    modules = ["deepshear_core", *(m.name for m in found if not m.name.endswith("__main__"))]
    return [(m, name) for m in modules for name in getattr(import_module(m), "__all__", ())]


def arguments(value):
    """Such as ["beam", "*", "plate='ab'"], or None if the value cannot be called."""
    if isinstance(value, sp.Symbol):  # its name is an argument of equations, and a key of results
        return [value.name]
    if isinstance(value, Equation):
        return ["*", *(symbol.name for symbol in value.inputs)]
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    words = []
    for p in parameters:
        if p.kind is p.KEYWORD_ONLY and not any(word.startswith("*") for word in words):
            words.append("*")
        plain = p.default is p.empty or isinstance(p.default, str | int | float | None)
        shown = p.replace(annotation=p.empty, default=p.default if plain else ...)
        words.append(str(shown).replace(" ", ""))
    return words


def members(value):
    """The public methods and properties that the package gives a class."""
    ours = [c for c in getattr(value, "__mro__", ()) if c.__module__.startswith("deepshear_core")]
    return sorted({name for c in ours for name in vars(c) if not name.startswith("_")})


def line(module, name, value):
    words = arguments(value)
    return f"{module} {name}" + ("" if words is None else f"({' '.join(words)})")


if __name__ == "__main__":
    for module, name in public_names():
        value = getattr(import_module(module), name)
        print(line(module, name, value))
        for member in members(value):
            print(line(module, f"{name}.{member}", getattr(value, member)))
