"""`deepshear calibrate`: unseen-series predictions as CSV, and the fit on standard error."""

import sys
from argparse import ArgumentParser, Namespace

import numpy as np

from ..beams import SolidBeam
from ..data.defects import HARMLESS
from ..data.solid_tests import tests_in
from ..errors import InputError
from ..models.bending import knows_bending
from ..scoring.calibration import Calibration, calibrate
from ..statistics import summarise
from ..tables.files import csv_text
from ..tables.table import by_kind
from .table_options import add_table_arguments, print_problems, table_from


def configure(parser: ArgumentParser) -> None:
    add_table_arguments(parser)
    parser.epilog = (
        "The table needs solid beams, V_test, and a series or author column. Each V_calc comes "
        "from a fit that left out every test by that beam's first author. Exit status: 0 if all "
        "went well, 1 if some rows were left out or there is only one series, 2 if nothing "
        "was fitted."
    )


def _csv(fit: Calibration) -> str:
    tests = fit.tests
    flags = {name: rows for name, rows in tests.flags.items() if name not in HARMLESS}
    columns = {
        "specimen": tests.specimen.tolist(),
        "series": tests.series.tolist(),
        "V_test": [float(f"{V / 1000:.10g}") for V in tests.V_test],
        "V_calc": [float(f"{V / 1000:.6g}") for V in fit.V_unseen],
        "ratio": tests.ratio(fit.V_unseen).round(4).tolist(),
        "flags": ["; ".join(name for name in flags if flags[name][i]) for i in range(len(tests))],
    }
    return csv_text(list(columns), zip(*columns.values(), strict=True))


def _on_bending(fit: Calibration) -> str:
    tests = fit.tests
    if not np.all(knows_bending(tests.beam)):
        return "Every test is fitted as a shear failure. Give fy in each row to check bending."
    reached = tests.reached_bending
    said = f"All are fitted as shear failures; {reached.sum()} reached their bending strength."
    if reached.any() and not reached.all():
        said += f"\nUnseen, without those: {summarise(tests.ratio(fit.V_unseen)[~reached])}"
    return said


def _report(fit: Calibration) -> list[str]:
    tests = fit.tests
    lines = [repr(fit), _on_bending(fit)]
    if tests.flagged.any():
        lines.append(tests.flag_summary())
    if tests.flagged.any() and not tests.flagged.all():
        clean = summarise(tests.ratio(fit.V_unseen)[~tests.flagged])
        lines.append(f"Test/calculated, unseen, unflagged rows only: {clean}")
    if len(tests) < 20:
        return [*lines, "A lower-bound factor needs at least 20 tests."]
    return [*lines, f"Lower bound: 95 % of the tests exceed {fit.lower_bound:.2f} × V_calc."]


def run(args: Namespace) -> int:
    table = table_from(args)
    args.questions = table.questions((SolidBeam, ("V_test",)))
    tests, problems = tests_in(table)
    for message in table.messages:
        print(message, file=sys.stderr)
    print_problems(by_kind(problems))
    if table.blank("series").any() and not table.blank("series").all():
        hint = "If a series is named only on its first row, fill the name down through its rows."
        print(hint, file=sys.stderr)
    if tests is None:
        raise InputError("table", None, "no row is a tested solid beam")
    fit = calibrate(tests)
    sys.stdout.write(_csv(fit))
    sys.stdout.flush()
    print(*_report(fit), sep="\n", file=sys.stderr)
    one_series = len(set(tests.series)) == 1 and tests.series[0] != ""
    return 1 if problems or one_series else 0
