"""The `deepshear` command. Each subcommand is a file with `configure(parser)` and `run(args)`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from ..errors import InputError

__all__ = ["main"]

COMMANDS = {
    "evaluate": "predict the strength of every beam in a table",
    "report": "write a printable calculation sheet for a table",
    "calibrate": "fit the strut law to a table and validate it on unseen series",
    "truss": "find the forces in a strut-and-tie model, and check it to a code",
    "field": "load a panel to failure, as a cracked stress field",
    "fetch": "download the public test databases",
    "notebooks": "copy the lessons into a folder",
    "links": "print Binder and nbgitpuller links for a repository",
    "assign": "write a problem set with a different beam for each student",
    "grade": "grade the submissions to a problem set",
    "new-set": "start a problem set of your own, from a template or one of ours",
    "try-set": "try a problem set on many made-up students",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Exit status: 0 if all went well, 1 if only part of the work could be done, 2 if none."""
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")  # Windows would use its code page on a pipe
    parser = argparse.ArgumentParser(
        prog="deepshear", description="Shear strength of reinforced-concrete deep beams."
    )
    parser.add_argument("--version", action="version", version=version("deepshear"))
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        subparser = commands.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:  # import only the command that was asked for
            command = import_module(f"{__name__}.{name.replace('-', '_')}")
            command.configure(subparser)
    args = parser.parse_args(words, argparse.Namespace(words=words, questions=()))
    try:
        return int(command.run(args))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (InputError, OSError) as error:
        asked = getattr(error, "questions", None)
        args.questions = asked or args.questions
        said = "the table cannot be read until these are settled" if asked else error
        print(f"deepshear {args.command}: {said}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    finally:
        if args.questions:  # about a table; they come last, since they end in a command to copy
            from .table_options import in_words

            sys.stderr.write(in_words(args.questions, args))
