"""`deepshear report`: a printable calculation sheet, its steps as LaTeX, and its figures."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tqdm import tqdm

from ..errors import InputError
from ..report import figures, latex, sheet
from ..report.calculations import Calculation, calculations
from ..storage import write_atomically
from ..tables import Results
from .table_options import add_model_arguments, add_table_arguments, protect_input, results_from


def configure(parser: ArgumentParser) -> None:
    add_table_arguments(parser)
    add_model_arguments(parser)
    parser.add_argument(
        "--out", metavar="FILE", required=True, help="the sheet as .html, or its steps as .tex"
    )
    parser.add_argument(
        "--specimen", action="append", metavar="NAME", help="only this one; may be repeated"
    )
    parser.add_argument("--figures", metavar="DIR", help="also write each figure into this folder")
    parser.add_argument(
        "--figure-format", choices=("svg", "pdf"), default="svg", help="default: svg"
    )


def _progress(chosen: list[Calculation], doing: str) -> tqdm:
    return tqdm(chosen, desc=doing, unit="beam", leave=False, disable=None)


def _write_figures(results: Results, chosen: list[Calculation], folder: Path, suffix: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    warnings = {}
    for calculation in _progress([c for c in chosen if c.result], "Drawing"):
        picture, warnings[calculation.row] = figures.specimen_figure(calculation)
        path = folder / f"{figures.file_stem(calculation)}.{suffix}"
        write_atomically(path, figures.figure_bytes(picture, suffix))
    if results.summaries:
        parity = figures.figure_bytes(figures.parity_plot(results), suffix)
        write_atomically(folder / f"parity.{suffix}", parity)
    for warning in filter(None, warnings.values()):
        print(warning, file=sys.stderr)


def run(args: Namespace) -> int:
    suffix = Path(args.out).suffix.lower()
    if suffix not in (".html", ".htm", ".tex"):
        cure = "name a .html or .tex file; for a PDF, print the .html from a browser"
        raise InputError("--out", args.out, cure)
    protect_input(args, args.out)
    results = results_from(args)
    chosen = calculations(results, args.specimen)
    if not any(c.result for c in chosen):
        raise InputError("specimen", None, "none of those chosen could be computed")
    if suffix == ".tex":
        content = latex.document(results, chosen)
    else:
        title = "Calculation sheet" + ("" if args.file == "-" else f": {Path(args.file).name}")
        title = title.encode(errors="replace").decode()  # a file's name need not be valid text
        content = sheet.page(results, chosen, title, _progress(chosen, "Writing"))
    if args.figures:
        _write_figures(results, chosen, Path(args.figures), args.figure_format)
    write_atomically(args.out, content)
    print(f"Wrote {args.out}", file=sys.stderr)
    return 0 if all(c.result for c in chosen) else 1
