"""Advice in place of a traceback, when a cell is run before the cells that it needs.

Each kernel runs this file in the notebook's own namespace, so it leaves no name behind.
"""


def _advise_on_unknown_names() -> None:
    import re
    import sys
    from typing import Any

    from IPython import get_ipython

    advice = (
        "{}. Python starts afresh each time that a notebook is opened.\n"
        "Choose Run ▸ Run All Cells from the menu at the top, then come back to this cell."
    )

    def show(shell: Any, kind: type, error: Exception, traceback: Any, **_: Any) -> None:
        begun = "deepshear_core" in sys.modules  # so a lesson's first cell has run
        is_answer = re.search(r"^check\(", shell.history_manager.input_hist_raw[-1], re.M)
        if not begun and is_answer:
            shell._showtraceback(kind, error, [advice.format("This cannot be checked yet")])
        elif not begun and isinstance(error, NameError) and error.name:
            shell._showtraceback(kind, error, [advice.format(f"`{error.name}` is not known yet")])
        else:
            shell.showtraceback((kind, error, traceback))

    shell: Any = get_ipython()
    shell.set_custom_exc((NameError, SyntaxError), show)


_advise_on_unknown_names()
del _advise_on_unknown_names
