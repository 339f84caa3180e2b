"""A truss against a code, under all its load cases."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import shapely

from ..equation import Steps
from ..errors import InputError, require
from ..units import amount
from . import geometry
from .checks import Check, Checker
from .codes import rules_for
from .geometry import Zone
from .model import MATERIALS, Truss
from .statics import Forces, nearest_balance


@dataclass(frozen=True, repr=False, eq=False)
class Assessment:
    """`faults` says why this is no truss in this concrete at all, and `checks` holds the rest.

    `forces`, `widths` (what each strut needs) and `kinds` (CCC, CCT or CTT) are by load case.
    """

    truss: Truss
    rules: Any
    zones: dict[str, Zone]
    forces: dict[str, Forces]
    widths: dict[str, dict[str, float]]
    kinds: dict[str, dict[str, str]]
    faults: list[str]
    checks: list[Check]

    def in_words(self, check: Check) -> str:
        needed, has = (amount(x, check.quantity, self.truss.units) for x in check[3:5])
        case = f" under {check.case}" * (len(self.forces) > 1 and bool(check.case))
        return f"The {check.name} needs {needed} and has {has}{case}."

    @property
    def failures(self) -> list[str]:
        """A sentence on each thing that is wrong, the worst first."""
        failed = sorted((c for c in self.checks if c.fails), key=lambda c: -c.utilisation)
        return self.faults + [self.in_words(check) for check in failed]

    @property
    def ok(self) -> bool:
        return not (self.faults or any(check.fails for check in self.checks))

    @property
    def governs(self) -> Check | None:
        """The check of strength that is nearest to its limit."""
        strengths = (c for c in self.checks if c.role == "strength" and c.needed)
        return max(strengths, key=lambda check: check.utilisation, default=None)

    @property
    def load_factor(self) -> float:
        """How many times its loads the truss can carry: 0 if it has a fault, or has no loads."""
        return 0.0 if self.faults or not self.governs else 1 / self.governs.utilisation

    @property
    def steel(self) -> dict[str, float]:
        """The area in mm² that each tie needs, in its worst case."""
        ties = sorted((c for c in self.checks if c.quantity == "area"), key=lambda c: c.needed)
        areas = {check.member: check.needed for check in ties}
        return {name: areas[name] for name in self.truss.members if name in areas}

    @property
    def tie_work(self) -> float:
        """The sum of each tie's greatest force times its length, in N·mm."""
        forces = np.max([list(its.members.values()) for its in self.forces.values()], axis=0)
        return float(np.maximum(forces, 0) @ self.truss.lengths)

    @property
    def notes(self) -> list[str]:
        notes = [n for its in self.forces.values() if not its.left_over for n in its.notes]
        if bare := [name for name in self.steel if name not in self.truss.bars]:
            notes.append(
                f"No bars are chosen for {', '.join(bare)}. Each is taken to have the steel that "
                "it needs, and its anchorage is not checked."
            )
        return list(dict.fromkeys(notes))

    def about(self, *words: str) -> list[Check]:
        """The checks whose names hold all these words, such as "bearing" or "strut A-B"."""
        found = [c for c in self.checks if all(f" {w} " in f" {c.name} " for w in words)]
        require(bool(found), "words", " ".join(words), "no check has them; look at .checks")
        return found

    def worst(self, *words: str) -> Check:
        """Of those, the one nearest to its limit. An angle or advice comes after any other."""
        return max(
            self.about(*words), key=lambda c: (c.role != "advice", bool(c.steps), c.utilisation)
        )

    def steps(self, *words: str) -> Steps:
        """The working of the worst such check, or with no words, of the one that governs."""
        worst = self.worst(*words) if words else self.governs
        return Steps(worst.steps if worst else ())

    @property
    def headline(self) -> str:
        work = f"Σ T·L = {amount(self.tie_work, 'work', self.truss.units)}."
        if self.faults or not self.governs:
            return "Not a valid truss." if self.faults else "The truss has no loads."
        broken = [check.name for check in self.checks if check.fails and check.role == "rule"]
        verdict = f"{'Passes' if self.ok else 'Fails'} {self.rules.title}"
        verdict += f" in the {broken[0]}." if broken else "."
        return (
            f"{verdict} Load factor {self.load_factor:.2f}, set by the {self.governs.name}. {work}"
        )

    def _repr_markdown_(self) -> str:
        lines = [f"- ✗ {text}" for text in self.failures] + [f"- {text}" for text in self.notes]
        return "\n".join([f"**{self.headline}**", "", *lines]).strip()

    def __repr__(self) -> str:
        return "\n".join([self.headline, *self.failures, *self.notes])


def _misplaced(truss: Truss, zones: dict[str, Zone]) -> Iterator[str]:
    shape = truss.region.shape
    within = shapely.contains_xy(shape, *np.transpose(list(truss.nodes.values())))
    outside = [node for node, inside in zip(truss.nodes, within, strict=True) if not inside]
    yield from (f"Node {node} is not inside the concrete." for node in outside)
    inside = shapely.contains_properly(shape, shapely.linestrings(truss.ends))
    for (name, ends), fits in zip(truss.members.items(), inside, strict=True):
        if not (fits or {*ends} & {*outside}):
            yield f"Member {name} leaves the concrete, or touches an opening."
    sized = [node for node in truss.nodes if node in truss.plates | truss.zones]
    boxes = {n: shapely.Polygon(zones[n].corners(1 - 1e-6)) for n in sized if n not in outside}
    for node, box in boxes.items():
        if not shape.covers(box):
            yield f"The zone of node {node} does not fit in the concrete; move it nearer its plate."
    for one, other in combinations(boxes, 2):
        if boxes[one].intersects(boxes[other]):
            yield f"The zones of nodes {one} and {other} overlap."


def assess(
    truss: Truss, code: str = "aci318", *, factored: bool = True, **factors: float
) -> Assessment:
    """Check a truss to "aci318" or "ec2". Its loads are taken as factored already.

    `factors` may set `phi`, or `gamma_c`, `gamma_s` and `alpha_cc`. With `factored=False` the
    strengths are nominal, for comparison with a test.
    """
    if truss.lacks:
        raise InputError(
            truss.lacks[0], None, f"the checks need the truss's {', '.join(truss.lacks)}"
        )
    rules = rules_for(
        code, factored, **{name: getattr(truss, name) for name in MATERIALS} | factors
    )
    zones = geometry.zones(truss)
    forces = {case: nearest_balance(truss, case) for case in truss.cases}
    faults = [
        f"{f'Under {case}, the' if len(forces) > 1 else 'The'} truss {its.imbalance}."
        for case, its in forces.items()
        if its.left_over
    ]
    checkers = {case: Checker(its, rules, zones) for case, its in forces.items()}
    checks = [check._replace(case=case) for case, its in checkers.items() for check in its.all()]
    for way, ratio in (("vertical", truss.rho_v), ("horizontal", truss.rho_h)):
        checks.append(
            Check(f"{way} web steel", "", "", rules.least_web_steel, ratio, "ratio", "rule")
        )
    widths = {case: its.widths for case, its in checkers.items()}
    kinds = {case: its.kinds for case, its in checkers.items()}
    return Assessment(
        truss, rules, zones, forces, widths, kinds, [*faults, *_misplaced(truss, zones)], checks
    )
