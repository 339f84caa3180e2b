"""Lesson 15: a cracked stress field, loaded to failure."""

from functools import partial

from ...fields import equations, laws
from ...models.softened_strut import zeta
from ...models.symbols import rho_h, rho_v, theta
from ...views.runs import draw_curves, draw_fields
from ...views.tables import symbol_table
from .explorer import stress_field_explorer
from .figures import element, strut_profile
from .panels import BEAM, girder, sheared_square, span

# Students' earlier copies of the notebook use these, and `girder` and `span`.
curves, at_failure, whole_panel = draw_curves, draw_fields, draw_fields
stages = partial(draw_fields, shares=(0.06, 0.5, 1))

SYMBOLS = symbol_table(
    equations.epsilon_x, laws.epsilon_y, laws.gamma, laws.epsilon_1, laws.epsilon_2,
    equations.phi, equations.sigma_1, equations.sigma_2, equations.tau, zeta,
    theta, laws.sigma_c, laws.f_tension, laws.sigma_s, laws.Eh, rho_h, rho_v,
    laws.s_theta, laws.rho_n, laws.width, laws.a_g, laws.v_ci, laws.psi,
)  # fmt: skip
