"""Download links that hold their file, so that they work in Binder and write nothing to disk."""

from base64 import b64encode
from functools import cache

from markupsafe import Markup

from ...data.papers import TABLES, table_path
from ...tables import read_table
from ...tables.fields import FIELDS
from ...tables.files.output import xlsx_bytes


def link(words: str, name: str, content: str | bytes) -> Markup:
    data = b64encode(content.encode() if isinstance(content, str) else content).decode("ascii")
    address = f"data:application/octet-stream;base64,{data}"
    return Markup('<a download="{}" href="{}">{}</a>').format(name, address, words)


@cache
def template(table: str) -> bytes:
    """A workbook with every column of a shipped table's kind of beam, and its rows as examples."""
    shipped = read_table(table_path(table)).frame
    further = ["rho_c", "d_c"] if "rho_c" in shipped else []  # the top bars
    names = [*dict.fromkeys(["specimen", *TABLES[table].columns(), *further, "V_test"])]
    units = {name: "fraction" if name.startswith("rho") else FIELDS[name].unit for name in names}
    header = [f"{name} ({unit})" if unit else name for name, unit in units.items()]
    frame = shipped.reindex(columns=names).head(4)
    for name in names:
        if FIELDS[name].default not in (None, 0) and not FIELDS[name].required:
            frame[name] = (
                frame[name].astype(object).where(frame[name].notna(), FIELDS[name].default)
            )
    return xlsx_bytes(header, frame.itertuples(index=False))
