"""What lesson 11's tool says of a file, whose name, headers and cells stay text."""

import pandas as pd
from bs4 import BeautifulSoup
from hostile import HOSTILE, assert_stays_text

from deepshear_core import InputError, evaluate
from deepshear_core.data.papers import specimen
from deepshear_core.lessons.your_own_tests import pages
from deepshear_core.lessons.your_own_tests.columns import ColumnMenus
from deepshear_core.lessons.your_own_tests.links import link
from deepshear_core.report.calculations import calculations


def test_names_and_headers_stay_text():
    beam = specimen("example-plain").values() | {"specimen": HOSTILE, HOSTILE: "remark"}
    results = evaluate(pd.DataFrame([beam]), "aci318")
    assert_stays_text(pages.status(HOSTILE, results))
    assert_stays_text(pages.status(HOSTILE, InputError("file", None, HOSTILE)), times=2)
    assert_stays_text(pages.predictions(results))
    assert_stays_text(pages.specimen(results, calculations(results)[0]), times=0)
    assert_stays_text(link(HOSTILE, HOSTILE, ""))
    menus = ColumnMenus(lambda: None)
    menus.show(results.table.readings)
    assert_stays_text("".join(row.children[0].value for row in menus.widget.children))


def test_a_file_that_is_too_large_is_named_as_it_is():
    name = "this is computed yet.csv"
    said = BeautifulSoup(pages.too_large(name, 12e6, 10e6), "html.parser").get_text()
    assert f"{name}: nothing was uploaded." in said and "12.0 MB" in said and "--" not in said
