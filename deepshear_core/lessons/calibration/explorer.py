"""Fit the three-coefficient law to the 840 tests by hand."""

from ...data.solid_tests import solid_database
from ...models import strut
from ...scoring.calibration import FIRST_LAW
from ...scoring.calibration.fitting import fit
from ...statistics import summarise
from ...views.canvas import Pen
from ...views.explorer import Choice, Explorer, Readout, Slider, Values
from .figures import INPUTS, draw_key, draw_parity, draw_residuals


def fitting_explorer() -> Explorer:
    """Three coefficients on sliders, with the scatter that they leave. Needs the solid database."""
    tests = solid_database()
    geometry = strut.at_stress(tests.beam, 1.0).values

    def view(v: Values, parity: Pen, residuals: Pen, key: Pen) -> Readout:
        V = FIRST_LAW.shear(geometry, [v[name] for name in FIRST_LAW.names])
        draw_parity(parity, tests, V)
        draw_residuals(residuals, tests, V, v["against"], top=3.0)
        draw_key(key)
        summary = summarise(tests.ratio(V))
        unsafe = (
            f"{100 * summary.unsafe:.0f} % of the {len(tests)} tests failed below the prediction"
        )
        return Readout(f"Mean {summary.mean:.3f}, COV {summary.cov:.3f}", unsafe)

    controls: list[Slider | Choice] = [
        Slider("p1", "Strength at 30 MPa $p_1$", 8, 25, 0.1, "MPa"),
        Slider("p2", "Power of the concrete $p_2$", 0, 1.2, 0.01),
        Slider("p3", "Gain from web steel $p_3$", 0, 4, 0.05),
        Choice("against", "Plot the ratio against", list(INPUTS)),
    ]
    guess = {"p1": 15.0, "p2": 1.0, "p3": 0.0}
    best = fit(FIRST_LAW, geometry, tests.V_test).coefficients.round(2)
    presets = {"half of f′c": guess, "best fit": dict(zip(FIRST_LAW.names, best, strict=True))}
    cells = [(0, 0.07, 0.42, 0.93), (0.42, 0.07, 0.58, 0.93), (0, 0, 1, 0.07)]
    return Explorer("a fit by hand", view, controls, guess | {"against": "fc"}, presets, cells)
