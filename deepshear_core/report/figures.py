"""The figures of a table: each specimen under its own name, and tests against predictions."""

import io
import re
from functools import cache
from math import ceil
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager, get_font

from ..errors import InputError
from ..tables import Results
from ..tables.bending import Reached
from ..views.canvas import Picture
from ..views.charts import round_up
from ..views.drawing import draw
from ..views.style import BLUE, GREY, INK, PAPER, SMALL, TEXT, VERMILION
from .calculations import Calculation

_USUAL_FONT = "DejaVu Sans"
_PANELS = 4  # in a row
_FOOTNOTE = 16  # pixels for each line


def _covers(path: str, text: str) -> bool:
    try:
        font = get_font(path)
    except (OSError, RuntimeError):  # removed since matplotlib listed it, or not an outline font
        return False
    return all(font.get_char_index(ord(char)) for char in text)


@cache
def font_for(text: str) -> str | None:
    """An installed font family that has every character of a text."""
    fonts = [f for f in fontManager.ttflist if not re.search("Last ?Resort|Emoji", f.name)]
    fonts = [f for f in fonts if f.style == "normal" and f.weight == 400]
    fonts.sort(key=lambda f: (f.name != _USUAL_FONT, "Sans" not in f.name, f.name))
    return next((font.name for font in fonts if _covers(font.fname, text)), None)


def specimen_figure(calculation: Calculation) -> tuple[Picture, str]:
    """The drawing under the specimen's name, and a warning if no font can show the name."""
    assert calculation.result is not None
    name, warning = " ".join(calculation.specimen.split())[:60], ""
    family = font_for(name)
    if family is None:
        warning = (
            f"No installed font can show {name!r}, so its figure is titled row {calculation.row}; "
            "install one such as Noto Sans CJK."
        )
        name, family = f"row {calculation.row}", _USUAL_FONT
    picture = draw(calculation.result, " ")  # room for a title, which needs its own font
    picture.description = f"{name}{picture.description.lstrip()}"
    title = f"{name}  ({calculation.model})"
    picture.text(0.01, 0.985, title, va="top", family=family, color=INK, parse_math=False)
    if calculation.assumed:
        words = f"set or guessed: {', '.join(calculation.assumed)}"
        picture.text(0.99, 0.985, words, ha="right", va="top", fontsize=SMALL, color=INK)
    return picture, warning


def parity_plot(results: Results) -> Picture:
    """Test against calculated strength, with a panel for each model."""
    summaries = results.summaries
    if not summaries:
        raise InputError("V_test", None, "a parity plot needs test results; add a V_test column")
    frame = results.frame.dropna(subset="ratio")
    top = round_up(1.05 * frame[["V_calc", "V_test"]].to_numpy().max())
    down = ceil(len(summaries) / _PANELS)
    across = ceil(len(summaries) / down)
    side = min(380, 880 // across)
    verdicts = frame.get("reached_bending", pd.Series(dtype=object))
    reached = verdicts.index[verdicts == Reached.YES.value]
    footnotes = [str(supplied) for supplied in results.table.supplied if supplied.assumed]
    if len(reached):
        footnotes.insert(0, "□ reached its bending strength, and is counted")
    height = (side + 20) * down + _FOOTNOTE * len(footnotes)
    picture = Picture("test against calculated strength", side * across, height)
    for i, (model, summary) in enumerate(summaries.items(), 1):
        ax = picture.add_subplot(down, across, i)
        own = frame[frame["model"] == model]
        size = 6 if len(own) < 100 else 3
        ax.plot([0, top], [0, top], color=GREY, linestyle="-", linewidth=0.8)
        for rows, marker, edge, fill in (
            (own[own["ratio"] >= 1], "o", BLUE, PAPER),
            (own[own["ratio"] < 1], "v", VERMILION, VERMILION),
        ):
            style = {"ls": "none", "ms": size, "mec": edge, "mfc": fill, "mew": size / 6}
            ax.plot(
                "V_calc", "V_test", marker=marker, data=rows, rasterized=len(own) > 5000, **style
            )
        if len(bent := own[own.index.isin(reached)]):
            ring: Any = {"ls": "none", "ms": 1.9 * size, "mec": INK, "mfc": "none", "mew": size / 8}
            ax.plot("V_calc", "V_test", marker="s", data=bent, rasterized=len(own) > 5000, **ring)
        ax.set(xlim=(0, top), ylim=(0, top), xlabel=f"Calculated ({results.force_unit})")
        ax.locator_params(nbins=4)
        ax.set_ylabel("" if (i - 1) % across else f"Test ({results.force_unit})")
        ax.set_title(model, fontsize=TEXT, fontweight="bold", color=INK, pad=18)
        score = f"n = {summary.count}, mean {summary.mean:.2f}"
        score += "" if summary.cov is None else f", COV {summary.cov:.2f}"
        small = SMALL if across < _PANELS else SMALL - 1
        above: Any = {"xycoords": "axes fraction", "textcoords": "offset points", "ha": "center"}
        ax.annotate(score, (0.5, 1), (0, 5), fontsize=small, color=INK, **above)
        place = {"transform": ax.transAxes, "fontsize": SMALL, "ha": "right"}
        ax.text(0.98, 0.03, "▼ test below\nprediction", color=VERMILION, **place)
    if footnotes:
        picture.supxlabel("\n".join(footnotes), fontsize=SMALL, color=INK, parse_math=False)
    return picture


def figure_bytes(figure: Figure, suffix: str) -> bytes:
    """A figure as `svg`, `pdf` or `png`, the same on every run."""
    undated = {
        "svg": dict.fromkeys(["Creator", "Date", "Format", "Type"]),
        "pdf": {"CreationDate": None},
    }
    content = io.BytesIO()
    with mpl.rc_context({"svg.hashsalt": "deepshear", "svg.fonttype": "path"}):
        figure.savefig(content, format=suffix, metadata=undated.get(suffix), dpi=150)
    return content.getvalue()


def file_stem(calculation: Calculation) -> str:
    """A file name that is safe on any system, and unique because it holds the row's number."""
    name = re.sub(r"[^\w-]+", "_", calculation.specimen)[:40].strip("_")
    return "-".join(filter(None, [f"row{calculation.row}", name, calculation.model]))
