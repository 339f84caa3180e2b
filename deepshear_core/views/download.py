"""What a lesson shows when a public database is missing: one line and a button."""

from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from ..data.databases import DATABASES, fetch, why_missing
from ..errors import InputError

__all__ = ["database_ready"]

_WITHOUT_EARLIER = (
    " Until then it runs on the 840 tests alone. They lack 184 others, most of them long spans with"
    " no stirrups, so the cells' scores are better than those in the text."
)


class _Bar:
    """A progress widget with the four members of tqdm that pooch uses."""

    def __init__(self) -> None:
        self.widget = widgets.FloatProgress(0, min=0, max=1, layout={"visibility": "hidden"})
        self.total = 0

    def update(self, size: int) -> None:
        self.widget.value += size / max(self.total, 1)

    def reset(self) -> None:
        self.widget.value = 0

    def close(self) -> None:
        self.widget.value = 1


class DownloadButton(widgets.VBox):
    """Fetches the named databases when pressed, and not before."""

    def __init__(self, names: list[str], without: str = "") -> None:
        self.names = names
        files = " and ".join(DATABASES[name].file for name in names)
        needs = f"This lesson needs {files}"
        # A saved copy shows this line, and has no button.
        self.line = (
            f"{needs}: choose Run ▸ Run All Cells and press Download here, or run "
            f"`deepshear fetch` in a terminal.{without}"
        )
        self.message = widgets.HTML(escape(f"{needs}: press Download.{without}"))
        self.button = widgets.Button(description="Download", icon="download")
        self.button.on_click(self._download)
        self.bar = _Bar()
        super().__init__([self.message, widgets.HBox([self.button, self.bar.widget])])

    def _download(self, _: widgets.Button) -> None:
        self.button.disabled = True
        self.bar.widget.layout.visibility = "visible"
        try:
            for name in self.names:
                self.bar.reset()
                fetch(name, self.bar)
        except (InputError, OSError) as error:
            self.message.value = escape(str(error))
            self.bar.widget.layout.visibility = "hidden"
            self.button.disabled = False
        else:
            self.bar.close()
            self.message.value = "Downloaded and checked. Now choose <b>Run ▸ Run All Cells</b>."

    def __repr__(self) -> str:
        return self.line

    def _repr_mimebundle_(self, **options: Any) -> Any:
        return super()._repr_mimebundle_(**options) | {"text/plain": self.line}  # not cut short


def database_ready(*names: str) -> bool:
    """Whether the databases (`solid`, `frp`) are here. If not, show how to get them.

    A lesson that also names `earlier` offers that file, and is ready without it.
    """
    missing = [name for name in names if why_missing(name)]
    ready = set(missing) <= {"earlier"}
    if missing:
        display(DownloadButton(missing, _WITHOUT_EARLIER * ready))
    return ready
