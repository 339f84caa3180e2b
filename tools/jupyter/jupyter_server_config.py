"""What JupyterLab needs so that a lesson can be put down and picked up again.

The server reads this file. It imports nothing from deepshear, which would double its memory.
"""

from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
NEW_KERNEL = Path(__file__).with_name("new_kernel.py")


def save_still_pictures(model: dict[str, Any], **_: Any) -> None:
    """Leave live widgets out of a saved notebook, which then shows their still pictures.

    A widget ends with its kernel, and JupyterLab would show "model not found" in its place.
    """
    notebook = model.get("content")
    if model.get("type") != "notebook" or not notebook:
        return
    if "widgets" in notebook.get("metadata", {}):  # the user has chosen to save their state
        return
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if len(data := output.get("data", {})) > 1:
                data.pop(WIDGET_VIEW, None)


class AdvisingKernelSpec(KernelSpec):
    """A Python kernel runs new_kernel.py as it starts."""

    def __init__(self, **fields: Any) -> None:
        super().__init__(**fields)
        if "ipykernel_launcher" in self.argv:
            self.argv = [*self.argv, f"--IPKernelApp.exec_files={NEW_KERNEL}"]


config = get_config()  # type: ignore[name-defined]  # noqa: F821
config.ContentsManager.pre_save_hook = save_still_pictures
config.KernelSpecManager.kernel_spec_class = AdvisingKernelSpec
