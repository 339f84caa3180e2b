"""A slip costs its marks once. Each student here is the model solution with one line changed."""

import math

import pytest
from assignments.test_sets import SETS, given_to, solution, source_cells

from deepshear_core.assignments.marker import Marker
from deepshear_core.exercises import slips

STUDENTS = ["s001", "s002", "s003"]


def marked(name, student, *edits, **typed):
    given = given_to(name, student)
    cells = source_cells(name)
    code = "\n".join(
        "".join(cell["source"])
        for id, cell in cells.items()
        if cell["cell_type"] == "code" and id.startswith(("setup", "answer"))
    )
    for old, new in edits:
        assert old in code
        code = code.replace(old, new)
    exec(code, variables := {"given": given})
    marker = Marker(SETS[name], given)
    return {r["name"]: r for task in marker.scheme for r in marker.mark(task, [variables | typed])}


def lost(replies):
    return [name for name, r in replies.items() if r["status"] != "correct" and not r["after"]]


CUBE = ("fc = 0.8 * given.fcu", "fc = given.fcu")
HALF = ("given.P * given.a_right / span", "given.P / 2")


@pytest.mark.parametrize("student", STUDENTS)
@pytest.mark.parametrize(
    ("name", "edits", "first"),
    [
        ("strut", [CUBE], ["k_factor"]),
        ("strut", [HALF], ["V_left_kN"]),
        ("strut", [HALF, CUBE], ["V_left_kN", "k_factor"]),
        ("strut", [HALF, ("P * a_2 / (a_1 + a_2)", "P / 2")], ["V_left_kN"]),
        ("strut", [("As / (given.b * given.d)", "As / (given.b * given.h)")], ["k_factor"]),
        ("strut", [("given.d - k_factor * given.d / 3", "given.d")], ["theta_left_deg"]),
        ("strut", [("math.hypot(k_factor * given.d, ", "(k_factor * given.d + ")], ["A_str_mm2"]),
        (
            "openings",
            [("0.8 * given.fcu", "given.fcu"), ("fcu=given", "fc=given")],
            ["V_concrete_kN"],
        ),
        ("openings", [("frp_thickness=0.166", "frp_thickness=0.083")], ["V_ply_kN"]),
        ("strengthening", [("fcu = given.fc / 0.8", "fcu = given.fc")], ["V_cs_kN"]),
        ("strengthening", [("0.88 * 0.395", "0.395")], ["V_cs_kN"]),
        ("strut", [("P_left_kN, P_right_kN = col", "P_right_kN, P_left_kN = col")], ["P_left_kN"]),
        ("openings", [("duct_top - 75", "duct_top + 75")], ["V_web_kN"]),
        ("strengthening", [("1.75 / (span", "1.5 / (span")], ["V_cs_kN"]),
        ("strengthening", [("0.006 * given.Ef) / 1.4", "0.006 * given.Ef)")], ["V_anchored_kN"]),
    ],
)
def test_only_the_slip_itself_is_penalised(name, student, edits, first):
    assert lost(marked(name, student, *edits)) == first


def test_the_first_slip_is_named_and_the_later_answers_point_to_it():
    replies = marked("strut", "s001", CUBE)
    assert replies["k_factor"]["message"] == slips.CUBE_FOR_CYLINDER
    assert {replies[name]["after"] for name in ("A_str_mm2", "bearing_ratio")} == {"k_factor"}


def test_a_new_mistake_after_a_slip_is_still_a_mistake():
    wrong_tie = ("math.tan(angle) / As", "math.cos(angle) / As")
    assert lost(marked("strut", "s001", HALF, wrong_tie)) == ["V_left_kN", "f_tie_MPa"]


@pytest.mark.parametrize("shear", [1, -1375.6, 0, 1e6])
def test_nonsense_carried_forward_earns_nothing(shear):
    replies = marked("strut", "s001", ("given.P * given.a_right / span", str(shear)))
    assert lost(replies) == ["V_left_kN", "sigma_left_MPa", "f_tie_MPa"]


def test_a_slip_that_was_never_penalised_is_not_carried():
    replies = marked("strut", "s001", ("given.b) / fc", "given.b) / given.fcu"))
    assert lost(replies) == ["bearing_ratio"]
    assert replies["bearing_ratio"]["message"] == slips.CUBE_FOR_CYLINDER


def test_an_answer_counts_at_the_end_of_its_task_or_of_any_later_one():
    given = given_to("strut", "s001")
    right = solution(given)
    states = [right | {"P_right_kN": math.pi}, right | {"P_left_kN": 1.0}, {}]
    replies = Marker(SETS["strut"], given).mark("4", states)
    assert [reply["status"] for reply in replies] == ["correct", "correct"]
