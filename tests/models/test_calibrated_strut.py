"""The fitted law: by hand, and how it behaves inside and far outside the tests."""

import numpy as np
import pytest

from deepshear_core import InputError, SolidBeam, strength
from deepshear_core.data.papers import specimen

ROUND = dict(c1=20, c2=0.8, c3=0.1, c4=0.2, c5=80, c6=0.3, c7=0.2)


def test_by_hand():
    # as = 254.2, Astr = 50850, lv = 471.6, tan θ = 0.5240, sin θ = 0.4641, cos θ = 0.8858
    # σ0 = 20·(200/254.2)^0.1/√1.108 = 18.55; εs = 18.55·50850·0.8858/(200000·1620) = 0.002579
    # σc = 18.55/(1 + 80·0.002579/0.5240) = 13.31, which carries 13.31·50850·0.4641 = 314.1 kN
    # stirrups 0.3·1.68·200·900 = 90.72 kN; horizontal bars 0.2·0.84·200·471.6·0.5240 = 8.303 kN
    beam = specimen("example-stirrups").replace(rho_h=0.002)
    result = strength(beam, "calibrated-strut", coefficients=ROUND)
    expected = {"V_strut": 314.1, "V_h": 8.303, "V_v": 90.72}
    assert result.parts_kN == pytest.approx(expected, rel=5e-4)
    assert result.V_kN == pytest.approx(413.1, rel=5e-4)


def test_a_cut_strut_by_hand():
    # a = 1350: θ = 19.26°, so c9 = 0.37 rad gives ψ = 0.03392. εs = 0.002748 and σc = 11.385.
    # χ = 20·0.002748·(11.385/18.55)·540·0.03390 = 0.6175.
    # The strut then carries 11.385·50850·0.3298/1.6175 = 118.0 kN.
    beam, cut = specimen("example-plain").replace(a=1350), ROUND | dict(c8=20, c9=0.37, c10=50)
    result = strength(beam, "calibrated-strut", coefficients=cut)
    assert result.V_kN == pytest.approx(118.0, rel=2e-3) and "cuts" in result.governs
    # Beam action is 0.18·1.6086·45^(1/3)·108 = 111.2 kN, and the cut stops there.
    longer = strength(beam.replace(a=1700), "calibrated-strut", coefficients=cut)
    assert longer.V_kN == pytest.approx(111.2, rel=1e-3)
    whole = strength(beam, "calibrated-strut", coefficients=ROUND)
    assert whole.V_kN == pytest.approx(118.0 * 1.6175, rel=2e-3)


@pytest.fixture(scope="module")
def wild_beams():
    rng = np.random.default_rng(0)
    ranges = dict(b=(30, 3000), d=(100, 6000), a=(0.1, 6), fc=(8, 200), rho=(0.001, 0.1))
    ranges |= dict(rho_v=(1e-5, 0.06), rho_h=(1e-5, 0.06), load_plate=(10, 1500))
    fields = {name: np.exp(rng.uniform(*np.log(ends), 20000)) for name, ends in ranges.items()}
    return SolidBeam(
        h=1.2 * fields["d"], fyv=500, fyh=500, **fields | {"a": fields["a"] * fields["d"]}
    )


@pytest.mark.parametrize("field", ["b", "rho_v", "rho_h", "load_plate"])
def test_more_is_never_weaker(wild_beams, field):
    more = wild_beams.replace(**{field: 1.05 * getattr(wild_beams, field)})
    before, after = (strength(x, "calibrated-strut").V for x in (wild_beams, more))
    assert np.all(after >= before * (1 - 1e-12))  # beam action does not depend on the plate


@pytest.mark.parametrize(("field", "factor"), [("fc", 1.05), ("rho", 1.05), ("a", 0.95)])
def test_the_concrete_share_moves_the_right_way(wild_beams, field, factor):
    better = wild_beams.replace(**{field: factor * getattr(wild_beams, field)})
    one, other = (strength(x, "calibrated-strut") for x in (wild_beams, better))
    before, after = one.parts["V_strut"], other.parts["V_strut"]
    flattened = (field == "rho") & (other["psi"] > 0)  # more steel also shortens the lever arm
    assert np.all(before > 0) and np.all(after > np.where(flattened, 0.94, 0.998) * before)
    assert np.mean(after > before) > 0.95


def test_a_larger_copy_carries_more_and_its_cut_is_worse(wild_beams):
    lengths = {name: 2 * getattr(wild_beams, name) for name in ("b", "h", "d", "a", "load_plate")}
    small, large = (
        strength(x, "calibrated-strut") for x in (wild_beams, wild_beams.replace(**lengths))
    )
    gain = large.V / small.V
    assert np.all((gain > 2) & (gain < 4 + 1e-9))
    assert np.all(gain[small["sigma_k"] < 0.99 * small["sigma_c"]] < 3.9999)


def test_the_gains_stop_where_the_tests_do():
    beam = specimen("example-plain").replace(b=2000, a=1150, rho_v=0.02)
    result = strength(beam, "calibrated-strut")
    assert strength(beam.replace(b=4000), "calibrated-strut").V == pytest.approx(2 * result.V)
    assert strength(beam.replace(rho_v=0.04), "calibrated-strut").V == result.V
    assert strength(beam.replace(a=3000), "calibrated-strut").V < result.V
    assert "b/as is outside" in result.note and "not counted" in result.note


@pytest.mark.parametrize(
    ("coefficients", "message"),
    [({"c1": 20}, "c1, c2"), (ROUND | {"c5": -1}, "c5 = -1"), (ROUND | {"c2": "x"}, "c2 = 'x'")],
)
def test_bad_coefficients(coefficients, message):
    with pytest.raises(InputError, match=message):
        strength(specimen("example-plain"), "calibrated-strut", coefficients=coefficients)


@pytest.mark.parametrize("rho_v", [0, 0.0015, 0.003, 0.006])
@pytest.mark.parametrize("d, rho", [(150, 0.03), (500, 0.02), (500, 0.003), (2000, 0.01)])
def test_a_longer_span_never_returns_to_a_whole_strut(d, rho, rho_v):
    spans = d * np.linspace(0.5, 8, 151)
    beams = SolidBeam(
        b=d / 2, h=1.12 * d, d=d, a=spans, fc=30, rho=rho, rho_v=rho_v, fyv=420, load_plate=0.3 * d
    )
    cut = strength(beams, "calibrated-strut").governs == "a diagonal crack cuts the strut"
    assert not cut[0] and cut[-1] and np.all(cut[1:] >= cut[:-1])
