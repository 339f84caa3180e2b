"""The frame that explorers share, worked through its widgets as a browser would."""

import re
from html import unescape
from xml.etree import ElementTree

import numpy as np
import pytest
from explorers import make

from deepshear_core import InputError, strength
from deepshear_core.data.papers import specimen
from deepshear_core.views.explorer import Explorer, Readout, Slider, Values, screen
from deepshear_core.views.explorer.markup import html, steps_html


@pytest.fixture
def explorer():
    return make("opening_explorer")


def inputs(explorer, name):
    """A control's slider and typed box."""
    return explorer._rows[name].widget.children[1:]


def test_a_slider_moves_the_beam_the_box_and_the_preset(explorer):
    slider, box = inputs(explorer, "opening_y")
    slider.value = 130
    assert (explorer.beam.opening_y, box.value, explorer._menu.value) == (130, 130, "HSMO0")
    assert "198.1 kN" in explorer._words.value  # the openings paper, Table 7
    slider.value = 132
    assert explorer._menu.value == "your own settings"


def test_a_typed_number_is_not_rounded_to_the_sliders_step(explorer):
    slider, box = inputs(explorer, "opening_y")
    box.value = 133.3
    slider.value += 1e-12  # a browser sends its own rounding back
    assert (explorer.beam.opening_y, round(slider.value)) == (133.3, 134)


def test_a_number_typed_out_of_range_is_refused_and_loses_nothing():
    explorer = make("strut_explorer")
    _, box = inputs(explorer, "rho")
    box.value = 15
    assert "cannot be 15 % here. Type a number from 0.2 to 4 %" in explorer._words.value
    assert explorer.beam.rho == 0.015
    box.value = 1.5  # as it was
    assert "ds-refusal" not in explorer._words.value
    box.value = 15
    inputs(explorer, "a")[0].value = 600
    assert box.value == 1.5 and "ds-refusal" not in explorer._words.value


def said(widget):
    return unescape(re.sub(r"<[^>]*>", "", widget.value))


def test_plies_are_whole_and_notes_use_the_symbols_on_the_screen():
    explorer = make("strips_explorer")
    plies = explorer.beam.frp_plies
    inputs(explorer, "frp_plies")[1].value = 1.5
    assert "Type a whole number from 0 to 6" in said(explorer._words)
    assert explorer.beam.frp_plies == plies
    explorer.set(gamma_f=1.4)
    assert "set γf and γe to 1" in said(explorer._notes)
    explorer.set(frp_height=50)
    assert "hf > h − 0.9 d, but here hf = 50 mm, h = 400 mm" in said(explorer._words)


def test_the_slider_that_made_a_beam_impossible_is_blamed(explorer):
    explorer.set(opening_width=140)
    words = said(explorer._words)
    assert "Opening width cannot be 140 mm" in words and "Go back to 60 mm" in words
    assert "xo = 25 mm, “Opening width” = 140 mm, a = 117.5 mm" in words
    explorer.set(fc=40)  # which has no part in it
    assert "Opening width cannot be 140 mm" in said(explorer._words)
    explorer.set(a=110)
    assert "Shear span a cannot be 110 mm" in said(explorer._words)
    assert "Go back" not in said(explorer._words)  # since that would not be enough


def test_an_impossible_beam_is_explained_in_place_and_the_next_move_recovers(explorer):
    picture = explorer._picture.value
    inputs(explorer, "opening_x")[0].value = 100
    assert "the opening runs outside the shear span" in explorer._words.value
    assert explorer._picture.value == picture and "ds-stale" in explorer._picture._dom_classes
    with pytest.raises(InputError, match="opening_x"):
        _ = explorer.beam
    inputs(explorer, "a")[0].value = 200
    assert (explorer.beam.opening_x, explorer.beam.a) == (100, 200)
    assert "ds-stale" not in explorer._picture._dom_classes


@pytest.mark.parametrize(
    "values", [{"opening_y": 999}, {"opening_y": float("nan")}, {"opening_y": "low"}, {"z": 1}]
)
def test_bad_settings_from_code_name_the_control(explorer, values):
    with pytest.raises(InputError, match=next(iter(values))):
        explorer.set(**values)
    assert explorer.beam.opening_y == 150


def test_a_fault_in_a_view_is_shown_and_raised():
    def view(v, pen):
        return Readout(f"{1 / v['x']}")

    explorer = Explorer("x", view, [Slider("x", "x", 0, 2, 1)], {"x": 1}, cells=[(0, 0, 1, 1)])
    with pytest.raises(ZeroDivisionError):
        inputs(explorer, "x")[0].value = 0
    assert "ZeroDivisionError" in explorer._words.value


def test_steps_follow_the_slider_only_while_unfolded(explorer):
    assert explorer._steps.value == ""
    explorer._unfold.value = True
    assert "<mn>208.3</mn>" in explorer._steps.value
    explorer.set(opening_y=110)
    assert "<mn>186.3</mn>" in explorer._steps.value and "208.3" not in explorer._steps.value


def test_a_step_has_its_numbers_in_the_formulas_places():
    steps = strength(specimen("HSUO0"), "kong-sharp").steps.only("V_c")
    *_, numbers, result = ElementTree.fromstring(steps_html(steps)).iter("math")
    shown = [number.text for number in numbers.iter("mn")]
    assert shown == ["1.4", "1", "0.35", "60", "150", "5.035", "100", "150"]
    assert re.fullmatch(r"=90\.93\s*kN", "".join(result.itertext()))


def test_text_is_never_taken_as_html():
    assert html("<b> & $x$").startswith("&lt;b&gt; &amp; <math")


@pytest.mark.parametrize("arrays", [True, False])
def test_a_sweep_has_gaps_where_the_beam_is_impossible_and_is_kept(arrays):
    calls = []

    def depth(v):
        calls.append(v)
        return specimen("example-plain").replace(d=v["d"], h=v["h"]).d

    values = Values({"d": 500, "h": 600}, Slider("d", "d", 400, 800, 10), {})
    x, y = values.sweep(depth, 5, arrays)
    np.testing.assert_equal([x, y], [[400, 500, 600, 700, 800], [400, 500, *[np.nan] * 3]])
    calls.clear()
    values.changed(d=450).sweep(depth, 5, arrays)
    assert not calls
    assert values.changed(h=750).sweep(depth, 5, arrays)[1][3] == 700


def test_moves_leave_nothing_behind(explorer):
    for a in range(120, 250, 10):
        explorer.set(a=a)
        explorer.set(fc=a / 3, As=3 * a)
    explorer.reset()
    fresh = make("opening_explorer")
    assert explorer._picture.value == fresh._picture.value
    assert [len(pen.artists()) for pen in explorer._screen.pens] == [2, 2, 2]
    assert len(screen._backgrounds) <= screen.BACKGROUNDS_KEPT
