"""Regenerate the shipped coefficients of `calibrated-strut`: `python tools/refit_law.py [OUT]`."""

import sys
from pathlib import Path

from deepshear_core import InputError
from deepshear_core.data.databases import database_path
from deepshear_core.data.earlier import all_solid_tests
from deepshear_core.data.solid_tests import solid_database
from deepshear_core.scoring.calibration import calibrate
from deepshear_core.storage import write_atomically

SHIPPED = Path(__file__).resolve().parents[1] / "deepshear_core/models/calibrated_coefficients.py"
TEMPLATE = '''\
"""The law's fit to the public tests. Written by `python tools/refit_law.py`; do not edit."""

COEFFICIENTS: dict[str, float] = {{
{lines}}}
# 95 % of the tests exceed these times their unseen-series prediction.
LOWER_BOUND_ALL = {bound}  # of all 1,024
LOWER_BOUND = {bound_840}  # of the 840, in a fit to those alone
'''

if __name__ == "__main__":
    try:
        database_path("earlier")  # without it, the fit would be to the 840
        fit, on_840 = calibrate(all_solid_tests()), calibrate(solid_database())
    except InputError as error:
        sys.exit(str(error))
    lines = "".join(f'    "{name}": {value:.3g},\n' for name, value in fit.coefficients.items())
    target = Path(sys.argv[1]) if sys.argv[1:] else SHIPPED
    write_atomically(
        target, TEMPLATE.format(lines=lines, bound=fit.lower_bound, bound_840=on_840.lower_bound)
    )
    print(fit)
