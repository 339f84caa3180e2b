"""Names and titles stay text on a sheet."""

import pandas as pd
from hostile import HOSTILE, assert_stays_text

from deepshear_core import evaluate
from deepshear_core.data.papers import specimen
from deepshear_core.lessons.building_a_truss import BEAM
from deepshear_core.report import calculation_sheet, truss_sheet
from deepshear_core.truss import assess


def test_a_specimens_name_and_the_title():
    table = pd.DataFrame([specimen("example-plain").values() | {"specimen": HOSTILE}])
    results = evaluate(table, "aci318")
    # The title, the heading, the overview and the specimen's section.
    assert_stays_text(calculation_sheet(results, title=HOSTILE), times=4)
    assert_stays_text(results._repr_html_())


def test_the_title_and_members_of_a_truss():
    members = {HOSTILE: ("A", "P"), "P-B": ("P", "B"), "A-B": ("A", "B")}
    truss = BEAM.replace(title=HOSTILE, members=members)
    for subject in (truss, assess(truss)):
        assert_stays_text(truss_sheet(subject), times=3)
