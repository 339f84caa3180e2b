"""Whatever an explorer or the editor is given to say stays text."""

from bs4 import BeautifulSoup
from hostile import HOSTILE, assert_stays_text

from deepshear_core.lessons.building_a_truss import BEAM
from deepshear_core.views.editor import TrussEditor
from deepshear_core.views.explorer.markup import html
from deepshear_core.views.explorer.readout import Readout, notes_html, refusal_html


def test_a_readout_and_a_refusal():
    assert_stays_text(Readout(HOSTILE, HOSTILE).html, times=2)
    assert_stays_text(notes_html([HOSTILE]))
    assert_stays_text(refusal_html(HOSTILE))


def test_words_inside_a_formula():
    page = BeautifulSoup(html(r"$\theta < \text{<script>x</script>}$"), "html.parser")
    assert page.find("script") is None and page.get_text() == "θ<<script>x</script>"


def test_a_members_name_in_the_editor():
    members = {HOSTILE: ("A", "P"), "P-B": ("P", "B"), "A-B": ("A", "B")}
    editor = TrussEditor(BEAM.replace(members=members))
    editor._receive({"do": "select", "kind": "member", "name": HOSTILE})
    assert_stays_text(editor._frame["words"])
