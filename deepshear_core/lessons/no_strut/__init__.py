"""Lesson 12: beam action, arch action, and the valley between them."""

from ...models.bending import FLEXURE
from ...views.crossed_strut import cut_strut  # for earlier copies of the lesson
from ...views.download import database_ready
from .cracks import crack_sequence, failure_modes
from .explorer import valley_explorer
from .figures import STEEL_BANDS, tooth_and_arch, two_actions, valley, valley_with_tests
from .span import SYMBOLS, Mn, V_b, bending_strength, dx, s, span, y0, z
