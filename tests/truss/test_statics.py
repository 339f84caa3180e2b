"""Forces against the five published examples and hand calculations."""

import json

import numpy as np
import pytest

from deepshear_core import InputError
from deepshear_core.data.trusses import FILES, example_truss
from deepshear_core.truss import Truss, solve
from deepshear_core.units import scale

PUBLISHED = [name for name in FILES if name != "girder"]
HANGER = Truss(
    nodes={"P": (0, 0), "L": (-1000, 1000), "M": (0, 1000), "R": (1000, 1000)},
    members="P-L P-M P-R",
    supports=dict.fromkeys("LMR", "xy"),
    loads={"P": (0, -1000)},
)


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_published_forces(name):
    printed = json.loads(FILES[name].read_text(encoding="utf-8"))["published"]
    forces = solve(example_truss(name))
    ours = {member: forces[member] / scale(forces.truss.units, "force") for member in printed}
    assert ours == pytest.approx(printed, abs=0.008 * max(map(abs, printed.values())))
    assert ("mechanism" in repr(forces)) == (name != "sp208_corbel")


def test_three_bars_share_as_an_elastic_truss_does_unless_one_is_fixed():
    middle = 1000 / (1 + 2 * np.cos(np.pi / 4) ** 3)  # any textbook's three-bar truss
    forces = solve(HANGER)
    assert [forces["P-M"], forces["P-L"]] == pytest.approx([middle, middle / 2])
    assert "redundant to degree 1" in repr(forces)
    fixed = solve(HANGER.replace(fixed={"P-M": 200}))
    assert [fixed["P-M"], fixed["P-R"]] == pytest.approx([200, 400 * 2**0.5]) and not fixed.notes


def test_a_truss_that_cannot_balance_names_the_node_and_the_force():
    with pytest.raises(InputError, match="0.3 kN at node P"):
        solve(HANGER.without(members=["P-L", "P-R"]).replace(loads={"P": (300, -1000)}))
    with pytest.raises(InputError, match="free a force"):
        solve(HANGER.replace(fixed={"P-M": 200, "P-L": 0}))


def test_each_load_case_has_its_own_forces():
    truss = HANGER.replace(
        loads={"down": {"P": (0, -1000)}, "aside": {"P": (1000, 0)}}, fixed={"P-M": {"down": 0}}
    )
    assert solve(truss)["P-L"] == pytest.approx(707.1, abs=0.1)
    assert solve(truss, "aside")["P-R"] == pytest.approx(-707.1, abs=0.1)
    with pytest.raises(InputError, match="down, aside"):
        solve(truss, "up")


@pytest.mark.parametrize("size", np.linspace(1, 2, 8))
def test_nodes_that_are_equally_unbalanced_are_named_in_their_order(size):
    """Struts at 45° leave the same force over at P and at Q, whatever the round-off."""
    nodes = {"A": (0, 0), "P": (1000, 1000), "Q": (2000, 1000), "B": (3000, 0)}
    trapezium = Truss(
        nodes=nodes,
        members="A-P P-Q Q-B A-B",
        supports={"A": "xy", "B": "y"},
        loads={"P": (0, -100e3 * size), "Q": (0, -50e3 * size)},
    )
    with pytest.raises(InputError, match="at node P, .* at node Q"):
        solve(trapezium)
