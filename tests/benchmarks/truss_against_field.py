"""Passing designs against the stress field: `python tests/benchmarks/truss_against_field.py`.

It takes the first N passing designs of each shape in truss/random_trusses.py (20, or a number
that you give). Each
is loaded to failure with no tension in its concrete, as it is and then with up to three holes that
leave it passing. A ratio is the field's strength over the truss's nominal strength, so one below 1
is a design that promised more than the field carries.
"""

import sys
from itertools import count, islice
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from truss.random_trusses import SHAPES, random_truss, with_a_hole  # noqa: E402

from deepshear_core.fields import load_to_failure  # noqa: E402
from deepshear_core.truss import assess, to_panel  # noqa: E402

HOLES, TRIES = 3, 20


def cored(truss, code, rng):
    most = len(truss.openings) + HOLES
    for _ in range(TRIES):
        if len(truss.openings) < most and assess(trial := with_a_hole(truss, rng), code).ok:
            truss = trial
    return truss


def ratios(seed, truss, code):
    """To the nominal strength and to the design strength, or nothing if the field gives none."""
    panel, nominal = to_panel(truss), assess(truss, code, factored=False)
    run = load_to_failure(panel, tension=False)
    if not run.converged:
        print(f"  seed {seed} did not converge")
        return None
    found = (
        run.strength / panel.load / np.array([nominal.load_factor, assess(truss, code).load_factor])
    )
    if found[0] < 1:
        print(f"  seed {seed}, {code}: {found.round(2)}, set by the {nominal.governs.name}.")
        print(f"    {run.headline}")
    return found


def main(each):
    for first, shape in enumerate(SHAPES):
        designs = ((seed, *random_truss(seed, True)) for seed in count(first, len(SHAPES)))
        plain = list(islice((design for design in designs if assess(*design[1:]).ok), each))
        holed = [(s, cored(t, code, np.random.default_rng(s)), code) for s, t, code in plain]
        for name, group in ((shape, plain), (f"{shape}, with holes", holed)):
            found = np.array([r for design in group if (r := ratios(*design)) is not None])
            low, middle, high = np.percentile(found[:, 0], [0, 50, 100])
            print(f"{name}: {low:.2f} to {high:.2f}, median {middle:.2f}", end="; ")
            print(f"at least {found[:, 1].min():.2f} of the design strength", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 20)
