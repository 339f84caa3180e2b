"""`deepshear truss`: a strut-and-tie model's forces, its checks and its calculation sheet."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from ..errors import require
from ..models.factors import FACTORS
from ..storage import write_atomically
from ..tables.files import csv_text
from ..truss import Truss, assess, read_truss, solve
from ..truss.assessment import Assessment
from ..truss.codes import CODES
from ..truss.files import MOST_BYTES
from ..truss.statics import Forces
from ..units import amount, scale
from .table_options import protect_input


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a truss as JSON, or - for standard input")
    parser.add_argument("--code", choices=list(CODES), help="for the checks; default aci318")
    parser.add_argument("--nominal", action="store_true", help="leave out the code's factors")
    for symbol, (usual, *_) in FACTORS.items():
        text = f"the {symbol.meaning}; default {usual:g}"
        parser.add_argument(
            "--" + symbol.name.replace("_", "-"), type=float, metavar="X", help=text
        )
    parser.add_argument("--out", metavar="FILE", help="also write the calculation sheet, as .html")
    parser.epilog = (
        "Prints CSV in the file's own units, with tension positive. Exit status: 0 if the truss "
        "balances and passes any checks, 1 if it fails a check, 2 if it cannot be read or balanced."
    )


def _rows(forces: Forces, checked: Assessment | None) -> list[dict[str, Any]]:
    truss, rows = forces.truss, []
    length, unit = scale(truss.units, "length"), scale(truss.units, "force")
    for (name, force), long in zip(forces.members.items(), truss.lengths, strict=True):
        row = {"member": name, "force": force / unit, "case": forces.case, "length": long / length}
        row["kind"] = "tie" if force > 0 else "strut" if force else "idle"
        if checked:
            its = [c for c in checked.checks if c.member == name and c.case == forces.case]
            worst = max(
                (c for c in its if c.role != "advice"), key=lambda c: c.utilisation, default=None
            )
            width = checked.widths[forces.case].get(name)
            row["width_needed"] = width and width / length
            row["steel_needed"] = next(
                (c.needed / length**2 for c in its if c.quantity == "area"), None
            )
            row["utilisation"], row["governs"] = (
                (worst.utilisation, worst.name) if worst else (None, "")
            )
        rows.append({k: float(f"{v:.7g}") if isinstance(v, float) else v for k, v in row.items()})
    return rows


def _remarks(truss: Truss, cases: list[Forces], checked: Assessment | None) -> list[str]:
    lines = [
        f"Reaction at {node}{f' under {its.case}' * (len(cases) > 1)}: "
        + ", ".join(
            f"{axis} {amount(r, 'force', truss.units)}" for axis, r in zip("xy", force, strict=True)
        )
        for its in cases
        for node, force in its.reactions.items()
    ]
    if checked:
        return [*lines, repr(checked)]
    work = max(its.tie_work for its in cases)
    lines += [*cases[0].notes, f"Σ T·L = {amount(work, 'work', truss.units)}."]
    return [*lines, f"Not checked to a code, since the file lacks {', '.join(truss.lacks)}."]


def run(args: Namespace) -> int:
    html = not args.out or Path(args.out).suffix.lower() in (".html", ".htm")
    require(html, "--out", args.out, "name a .html file; for a PDF, print it from a browser")
    protect_input(args, args.out)
    truss = read_truss(sys.stdin.buffer.read(MOST_BYTES + 1) if args.file == "-" else args.file)
    require(bool(truss.members), "members", None, "the file has none; give each its two nodes")
    cases = [solve(truss, case) for case in truss.cases]
    factors = {s.name: v for s in FACTORS if (v := getattr(args, s.name)) is not None}
    checked = None
    if not truss.lacks or args.code or args.nominal or factors:
        checked = assess(truss, args.code or "aci318", factored=not args.nominal, **factors)
    if args.out:
        from ..report import truss_sheet  # slow to import

        write_atomically(args.out, truss_sheet(checked or truss))
    rows = [row for forces in cases for row in _rows(forces, checked)]
    sys.stdout.write(csv_text(list(rows[0]), [list(row.values()) for row in rows]))
    sys.stdout.flush()
    print(
        *_remarks(truss, cases, checked),
        *[f"Wrote {args.out}"] * bool(args.out),
        sep="\n",
        file=sys.stderr,
    )
    return 1 if checked and not checked.ok else 0
