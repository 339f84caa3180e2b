"""A truss in a panel, and the panel that a truss with its bars stands for."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ..errors import InputError, require
from ..panels import Bar, LineLoad, Plate, PlateLoad, ReinforcedPanel, SelfWeight, WebSteel
from ..panels.parts import Load
from ..panels.region import Point
from ..units import SYSTEMS_OF_FILES, in_inches
from . import geometry, zones
from .assessment import assess
from .fit import COS_IN_LINE
from .model import Pair, Truss
from .statics import solve

OFF_CENTRE = 0.01  # of a plate's length: its node may stand this far from its centre line
LEAST_STUB_AREA, LEAST_STUB_LENGTH = 1, 1  # mm² and mm: less is round-off


def _continued_area(truss: Truss, name: str, node: str, beyond: np.ndarray) -> float:
    """The area of the bars that go on from a tie's node in the direction `beyond`."""
    area = 0.0
    for other, bars in truss.bars.items():
        if other != name and node in truss.members[other]:
            (far,) = set(truss.members[other]) - {node}
            run = np.subtract(truss.nodes[far], truss.nodes[node])
            area += bars.area if run @ beyond > COS_IN_LINE * np.hypot(*run) else 0
    return area


def _bars(truss: Truss, name: str, anchorage: Mapping[str, float]) -> Iterator[Bar]:
    """One line from node to node, which runs on by each node's `anchorage` or as far as the cover.

    Where other bars go on in the same line, only the excess runs on, so that no lap counts twice.
    """
    nodes, area = sorted(truss.members[name], key=truss.nodes.__getitem__), truss.bars[name].area
    ends = np.array([truss.nodes[node] for node in nodes])
    along = (ends[1] - ends[0]) / np.hypot(*(ends[1] - ends[0]))
    stubs = []
    for end, node, beyond in zip(ends, nodes, (-along, along), strict=True):
        room = geometry.reach(truss.region, end, beyond).item() - truss.cover
        tip = end + beyond * np.clip(room, 0, anchorage[node])
        continued = _continued_area(truss, name, node, beyond)
        if not continued:
            end[:] = tip
        elif area - continued > LEAST_STUB_AREA and room > LEAST_STUB_LENGTH:
            stubs.append(Bar(tuple(end), tuple(tip), area - continued, truss.fy))
    yield Bar(tuple(ends[0]), tuple(ends[1]), area, truss.fy)
    yield from stubs


def _check_complete(truss: Truss) -> None:
    if not isinstance(truss, Truss):
        raise InputError("truss", type(truss).__name__, "give a Truss")
    if truss.lacks:
        raise InputError(
            truss.lacks[0], None, f"a panel needs the truss's {', '.join(truss.lacks)}"
        )
    bare = [node for node in truss.anchors if node not in truss.plates]
    cure = f"a panel is loaded and supported through plates; give one at {', '.join(bare)}"
    require(not bare, "plates", None, cure)
    cases = [solve(truss, case) for case in truss.cases] if truss.members else []
    ties = [name for name in truss.members if any(forces[name] > 0 for forces in cases)]
    unchosen = ", ".join(name for name in ties if name not in truss.bars)
    require(not unchosen, "bars", None, f"a panel needs real steel; choose bars for {unchosen}")


def to_panel(
    truss: Truss, *, anchorage: float | None = None, run_on: Collection[str] = ()
) -> ReinforcedPanel:
    """The member that a truss stands for, to draw or to load to failure.

    truss: one with an outline, materials, a plate at each load and support, and bars in each tie.
    anchorage: how far in mm the bars extend past each node. By default it is as far as the
        drawing to ACI 318 shows. They always stop at the cover.
    run_on: the names of any ties whose bars continue to the faces of the concrete.

    Each tie's bars become one straight line. The load cases keep their names, and all the loads
    rise together.
    """
    _check_complete(truss)
    run_on = [run_on] if isinstance(run_on, str) else run_on
    for name in run_on:
        require(name in truss.bars, "run_on", name, f"use one of {', '.join(truss.bars)}")
    require(anchorage is None or anchorage >= 0, "anchorage", anchorage, "give 0 mm or more")
    checked = assess(truss)
    drawn = {
        (piece, node): end.beyond
        for (run, node), end in checked.terminations.items()
        for piece in checked.fit.pieces[run]
    }
    bars: list[Bar] = []
    for name in truss.bars:
        given = np.inf if name in run_on else anchorage
        lengths = {
            node: drawn.get((name, node), 0) if given is None else given
            for node in truss.members[name]
        }
        bars += _bars(truss, name, lengths)
    plates, loads = [], list[Load]()
    named_cases = len(truss.cases) > 1
    seats = {case: zones.plates(truss, case) for case in truss.cases}
    for i, node in enumerate(truss.anchors):
        for case in truss.cases:
            seat = seats[case][i]
            if node in truss.cases[case] and (named_cases or seat.holds):
                named = case if named_cases else ""
                loads.append(PlateLoad(seat.start, seat.end, seat.force, named))
                seat = seat._replace(force=(0, 0))
        plates.append(seat)
    loads += truss.line_loads
    if isinstance(truss.self_weight, dict):
        loads += [SelfWeight(weight, case, False) for case, weight in truss.self_weight.items()]
    elif truss.self_weight:
        loads.append(SelfWeight(truss.self_weight, constant=False))
    web = WebSteel(truss.rho_v, truss.fy, 90), WebSteel(truss.rho_h, truss.fy, 0)
    beyond = "what anchors it" if anchorage is None else f"{anchorage:g} mm"
    note = f"each tie is one straight line of bars, which extends past its nodes by up to {beyond}"
    note += f", or to the faces in {', '.join(run_on)}" if run_on else ""
    return ReinforcedPanel(
        truss.region,
        truss.b,
        truss.fc,
        tuple(plates),
        tuple(bars),
        tuple(layer for layer in web if layer.ratio),
        loads=tuple(loads),
        title=truss.title,
        units="us" if in_inches(truss.units) else "si",
        notes=(note,) if bars else (),
    )


def _node_of(plate: Plate | PlateLoad, nodes: Mapping[str, Point]) -> str:
    """The nearest node on a plate's centre line."""
    run, centre = np.subtract(plate.end, plate.start), np.add(plate.start, plate.end) / 2
    place = "the plate at ({:g}, {:g}) mm".format(*centre)
    require(np.abs(run).min() < 1e-6, "plates", None, f"a truss needs {place} to be level or plumb")
    offsets = {name: np.subtract(at, centre) for name, at in nodes.items()}
    in_line = [name for name in nodes if abs(offsets[name] @ run) <= OFF_CENTRE * (run @ run)]
    require(bool(in_line), "nodes", None, f"{place} has no node on its centre line; add one")
    return min(in_line, key=lambda name: np.hypot(*offsets[name]))


def _web_ratio(panel: ReinforcedPanel, angle: float) -> float:
    return sum(w.ratio for w in panel.web if w.zone is None and w.angle % 180 == angle)


def truss_in(
    panel: ReinforcedPanel,
    nodes: Mapping[str, Pair],
    members: str | Sequence[Sequence[str]] | Mapping[str, Sequence[str]] = (),
    **others: Any,
) -> Truss:
    """A truss that takes its concrete, web steel, plates, supports and loads from a panel.

    panel: a whole panel. Each plate goes to the nearest node on its centre line, and a node with
        several takes the shortest. Constant loads count as any others do.
    nodes, members, others: as for `Truss`. `fy` is the least of the panel's unless it is given.

    A truss has its own ties, so the panel's bars and FRP are not counted. Nor is web steel that
    slopes or lies in a zone.
    """
    if not isinstance(panel, ReinforcedPanel):
        cure = "give a ReinforcedPanel; whole_beam makes one of a beam"
        raise InputError("panel", type(panel).__name__, cure)
    require(not panel.symmetric, "panel", None, "a truss needs the whole member; use whole_beam")
    on_plates = [load for load in panel.loads if isinstance(load, PlateLoad)]
    weights = [load for load in panel.loads if isinstance(load, SelfWeight)]
    places = Truss(nodes=nodes).nodes
    plates: dict[str, float] = {}
    supports: dict[str, str] = {}
    cases: dict[str, dict[str, Any]] = {case: {} for case in panel.cases or ("",)}
    seats: list[Plate | PlateLoad] = [*panel.plates, *on_plates]
    for seat in seats:
        node = _node_of(seat, places)
        length = float(np.hypot(*np.subtract(seat.end, seat.start)))
        plates[node] = min(length, plates.get(node, length))
        if isinstance(seat, Plate) and seat.holds:
            supports[node] = "".join(sorted({*seat.holds, *supports.get(node, "")}))
        for case, loads in cases.items():
            if any(seat.force) and getattr(seat, "case", "") in ("", case):
                loads[node] = np.add(loads.get(node, 0), seat.force)
    self_weight = {
        case: sum(each.unit_weight for each in weights if each.case in ("", case)) for case in cases
    }
    given: dict[str, Any] = {
        "supports": supports,
        "loads": cases.get("", cases),
        "line_loads": [load for load in panel.loads if isinstance(load, LineLoad)],
        "self_weight": self_weight.get("", self_weight) if weights else 0,
        "plates": plates,
        "outline": panel.region.outline,
        "openings": panel.region.openings,
        "b": panel.thickness,
        "fc": panel.fc,
        "fy": min([bar.fy for bar in panel.bars] + [web.fy for web in panel.web], default=None),
        "rho_v": _web_ratio(panel, 90),
        "rho_h": _web_ratio(panel, 0),
        "title": panel.title,
        "units": {
            kind: SYSTEMS_OF_FILES[panel.units][kind] for kind in ("length", "force", "stress")
        },
    }
    return Truss(nodes=places, members=members, **given | others)
