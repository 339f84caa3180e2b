"""Seeded trusses of several shapes, in outlines with sloping edges, notches and openings."""

import math

import numpy as np

from deepshear_core import InputError
from deepshear_core.panels import circle
from deepshear_core.truss import Truss, assess, rectangle


def _beam(rng, panels):
    h, edge = rng.uniform(1000, 2400), rng.uniform(100, 220)
    left, right = rng.uniform(0.7, 1.7, 2) * (h - 2 * edge) * panels
    span, top, end = left + right, h - edge, rng.uniform(350, 900)
    nodes = {"A": (0, edge), "B": (span, edge), "P": (left, top)}
    members = "A-P P-B A-B"
    if panels == 2:
        x1, x2 = left * rng.uniform(0.45, 0.55), left + right * rng.uniform(0.45, 0.55)
        nodes |= {"C": (x1, edge), "D": (x1, top), "E": (x2, edge), "F": (x2, top)}
        members = "A-D D-C C-P D-P A-C C-E B-F F-E E-P F-P E-B"
    outline = list(rectangle(-end, 0, span + 2 * end, h))
    if rng.random() < 0.4:  # a corner is cut off
        outline[3:] = [(rng.uniform(0, 0.3) * left / panels, h), (-end, h * rng.uniform(0.5, 0.9))]
    plates = dict(zip("ABP", rng.uniform(250, 500, 3), strict=True))
    return {"nodes": nodes, "members": members, "outline": outline, "plates": plates}


def _girder(rng):
    h, span = rng.uniform(2800, 3600), rng.uniform(6400, 8000)
    x, top = span * rng.uniform(0.42, 0.5), h - 200
    start, sill, width, height = rng.uniform((400, 450, 900, 600), (650, 650, 1400, 950))
    level, hanger = sill + height + 280, start + width + 350
    anchor = hanger + (level - 200) * x / (top - 200) - 60
    nodes = {"A": (0, 200), "B": (span, 200), "P": (x, top), "U": (0, level)}
    return {
        "nodes": nodes | {"G": (hanger, top), "D": (hanger, 200), "E": (anchor, level)},
        "members": "A-U U-G U-E G-P G-D G-E D-E P-E D-B P-B",
        "outline": rectangle(-600, 0, span + 1200, h),
        "openings": [rectangle(start, sill, width, height)],
        "plates": {"A": 400, "B": 400, "P": 500},
    }


def _wall(rng):
    h, span = rng.uniform(1800, 3000), rng.uniform(3000, 4500)
    nodes = {"A": (0, 150), "B": (span, 150), "P": (span / 4, h - 150)}
    return {
        "nodes": nodes | {"Q": (3 * span / 4, h - 150)},
        "members": "A-P P-Q Q-B A-B",
        "outline": rectangle(-600, 0, span + 1200, h),
        "plates": {"A": 400, "B": 400},
        "loads": {},
        "line_loads": [((0, h), (span, h), (0, -1e6 / span))],
    }


def _corbels(rng):
    half, h, a = rng.uniform((200, 550, 150), (260, 750, 300))
    x, top = half + a, 500 + h
    right = [(half, 0), (half, 500), (x + 350, top - h / 2), (x + 350, top)]
    nodes = {"B": (half / 2, 100), "D": (half / 2, 600), "Q": (x, top - 90)}
    return {
        "nodes": nodes | {new: (-x, y) for new, (x, y) in zip("ACP", nodes.values(), strict=True)},
        "members": "P-Q P-C Q-D C-D C-A D-B",
        "outline": right + [(-x, y) for x, y in right[::-1]],
        "plates": {"A": half, "B": half, "P": 150, "Q": 150},
        "loads": {"P": (0, -5e5), "Q": (0, -5e5)},
    }


SHAPES = {
    "one panel": lambda rng: _beam(rng, 1),
    "two panels": lambda rng: _beam(rng, 2),
    "girder": _girder,
    "wall": _wall,
    "corbels": _corbels,
}


def scaled(truss, factor):
    """The same truss with all its loads multiplied."""
    return truss.replace(
        loads={node: np.multiply(force, factor) for node, force in truss.loads.items()},
        line_loads=[
            w._replace(intensity=np.multiply(w.intensity, factor)) for w in truss.line_loads
        ],
    )


def random_truss(seed, with_bars=None):
    """A truss and its code. Its load is near to what its concrete can carry."""
    rng = np.random.default_rng(seed)
    name, code = list(SHAPES)[seed % len(SHAPES)], str(rng.choice(["aci318", "ec2"]))
    usual = {"supports": {"A": "xy", "B": "y"}, "loads": {"P": (0, -1e6)}, "title": name}
    b, fc, rho = rng.uniform((280, 25, 0.0025), (450, 50, 0.004))
    fields = usual | SHAPES[name](rng)
    truss = Truss(**fields, b=b, fc=fc, fy=rng.choice([420, 500]), rho_v=rho, rho_h=rho)
    truss = scaled(truss, rng.uniform(0.4, 1.1) * (assess(truss, code).load_factor or 1))
    if with_bars is False or (with_bars is None and rng.random() < 0.4):
        return truss, code
    bars, level = {}, (rng.choice([20, 25, 32]), rng.choice(["hook", "hook", "plate", "straight"]))
    for tie, area in assess(truss, code).steel.items():
        (x0, _), (x1, _) = map(truss.nodes.get, truss.members[tie])
        diameter, end = (rng.choice([16, 20]), "loop") if x0 == x1 else level
        number = math.ceil(area * rng.uniform(1, 1.1) / (math.pi * diameter**2 / 4))
        bars[tie] = (number + number % 2 * (end == "loop"), diameter, str(end))
    return truss.replace(bars=bars), code


def with_a_hole(truss, rng):
    """Most holes lie beside a member, and some have an edge that is parallel to it."""
    while True:
        start, end = truss.ends[rng.integers(len(truss.members))]
        along = (end - start) / np.hypot(*(end - start))
        across, size = along[::-1] * (-1, 1), rng.uniform(30, 300)
        centre = start + rng.uniform(-0.15, 1.15) * (end - start) + rng.uniform(-500, 500) * across
        slot = [centre + 3 * i * size * along + j * 20 * across for i, j in rectangle(-1, -1, 2, 2)]
        ring = [circle(*centre, size), rectangle(*centre, size, size), slot][rng.integers(3)]
        try:
            return truss.replace(openings=[*truss.openings, ring])
        except InputError:  # it missed the concrete, or cut it in two
            continue


def split(truss, member, share, name="S"):
    start, end = truss.members[member]
    at = np.add(truss.nodes[start], share * np.subtract(truss.nodes[end], truss.nodes[start]))
    halves, rest = (
        {f"{start}-{name}": (start, name), f"{end}-{name}": (end, name)},
        truss.without(members=[member]),
    )
    bars = dict.fromkeys(halves, truss.bars[member]) if member in truss.bars else {}
    return rest.replace(
        nodes=truss.nodes | {name: at}, members=rest.members | halves, bars=rest.bars | bars
    )
