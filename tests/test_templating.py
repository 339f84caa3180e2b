"""Templates escape what they are given, miss nothing silently and are compiled once."""

import pytest
from hostile import HOSTILE, assert_stays_text
from jinja2 import FileSystemLoader, UndefinedError

from deepshear_core.templating import render

LIST = "report/templates/list.html"


def test_a_value_is_escaped():
    assert_stays_text(render(LIST, lines=[HOSTILE]))


def test_a_missing_value_is_an_error():
    with pytest.raises(UndefinedError, match="lines"):
        render(LIST)


def test_a_template_is_read_only_once(monkeypatch):
    first = render(LIST, lines=["a"])
    monkeypatch.setattr(FileSystemLoader, "get_source", None)
    assert render(LIST, lines=["a"]) == first
