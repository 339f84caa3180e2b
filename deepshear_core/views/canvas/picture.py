"""A matplotlib figure that a notebook shows once, with or without pyplot."""

from base64 import b64encode
from io import BytesIO
from typing import Any

from matplotlib.figure import Figure

from ..style import PAPER, PIXELS_PER_INCH, WIDTH, style_axes

SHARPNESS = 1.5  # image pixels to a screen pixel


def png_bundle(png: bytes, text: str, width: float) -> tuple[dict[str, Any], dict[str, Any]]:
    """Jupyter's data and metadata for a picture shown `width` pixels wide."""
    data = {"image/png": b64encode(png).decode("ascii"), "text/plain": text}
    return data, {"image/png": {"width": round(width)}}


class Picture(Figure):
    """A figure `width` by `height` pixels, whose text form is its `description`.

    `savefig` writes it as SVG, PDF or PNG, like any other figure.
    """

    def __init__(
        self,
        description: str = "",
        width: float = WIDTH,
        height: float = 340,
        layout: Any = "constrained",
        **options: Any,
    ) -> None:
        inches = (width / PIXELS_PER_INCH, height / PIXELS_PER_INCH)
        defaults: Any = {"figsize": inches, "dpi": PIXELS_PER_INCH, "facecolor": PAPER}
        super().__init__(layout=layout, **defaults | options)
        self.description = description

    def add_subplot(self, *args: Any, **kwargs: Any) -> Any:
        ax = super().add_subplot(*args, **kwargs)
        style_axes(ax)
        return ax

    def __repr__(self) -> str:
        return f"<Figure: {self.description}>"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        png = BytesIO()
        self.savefig(png, format="png", dpi=PIXELS_PER_INCH * SHARPNESS, facecolor=PAPER)
        width = self.get_figwidth() * PIXELS_PER_INCH
        data, metadata = png_bundle(png.getvalue(), repr(self), width)
        display(data, metadata=metadata, raw=True)
