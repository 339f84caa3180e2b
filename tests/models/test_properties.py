"""What must hold for every model on seeded random beams. A new model joins these by itself."""

import numpy as np
import pytest

from deepshear_core import MODELS, OpeningBeam, SolidBeam, StripBeam

COUNT = 2000


def common(rng, n, longest):
    h = rng.uniform(300, 2000, n)
    d = h * rng.uniform(0.8, 0.95, n)
    b, fc = rng.uniform(80, 600, n), rng.uniform(15, 100, n)
    return {"b": b, "h": h, "d": d, "a": d * rng.uniform(0.4, longest, n), "fc": fc}


def sometimes(rng, n, most):
    return rng.uniform(0, most, n) * (rng.random(n) < 0.7)


def solid(rng, n):
    base = common(rng, n, 2.5)
    return SolidBeam(
        **base,
        **{name: rng.uniform(250, 600, n) for name in ("fy", "fyv", "fyh")},
        rho=rng.uniform(0.003, 0.04, n),
        rho_v=sometimes(rng, n, 0.012),
        rho_h=sometimes(rng, n, 0.012),
        rho_c=sometimes(rng, n, 0.01),
        d_c=0.1 * base["d"],
        load_plate=base["h"] * rng.uniform(0.08, 0.3, n),
        support_plate=base["h"] * rng.uniform(0.08, 0.3, n),
    )


def opening(rng, n):
    base = common(rng, n, 1.0)
    a, h = base["a"], base["h"]
    return OpeningBeam(
        **base,
        As=base["b"] * base["d"] * rng.uniform(0.005, 0.03, n),
        load_plate=0.2 * a,
        support_plate=0.2 * a,
        opening_x=a * rng.uniform(0.1, 0.5, n),
        opening_y=h * rng.uniform(0.25, 0.55, n),
        opening_width=a * rng.uniform(0.1, 0.4, n),
        opening_height=h * rng.uniform(0.05, 0.3, n),
        web_bar_area=sometimes(rng, n, 600),
        web_bar_depth=h * rng.uniform(0.05, 0.7, n),
        frp_plies=rng.integers(0, 3, n),
        frp_thickness=0.167,
    )


def strips(rng, n):
    base = common(rng, n, 4.0)
    return StripBeam(
        **base,
        Asv=sometimes(rng, n, 300),
        s=rng.uniform(80, 400, n),
        fyv=rng.uniform(250, 600, n),
        frp_scheme=rng.choice(StripBeam.columns()["frp_scheme"].choices, n),
        frp_thickness=np.exp(rng.uniform(np.log(0.05), np.log(3), n)),
        frp_width=rng.uniform(20, 300, n),
        frp_gap=sometimes(rng, n, 300),
        frp_height=base["h"] * rng.uniform(0.35, 1, n),
        frp_modulus=rng.uniform(2e4, 4e5, n),
        frp_strength=rng.uniform(300, 4500, n),
        frp_angle=rng.uniform(30, 90, n),
    )


def beams(model, n=COUNT):
    make = {SolidBeam: solid, OpeningBeam: opening, StripBeam: strips}[model.beam_type]
    return make(np.random.default_rng(6), n)


def cases():
    for name, model in MODELS.items():
        yield pytest.param(model, {}, id=name)
        for option, value in (("factored", True), ("plate", "ab/2")):
            if option in model.options:
                yield pytest.param(model, {option: value}, id=f"{name}-{option}")


every_case = pytest.mark.parametrize(("model", "options"), list(cases()))
# A ResourceWarning comes whenever the garbage of an earlier test happens to be collected.
pytestmark = pytest.mark.filterwarnings("error", "ignore::ResourceWarning")


@every_case
def test_finite_positive_and_accounted_for(model, options):
    found = model(beams(model), **options)
    assert np.all(np.isfinite(found.V) & (found.V > 0))
    assert all(np.all(np.isfinite(part) & (part >= 0)) for part in found.parts.values())
    cut = found.governs == "section limit"
    total = sum(found.parts.values())
    assert total[~cut] == pytest.approx(found.V[~cut])
    assert np.all(total[cut] > found.V[cut])
    if found.checks:
        assert np.min(list(found.checks.values()), axis=0) == pytest.approx(found.V)


@every_case
def test_an_array_gives_what_its_beams_give_one_by_one(model, options):
    many = beams(model, 40)
    together = model(many, **options)
    for i in range(40):
        alone = model(many.pick(i), **options)
        assert alone.V == pytest.approx(together.V[i], rel=1e-7)
        parts = {name: part[i] for name, part in together.parts.items()}
        assert alone.parts == pytest.approx(parts, rel=1e-6, abs=1e-3)
        assert (alone.governs, alone.note) == (together.governs[i], together.note[i])
        assert not any(word in step.latex for step in alone.steps for word in ("nan", "<<"))


@every_case
def test_twice_the_width_and_steel_gives_twice_the_strength(model, options):
    beam = beams(model)
    areas = {"As", "web_bar_area", "Asv"} & beam.values().keys()
    one = model(beam, **options)
    two = model(beam.replace(**{k: 2 * getattr(beam, k) for k in {"b", *areas}}), **options)
    if model.name == "calibrated-strut":  # its strut gains a little from being thick
        assert np.all((two.V > 1.99 * one.V) & (two.V < 2.3 * one.V))
        return
    if (
        model.name == "widening-crack"
    ):  # it has that strut, and FRP shares a width with the stirrups
        bare = ~beam.strengthened & (one.governs != "section limit")
        assert np.all((two.V > 1.99 * one.V)[bare] & (two.V < 2.5 * one.V)[bare])
        return
    # FRP is bonded to the faces and GB 50010's limit depends on h0/b, so these do not double.
    free = (one.governs != "section limit") & (two.governs != "section limit")
    frp = one.parts.get("V_f", 0.0)
    assert free.sum() > COUNT / 2
    assert two.parts.get("V_f", 0.0) == pytest.approx(frp)
    assert (two.V - frp)[free] == pytest.approx(2 * (one.V - frp)[free], rel=1e-6)


@pytest.mark.parametrize("model", [m for m in MODELS.values() if "factored" in m.options], ids=str)
def test_a_design_strength_is_below_the_nominal_one(model):
    beam = beams(model)
    assert np.all(model(beam, factored=True).V < model(beam).V)


# Where a model itself jumps: a label that differs on the two sides of each permitted jump.
JUMPS = {
    "aci318": lambda found: aci_rules(found),
    "aci318-sectional": lambda found: found["rho_v"] * found["fyv"] < found["v_min"],
    "gb50010-deep": lambda found: found["r"] > 2,  # λ leaves 0.25 for 0.26
    "kong-sharp": lambda found: sum(2**i * (c.V > 0) for i, c in enumerate(found["crossings"])),
}


def aci_rules(found):
    """Whether the web steel counts, as a grid or as which layer, and whether 25° can be met."""
    counts = (found["beta_s"] == 0.75) & np.isinf(found.checks.get("diagonal tension", np.inf))
    layers = 1 + (found["rho_v"] >= 0.0025) + 2 * (found["rho_h"] >= 0.0025)
    return counts * layers + 8 * (found["theta"] < np.radians(24.999))


def between(one, other, share):
    """The beams a share of the way from one array to another. Words are those of the first."""
    numbers = {k: v for k, v in one.values().items() if np.asarray(v).dtype.kind == "f"}
    return one.replace(**{k: v + share * (getattr(other, k) - v) for k, v in numbers.items()})


def find_jumps(model, options):
    """Walk between pairs of beams, then halve each step toward its greater change 25 times.

    A kink or a steep slope shrinks to nothing, and a jump keeps its size.
    """
    pairs, steps = 40, 25
    ends = beams(model, 2 * pairs)
    one, other = (ends.pick(np.repeat(np.arange(pairs) + i, steps)) for i in (0, pairs))
    low = np.tile(np.arange(steps), pairs) / steps * 0.998 + 0.001
    high = low + 0.998 / steps

    def at(share):
        return model(between(one, other, share), **options)

    V_low, V_high = at(low).V, at(high).V
    for _ in range(25):
        middle = (low + high) / 2
        V = at(middle).V
        left = np.abs(V - V_low) > np.abs(V_high - V)
        low, V_low = np.where(left, low, middle), np.where(left, V_low, V)
        high, V_high = np.where(left, middle, high), np.where(left, V, V_high)
    return np.abs(V_high / V_low - 1) > 1e-5, at(low), at(high)


@every_case
def test_continuous_except_where_the_model_itself_jumps(model, options):
    jumps, before, after = find_jumps(model, options)
    if model.name in JUMPS:
        permitted = JUMPS[model.name](before) != JUMPS[model.name](after)
        assert np.any(jumps & permitted), "the search should find the jumps that are known"
        jumps &= ~permitted
    assert not jumps.any(), before.beam.pick(jumps.argmax())
