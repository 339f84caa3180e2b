"""The one look of every figure.

The colours are Okabe and Ito's, which colour-blind readers can tell apart. Colour never
works alone: each meaning also has its hatch, dash or marker, for a black-and-white print.
"""

from typing import Any

from cycler import cycler
from matplotlib.axes import Axes

INK, GREY, FAINT, PAPER = "#1c2126", "#5f6870", "#e3e6e9", "#ffffff"
BLUE, SKY, GREEN, ORANGE = "#0072b2", "#56b4e9", "#009e73", "#e69f00"
VERMILION, PURPLE = "#d55e00", "#cc79a7"

CONCRETE, STEEL, PLATE = "#eeece7", "#3b434b", "#6f7880"
COMPRESSION, TENSION, FRP, CRACK = BLUE, VERMILION, GREEN, VERMILION

SOLID: tuple[float, ...] = ()
DASHED, DOTTED, CHAIN = (4.0, 2.0), (1.0, 1.8), (7.0, 2.0, 1.0, 2.0)

COLOURS = (BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, GREY)
DASHES = (SOLID, DASHED, CHAIN, DOTTED, (8.0, 2.0), (3.0, 1.5, 1.0, 1.5, 1.0, 1.5), (2.0, 3.0))

# The colour and hatch of each part of a strength.
PARTS = {
    "V_c": (GREY, ""),
    "V_strut": (BLUE, ""),
    "V_main": (BLUE, "///"),
    "V_web": (ORANGE, "\\\\\\"),
    "V_s": (ORANGE, "|||"),
    "V_h": (PURPLE, "---"),
    "V_v": (ORANGE, "|||"),
    "V_f": (GREEN, "xxx"),
}

PIXELS_PER_INCH = 100  # sizes and offsets are in screen pixels; text and lines in points
TEXT, SMALL = 9.0, 8.0
WIDTH = 880  # a notebook's output on a 1366-pixel laptop, with the file browser open


def tint(colour: str, strength: float = 0.3) -> str:
    """A pale, opaque version of a colour."""
    channels = (int(colour[i : i + 2], 16) for i in (1, 3, 5))
    return "#" + "".join(f"{round(255 - (255 - c) * strength):02x}" for c in channels)


def style_axes(ax: Axes) -> None:
    """Give ordinary matplotlib axes the workbook's look, without touching global settings."""
    styles: list[Any] = [(0, dash) if dash else "-" for dash in DASHES]
    ax.set_prop_cycle(cycler(color=COLOURS) + cycler(linestyle=styles))
    ax.set_facecolor(PAPER)
    ax.set_axisbelow(True)
    ax.grid(color=FAINT, linewidth=0.6)
    ax.tick_params(which="both", color=GREY, labelcolor=INK, labelsize=SMALL)
    ax.tick_params(length=3, pad=2)
    for side, spine in ax.spines.items():
        spine.set(color=GREY, visible=side not in ("top", "right"))
    for label in (ax.xaxis.label, ax.yaxis.label):
        label.set(color=INK, fontsize=TEXT)
