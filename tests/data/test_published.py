"""The 70 printed figures."""

from collections import Counter

import pytest

from deepshear_core import InputError
from deepshear_core.data.published import published


def test_all_seventy_ship():
    assert Counter(n.status for n in published()) == {
        "reproduced": 23,
        "inferred-inputs": 40,
        "differs": 2,
        "not-reproducible": 5,
    }


@pytest.mark.parametrize("n", published(), ids=lambda n: f"{n.where}-{n.quantity}-{n.specimen}")
def test_each_figure_has_its_stated_status(n):
    assert n.agrees == (n.status in ("reproduced", "inferred-inputs"))
    assert (n.ours is None) == (n.status == "not-reproducible")
    assert n.remark or n.status == "reproduced"


def test_the_tolerance_is_six_tenths_of_the_last_place():
    (n,) = published("openings", "Table 7", "V_calc", "HSUO0")
    assert n.printed == "208.3"
    assert [n.matches(v) for v in (208.23, 208.25, 208.35, 208.37)] == [False, True, True, False]


def test_a_mistyped_filter_cannot_pass_as_an_empty_check():
    with pytest.raises(InputError, match="where = 'Table 9': use one of .*'Table 7'"):
        published("openings", "Table 9")
