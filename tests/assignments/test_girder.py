"""The problem set whose answers are trusses."""

import pytest

from deepshear_core.assignments import Given, look_over
from deepshear_core.assignments.marker import Marker
from deepshear_core.assignments.paper import Paper
from deepshear_core.assignments.sets import shipped, shipped_file
from deepshear_core.assignments.sets.figures import girder_of
from deepshear_core.cli import main
from deepshear_core.truss import suggest

SET, PAPER = shipped("girder"), Paper(shipped_file("girder"))


def example():
    exec(PAPER.cells["given"].source, variables := {})
    return variables["given"]


def test_the_example_by_hand_and_other_trusses():
    g = example()
    nodes = girder_of(g).nodes | {"U": (0, 1700), "G": (2200, 2900), "D": (2200, 200)}
    members = "A-U U-G U-E G-P G-D G-E D-E P-E D-B P-B"
    roomy = {"nodes": nodes | {"E": (3800, 1700)}, "members": members}
    # 1900 × 4/7; that × 3000/2700; that × 1800/1350; over 0.315; 525 × 0.9333/136.07 × 125.
    answers = dict(R_left_kN=1086, T_solid_kN=1206, T_upper_kN=1448, A_upper_mm2=4596, hook_mm=450)
    answers |= dict(valid_truss=roomy, lean_truss=roomy)
    marker = Marker(SET, g)
    replies = {r["name"]: r for task in "1234" for r in marker.mark(task, [answers])}
    assert [name for name, r in replies.items() if r["status"] != "correct"] == ["lean_truss"]
    assert "is valid, but its Σ T·L" in replies["lean_truss"]["message"]
    assert marker.right["valid_truss"].exercise.check(suggest(girder_of(g)))
    assert sum(PAPER.out_of.values()) == 50


def test_each_student_has_an_opening_of_their_own_that_cuts_the_direct_strut():
    drawn = [SET.draw("secret", f"s{i}") for i in range(20)]
    assert len({(g["start"], g["sill"], g["width"], g["height"]) for g in drawn}) > 15
    for numbers in drawn:
        exercise = SET.scheme(Given(**numbers))["3"]["lean_truss"].exercise
        assert "Member A-P" in exercise.check(exercise.failing).message


def test_the_model_solution_earns_every_mark_in_a_real_kernel():
    assert main(["try-set", "girder", "--students", "2"]) == 0


@pytest.mark.parametrize(
    ("answer", "words"), [("live", "Ready"), ("pasted", "Ready"), (..., "Not"), (3, "not a truss")]
)
def test_an_editors_truss_is_ready_to_hand_in(monkeypatch, answer, words):
    shown, truss = [], girder_of(example())
    monkeypatch.setattr("deepshear_core.assignments.looking.display", shown.append)
    answer = {"live": truss, "pasted": truss.layout}.get(answer, answer)
    look_over(2, {"given": example(), "valid_truss": answer})
    assert words in shown[0].data
    monkeypatch.setattr("deepshear_core.views.editor.keeping.failed", True)
    look_over(2, {"given": example(), "valid_truss": answer})
    assert "Ready" not in shown[1].data


def test_the_corbel_starter_earns_its_own_marks(tmp_path):
    assert main(["new-set", str(tmp_path / "mine"), "--from", "corbel"]) == 0
    assert main(["try-set", str(tmp_path / "mine"), "--students", "1"]) == 0
    mine = Paper(tmp_path / "mine" / "mine.py").set
    for student in map(str, range(10)):
        exercise = mine.scheme(Given(**mine.draw("secret", student)))["2"]["design"].exercise
        assert (
            "no bars are chosen for P-Q" in exercise.check(exercise.answer | {"bars": {}}).message
        )
