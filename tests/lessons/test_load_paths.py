"""Lesson 1's explorer and pictures say what the mechanics says."""

import re

import pytest

from deepshear_core import InputError, SolidBeam, strength
from deepshear_core.data.papers import specimen
from deepshear_core.fields import solve
from deepshear_core.lessons.load_paths import draw_load_paths, load_paths_explorer


@pytest.fixture(scope="module")
def explorer():
    return load_paths_explorer()


def shares(explorer):
    return [float(kN) for kN in re.findall(r"(-?[\d.]+) kN", explorer.readout.detail)]


def test_a_slender_span_stays_plane_except_near_the_load(explorer):
    explorer.choose("solid, a/h = 3")
    assert isinstance(explorer.beam, SolidBeam) and explorer.beam.a == 900
    assert "strains 0 % off" in explorer.readout.headline
    assert "200 mm" in explorer.readout.detail  # two thirds of the depth
    explorer.set(section=1)
    assert int(re.search(r"(\d+) %", explorer.readout.headline)[1]) > 10


@pytest.mark.parametrize(("name", "printed"), [("HSUO0", 208.3), ("HLDO0", 151.9)])
def test_a_preset_hands_over_the_papers_beam(explorer, name, printed):
    explorer.choose(name)
    assert explorer.beam == specimen(name)
    assert strength(explorer.beam, "kong-sharp").V_kN == pytest.approx(printed, abs=0.06)


def test_the_two_paths_share_the_shear_and_the_deeper_takes_more(explorer):
    explorer.choose("opening, a/h = 1")  # centred, so that the two paths are alike
    assert shares(explorer) == [3, 3]
    explorer.set(opening_y=190)
    above, below = shares(explorer)
    assert below > 2 * above and above + below == pytest.approx(6, abs=0.11)


def test_an_opening_outside_the_span_is_refused_and_the_next_move_recovers(explorer):
    explorer.choose("opening, a/h = 1")
    explorer.set(a=100)
    assert explorer.error.field == "opening_x"
    explorer.set(opening=False)
    assert explorer.beam.a == 100


def test_only_the_two_corners_in_tension_are_labelled():
    picture = draw_load_paths({"HLMO0": solve(specimen("HLMO0"), 60e3)}, mechanisms=True)
    words = [text.get_text() for text in picture.axes[0].texts]
    assert sum(word.startswith("+") for word in words) == 2
    assert {"upper crack", "lower crack"} <= set(words)


@pytest.mark.parametrize("fields", [{}, [], {"a beam": specimen("HLMO0")}])
def test_a_picture_needs_solved_beams(fields):
    with pytest.raises(InputError, match="solve"):
        draw_load_paths(fields)
