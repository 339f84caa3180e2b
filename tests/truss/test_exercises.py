"""An exercise that takes a truss, and what lessons 13 and 14 say will happen in their editors."""

import pytest

from deepshear_core.data.trusses import example_truss
from deepshear_core.exercises import check
from deepshear_core.lessons.building_a_truss import BEAM, LONG_BEAM
from deepshear_core.lessons.transfer_girder import BRIEF
from deepshear_core.truss import assess, suggest
from deepshear_core.views.editor import TrussEditor

POSTS = {"C": (1700, 150), "D": (1700, 1600), "E": (6000, 150), "F": (6000, 1650)}
OWN = LONG_BEAM.replace(
    nodes=LONG_BEAM.nodes | POSTS, members="A-D D-C C-P D-P A-C C-E B-F F-E E-P F-P E-B"
)
DIRECT = LONG_BEAM.replace(members="A-P P-B A-B")


def moved(truss, **nodes):
    return truss.replace(nodes=truss.nodes | nodes)


def test_any_valid_truss_is_right_in_any_form():
    forms = [OWN, TrussEditor(OWN), OWN.layout, eval(OWN.as_python()), suggest(LONG_BEAM)]
    assert all(check("13.3", answer) for answer in forms)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (DIRECT, "angle between A-P and A-B at node A"),
        (OWN.without(members=["D-C"]), "at node"),
        (moved(DIRECT, A=(1500, 150), B=(6300, 150)), "Put it back at x = 0 mm, y = 150 mm"),
        (moved(DIRECT, A=(0, 1650), B=(7800, 1650), P=(3900, 150)), "only presses"),
        (DIRECT.replace(loads={}, outline=()), "angle between"),  # only its layout is taken
        ({"nodes": POSTS, "members": "C-D"}, "does not fit this problem"),
    ],
)
def test_a_wrong_truss_is_told_where(answer, words):
    reply = check("13.3", answer)
    assert not reply and words in reply.message


def test_what_lesson_13_predicts():
    direct = BEAM.replace(members="A-P P-B A-B")
    high, lower, low, flat = (assess(moved(direct, P=(2400, y))) for y in (1650, 1600, 1400, 1200))
    assert high.tie_work < lower.tie_work and high.load_factor < lower.load_factor
    assert low.governs.node in "AB" and low.load_factor < lower.load_factor
    assert "angle" in flat.failures[0]
    assert len(assess(direct.without(members=["A-B"])).forces["loads"].left_over) == 2
    assert assess(suggest(direct)).tie_work == pytest.approx(high.tie_work)


def test_with_its_bars_the_beam_of_lesson_13_only_loses_as_its_load_drops():
    built = BEAM.replace(members="A-P P-B A-B", bars={"A-B": (4, 32, "plate")})
    found = [assess(moved(built, P=(2400, y))) for y in (1650, 1600, 1550)]
    assert [round(each.load_factor, 2) for each in found] == [1.06, 1.02, 0.99]
    assert [each.ok for each in found] == [True, True, False]


def test_what_lesson_14_predicts():
    girder = example_truss("girder")
    design = BRIEF.replace(
        nodes=girder.nodes,
        members=[*girder.members, "A-D"],
        bars={"U-E": (9, 32), "D-B": (6, 32), "A-D": (2, 32), "G-D": (14, 20, "loop")},
        layers={"G-D": (2, 80)},
        end_ties={"U-E": (5, 20), "D-B": (4, 20)},
    )
    assert assess(design).ok
    packed = assess(design.replace(layers=design.layers | {"U-E": (4, 64)}))
    assert "strut U-G at node U" in packed.failures[0]
    thinner = design.replace(bars=design.bars | {"U-E": (14, 25)}, end_ties={"D-B": (4, 20)})
    assert assess(thinner).ok  # exercise 14.2
    raised = " ".join(assess(moved(design, U=(0, 1950), E=(3900, 1950))).failures)
    assert "tie U-E" in raised and "angle between U-G and U-E" in raised
    right = assess(moved(design, E=(4200, 1750)))
    assert "P-E and G-E" in right.failures[0] and right.kinds["loads"]["G"] == "CTT"
    suggested = assess(suggest(design))
    ties = [suggested.truss.members[name] for name in suggested.steel]
    assert min(suggested.truss.nodes[node][1] for ends in ties for node in ends) > 1500
