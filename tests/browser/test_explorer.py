"""One explorer, used as a student would. The numbers are the openings paper's, Table 7."""

from io import BytesIO

import numpy as np
import pytest
from browser.lab import PATIENCE
from browser.shown import Shown
from explorers import code_to_show, make
from PIL import Image

COUNT_PICTURES = """
sent = []
explorer._picture.observe(lambda change: sent.append(explorer.values["opening_y"]), "value")
"""


@pytest.fixture(scope="module")
def notebook(lab):
    cells = [
        code_to_show("opening_explorer"),
        COUNT_PICTURES,
        "import matplotlib.pyplot as plt\nplt.close(plt.figure())  # starts the inline backend",
        "from deepshear_core.views import draw\ndraw(explorer.beam)",
    ]
    with lab.open(cells) as notebook:
        notebook.run_all()
        yield notebook
        assert notebook.errors() == []


@pytest.fixture
def shown(notebook):
    notebook.ask("explorer.reset()")
    shown = Shown(notebook, 0)
    sees(shown.headline, "V = 208.3 kN")
    return shown


def sees(locator, text):
    from playwright.sync_api import expect

    expect(locator).to_contain_text(text, timeout=PATIENCE * 1000)


def test_keys_typing_presets_and_reset(shown):
    for _ in range(10):
        shown.handle("opening_y").press("ArrowLeft")
    sees(shown.headline, "V = 198.1 kN")
    # Let the kernel's last update of the box arrive, or it could overwrite what is being typed.
    assert shown.notebook.ask("explorer.beam.opening_y") == 130
    shown.type("opening_y", "110")
    sees(shown.headline, "V = 186.3 kN")
    shown.root.get_by_label("Preset").select_option("HLDO0")
    sees(shown.headline, "V = 151.9 kN")
    assert shown.notebook.ask("[explorer.beam.opening_y, explorer.beam.fc]") == [82, 101.4]
    shown.root.get_by_role("button", name="Reset").click()
    sees(shown.headline, "V = 208.3 kN")


def test_worked_steps_follow_the_numbers(shown):
    button, steps = shown.root.get_by_role("button", name="Worked steps"), shown.root.locator("ol")
    button.click()
    sees(steps, "208.3")
    shown.type("opening_y", "130")
    sees(steps, "198.1")
    button.click()
    steps.wait_for(state="detached")


def test_an_impossible_beam_shows_its_message_and_recovers(shown):
    shown.type("opening_x", "100")
    sees(shown.refusal, "the opening runs outside the shear span")
    shown.assert_fits()
    shown.type("opening_x", "25")
    sees(shown.headline, "V = 208.3 kN")
    shown.type("opening_y", "9000")
    sees(shown.refusal, "Type a number from 30 to 240 mm")
    assert shown.notebook.ask("explorer.beam.opening_y") == 150
    shown.type("opening_y", "150")
    sees(shown.headline, "V = 208.3 kN")


def test_any_number_of_notes_can_be_read_and_moves_no_slider(shown):
    before = shown.handle("opening_y").bounding_box()["y"] - shown.root.bounding_box()["y"]
    shown.notebook.ask("setattr(explorer._notes, 'value', 150 * 'a note ' + 'the last')")
    notes = shown.root.locator(".ds-notes")
    sees(notes, "the last")
    assert notes.evaluate(
        "node => node.clientHeight >= 80 && node.scrollHeight <= node.clientHeight"
    )
    assert shown.handle("opening_y").bounding_box()["y"] - shown.root.bounding_box()["y"] == before


def test_a_fast_drag_ends_on_the_right_picture(shown):
    shown.drag("opening_y", 0.9, 0.1, 0.7, -0.1)
    twin = make("opening_explorer")
    twin.set(opening_y=30)
    shown.wait_for_picture(twin)
    sees(shown.headline, twin.readout.headline)
    assert shown.notebook.ask("explorer.beam.opening_y") == 30
    assert float(shown.handle("opening_y").get_attribute("aria-valuenow")) == 30


def test_moves_made_while_the_kernel_is_busy_build_no_backlog(shown):
    shown.notebook.ask("sent.clear()")
    forty_at_once = """handle => {
        for (let i = 0; i < 40; i++)
            handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft', bubbles: true}));
    }"""
    shown.handle("opening_y").evaluate(forty_at_once)
    twin = make("opening_explorer")
    twin.set(opening_y=150 - 40 * 2)
    shown.wait_for_picture(twin)
    assert len(shown.notebook.ask("sent")) <= 3


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_picture_and_words_suit_the_theme(lab, shown, theme):
    lab.theme(theme)
    shown.assert_fits()
    for part in (shown.picture, shown.headline, shown.root.locator(".ds-label").first):
        grey = np.asarray(Image.open(BytesIO(part.screenshot())).convert("L"), float)
        ground = np.median(grey)
        assert ground < 60 if theme == "Dark" else ground > 220
        assert np.abs(grey - ground).max() > 150  # the ink stands out


def test_a_still_figure_shows_exactly_once(notebook):
    (output,) = notebook.cells()[3]["outputs"]
    assert output["data"].keys() == {"image/png", "text/plain"}
    assert "".join(output["data"]["text/plain"]).startswith("<Figure: shear span 117.5 mm long")
