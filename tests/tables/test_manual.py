"""docs/tables.md against the code. Run this file to print the column reference afresh."""

import argparse
import re
from pathlib import Path

from deepshear_core import Beam
from deepshear_core.cli import evaluate, report
from deepshear_core.report.calculations import MOST
from deepshear_core.tables import vocabulary
from deepshear_core.tables.fields import FIELDS
from deepshear_core.tables.files import limits
from deepshear_core.tables.headers import read_header
from deepshear_core.units import factor

PAGE = (Path(__file__).parents[2] / "docs" / "tables.md").read_text(encoding="utf-8")


def line(name, spec):
    lists = [names[name] for names in (vocabulary.NAMES, vocabulary.LOOSE_NAMES) if name in names]
    default = spec.default
    blank = "**required**" if spec.required else "–" if default is None else f"`{default}`"
    unit = ", ".join(f"`{word}`" for word in spec.choices) or spec.unit
    cells = (f"`{name}`", spec.meaning, unit, blank.replace(".0`", "`"), ", ".join(lists))
    return f"| {' | '.join(cells)} |"


def reference():
    """The rows of the two tables of columns: a beam's, and those that only tables have."""
    own = [line(name, spec) for name, spec in Beam.columns().items()]
    others = [line(name, spec) for name, spec in FIELDS.items() if name not in Beam.columns()]
    return {"beam": "\n".join(own), "others": "\n".join(others)}


def section(title):
    return PAGE.split(f"## {title}\n")[1].split("\n#")[0]


def test_the_column_reference_is_the_codes():
    for rows in reference().values():
        assert f"-|\n{rows}\n\n" in PAGE


def test_every_listed_unit_converts():
    rows = re.findall(r"^\| `(.*?)` \| (`.*) \|$", section("Units"), re.MULTILINE)
    assert len(rows) == 6
    for ours, others in rows:
        assert all(factor(unit, ours) for unit in re.findall("`(.*?)`", others))


def test_every_example_header_is_understood():
    [examples] = re.findall(r"in the header: (.*?)\. ", " ".join(section("Units").split()))
    readings = [read_header(header) for header in re.findall("`(.*?)`", examples)]
    assert readings and all(r.field and r.unit for r in readings)


def test_every_option_and_limit_is_stated():
    for command in (evaluate, report):
        parser = argparse.ArgumentParser(add_help=False)
        command.configure(parser)
        for option in re.findall(r"--[a-z-]+", parser.format_usage()):
            assert f"`{option}" in PAGE
    sizes = [f"{size / 1e6:g} MB" for size in (limits.FILE_BYTES, limits.UNPACKED_BYTES)]
    for limit in (*sizes, f"{limits.ROWS:,}", f"{limits.CELLS:,}", f"{MOST:,}"):
        assert limit in section("Limits")


if __name__ == "__main__":
    print(*reference().values(), sep="\n\n")
