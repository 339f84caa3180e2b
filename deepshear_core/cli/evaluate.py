"""`deepshear evaluate`: predictions as CSV, with their statistics on standard error."""

import sys
from argparse import ArgumentParser, Namespace

from ..beams import SolidBeam
from ..data.solid_tests import tests_in
from ..tables import Results
from ..tables.scores import cautions, scores, summaries
from .table_options import add_model_arguments, add_table_arguments, protect_input, results_from


def configure(parser: ArgumentParser) -> None:
    add_table_arguments(parser)
    add_model_arguments(parser)
    parser.add_argument("--out", metavar="FILE", help="write a .csv or .xlsx file, not the screen")
    parser.epilog = "Exit status: 0 if every row was computed, 1 if only some were, 2 if none."


def _print_unflagged(results: Results) -> None:
    """For a database of solid beams from several authors, score the rows without defects too."""
    if "series" not in results.frame or not results.summaries or results.table.missing(SolidBeam):
        return
    tests, _ = tests_in(results.table)
    if tests is None or not tests.flagged.any():
        return
    print(tests.flag_summary(), file=sys.stderr)
    frame = results.frame
    sound = ~frame.index.isin(tests.rows[tests.flagged])
    for name, summary in summaries(frame.loc[sound, ["model", "ratio"]], results.options).items():
        print(f"{name}, unflagged rows: {summary}", file=sys.stderr)


def run(args: Namespace) -> int:
    protect_input(args, args.out)
    results = results_from(args)
    if args.out:
        results.save(args.out)
    else:
        sys.stdout.writelines(results.csv_blocks())
        sys.stdout.flush()
    print(f"Forces are in {results.force_unit}.", file=sys.stderr)
    for score in scores(results):
        print(f"{score.label}, test/calculated: {score.summary}", file=sys.stderr)
    _print_unflagged(results)
    for line in cautions(results):
        print(line, file=sys.stderr)
    if not results.summaries:
        print(f"count {results.computed}; with no V_test there is no mean or COV.", file=sys.stderr)
    return 1 if results.problems else 0
