"""Designs that an engineer would refuse, and what a verdict must say of what it left out."""

import json

import numpy as np
import pytest

from deepshear_core import InputError
from deepshear_core.cli import main
from deepshear_core.data.trusses import example_truss
from deepshear_core.lessons.building_a_truss import BEAM as BARE
from deepshear_core.panels import circle
from deepshear_core.report import truss_sheet
from deepshear_core.truss import assess, read_truss, rectangle, solve, suggest
from deepshear_core.truss.files import as_json
from deepshear_core.views.editor import TrussEditor

BEAM = BARE.replace(members="A-P P-B A-B")
GIRDER = example_truss("girder")


def with_nodes(truss, members=None, **nodes):
    return truss.replace(nodes=truss.nodes | nodes, members=members or truss.members)


def test_the_facet_of_a_hole_is_no_edge_for_a_strut_to_run_along():
    holes = [circle(x, 1155, 100) for x in (1040, 3760)]
    # 0.6 × 0.88 × 20 MPa on a face of 250 sin 32° + 300 cos 32°, against 1132 kN.
    assert assess(BEAM.replace(openings=holes), "ec2").load_factor == pytest.approx(1.083, abs=1e-3)


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_nor_is_a_chamfer_or_a_slot_in_the_outline(code):
    right = [(-400, 0), (5200, 0), (5200, 400), (2960, 1800)]
    chamfered = [*right, (1840, 1800), (-400, 400)]
    slotted = [*right, (1840, 1800), (-240, 500), (1800, 1800), (-400, 1800)]
    whole = assess(BEAM, code).load_factor
    assert all(
        assess(BEAM.replace(outline=o), code).load_factor <= whole for o in (chamfered, slotted)
    )


def test_what_is_given_cannot_buy_more_than_is_there():
    short = BEAM.replace(outline=rectangle(-500, 0, 5800, 1800), bars={"A-B": (8, 25, "straight")})
    longer = assess(short.replace(zones=dict.fromkeys("AB", (1000, 300))))
    assert longer.failures == assess(short).failures != [] and "cut down" in longer.notes[0]
    deep = assess(BEAM.replace(d=1790))
    assert deep.worst("upper limit").available == pytest.approx(0.75 * 0.83 * 30**0.5 * 300 * 1650)
    assert "d is taken as 1650 mm" in deep.notes[0]
    assert assess(BEAM, fc=60).truss.fc == 60
    assert "at nominal strength" in assess(BEAM, factored=False).headline
    with pytest.raises(InputError, match="fc"):
        assess(BEAM, fc=np.nan)


def test_a_tie_that_is_drawn_twice_is_a_fault():
    doubled = with_nodes(BEAM, "A-P P-B A-B A-M M-B", M=(2400, 150))
    assert assess(doubled).faults == [
        "Member A-B lies on another, which ends at node M; remove one."
    ]
    apart = with_nodes(BEAM, "A-P P-B A-B A-M M-B M-P", M=(2400, 170))
    bars = dict.fromkeys(["A-B", "A-M", "M-B"], (3, 32, "plate"))
    assert "space between the bars" in " ".join(assess(apart.replace(bars=bars)).failures)


def test_a_hanger_that_ends_on_an_unsplit_tie_is_told_so():
    hung = with_nodes(BEAM, "A-P P-B A-B C-P", C=(2400, 150)).replace(loads={"C": (0, -5e5)})
    assert "Node C lies on member A-B but is not joined" in assess(hung).faults[0]
    unbalanced = with_nodes(BEAM, "A-D D-C C-P D-P P-B A-B", C=(1200, 150), D=(1200, 1650))
    with pytest.raises(InputError, match="node C lies on member A-B"):
        solve(unbalanced)
    with pytest.raises(InputError, match="nodes P and Q are at one place"):
        solve(with_nodes(BEAM, "A-P Q-B A-B", Q=(2400, 1650)))


def test_a_bearing_only_presses():
    tall = BEAM.replace(outline=rectangle(-400, 0, 5600, 3400))
    assert "plate of node P lies on the underside" in assess(tall).faults[0]
    assert assess(BEAM.replace(outline=rectangle(-400, 0, 5600, 3300))).zones["P"].side == 1
    upside_down = with_nodes(BEAM, A=(0, 1650), B=(4800, 1650), P=(2400, 150))
    assert [fault.nodes for fault in assess(upside_down).found_faults] == [("A",), ("B",), ("P",)]
    uplift = BEAM.replace(loads={"down": BEAM.loads, "wind": {"P": (0, 1e5)}})
    assert "pulls on it with 50 kN under wind" in assess(uplift).faults[0]


def test_a_duct_under_a_load_does_not_draw_the_plate_into_it():
    cored = with_nodes(BEAM, P=(2400, 1400)).replace(openings=[rectangle(2100, 1650, 600, 80)])
    assert "zone of node P does not fit" in assess(cored).faults[0]
    on_the_sill = cored.replace(zones={"P": (500, 500)})
    assert assess(on_the_sill).zones["P"].plate() == ((2150, 1650), (2650, 1650))


@pytest.mark.parametrize("kept", [[0, 1], [0], [1]])
def test_a_neck_beside_a_deep_node_is_seen_on_either_side_of_the_strut(kept):
    holes = [rectangle(873, 1003.5, 100, 100), rectangle(975, 901.5, 70, 100)]
    truss = with_nodes(BEAM, B=(2400, 150), P=(1200, 1200)).replace(
        outline=rectangle(-400, 0, 3200, 2000),
        plates=dict.fromkeys("ABP", 300),
        openings=[holes[i] for i in kept],
    )
    neck = assess(truss).worst("strut A-P within")
    assert neck.needed == pytest.approx(211.7, abs=0.1) and neck.available < 3.3


@pytest.mark.parametrize("end", ["straight", "hook"])
@pytest.mark.parametrize("bars_in_the_stubs", [False, True])
def test_a_stub_beyond_a_node_does_not_excuse_the_anchorage(end, bars_in_the_stubs):
    short = BEAM.replace(outline=rectangle(-160, 0, 5120, 1800), bars={"A-B": (4, 32, end)})
    stubs = with_nodes(short, "A-P P-B A-B X-A B-Y", X=(-60, 150), Y=(4860, 150))
    stubs = stubs.replace(loads=BEAM.loads | {"X": (-10, 0), "Y": (10, 0)})
    if bars_in_the_stubs:
        stubs = stubs.replace(bars=dict.fromkeys(["A-B", "X-A", "B-Y"], (4, 32, end)))
    with_stubs, without = (assess(t).worst("anchorage of A-B") for t in (stubs, short))
    assert with_stubs.fails and with_stubs.utilisation == pytest.approx(
        without.utilisation, rel=1e-4
    )


@pytest.mark.parametrize("members", ["A-P P-B A-B", "A-P P-B A-H H-B", "A-P P-B A-B H-K"])
def test_a_small_load_that_nothing_carries_does_not_balance(members):
    at = (1500, 150) if "A-H" in members else (1500, 400)
    truss = with_nodes(BEAM, members, H=at, K=(1500, 700))
    with pytest.raises(InputError, match="at node H"):
        solve(truss.replace(loads=BEAM.loads | {"H": (0, -2e3)}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"b": 90, "bars": {"A-B": (2, 32, "loop")}}, "bars of A-B needs 176 mm and has 90 mm"),
        ({"d": 16500}, "effective depth d is 16500 mm in concrete that is 1800 mm deep"),
        ({"bars": {"A-B": (7, 25)}, "layers": {"A-B": (7, 50)}}, "width of web for the bars"),
        ({"bars": {"A-B": (7, 25)}, "layers": {"A-B": (4, 30)}}, "spacing of the layers"),
        ({"bars": {"A-B": (7, 25)}, "end_ties": {"A-B": (12, 12)}}, "length for the end ties"),
        ({"web_bars": (20, 400)}, "spacing of the web bars is 400 mm, and may be no more than 304"),
        ({"web_bars": (10, 250)}, "steel that the web bars give needs 0.3 % and has 0.2094 %"),
        ({"tension_zone": ["A-P"]}, "strut A-P at node P needs 493.3 mm"),  # βs = 0.4
    ],
)
def test_what_cannot_be_built_fails(changes, words):
    assert words in " ".join(assess(BEAM.replace(**changes)).failures)


def test_a_node_that_anchors_a_tie_is_as_deep_as_its_bars():
    checked = assess(GIRDER)  # four layers of 25 mm at 75 mm, and 40 mm of cover on each side
    assert checked.zones["U"][1:3] == checked.zones["E"][1:3] == (330, 330)
    assert checked.worst("strut U-G at node U").utilisation == pytest.approx(0.856, abs=1e-3)
    assert not assess(GIRDER.replace(layers={"U-E": (5, 50)})).ok
    given = assess(GIRDER.replace(zones={"U": (330, 900)}))
    assert given.zones["U"].depth == 330 and "cut down" in " ".join(given.notes)
    assert max(check.available for check in assess(GIRDER.replace(bars={})).about("node E")) < 1600
    # Over a plate, one layer holds six diameters of concrete on each side, and no more.
    high = with_nodes(BEAM, A=(0, 500), B=(4800, 500)).replace(bars={"A-B": (2, 20, "plate")})
    assert assess(high).zones["A"].depth == 13 * 20


@pytest.mark.parametrize(
    ("truss", "words"),
    [
        (BEAM, "the bars and anchorage of A-B, which are not chosen"),
        (GIRDER.replace(plates={"A": 400}), "the bearing at B and P"),
        (BEAM.replace(supports={"A": "xy", "B": "xy"}), "sideways force of up to 960 kN"),
        (BEAM.replace(unread=["holes"]), 'under "holes", which was not read'),
        (BEAM.replace(fc=10), "this fc, which is outside its scope"),
        (BEAM.replace(bars={"A-B": (6.3, 25)}), "bars in A-B can be had"),
        (GIRDER, "the upper limit on the shear, which needs d"),
        (GIRDER.replace(fc=None), "every limit of a code, since the truss lacks fc"),
    ],
)
def test_every_verdict_says_what_it_left_out(truss, words, tmp_path, capsys):
    data = json.loads(as_json(truss)) | dict.fromkeys(truss.unread, [])
    (path := tmp_path / "truss.json").write_text(json.dumps(data), encoding="utf-8")
    main(["truss", str(path)])
    shown = [capsys.readouterr().err, TrussEditor(truss)._frame["words"], truss_sheet(truss)]
    if not truss.lacks:
        shown += [assess(truss).headline, assess(truss)._repr_markdown_().splitlines()[0]]
    assert all(words in text.replace("&#34;", '"') for text in shown)


@pytest.mark.parametrize("truss", [BEAM, GIRDER.replace(plates={})], ids=["bars", "plates"])
def test_an_incomplete_design_does_not_pass_and_has_only_the_concretes_reserve(truss):
    checked = assess(truss)
    assert not checked.complete and "Passes" not in checked.headline
    assert "concrete's reserve" in checked.headline and "Load factor" not in checked.headline


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bars": {"A-B": (4, 32, "plate")}, "end_ties": {"A-B": (3, 12)}}, "do not count"),
        ({"layers": {"A-B": (3, 80)}}, "have no bars"),
        ({"bars": {"A-P": (2, 25)}}, "never in tension"),
        ({"tension_zone": "A-B"}, "is no strut"),
        ({"web_bars": (12, 200), "rho_h": 0}, "They would give 0.0038"),
    ],
)
def test_input_that_is_not_used_is_named(changes, words):
    assert words in " ".join(assess(BEAM.replace(**changes)).notes)


def test_a_load_on_a_support_is_in_its_reaction_and_in_the_drawing():
    words = TrussEditor(BEAM.replace(loads=BEAM.loads | {"A": (0, -2e5)}))._frame["svg"]
    assert ">800 kN<" in words and ">200 kN<" in words


def test_small_slips_in_a_file_or_a_call_are_understood():
    data = json.loads(as_json(BEAM))
    assert read_truss(json.dumps(data | {"format": 1.0}).encode()) == BEAM
    assert read_truss(json.dumps(data | {"layers": ["CAD"]}).encode()).unread == ("layers",)
    assert BEAM.replace(members=np.array([["A", "P"], ["P", "B"], ["A", "B"]])) == BEAM


def test_a_suggestion_round_a_round_opening_keeps_its_nodes_apart():
    suggested = suggest(GIRDER.replace(openings=[circle(1300, 1100, 1100)]))
    assert not assess(suggested).faults and suggested.lengths.min() > 200
