"""HTML from Jinja2 templates, which escape every value unless it is `Markup`."""

from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

_ENVIRONMENT = Environment(
    loader=FileSystemLoader(Path(__file__).parent),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,  # compile once and never look at the file again: sliders render as they move
)


def render(name: str, /, **values: Any) -> str:
    """Fill in a template, named by its path in the package, as in "report/templates/truss.html"."""
    return _ENVIRONMENT.get_template(name).render(values)
