"""What lesson 11's tool says of a file, whose name, headers and cells stay text."""

import pandas as pd
from bs4 import BeautifulSoup
from hostile import HOSTILE, assert_stays_text

from deepshear_core import InputError
from deepshear_core.data.papers import specimen
from deepshear_core.lessons.your_own_tests import pages
from deepshear_core.lessons.your_own_tests.columns import ColumnMenus
from deepshear_core.lessons.your_own_tests.links import link
from deepshear_core.lessons.your_own_tests.session import Session
from deepshear_core.report.calculations import calculations
from deepshear_core.tables.questions import Answer


def test_names_and_headers_stay_text():
    beam = specimen("example-plain").values() | {"specimen": HOSTILE, HOSTILE: "remark"}
    session = Session()
    session.load(HOSTILE, pd.DataFrame([beam]).to_csv(index=False).encode())
    session.choose(Answer("model", "", "aci318"))
    results = session.outcome
    assert_stays_text(pages.status(session), times=2)  # the file, and the unused column
    assert_stays_text(pages.predictions(results))
    assert_stays_text(pages.specimen(results, calculations(results)[0]), times=0)
    assert_stays_text(link(HOSTILE, HOSTILE, ""))
    menus = ColumnMenus(lambda _: None)
    menus.show(session.readings, (), session.choices)
    assert_stays_text("".join(row.children[0].value for row in menus.columns.widget.children))
    session.outcome = InputError("file", None, HOSTILE)
    assert_stays_text(pages.status(session), times=2)


def test_a_file_that_is_too_large_is_named_as_it_is():
    name = "this is computed yet.csv"
    said = BeautifulSoup(pages.too_large(name, 12e6, 10e6), "html.parser").get_text()
    assert f"{name}: nothing was uploaded." in said and "12.0 MB" in said and "--" not in said
