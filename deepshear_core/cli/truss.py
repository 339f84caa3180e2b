"""`deepshear truss`: a strut-and-tie model's forces, its checks and its calculation sheet."""

import sys
from argparse import ArgumentParser, Namespace
from collections import defaultdict
from pathlib import Path

from ..errors import require
from ..models.factors import FACTORS
from ..panels.jsonfile import MOST_BYTES
from ..storage import write_atomically
from ..tables.files import csv_text
from ..truss import Truss, assess, read_truss
from ..truss.assessment import Assessment
from ..truss.checks import Check, Kind
from ..truss.codes import CODES
from ..truss.omissions import unchecked_statics
from ..truss.statics import Forces, balanced, nearest_balance
from ..units import amount, scale
from .table_options import protect_input

Row = dict[str, str | float | None]  # one line of the CSV, by column

FIGURES = 7  # significant ones in the CSV: more than any input has, and too few to show round-off


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a truss as JSON, or - for standard input")
    parser.add_argument("--code", choices=list(CODES), help="for the checks; default aci318")
    parser.add_argument("--nominal", action="store_true", help="leave out the code's factors")
    for symbol, (usual, *_) in FACTORS.items():
        option = "--" + symbol.name.replace("_", "-")
        text = f"the {symbol.meaning}; default {usual:g}"
        parser.add_argument(option, type=float, metavar="X", help=text)
    parser.add_argument("--out", metavar="FILE", help="also write the calculation sheet, as .html")
    parser.epilog = (
        "Prints CSV in the file's own units, with tension positive. Exit status: 0 if the truss "
        "balances and passes any checks, 1 if it fails a check, 2 if it cannot be read or balanced."
    )


def run(args: Namespace) -> int:
    if args.out:
        is_html = Path(args.out).suffix.lower() in (".html", ".htm")
        require(is_html, "--out", args.out, "name a .html file; for a PDF, print it from a browser")
    protect_input(args, args.out)
    # One byte more than the limit is enough to show that the input is too long.
    truss = read_truss(sys.stdin.buffer.read(MOST_BYTES + 1) if args.file == "-" else args.file)
    require(bool(truss.members), "members", None, "the file has none; give each its two nodes")
    checked = _assessment(truss, args)
    found = checked.forces if checked else {c: nearest_balance(truss, c) for c in truss.cases}
    cases = [balanced(forces) for forces in found.values()]
    if args.out:
        from ..report import truss_sheet  # slow to import

        write_atomically(args.out, truss_sheet(checked or truss))

    rows = [row for forces in cases for row in _rows(forces, checked)]
    sys.stdout.write(csv_text(list(rows[0]), [list(row.values()) for row in rows]))
    sys.stdout.flush()
    remarks = _reactions(truss, cases)
    remarks += [repr(checked)] if checked else _statics_alone(truss, cases)
    if args.out:
        remarks.append(f"Wrote {args.out}")
    print("\n".join(remarks), file=sys.stderr)
    return 1 if checked and not checked.ok else 0


def _assessment(truss: Truss, args: Namespace) -> Assessment | None:
    """None for a file that is only for statics, unless an option asks for the checks."""
    options = {symbol.name: getattr(args, symbol.name) for symbol in FACTORS}
    factors = {name: value for name, value in options.items() if value is not None}
    asked_for = args.code or args.nominal or factors
    if truss.lacks and not asked_for:
        return None
    return assess(truss, args.code or "aci318", factored=not args.nominal, **factors)


def _rows(forces: Forces, checked: Assessment | None) -> list[Row]:
    """A row for each member under one load case, in the file's units."""
    truss, rows = forces.truss, []
    by_member = defaultdict(list)
    for check in checked.checks if checked else ():
        if check.case == forces.case:
            by_member[check.members].append(check)
    length_unit, force_unit = scale(truss.units, "length"), scale(truss.units, "force")
    for (member, force), length in zip(forces.members.items(), truss.lengths, strict=True):
        row: Row = {
            "member": member,
            "force": _rounded(force / force_unit),
            "case": forces.case,
            "length": _rounded(length / length_unit),
            "kind": _kind(force),
        }
        if checked:
            row |= _check_columns(checked, member, forces.case, by_member[member,])
        rows.append(row)
    return rows


def _kind(force: float) -> str:
    if force == 0:
        return "idle"
    return "tie" if force > 0 else "strut"


def _check_columns(checked: Assessment, member: str, case: str, checks: list[Check]) -> Row:
    """What a member needs, and the worst of the checks that are about it alone."""
    length_unit = scale(checked.truss.units, "length")
    width = checked.widths[case].get(member)
    steel = next((check.needed for check in checks if check.kind is Kind.TIE), None)
    binding = [check for check in checks if check.role != "advice"]
    worst = max(binding, key=lambda check: check.utilisation, default=None)
    return {
        "width_needed": None if width is None else _rounded(width / length_unit),
        "steel_needed": None if steel is None else _rounded(steel / length_unit**2),
        "utilisation": _rounded(worst.utilisation) if worst else None,
        "governs": worst.name if worst else "",
    }


def _rounded(value: float) -> float:
    return float(f"{value:.{FIGURES}g}")


def _reactions(truss: Truss, cases: list[Forces]) -> list[str]:
    lines = []
    for forces in cases:
        under_case = f" under {forces.case}" if len(cases) > 1 else ""
        for node, reaction in forces.reactions.items():
            Rx, Ry = (amount(component, "force", truss.units) for component in reaction)
            lines.append(f"Reaction at {node}{under_case}: x {Rx}, y {Ry}")
    return lines


def _statics_alone(truss: Truss, cases: list[Forces]) -> list[str]:
    """What is said in place of an assessment."""
    tie_work = max(forces.tie_work for forces in cases)
    return [
        *cases[0].notes,
        f"Σ T·L = {amount(tie_work, 'work', truss.units)}.",
        unchecked_statics(truss),
    ]
