"""The stress field's time beside an earlier release's and beside OpenSees', on one core.

    python tests/benchmarks/field_peers.py [COMMIT]

The release, 3971e5a unless another is named, is unpacked from Git and run in its own process. Both
times are the best of three whole runs.

OpenSees is no dependency, since its licence is not open. If `openseespy` is installed, and
LD_LIBRARY_PATH holds its bundled lib folder, it is run once on our mesh. It has one-point
quadrilaterals of `ASDConcrete3D` in plane stress, integrated by IMPL-EX, and trusses for the steel.
It takes 100 equal steps to our last deflection, halves any that will not converge, and stops once
its load has halved.
Its laws differ from ours, so its strength is shown too.
"""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import numpy as np

from deepshear_core.data.papers import specimen
from deepshear_core.fields import load_to_failure

ROOT = Path(__file__).resolve().parents[2]
SOLID = ["example-plain", "example-stirrups", "example-grid", "B1", "HSUO0"]
WITH_STRIPS = ["B2", "B4"]
TIMING = """
import sys, timeit
from deepshear_core.data.papers import specimen
from deepshear_core.fields import load_to_failure
for name in sys.argv[1:]:
    print(min(timeit.repeat(lambda: load_to_failure(specimen(name)), number=1, repeat=3)))
"""
STEPS = 100


def seconds_in(folder, names):
    env = os.environ | {"PYTHONPATH": str(folder)}
    command = [sys.executable, "-c", TIMING, *names]
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, check=True)
    return np.array(done.stdout.split(), float)


def concrete(ops, fc, size):
    E, ft, fracture = 4700 * fc**0.5, 0.33 * fc**0.5, 0.073 * fc**0.18
    opening = fracture / ft / size * np.array([0, 0.5, 1.5, 4])
    stretch, tension = [0, *(ft / E + opening)], [0, *(ft * np.array([1, 0.6, 0.2, 0.02]))]
    squeeze = [0, 0.5 * fc / E, 1.1 * fc / E, 2 * fc / E, 0.01]
    pressure = fc * np.array([0, 0.5, 0.85, 1, 0.3])
    # With this damage it unloads toward the origin, which is what converged best.
    damage = [
        [0, *(1 - stress / (E * strain) for strain, stress in zip(x[1:], y[1:], strict=True))]
        for x, y in ((stretch, tension), (squeeze, pressure))
    ]
    laws = ["-Te", *stretch, "-Ts", *tension, "-Td", *damage[0]]
    laws += ["-Ce", *squeeze, "-Cs", *pressure, "-Cd", *damage[1]]
    numbers = [x if isinstance(x, str) else float(x) for x in laws]
    ops.nDMaterial("ASDConcrete3D", 1, E, 0.2, *numbers, "-implex")
    ops.nDMaterial("PlaneStress", 2, 1)


def by_opensees(ops, history):
    """The greatest load on a solid half beam."""
    panel, (xs, ys) = history.panel, history.peak.lines
    node = 1 + np.arange(xs.size * ys.size).reshape(xs.size, ys.size)
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for (i, j), tag in np.ndenumerate(node):
        ops.node(int(tag), float(xs[i]), float(ys[j]))
    concrete(ops, panel.fc, panel.depth / history.divisions)
    tags = iter(range(1, 10**6))
    for i, j in np.ndindex(xs.size - 1, ys.size - 1):
        corners = node[[i, i + 1, i + 1, i], [j, j, j + 1, j + 1]].tolist()
        ops.element("SSPquad", next(tags), *corners, 2, "PlaneStress", float(panel.thickness))

    def line_of_bars(nodes, area, fy):
        ops.uniaxialMaterial("Steel01", steel := next(tags), float(fy), 2e5, 0.004)
        for ends in pairwise(nodes.tolist()):
            ops.element("Truss", next(tags), *ends, float(area), steel)

    for bar in panel.bars:
        line_of_bars(node[:, abs(ys - bar.start[1]).argmin()], bar.area, bar.fy)
    for web in panel.web:
        lines, places = (node, xs) if web.angle == 90 else (node.T, ys)
        widths = np.diff([places[0], *(places[1:] + places[:-1]) / 2, places[-1]])
        for nodes, width in zip(lines, widths, strict=True):
            line_of_bars(nodes, web.ratio * panel.thickness * width, web.fy)

    # The half beam is determinate, so the reaction is an even pressure too.
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    middles = []
    for plate, row, sign in zip(panel.plates, (0, -1), (1, -1), strict=True):
        on = np.flatnonzero((xs > plate.start[0] - 1) & (xs < plate.end[0] + 1))
        shares = np.convolve(np.diff(xs[on]), [0.5, 0.5]) / np.ptp(xs[on])
        for i, share in zip(on, shares, strict=True):
            ops.load(int(node[i, row]), 0.0, float(sign * share))
        middles.append(int(node[on[on.size // 2], row]))
    ops.fix(middles[0], 0, 1)
    for tag in node[-1].tolist():
        ops.fix(tag, 1, 0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 0.01 * history.strength, 30, 0, 2)
    ops.algorithm("KrylovNewton")
    step = -history.deflection[-1] / STEPS

    def advance(distance, halvings=4):
        ops.integrator("DisplacementControl", middles[1], 2, distance)
        if ops.analyze(1) == 0:
            return True
        return bool(halvings) and all(advance(distance / 2, halvings - 1) for _ in range(2))

    ops.integrator("DisplacementControl", middles[1], 2, step)
    ops.analysis("Static")
    loads = [0.0]
    while len(loads) <= STEPS and loads[-1] >= 0.5 * max(loads) and advance(step):
        loads.append(ops.getLoadFactor(1))
    return max(loads), len(loads) - 1


def peer(name, ours):
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        return "| | |"
    history = load_to_failure(specimen(name))
    if history.panel.region.openings or history.panel.frp:
        return "| | |"
    start = time.perf_counter()
    strength, steps = by_opensees(ops, history)
    theirs = time.perf_counter() - start
    loads = f"{history.strength / 1000:.0f} and {strength / 1000:.0f}, after {steps} steps"
    return f"{theirs:.1f} | {theirs / ours:.1f} | {loads} |"


if __name__ == "__main__":
    names, commit = SOLID + WITH_STRIPS, (sys.argv[1:] or ["3971e5a"])[0]
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", commit, "deepshear_core"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        then, now = seconds_in(folder, names), seconds_in(ROOT, names)
    print("| Beam | Ours (s) | Over the release's | OpenSees (s) | Times faster | Strengths (kN) |")
    print("|:--|--:|--:|--:|--:|:--|")
    for name, before, ours in zip(names, then, now, strict=True):
        print(f"| {name} | {ours:.2f} | {ours / before:.2f} | {peer(name, ours)}", flush=True)
