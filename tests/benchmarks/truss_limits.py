"""How long `deepshear truss` takes on the largest files: `python tests/benchmarks/truss_limits.py`.

The baseline is the same command on lesson 14's girder, which is mostly the time to start Python.
"""

import subprocess
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path

import numpy as np

from deepshear_core.data.trusses import example_truss
from deepshear_core.truss import Truss, rectangle, write_truss
from deepshear_core.truss.inputs import MAX_CORNERS, MAX_COUNT, MAX_LOAD_CASES

MATERIALS = {"b": 400, "d": 9000, "fc": 35, "fy": 420, "rho_v": 0.003, "rho_h": 0.003}


def fan():
    """One load on as many struts as there may be nodes."""
    feet = {f"S{i}": (x, 300) for i, x in enumerate(np.linspace(0, 9000, MAX_COUNT["nodes"] - 1))}
    return Truss(
        nodes=feet | {"P": (4500, 9700)},
        members=[("P", foot) for foot in feet],
        supports=dict.fromkeys(feet, "xy"),
        loads={"P": (0, -1e6)},
        outline=rectangle(-500, 0, 10000, 10000),
        **MATERIALS,
    )


def ring(x, y, radius):
    turn = np.linspace(0, 2 * np.pi, MAX_CORNERS, endpoint=False)
    return np.column_stack([x + radius * np.cos(turn), y + radius * np.sin(turn)])


def everything(tangled):
    """Every limit at once, with bars in every member. A tangled one has members that cross."""
    rng = np.random.default_rng(0)
    grid = np.reshape(np.meshgrid(np.arange(20) * 500, np.arange(15) * 650), (2, -1)).T
    places = grid + rng.uniform(-90, 90, grid.shape)
    pairs = sorted(combinations(range(300), 2), key=lambda p: np.hypot(*np.subtract(*places[[*p]])))
    pairs = pairs[:850] + [*rng.permutation(pairs[850:])[:150]] if tangled else pairs[:1000]
    members = {f"{i}-{j}": (str(i), str(j)) for i, j in pairs}
    cases = [f"case {i}" for i in range(MAX_LOAD_CASES)]
    return Truss(
        nodes={str(i): place for i, place in enumerate(places)},
        members=members,
        supports={"0": "xy", "19": "y"},
        loads={c: {str(i): rng.uniform(-1e4, 1e4, 2) for i in range(300)} for c in cases},
        fixed={name: {case: 0} for name, case in zip([*members][500:], cases, strict=False)},
        outline=ring(4750, 4550, 7500),
        openings=[ring(250 + 450 * i, 4200, 60) for i in range(MAX_COUNT["openings"])],
        plates={str(i): 50 for i in range(300)},
        bars=dict.fromkeys(members, (4, 20)),
        line_loads=[
            ((0, y), (9000, y), (0, -1)) for y in np.linspace(5000, 9000, MAX_COUNT["line_loads"])
        ],
        self_weight=25e-6,
        **MATERIALS,
    )


def seconds(truss, folder):
    write_truss(truss, path := Path(folder, "truss.json"))
    command = [sys.executable, "-c", "import sys, deepshear_core.cli as c; sys.exit(c.main())"]
    start = time.perf_counter()
    done = subprocess.run([*command, "truss", path], capture_output=True, text=True)
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr[-500:]
    return time.perf_counter() - start


if __name__ == "__main__":
    trusses = {
        "the girder": example_truss("girder"),
        "a fan of 299 struts": fan(),
        "every limit": everything(tangled=False),
        "every limit, tangled": everything(tangled=True),
    }
    with tempfile.TemporaryDirectory() as home:
        for name, each in trusses.items():
            print(f"{name:24}{seconds(each, home):6.1f} s", flush=True)
