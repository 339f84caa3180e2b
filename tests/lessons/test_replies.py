"""Replies to answers that students are likely to give, near a limit or in the wrong unit."""

import pytest

from deepshear_core import lessons
from deepshear_core.exercises import Choice, Numeric, check, slips

EXERCISES = {n: e for i in range(len(lessons.FOLDERS)) for n, e in lessons.exercises_of(i).items()}


@pytest.mark.parametrize(
    ("number", "answer", "status", "words"),
    [
        ("1.4", (0, 185), "correct", ""),
        ("2.4", 755, "correct", ""),
        ("2.4", 766, "wrong", "399.8 kN"),
        ("2.4", 0.76, "slip", "in m."),
        ("3.4", 209, "correct", ""),
        ("4.4", 0.872, "wrong", "559.9 kN"),
        ("4.4", 0.90, "correct", ""),
        ("4.4", 0.009, "slip", slips.PERCENT_FOR_FRACTION),
        ("4.4", 8.8, "wrong", "Less steel"),
        ("5.3", 52, "correct", ""),
        ("7.3", (2, 262), "slip", slips.PITCH_FOR_GAP),
        ("8.3", 0.00351, "wrong", "too little"),
        ("8.3", 0.00352, "correct", ""),
        ("8.3", 0.0036, "correct", ""),
        ("8.3", 0.36, "slip", slips.PERCENT_FOR_FRACTION),
        ("2.1", 28.8, "slip", "in cm²"),
        ("3.3", EXERCISES["3.3"].answer / 1e6, "slip", "in m²"),
        ("1.1", EXERCISES["1.1"].answer * 1e3, "slip", "in kPa"),
    ],
)
def test_the_reply(number, answer, status, words):
    reply = check(number, answer)
    assert reply.status == status and words in reply.message


@pytest.mark.parametrize("number", [n for n, e in EXERCISES.items() if isinstance(e, Numeric)])
def test_any_power_of_ten_is_named_as_a_slip(number):
    for power in (-6, -3, -2, -1, 1, 2, 3, 6):
        assert check(number, EXERCISES[number].answer * 10.0**power).status == "slip"


@pytest.mark.parametrize("lesson", range(len(lessons.FOLDERS)))
def test_each_lesson_asks_for_a_judgement(lesson):
    assert any(isinstance(its, Choice) for its in lessons.exercises_of(lesson).values())
