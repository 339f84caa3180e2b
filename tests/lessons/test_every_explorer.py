"""Every explorer, without a kernel. nbval never moves a slider, so these tests do."""

import random
import re
from base64 import b64decode
from io import BytesIO

import pytest
from explorers import FACTORIES, make, sliders, why_no_data
from PIL import Image

from deepshear_core import InputError
from deepshear_core.views.explorer import Slider

CODE_NAME = re.compile(r"[A-Za-z]_[A-Za-z]|\b(hfe|dfv)\b")
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")


@pytest.fixture(scope="module", params=FACTORIES)
def made(request):
    return make(request.param) or pytest.skip(why_no_data())


@pytest.fixture
def explorer(made):
    made.reset()
    return made


def assert_sound(explorer):
    """It shows a result with real numbers in it, or says what is impossible."""
    words = explorer._words.value
    if explorer.error:
        assert "ds-refusal" in words and not CODE_NAME.search(words), words
        with pytest.raises(InputError):
            _ = explorer.beam
        return
    assert not CODE_NAME.search(explorer._notes.value), explorer._notes.value
    labels = [s.lettering.text for pen in explorer._screen.pens for s in pen._labels.sketch.stamps]
    said = " ".join([words, explorer._notes.value, explorer._steps.value, *labels])
    assert not re.search(r"\b(nan|inf)\b|&lt;&lt;|<<", said), explorer.values
    assert explorer.readout.headline


def test_the_lessons_explorers_are_found():
    assert {"strut_explorer", "opening_explorer", "strips_explorer"} <= FACTORIES.keys()


def test_every_end_of_every_control(explorer):
    for name, control in explorer.controls.items():
        start = explorer.values[name]
        for value in control.extremes:
            explorer.set(**{name: value})
            assert_sound(explorer)
        explorer.set(**{name: start})
        assert explorer.error is None


def test_plies_are_whole(explorer):
    assert all(slider.whole for slider in sliders(explorer) if "plies" in slider.name)


def test_seeded_random_combinations(explorer):
    chance = random.Random(4)
    explorer._unfold.value = True
    possible = 0
    for turn in range(8 if explorer.slow else 24):
        controls = list(explorer.controls.values())
        chance.shuffle(controls)  # the first slider is the one whose curve is drawn
        explorer.set(
            **{
                c.name: chance.uniform(c.low, c.high)
                if isinstance(c, Slider) and not c.whole and turn % 4  # every fourth is a corner
                else chance.choice(c.extremes)
                for c in controls
            }
        )
        assert_sound(explorer)
        possible += explorer.error is None
    explorer._unfold.value = False
    assert possible, "no random combination was possible, so the ranges are too wide"


def test_every_preset_is_possible_and_reset_restores_the_first_picture(explorer):
    first = (explorer._picture.value, repr(explorer))
    for preset in explorer.presets:
        explorer.choose(preset)
        assert explorer.error is None, preset
        assert_sound(explorer)
    for slider in sliders(explorer)[-1:]:
        explorer.set(**{slider.name: slider.high})
    explorer.reset()
    assert (explorer._picture.value, repr(explorer)) == first


def test_the_first_control_changes_the_picture_and_the_number(explorer):
    control = (sliders(explorer) or list(explorer.controls.values()))[0]
    seen = set()
    for value in [explorer.values[control.name], *control.extremes]:
        explorer.set(**{control.name: value})
        seen.add((explorer._picture.value, repr(explorer)))
    assert all(len(set(kind)) > 1 for kind in zip(*seen, strict=True))


def test_no_labels_overlap_in_the_first_picture(explorer):
    boxes = []
    for stamp in (s for pen in explorer._screen.pens for s in pen._labels.sketch.stamps):
        width, height = stamp.lettering.extent[:: -1 if stamp.upright else 1]
        box = (stamp.x + 2, stamp.y + 2, stamp.x + width - 2, stamp.y + height - 2)
        for text, (x0, y0, x1, y1) in boxes:
            apart = box[2] <= x0 or x1 <= box[0] or box[3] <= y0 or y1 <= box[1]
            assert apart, (text, stamp.lettering.text)
        assert box[0] >= 0 and box[2] <= explorer._screen.width, stamp.lettering.text
        boxes.append((stamp.lettering.text, box))
    assert boxes


def test_it_leaves_a_still_and_exports_as_svg(explorer):
    data, _ = explorer._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    assert data["text/plain"].startswith(f"<Explorer: {explorer.title}")
    still = Image.open(BytesIO(b64decode(data["image/png"])))
    assert still.format == "PNG" and len(still.getcolors(1 << 24)) > 100
    svg = BytesIO()
    explorer.figure().savefig(svg, format="svg")
    assert svg.getvalue().count(b"<path") > 20
