"""`deepshear field`: a panel loaded to failure, and its calculation sheet."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from tqdm import tqdm

from ..errors import require
from ..fields import LoadHistory, load_to_failure
from ..fields.cracked.history import NOT_CHECKED, NOT_CONVERGED
from ..panels import ReinforcedPanel, jsonfile, read_panel
from ..storage import write_atomically
from ..tables.files import csv_text
from ..truss import read_truss, to_panel
from ..units import for_display, quantity_text
from .table_options import protect_input


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a panel or a truss as JSON, or - for standard input"
    )
    parser.add_argument("--case", metavar="NAME", help="only this load case; by default, each")
    parser.add_argument(
        "--no-tension", action="store_true", help="leave out the concrete's tension, as in design"
    )
    parser.add_argument(
        "--divisions", type=int, default=12, metavar="N", help="elements in the depth; default 12"
    )
    parser.add_argument("--out", metavar="FILE", help="also write the calculation sheet, as .html")
    parser.epilog = (
        "Prints CSV with a row for each load case, in kN and mm, or in kip and inches if the file "
        "is in inches or feet. Exit status: 0 if every case has a strength, 1 if one did not "
        "converge, 2 if the file cannot be used."
    )


def _read(name: str) -> ReinforcedPanel:
    source = sys.stdin.buffer.read(jsonfile.MOST_BYTES + 1) if name == "-" else name
    content = jsonfile.contents(source)
    data = jsonfile.parsed(content, "a panel")
    is_truss = isinstance(data, dict) and "members" in data
    return to_panel(read_truss(content)) if is_truss else read_panel(content)


def _loaded(panel: ReinforcedPanel, case: str | None, args: Namespace) -> LoadHistory:
    """A terminal shows each step. Anything else, such as a log, gets a line for each case."""
    doing = f"Loading {case}" if case else "Loading"
    if not sys.stderr.isatty():
        print(f"{doing} to failure ...", file=sys.stderr, flush=True)
    with tqdm(desc=doing, unit=" steps", leave=False, disable=None) as bar:

        def show(load: float, deflection: float) -> None:
            at = quantity_text(deflection, "mm", panel.units)
            bar.set_postfix_str(f"{quantity_text(load, 'N', panel.units)} at {at}", refresh=False)
            bar.update()

        return load_to_failure(
            panel, tension=not args.no_tension, divisions=args.divisions, case=case, progress=show
        )


def _row(history: LoadHistory) -> dict[str, object]:
    units, failure = history.panel.units, history.failure

    def shown(value: float | None, unit: str) -> float | None:
        return None if value is None else float(f"{for_display(value, unit, units)[0]:.5g}")

    return {
        "case": ", ".join(history.panel.cases),
        "strength": failure and shown(history.strength, "N"),
        "load_factor": failure and shown(history.peak.load_factor, ""),
        "deflection": failure and shown(history.peak.deflection, "mm"),
        "cracking_load": shown(history.cracking_load, "N"),
        "mode": failure.mode if failure else "did not converge",
        "x": failure and shown(failure.x, "mm"),
        "y": failure and shown(failure.y, "mm"),
        "units": " ".join(for_display(0, unit, units)[1] for unit in ("N", "mm")),
        "note": "; ".join(history.notes),
    }


def run(args: Namespace) -> int:
    html = not args.out or Path(args.out).suffix.lower() in (".html", ".htm")
    require(html, "--out", args.out, "name a .html file; for a PDF, print it from a browser")
    protect_input(args, args.out)
    panel = _read(args.file)
    cases = [args.case] if args.case or not panel.cases else list(panel.cases)
    histories = [_loaded(panel, case, args) for case in cases]
    rows = [_row(history) for history in histories]
    sys.stdout.write(csv_text(list(rows[0]), [list(row.values()) for row in rows]))
    sys.stdout.flush()
    for case, history in zip(cases, histories, strict=True):
        print(f"{case}: {history.headline}." if case else f"{history.headline}.", file=sys.stderr)
    notes = [note for history in histories for note in history.notes]
    converged = all(history.converged for history in histories)
    for note in dict.fromkeys(notes if converged else [NOT_CONVERGED, *notes]):
        print(f"Note: {note}.", file=sys.stderr)
    print(f"Not checked: {NOT_CHECKED}.", file=sys.stderr)
    if args.out:
        from ..report import field_sheet  # slow to import

        write_atomically(args.out, field_sheet(histories))
        print(f"Wrote {args.out}", file=sys.stderr)
    return 0 if converged else 1
