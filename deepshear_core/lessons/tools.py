"""What most notebooks use, gathered so that one line imports it."""

from ..data.papers import measured_kN, specimen
from ..exercises import check, guide_answers
from ..models import strength
from ..views import draw
from ..views.showing import show, tabulate
from ..views.solid_presets import as_solid
from ..views.tables import symbol_table

guide_answers()  # every lesson imports this module in its first cell


def measured(name: str) -> float:
    """The shear at which a paper's specimen failed, in N like every force in a calculation."""
    return 1000 * measured_kN(name)
