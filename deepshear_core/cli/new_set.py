"""`deepshear new-set DIR`: a problem set of the instructor's own, to edit."""

import argparse
from pathlib import Path

import nbformat

from ..assignments import sets
from ..errors import InputError
from ..storage import write_atomically


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="its last part names the set")
    parser.add_argument(
        "--from",
        dest="source",
        choices=[*sets.STARTERS, *sets.SHIPPED],
        default="template",
        help="what to copy (default: a short template; corbel is one on trusses)",
    )


def run(args: argparse.Namespace) -> int:
    folder: Path = args.folder.expanduser()
    name = sets.checked_name(folder.resolve().name)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError("DIR", str(folder), "something is there already; name a new folder")
    source = sets.shipped_file(args.source)
    notebook = nbformat.read(source.with_suffix(".ipynb"), 4)
    # The checks of the answers are written when the set is handed out.
    notebook.cells = [cell for cell in notebook.cells if not cell.source.startswith("look_over(")]
    for cell in notebook.cells:
        cell.source = cell.source.replace(f'problem_set="{args.source}"', f'problem_set="{name}"')
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / ".gitignore", "*\n")
    write_atomically(folder / f"{name}.py", source.read_bytes())
    write_atomically(folder / f"{name}.ipynb", nbformat.writes(notebook))
    print(f"Ranges, marks and tolerances: {folder / name}.py")
    print(f"Questions and solutions:      {folder / name}.ipynb")
    print(f'After editing them, run: deepshear try-set "{folder.resolve()}"')
    print("Keep this folder private, and its solutions are private too. Git ignores it.")
    if args.source != "template":
        print(f"The solutions of {args.source} are public, so change what you ask.")
    return 0
