"""The options and messages shared by the commands that read a table of beams."""

import os
import shlex
import subprocess
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..models import NAMED
from ..models.factors import FACTORS
from ..tables import Results, Table, evaluate
from ..tables.files.limits import FILE_BYTES
from ..tables.questions import KEYWORDS, Answer, Question, guesses_in, keywords
from ..tables.reader import draft

_SHOWN = 50  # problems; a table that is wrong throughout need not fill the screen
_OPTION_HELP = {
    "plate": "how much of the load plate widens the strut: ab, the default, or ab/2",
    "tension": "let the concrete carry no tension, as in design",
    "divisions": "about how many elements lie in the depth; default 12",
    "factored": "apply each code's resistance or partial factors",
} | {s.name: f"with --factored, the {s.meaning}; default {v[0]:g}" for s, v in FACTORS.items()}
_FACTORS = {symbol.name for symbol in FACTORS}
_OPTION_CHOICES = {"plate": ("ab", "ab/2")}
_OPTIONS = {name: default for model in NAMED.values() for name, default in model.options.items()}


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not (name and equals):
        raise ArgumentTypeError(f"{text!r} needs a name, an equals sign and a value")
    return name.strip(), value.strip()


def add_table_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a CSV, xlsx, xls or ods table, or - for standard input"
    )
    group = parser.add_argument_group("reading the table")
    for option, metavar, text in (
        ("--column", "THEIRS=OURS", "say what a column is, as in Pu=2V; THEIRS=ignore drops it"),
        ("--unit", "COLUMN=UNIT", "say what unit a column is in, as in rho=%% or Ef=GPa"),
        ("--set", "NAME=VALUE", "supply a missing column or fill its blanks, as in fy=420"),
        ("--map", "COLUMN:CODE=VALUE", "say what a code means, as in scheme:0=wrapped"),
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
        help=f"{', '.join(NAMED)}; may be repeated "
        "(default: all that the columns allow, except the slow stress-field)",
    )
    parser.add_argument(
        "--units",
        type=str.lower,
        choices=("si", "us"),
        help="of the results; us is kip, inch and psi",
    )
    for name, default in _OPTIONS.items():
        flag = "--" + name.replace("_", "-")
        takers = ", ".join(model.name for model in NAMED.values() if name in model.options)
        text = f"{_OPTION_HELP.get(name, f'default {default}')} ({takers})"
        if default is False:
            parser.add_argument(flag, action="store_true", default=None, help=text)
        elif default is True:
            off = f"--no-{flag[2:]}"
            parser.add_argument(off, dest=name, action="store_false", default=None, help=text)
        elif name in _FACTORS:
            parser.add_argument(flag, type=float, metavar="X", help=text)
        elif isinstance(default, str | int | float):
            choices = _OPTION_CHOICES.get(name)
            parser.add_argument(flag, type=type(default), choices=choices, help=text)


def table_from(args: Namespace) -> Table:
    """The table, with its questions not yet put."""
    answers = [Answer(kind, *pair) for kind in KEYWORDS for pair in getattr(args, kind) or ()]
    source = sys.stdin.buffer.read(FILE_BYTES + 1) if args.file == "-" else args.file
    return draft(
        source, encoding=args.encoding, sheet=args.sheet, decimal=args.decimal, **keywords(answers)
    )


def print_problems(lines: Sequence[str]) -> None:
    for line in lines[:_SHOWN]:
        print(line, file=sys.stderr)
    if len(lines) > _SHOWN:
        print(f"... and {len(lines) - _SHOWN} more problems.", file=sys.stderr)


def in_words(questions: Sequence[Question], args: Namespace) -> str:
    """A line for each question, then this run's command with our guesses added."""
    guesses, words = guesses_in([*questions]), list(args.words)
    if any(guess.option == "model" for guess in guesses):
        pairs = zip(["", *words], words, strict=False)
        words = [w for last, w in pairs if not w.startswith("--model") and last != "--model"]
    words = ["deepshear", *words, *(word for guess in guesses for word in guess.words)]
    command = subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)
    last = ["This command holds our guesses. Check each against your source, then run it:", command]
    lines = [*(question.text for question in questions), *(last if guesses else ())]
    return "".join(f"{line}\n" for line in lines)


def protect_input(args: Namespace, *outputs: str | Path | None) -> None:
    for output in filter(None, outputs):
        if Path(output).exists() and Path(args.file).exists() and Path(output).samefile(args.file):
            raise InputError("output", str(output), "this is the table itself; name another file")


def results_from(args: Namespace) -> Results:
    """Evaluate, and say what was left out. If no row at all could be computed, that is an error."""
    options = {name: v for name in _OPTIONS if (v := getattr(args, name, None)) is not None}
    results = evaluate(table_from(args), args.model, **options)
    args.questions = results.questions
    results = results.in_units(args.units) if args.units else results
    for message in results.messages:
        print(message, file=sys.stderr)
    print_problems(results.faults())
    if not results.computed:
        raise InputError("table", None, "no row could be computed")
    return results
