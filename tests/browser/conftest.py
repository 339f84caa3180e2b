"""One JupyterLab and one browser for all the browser tests that run in a row."""

from contextlib import ExitStack
from pathlib import Path

import pytest
from browser.lab import LAPTOP, running_lab, why_no_browser

_open = ExitStack()
_labs = []


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    if reason := why_no_browser():
        pytest.skip(reason)
    if not _labs:
        _labs.append(_open.enter_context(running_lab(tmp_path_factory.mktemp("lab"))))
        _open.callback(_labs.clear)
    _labs[0].page.set_viewport_size(LAPTOP)
    return _labs[0]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(nextitem):
    """Stop before any other kind of test, since Playwright holds this thread's event loop."""
    try:
        return (yield)
    finally:
        if nextitem is None or nextitem.path.parent != Path(__file__).parent:
            _open.close()


def pytest_sessionfinish():
    _open.close()  # a run that stopped at a failure
