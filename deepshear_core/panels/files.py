"""A panel as a JSON file, in any units. It shares the keys of a truss's file."""

import os
from collections.abc import Collection, Iterator, Mapping
from typing import Any

import numpy as np
import shapely

from ..errors import InputError, require
from ..storage import write_atomically
from ..units import SYSTEMS_OF_FILES, in_inches, scale
from . import jsonfile
from .jsonfile import a_list, a_pair, a_size, an_object, scaled
from .panel import ReinforcedPanel
from .parts import Bar, LineLoad, Load, Plate, PlateLoad, SelfWeight, Sheet, WebSteel
from .region import ROUND_OFF, Point, Region, Ring, as_circle, circle

FORMAT = 1
THICKEST_BAR = 65  # mm
_KEYS = (
    "format", "title", "notes", "units", "outline", "openings", "materials", "nodes", "plates",
    "supports", "loads", "constant_loads", "line_loads", "self_weight", "bars", "web", "frp",
    "symmetric",
)  # fmt: skip
_FOR_A_TRUSS = ("d", "cover")  # materials that a panel has no use for
_MATERIALS = ("b", "fc", "fy", "rho_v", "rho_h", *_FOR_A_TRUSS)
_LISTS: dict[str, Any] = {
    "bars": Bar,
    "web": WebSteel,
    "frp": Sheet,
    "line_loads": LineLoad,
    "self_weight": SelfWeight,
}
# The kind of quantity that each key holds. Any other holds words or pure numbers.
_QUANTITIES = {
    "length": "outline openings nodes plates b start end zone spacing strips thickness diameter",
    "area": "area",
    "force": "loads constant_loads",
    "stress": "fc fy modulus stress",
    "line_load": "intensity",
    "unit_weight": "unit_weight",
}
_KIND_OF = {key: kind for kind, keys in _QUANTITIES.items() for key in keys.split()}


def _converted(fields: Mapping[str, Any], units: Any, power: int) -> dict[str, Any]:
    """Into our units with a power of 1, and back with -1."""
    return {
        key: scaled(value, scale(units, _KIND_OF[key]) ** power) if key in _KIND_OF else value
        for key, value in fields.items()
    }


def _plate(name: str, given: Any, nodes: Mapping[str, Any], region: Region) -> tuple[Point, Point]:
    """The two ends, as given, or as a length along the edge that is nearest to a node."""
    if isinstance(given, list):
        require(len(given) == 2, f"plate {name}", None, "give its length, or its two ends")
        return a_pair(f"plate {name}", given[0]), a_pair(f"plate {name}", given[1])
    length = a_size(f"plate {name}", given)
    cure = f"give its centre under nodes as {name}, or give its two ends in place of its length"
    require(name in nodes, f"plate {name}", None, cure)
    node = np.array(a_pair(f"node {name}", nodes[name]))
    require(region.holds(*node), f"node {name}", None, "it is outside the concrete; move it in")
    away = shapely.distance(shapely.linestrings(region.edges), shapely.Point(node))
    nearest = region.edges[away <= away.min() + ROUND_OFF]
    start, end = min(nearest, key=lambda edge: abs(edge[1, 1] - edge[0, 1]))  # in a tie, the level
    along = (end - start) / np.hypot(*(end - start))
    centre = start + ((node - start) @ along) * along
    first, second = sorted(tuple((centre + way * length / 2 * along).tolist()) for way in (-1, 1))
    return first, second


def _by_case(what: str, given: Any, plates: Collection[str]) -> Iterator[tuple[str, str, Point]]:
    """Each (case, plate, force), from forces by plate, or from several such objects by case."""
    several = any(isinstance(value, dict) for value in an_object(what, given).values())
    for case, forces in given.items() if several else [("", given)]:
        for name, force in an_object(what, forces).items():
            require(name in plates, what, name, "it has no plate; give one under plates")
            yield case, name, a_pair(f"load on {name}", force)


def _bearings(data: Mapping[str, Any], region: Region) -> tuple[list[Plate], list[Load]]:
    nodes = an_object("nodes", data.get("nodes", {}))
    given = an_object("plates", data.get("plates", {}))
    ends = {name: _plate(name, each, nodes, region) for name, each in given.items()}
    plates = {name: Plate(*each) for name, each in ends.items()}
    for name, holds in an_object("supports", data.get("supports", {})).items():
        require(name in plates, "supports", name, "it has no plate; give one under plates")
        if holds not in ("x", "y", "xy", "yx"):
            raise InputError(f"support {name}", holds, 'use "x", "y" or "xy"')
        plates[name] = plates[name]._replace(holds="".join(sorted(holds)))
    loads: list[Load] = []
    for key, constant in (("loads", False), ("constant_loads", True)):
        for case, name, force in _by_case(key, data.get(key, {}), ends):
            if case or constant or plates[name].holds:
                loads.append(PlateLoad(*ends[name], force, case, constant))
            else:
                plates[name] = plates[name]._replace(force=force)
    return list(plates.values()), loads


def _parts(key: str, data: Mapping[str, Any], fy: Any) -> Iterator[Any]:
    """The bars, layers or loads in one list. Each is an object with the fields of its class."""
    kind, given = _LISTS[key], data.get(key, [])
    if kind is SelfWeight and not isinstance(given, list):
        given = [{"unit_weight": given}]
    known = [*kind._fields, "number", "diameter"] if kind is Bar else kind._fields
    for i, each in enumerate(a_list(key, given)):
        what = f"{key}[{i}]"
        fields = _converted(an_object(what, each, known), data["units"], 1)
        if fields.keys() & {"number", "diameter"}:
            cure = "give an area, or a number and a diameter, but not both"
            require("area" not in fields, what, None, cure)
            count, size = (
                a_size(f"{what}.{k}", fields.pop(k, None)) for k in ("number", "diameter")
            )
            if size > THICKEST_BAR:
                cure = f"that is {size:g} mm; give a length, and not the number of a bar's size"
                raise InputError(f"{what}.diameter", each["diameter"], cure)
            fields["area"] = count * np.pi * size**2 / 4
        if "fy" in kind._fields and fy is not None:
            fields.setdefault("fy", fy)
        if missing := [k for k in kind._fields if k not in fields | kind._field_defaults]:
            raise InputError(what, None, f"give its {' and '.join(missing)}")
        yield kind(**fields)


def _notes(data: Mapping[str, Any]) -> Iterator[str]:
    given = data.get("notes", [])
    yield from map(str, a_list("notes", [given] if isinstance(given, str) else given))
    unused = [name for name in _FOR_A_TRUSS if name in data["materials"]]
    unused += [f"node {name}" for name in data.get("nodes", {}) if name not in data["plates"]]
    if unused:
        yield f"a panel does not use {', '.join(unused)}"
    used = set(data.get("supports", {}))
    for key in ("loads", "constant_loads"):
        used |= {name for _, name, _ in _by_case(key, data.get(key, {}), data["plates"])}
    if idle := [name for name in data["plates"] if name not in used]:
        yield f"no support and no load is given for plate {', '.join(idle)}"


def read_panel(source: jsonfile.Source) -> ReinforcedPanel:
    """Read a panel from JSON. docs/panels.md has the format.

    source: the file's path, or its bytes.
    """
    data = jsonfile.parsed(source, "a panel")
    if isinstance(data, dict) and "members" in data:
        raise InputError("file", None, "it holds a truss; use truss.to_panel(read_truss(path))")
    data = an_object("the file", data, _KEYS)
    jsonfile.check_format(data, FORMAT)
    for key in ("units", "outline", "materials", "plates"):
        require(key in data, "file", None, f'give "{key}"; see docs/panels.md for an example')
    jsonfile.check_units(units := data["units"], has_stresses=True)
    try:
        return _panel(_converted(data, units, 1), units)
    except InputError as error:
        if isinstance(error.value, np.ndarray) and error.value.dtype == float:
            cure = f"{error.cure} (the value is shown in N, mm and MPa, whatever the file's units)"
            raise InputError(error.field, error.value, cure) from None
        raise


def _panel(data: Mapping[str, Any], units: Any) -> ReinforcedPanel:
    """From a file's keys. The lengths and forces among them are in mm and N already."""
    materials = _converted(an_object("materials", data["materials"], _MATERIALS), units, 1)
    for key in ("b", "fc"):
        require(key in materials, "materials", None, f"give {key}")
    rings = tuple(jsonfile.openings(data.get("openings", [])))
    region, fy = Region(data["outline"], rings), materials.get("fy")
    plates, loads = _bearings(data, region)
    parts = {key: tuple(_parts(key, data, fy)) for key in _LISTS}
    web = []
    for key, angle in (("rho_v", 90), ("rho_h", 0)):
        if materials.get(key, 0) != 0:
            require(fy is not None, "materials", None, f"give fy, which {key} needs")
            web.append(WebSteel(materials[key], materials["fy"], angle))
    return ReinforcedPanel(
        region,
        materials["b"],
        materials["fc"],
        tuple(plates),
        parts["bars"],
        (*web, *parts["web"]),
        parts["frp"],
        symmetric=data.get("symmetric", False),
        loads=(*loads, *parts["line_loads"], *parts["self_weight"]),
        title=str(data.get("title", "")),
        units="us" if in_inches(units) else "si",
        notes=tuple(_notes(data)),
    )


def _saved_opening(ring: Ring) -> Any:
    """A ring that `circle` made is saved as its centre and diameter."""
    found = as_circle(ring)
    if found and len(made := circle(*found)) == len(ring) and np.allclose(made, ring, 0, 1e-7):
        return {"centre": np.round(found[:2], 8).tolist(), "diameter": found[2]}
    return ring


def _saved_bearings(panel: ReinforcedPanel) -> dict[str, Any]:
    plates = {f"{'S' if p.holds else 'P'}{i}": p for i, p in enumerate(panel.plates, 1)}
    ends = {name: plate[:2] for name, plate in plates.items()}
    forces: dict[str, dict[str, dict[str, Point]]] = {"loads": {}, "constant_loads": {}}
    for name, plate in plates.items():
        if any(plate.force):
            forces["loads"].setdefault("", {})[name] = plate.force
    for load in (each for each in panel.loads if isinstance(each, PlateLoad)):
        of_case = forces["constant_loads" if load.constant else "loads"].setdefault(load.case, {})
        free = (name for name in ends if ends[name] == load[:2] and name not in of_case)
        name = next(free, f"P{len(ends) + 1}")
        ends[name], of_case[name] = load[:2], load.force
    supports = {name: plate.holds for name, plate in plates.items() if plate.holds}
    loads = {key: cases[""] if [*cases] == [""] else cases for key, cases in forces.items()}
    return {"plates": ends, "supports": supports} | loads


def as_json(panel: ReinforcedPanel) -> str:
    units = SYSTEMS_OF_FILES[panel.units]
    data: dict[str, Any] = {
        "format": FORMAT,
        "title": panel.title,
        "notes": list(panel.notes),
        "units": units,
        "outline": panel.region.outline,
        "openings": [_saved_opening(ring) for ring in panel.region.openings],
        "materials": _converted({"b": panel.thickness, "fc": panel.fc}, units, -1),
        "symmetric": panel.symmetric,
    }
    data = _converted(data | _saved_bearings(panel), units, -1)
    for key, kind in _LISTS.items():
        data[key] = []
        for part in (*panel.bars, *panel.web, *panel.frp, *panel.loads):
            if isinstance(part, kind):
                usual = kind._field_defaults | {"unit_weight": None}
                fields = {k: v for k, v in part._asdict().items() if v != usual.get(k)}
                data[key].append(_converted(fields, units, -1))
    return jsonfile.as_text({key: value for key, value in data.items() if value})


def write_panel(panel: ReinforcedPanel, path: str | os.PathLike[str]) -> None:
    """Save a panel as JSON, in its own `units`. A failure leaves an existing file as it was."""
    if not isinstance(panel, ReinforcedPanel):
        cure = "give a ReinforcedPanel; half_beam makes one of a beam, and to_panel of a truss"
        raise InputError("panel", type(panel).__name__, cure)
    write_atomically(path, as_json(panel))
