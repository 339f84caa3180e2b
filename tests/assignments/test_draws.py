"""Numbers that cannot be built are drawn again, and no others."""

import pytest
from assignments.classroom import assign, by_id
from assignments.test_own_sets import edit, own  # noqa: F401

from deepshear_core import InputError
from deepshear_core.assignments.authoring import Dice
from deepshear_core.assignments.sets import SHIPPED, STARTERS, shipped, shipped_file
from deepshear_core.cli import main


def first_proposal(problem_set, secret, student):
    dice = Dice(secret, f"{problem_set.name}\n{student}")
    while (numbers := problem_set.module.propose(dice)) is None:
        pass
    return numbers


def test_a_girder_whose_hanger_would_meet_the_load_is_drawn_again(tmp_path):
    girder, secret = shipped("girder"), "0123456789abcdef"
    with pytest.raises(InputError, match="its ends are at one place"):
        first_proposal(girder, secret, "s348")
    assert assign(tmp_path, ["s347", "s348"], "girder", secret) == 0
    key = by_id(tmp_path / "course" / "instructor-only" / "answer_key.csv")
    untouched = first_proposal(girder, secret, "s347")
    assert {name: int(key["s347"][name]) for name in untouched} == untouched


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("py", "    # A note would", "    1 / (numbers['b'] > 300)\n    # A note would"),
        ("py", "2, 2 * result.V_kN", "2, 2 * result.V_kN if g.b > 300 else float('nan')"),
        ("ipynb", "draw(beam)", "assert given.b > 300"),
    ],
)
def test_so_are_numbers_that_fail_in_the_scheme_or_the_drawing(own, tmp_path, file, old, new):  # noqa: F811
    edit(own / f"week_3.{file}", old, new)
    assert assign(tmp_path, list("abc"), str(own)) == 0
    key = by_id(tmp_path / "course" / "instructor-only" / "answer_key.csv")
    assert all(int(row["b"]) > 300 for row in key.values())


def test_a_trial_counts_what_was_drawn_again_and_finds_a_rare_fault(own, capsys):  # noqa: F811
    edit(own / "week_3.py", "    # A note would", "    1 / (h != 900)\n    # A note would")
    assert main(["try-set", str(own), "--draws", "60"]) == 0
    assert "drawn again" in (out := capsys.readouterr().out) and "ZeroDivisionError" in out
    edit(own / "week_3.py", "4, result.V_kN,", "4 + (g.b == 350 and g.fcu == 50), result.V_kN,")
    assert main(["try-set", str(own), "--draws", "200"]) == 1
    assert "same answers and marks" in capsys.readouterr().out


@pytest.mark.parametrize("name", [*SHIPPED, *STARTERS])
def test_each_of_our_sets_is_tried_with_no_kernel(name, capsys, monkeypatch):
    monkeypatch.setattr("deepshear_core.assignments.running.run", None)
    assert main(["try-set", str(shipped_file(name)), "--draws", "5"]) == 0
    assert "5 of 5 draws" in capsys.readouterr().out
