"""Line loads and the weight, against hand statics."""

import numpy as np
import pytest

from deepshear_core import InputError
from deepshear_core.data.trusses import example_truss
from deepshear_core.lessons.building_a_truss import BEAM, WALL
from deepshear_core.panels import LineLoad, SelfWeight
from deepshear_core.truss import assess, rectangle, solve, suggest, to_panel, truss_in
from deepshear_core.views.editor import TrussEditor

TOP, SOFFIT = (LineLoad((0, y), (4000, y), (0, -300)) for y in (2400, 0))
SPAN = BEAM.replace(members="A-P P-B A-B", loads={"P": (0, -3e5)})
HUNG = [((x, 0), (x + 400, 0), (0, -400)) for x in range(0, 4800, 400)]
GIRDER = example_truss("girder")


def arch(x=1000, members="A-P P-Q Q-B A-B", **more):
    nodes = WALL.nodes | {"P": (x, 2250), "Q": (4000 - x, 2250)}
    return WALL.replace(nodes=nodes, members=members, **more)


def test_a_wall_has_the_textbooks_tie_and_its_load_is_drawn():
    wall = arch(line_loads=[TOP])
    assert solve(wall)["A-B"] == pytest.approx(300 * 4000**2 / 8 / 2100) and assess(wall).ok
    editor = TrussEditor(wall)
    assert "300 kN/m" in editor._stage["svg"] and editor._frame["svg"].count(">600<") == 2


def test_the_weight_gives_the_true_reactions():
    forces = solve(GIRDER.replace(loads={"P": (0, -1800e3)}, self_weight=1.2 * 24e-6))
    moment = 1800e3 * 3000 + 1.2 * 24e-6 * 400 * (8200 * 3200 * 3600 - 1500 * 1000 * 1250)
    assert forces.reactions["B"][1] == pytest.approx(moment / 7200)  # 898 kN


@pytest.mark.parametrize("seed", range(20))
def test_any_line_load_keeps_its_resultant_and_its_moment(seed):
    rng = np.random.default_rng(seed)
    start, end = rng.uniform((-400, 0), (5200, 1800), (2, 2))
    load = LineLoad(start, end, rng.uniform(-100, 100, 2))
    forces = solve(BEAM.replace(members="A-P P-B A-B", loads={}, line_loads=[load]))
    (x, y), (Fx, Fy) = (start + end) / 2, load.force
    right = -(x * Fy - (y - 150) * Fx) / 4800
    assert [*forces.reactions["A"], forces.reactions["B"][1]] == pytest.approx(
        [-Fx, -Fy - right, right]
    )


@pytest.mark.parametrize(
    ("truss", "words"),
    [
        (arch(400, line_loads=[TOP]), "between nodes P and Q needs 600 kN·m"),
        (arch(line_loads=[SOFFIT]), "moment from the distributed loads between"),  # no hangers
        (
            arch(
                members="A-P P-Q Q-B A-B A-Q",
                outline=rectangle(-400, 0, 8400, 2400),
                line_loads=[TOP, LineLoad((4000, 2400), (8000, 2400), (0, -10))],
            ),
            "beyond node B",
        ),
        (  # a heavy load just beyond a support, with no top steel
            SPAN.replace(line_loads=[((5000, 1800), (5200, 1800), (0, -3000))]),
            "moment from the distributed loads",
        ),
        (  # a horizontal load that is larger than any one of the vertical ones
            SPAN.replace(line_loads=[*HUNG, ((0, 1800), (4800, 1800), (35, 0))]),
            "moment from the distributed loads between",
        ),
        (  # the truss hogs, and the back span sags
            BEAM.replace(
                nodes={"A": (0, 1650), "B": (3000, 150), "P": (4800, 1650)},
                members="A-P A-B B-P",
                loads={"P": (0, -5e5)},
                line_loads=[((0, 0), (3000, 0), (0, -1000))],
                plates={},
            ),
            "between nodes A and B",
        ),
        (SPAN.replace(line_loads=[((2390, 1800), (2410, 1800), (0, -5e4))]), "bearing under"),
    ],
)
def test_nodes_that_miss_the_moment_of_a_line_load_fail(truss, words):
    assert words in " ".join(assess(truss).failures)


def test_sound_designs_with_distributed_loads_do_not_fail():
    assert assess(SPAN.replace(line_loads=[((0, 150), (4800, 150), (10, 0))])).ok
    assert assess(arch(line_loads=[LineLoad((-400, 2400), (4400, 2400), (0, -300))])).ok
    cantilever = BEAM.replace(
        nodes={"T": (-250, 1650), "B": (-250, 150), "P": (2400, 1650)},
        members="T-P B-P",
        supports={"T": "x", "B": "xy"},
        loads={"P": (0, -3e5)},
        plates={},
        outline=rectangle(-400, 0, 3100, 1800),
        self_weight=25e-6,
    )
    assert assess(cantilever).ok
    moment = 3e5 * 2650 + 25e-6 * 300 * 3100 * 1800 * 1400
    assert solve(cantilever)["T-P"] == pytest.approx(moment / 1500)


def test_load_cases_and_the_way_to_a_panel_and_back():
    cases = {"dead": {"P": (0, -1e6)}, "all": {"P": (0, -1.5e6)}}
    roof = LineLoad((0, 3200), (7200, 3200), (0, -20), "all")
    truss = GIRDER.replace(loads=cases, line_loads=[roof], self_weight={"dead": 3e-5})
    totals = [sum(r[1] for r in solve(truss, case).reactions.values()) for case in cases]
    assert totals == pytest.approx([1e6 + 3e-5 * 400 * 24.74e6, 1.5e6 + 20 * 7200])
    again = truss_in(to_panel(truss), GIRDER.nodes, GIRDER.members)
    assert [solve(again, c)["U-E"] for c in cases] == pytest.approx(
        [solve(truss, c)["U-E"] for c in cases]
    )
    assert [*arch(line_loads=[TOP._replace(case="snow")]).cases] == ["snow"]
    assert GIRDER.replace(self_weight=SelfWeight()).self_weight == 25e-6


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: arch(self_weight=25), "self_weight = 25.*25e-6"),
        (lambda: arch(self_weight=25e-6, b=None), "needs the outline and b"),
        (lambda: arch(line_loads=[TOP._replace(end=(9000, 2400))]), "not on the concrete"),
        (lambda: arch(line_loads=[((0, 0), (1, 0))]), r"line_loads\[0\].*intensity"),
        (lambda: arch(loads={"dead": {}}, line_loads=[TOP._replace(case="ded")]), "ded.*dead"),
        (lambda: suggest(arch(line_loads=[TOP])), "give them as point loads"),
    ],
)
def test_bad_distributed_loads_are_named(call, words):
    with pytest.raises(InputError, match=words):
        call()
