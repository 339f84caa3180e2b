"""Changes that must not help a truss, and changes that must not matter."""

from fractions import Fraction

import numpy as np
import pytest
from truss.random_trusses import random_truss, scaled, split, with_a_hole

from deepshear_core import InputError
from deepshear_core.fields import load_to_failure
from deepshear_core.truss import assess, read_truss, to_panel
from deepshear_core.truss.files import as_json
from deepshear_core.truss.model import arguments

SEEDS = [*range(30), 97, 478]  # those two split a tie on another, and notch the face at a plate
ROUND_OFF = 1 + 1e-6


def no_better(after, before):
    return after.load_factor <= ROUND_OFF * before.load_factor and before.ok >= after.ok


def same(after, before):
    kinds = [{check.kind for check in each.failed} for each in (after, before)]
    factor = pytest.approx(before.load_factor, rel=1e-6)
    return (after.ok, after.load_factor, kinds[0]) == (before.ok, factor, kinds[1])


def test_the_random_trusses_both_pass_and_fail():
    assert 8 <= sum(assess(*random_truss(seed)).ok for seed in SEEDS) <= 22


@pytest.mark.parametrize("seed", SEEDS)
def test_a_hole_never_helps(seed):
    (truss, code), rng = random_truss(seed), np.random.default_rng(seed)
    solid = assess(truss, code)
    for _ in range(6):
        once = with_a_hole(truss, rng)
        assert no_better(holed := assess(once, code), solid)
        assert no_better(assess(with_a_hole(once, rng), code), holed)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_never_helps(seed):
    truss, code = random_truss(seed)
    found = [assess(scaled(truss, factor), code) for factor in (0.3, 0.8, 1, 1.3, 3)]
    assert all(map(no_better, found[1:], found))
    if all(bars.end != "plate" for bars in truss.bars.values()):  # more load can call on a plate
        assert found[0].load_factor == pytest.approx(10 * found[-1].load_factor)


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_changes_nothing_and_repeating_never_helps(seed):
    (truss, code), rng = random_truss(seed), np.random.default_rng(seed)
    whole = assess(truss, code)
    for member in truss.members:
        pieces = split(truss, member, rng.uniform(0.02, 0.98))
        assert same(assess(split(pieces, [*pieces.members][-1], 0.5, "T"), code), whole)
        twice = {"members": pieces.members | truss.members, "bars": pieces.bars | truss.bars}
        assert "lies on another" in assess(pieces.replace(**twice), code).faults[0]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_member_that_is_nearly_repeated_gains_next_to_nothing(seed):
    truss, code = random_truss(seed, with_bars=False)
    whole = assess(truss, code)
    for strut in whole.widths["loads"]:
        pieces = split(truss, strut, 0.5)
        start, end = np.array([truss.nodes[node] for node in truss.members[strut]])
        aside = pieces.nodes["S"] + (end - start)[::-1] * (-0.002, 0.002)
        twice = pieces.replace(
            nodes=pieces.nodes | {"S": aside}, members=pieces.members | truss.members
        )
        assert assess(twice, code).load_factor <= 1.01 * whole.load_factor


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirror_other_names_another_order_and_idle_things_change_nothing(seed):
    truss, code = random_truss(seed)
    whole = assess(truss, code)

    def flipped(points):
        return [(77 - x, y + 500) for x, y in points]

    mirrored = truss.replace(
        nodes=dict(reversed([*zip(truss.nodes, flipped(truss.nodes.values()), strict=True)])),
        members={name + "'": ends[::-1] for name, ends in reversed(truss.members.items())},
        bars={name + "'": bars for name, bars in truss.bars.items()},
        outline=flipped(truss.outline),
        openings=list(map(flipped, truss.openings)),
        line_loads=[(*flipped(load[:2]), load.intensity) for load in truss.line_loads],
        units={"length": "in", "force": "kip", "stress": "ksi"},
    )
    assert same(assess(mirrored, code), whole)
    pieces = split(truss, [*truss.members][0], 0.4)
    beside = np.add(pieces.nodes["S"], (17, -11))
    idle = pieces.replace(
        nodes=pieces.nodes | {"X": beside, "Y": beside + (9, 0)},
        members=pieces.members | {"S-X": ("S", "X")},
    )
    assert truss.line_loads or same(assess(idle, code), whole)  # a joint would take some load


@pytest.mark.parametrize(
    "kind", [int, float, np.int32, np.int64, np.uint32, np.float32, np.float64]
)
@pytest.mark.parametrize("length, force", [("mm", "kN"), ("cm", "N"), ("m", "MN"), ("in", "kip")])
def test_a_saved_truss_is_the_same_whatever_kind_its_numbers_were(kind, length, force):
    def cast(value):
        if isinstance(value, dict):
            return {key: cast(each) for key, each in value.items()}
        if isinstance(value, tuple):
            return tuple(map(cast, value))
        return kind(round(value)) if isinstance(value, float) and value >= 1 else value

    for seed in range(5):
        truss, _ = random_truss(seed, with_bars=True)
        tie = next(iter(truss.bars))
        truss = truss.replace(
            d=800, fixed={tie: 3e5}, layers={tie: (3, 80)}, end_ties={tie: (4, "#4")},
            web_bars=(12, 200), zones={"A": (300, 200)}, self_weight={"all": 3e-5},
            tension_zone=[tie], units={"length": length, "force": force},
        )  # fmt: skip
        truss = truss.replace(**cast(arguments(truss)))
        again = read_truss(as_json(truss).encode())
        before, after = flat(arguments(truss)), flat(arguments(again))
        assert after.keys() == before.keys()
        for key, value in before.items():
            assert after[key] == value or after[key] == pytest.approx(value, rel=1e-10, abs=0)


def flat(value, path=()):
    if isinstance(value, dict | tuple):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {k: v for key, each in items for k, v in flat(each, (*path, key)).items()}
    return {path: value}


@pytest.mark.parametrize(
    "value", [Fraction(300), 300 + 0j, np.complex64(300), np.array([300]), "300"]
)
def test_any_other_kind_of_number_is_refused_by_name(value):
    with pytest.raises(InputError, match="^b"):
        random_truss(0)[0].replace(b=value)


@pytest.mark.parametrize("shape", range(5))
def test_the_stress_field_carries_what_a_passing_design_promises(shape):
    """tests/benchmarks/truss_against_field.py does this for many more."""
    designs = (random_truss(seed, with_bars=True) for seed in range(shape, 500, 5))
    truss, code = next(design for design in designs if assess(*design).ok)
    panel = to_panel(truss)
    nominal = assess(truss, code, factored=False).load_factor * panel.load
    assert load_to_failure(panel, tension=False).strength > nominal
