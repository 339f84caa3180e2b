"""The options and messages shared by the commands that read a table of beams."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..models import MODELS
from ..tables import Problem, Results, Table, evaluate, read_table
from ..tables.files.limits import FILE_BYTES

_SHOWN = 50  # problems; a table that is wrong throughout need not fill the screen
_OPTION_HELP = {
    "plate": "how much of the load plate widens the strut: ab, the default, or ab/2",
    "factored": "apply each code's resistance or partial factors",
}
_OPTION_CHOICES = {"plate": ("ab", "ab/2")}
_OPTIONS = {name: default for model in MODELS.values() for name, default in model.options.items()}


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not (name and equals):
        raise ArgumentTypeError(f"{text!r} needs a name, an equals sign and a value")
    return name.strip(), value.strip()


def add_table_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a CSV or xlsx table, or - for standard input")
    group = parser.add_argument_group("reading the table")
    for option, metavar, text in (
        ("--column", "THEIRS=OURS", "say what a column is, as in Pu=2V; THEIRS=ignore drops it"),
        ("--unit", "COLUMN=UNIT", "say what unit a column is in, as in rho=%% or Ef=GPa"),
        ("--set", "NAME=VALUE", "supply a missing column or fill its blanks, as in fy=420"),
    ):
        group.add_argument(option, type=_pair, action="append", metavar=metavar, help=text)
    group.add_argument("--encoding", help="the encoding of a CSV file, such as gbk or big5")
    group.add_argument("--sheet", help="the sheet of a workbook to read")
    group.add_argument(
        "--decimal",
        choices=("point", "comma"),
        help="the decimal mark, where a number such as 1,234 could be read both ways",
    )


def add_model_arguments(parser: ArgumentParser) -> None:
    """--model, and a flag for each option of any model."""
    parser.add_argument(
        "--model",
        action="append",
        metavar="NAME",
        help=f"{', '.join(MODELS)}; may be repeated (default: all that the columns allow)",
    )
    for name, default in _OPTIONS.items():
        flag = "--" + name.replace("_", "-")
        takers = ", ".join(model.name for model in MODELS.values() if name in model.options)
        text = f"{_OPTION_HELP.get(name, f'default {default}')} ({takers})"
        if default is False:
            parser.add_argument(flag, action="store_true", default=None, help=text)
        elif isinstance(default, str | float):
            choices = _OPTION_CHOICES.get(name)
            parser.add_argument(flag, type=type(default), choices=choices, help=text)


def table_from(args: Namespace) -> Table:
    return read_table(
        sys.stdin.buffer.read(FILE_BYTES + 1) if args.file == "-" else args.file,
        columns=dict(args.column or ()),
        units=dict(args.unit or ()),
        values=dict(args.set or ()),
        encoding=args.encoding,
        sheet=args.sheet,
        decimal=args.decimal,
    )


def print_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_SHOWN]:
        print(problem, file=sys.stderr)
    if len(problems) > _SHOWN:
        print(f"... and {len(problems) - _SHOWN} more problems.", file=sys.stderr)


def protect_input(args: Namespace, *outputs: str | Path | None) -> None:
    for output in filter(None, outputs):
        if Path(output).exists() and Path(args.file).exists() and Path(output).samefile(args.file):
            raise InputError("output", str(output), "this is the table itself; name another file")


def results_from(args: Namespace) -> Results:
    """Evaluate, and say what was left out. If no row at all could be computed, that is an error."""
    options = {name: v for name in _OPTIONS if (v := getattr(args, name, None)) is not None}
    results = evaluate(table_from(args), args.model, **options)
    for message in results.messages:
        print(message, file=sys.stderr)
    print_problems(results.problems)
    if not results.computed:
        raise InputError("table", None, "no row could be computed, for the reasons above")
    return results
