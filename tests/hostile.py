"""Text that would run if a page took it for HTML, in an element or in an attribute."""

from bs4 import BeautifulSoup

HOSTILE = "\"'><script>alert(1)</script>&amp;"


def assert_stays_text(html, times=1):
    """The page holds no script, and a reader sees `HOSTILE` unchanged at least so many times."""
    page = BeautifulSoup(html, "html.parser")
    assert page.find("script") is None
    assert page.get_text().count(HOSTILE) >= times
