"""Finds every explorer: each `*_explorer` that a lesson's folder offers."""

from importlib import import_module

from deepshear_core import InputError, lessons
from deepshear_core.data.databases import why_missing
from deepshear_core.views.explorer import Explorer, Slider


def _factories():
    folders = [import_module(f"{lessons.__name__}.{folder}") for folder in lessons.FOLDERS]
    offered = [item for folder in folders for item in vars(folder).items()]
    return {name: made for name, made in offered if name.endswith("_explorer") and callable(made)}


FACTORIES = _factories()


def why_no_data():
    return why_missing("solid") or why_missing("frp")


def make(name):
    """A new explorer, or None if it needs a database that is missing."""
    try:
        explorer = FACTORIES[name]()
    except InputError:
        if not why_no_data():
            raise
        return None
    assert isinstance(explorer, Explorer) or why_no_data()
    return explorer if isinstance(explorer, Explorer) else None


def sliders(explorer):
    return [control for control in explorer.controls.values() if isinstance(control, Slider)]


def code_to_show(name):
    """A notebook cell that shows the explorer."""
    return f"from {FACTORIES[name].__module__} import {name}\nexplorer = {name}()\nexplorer"
