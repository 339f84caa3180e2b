"""A truss against a code, under all its load cases."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely

from ..equation import Steps
from ..errors import InputError, require
from ..units import amount
from . import geometry
from .checker import Checker
from .checks import Check
from .codes import rules_for
from .codes.rules import NodeKind, Rules
from .geometry import Zone
from .model import Truss
from .statics import Forces, nearest_balance

ZONE_TRIAL = 1 - 1e-6  # a zone may touch an edge or another zone, so it is tried a little smaller


@dataclass(frozen=True, repr=False, eq=False)
class Assessment:
    """What `assess` found, in N, mm and MPa. `ok` is the verdict, and `failures` says why.

    Attributes
    ----------
    truss
        The truss that was checked.
    rules
        The code's limits for its materials.
    zones
        The nodal zone, by node.
    forces
        The forces, by load case.
    widths
        The width that each strut needs, by load case and then by strut.
    kinds
        "CCC", "CCT" or "CTT", by load case and then by node.
    faults
        A sentence on each reason why this is no truss in this concrete at all.
    checks
        Every check of every load case, whether it passes or fails.
    """

    truss: Truss
    rules: Rules
    zones: dict[str, Zone]
    forces: dict[str, Forces]
    widths: dict[str, dict[str, float]]
    kinds: dict[str, dict[str, NodeKind]]
    faults: list[str]
    checks: list[Check]

    def in_words(self, check: Check) -> str:
        """A check as a sentence, in the truss's units."""
        needed = amount(check.needed, check.quantity, self.truss.units)
        available = amount(check.available, check.quantity, self.truss.units)
        under_case = f" under {check.case}" if check.case and len(self.forces) > 1 else ""
        return f"The {check.name} needs {needed} and has {available}{under_case}."

    @property
    def failures(self) -> list[str]:
        """A sentence on each thing that is wrong, the worst first."""
        failed = [check for check in self.checks if check.fails]
        failed.sort(key=lambda check: check.utilisation, reverse=True)
        return self.faults + [self.in_words(check) for check in failed]

    @property
    def ok(self) -> bool:
        """Whether the truss has no fault, and passes every check."""
        return not self.faults and not any(check.fails for check in self.checks)

    @property
    def governs(self) -> Check | None:
        """The check of strength that is nearest to its limit, or None if there are no loads."""
        strengths = (check for check in self.checks if check.role == "strength" and check.needed)
        return max(strengths, key=lambda check: check.utilisation, default=None)

    @property
    def load_factor(self) -> float:
        """How many times its loads the truss can carry: 0 if it has a fault, or has no loads."""
        governs = self.governs
        if self.faults or governs is None:
            return 0.0
        return 1 / governs.utilisation

    @property
    def steel(self) -> dict[str, float]:
        """The area in mm² that each tie needs, in its worst case."""
        areas: dict[str, float] = {}
        for check in self.checks:
            if check.quantity == "area":
                (tie,) = check.members
                areas[tie] = max(check.needed, areas.get(tie, 0.0))
        return {member: areas[member] for member in self.truss.members if member in areas}

    @property
    def tie_work(self) -> float:
        """The sum of each tie's greatest force times its length, in N·mm."""
        by_case = [list(forces.members.values()) for forces in self.forces.values()]
        greatest_tension = np.maximum(np.max(by_case, axis=0), 0)
        return float(greatest_tension @ self.truss.lengths)

    @property
    def notes(self) -> list[str]:
        """What a reader should know, though it is no failure."""
        notes = []
        for forces in self.forces.values():
            if not forces.left_over:  # an imbalance is among the faults
                notes += forces.notes
        if without_bars := [tie for tie in self.steel if tie not in self.truss.bars]:
            notes.append(
                f"No bars are chosen for {', '.join(without_bars)}. Each is taken to have the "
                "steel that it needs, and its anchorage is not checked."
            )
        return list(dict.fromkeys(notes))

    def about(self, *words: str) -> list[Check]:
        """The checks whose names hold all these words, such as "bearing" or "strut A-B"."""
        found = [
            check
            for check in self.checks
            if all(f" {word} " in f" {check.name} " for word in words)
        ]
        require(bool(found), "words", " ".join(words), "no check has them; look at .checks")
        return found

    def worst(self, *words: str) -> Check:
        """Of those, the one nearest to its limit. An angle or advice comes after any other."""

        def rank(check: Check) -> tuple[bool, bool, float]:
            return check.role != "advice", bool(check.steps), check.utilisation

        return max(self.about(*words), key=rank)

    def steps(self, *words: str) -> Steps:
        """The working of the worst such check, or with no words, of the one that governs."""
        worst = self.worst(*words) if words else self.governs
        return Steps(worst.steps if worst else ())

    @property
    def headline(self) -> str:
        """The verdict, the load factor and Σ T·L."""
        work = amount(self.tie_work, "work", self.truss.units)
        governs = self.governs
        if self.faults:
            return "Not a valid truss."
        if governs is None:
            return "The truss has no loads."
        verdict = f"{'Passes' if self.ok else 'Fails'} {self.rules.title}"
        if broken_rules := [check for check in self.checks if check.fails and check.role == "rule"]:
            verdict += f" in the {broken_rules[0].name}"
        load_factor = f"Load factor {self.load_factor:.2f}, set by the {governs.name}"
        return f"{verdict}. {load_factor}. Σ T·L = {work}."

    def _repr_markdown_(self) -> str:
        lines = [f"- ✗ {text}" for text in self.failures] + [f"- {text}" for text in self.notes]
        return "\n".join([f"**{self.headline}**", "", *lines]).strip()

    def __repr__(self) -> str:
        return "\n".join([self.headline, *self.failures, *self.notes])


def assess(
    truss: Truss, code: str = "aci318", *, factored: bool = True, **factors: float
) -> Assessment:
    """Check a truss's nodes, struts and ties to a design code, under each of its load cases.

    Parameters
    ----------
    truss
        It needs an `outline`, `b`, `fc` and `fy`. Its loads are taken as factored already.
    code
        "aci318" for ACI 318-19, or "ec2" for EN 1992-1-1:2004.
    factored
        True gives design strengths. False gives nominal ones, for comparison with a test.
    **factors
        Any of the code's factors, in place of its recommended value. ACI has `phi` (0.75). The
        Eurocode has `gamma_c` (1.5), `gamma_s` (1.15) and `alpha_cc` (1). None has a unit.

    Returns
    -------
    An assessment, with `ok`, `failures`, `load_factor`, the check that `governs`, each tie's
    `steel` in mm², `tie_work` in N·mm and all the `checks`. `steps("bearing at node A")` gives the
    working of one. A truss that fails or cannot balance raises no error.
    """
    if not isinstance(truss, Truss):
        cure = "give a Truss; truss_in draws one in a panel, and strength takes a beam"
        raise InputError("truss", type(truss).__name__, cure)
    if lacks := truss.lacks:
        raise InputError(lacks[0], None, f"the checks need the truss's {', '.join(lacks)}")
    rules = rules_for(truss, code, factored=factored, factors=factors)
    zones = geometry.zones(truss)
    forces = {case: nearest_balance(truss, case) for case in truss.cases}
    checkers = {case: Checker(forces[case], rules, zones) for case in forces}
    checks = [check for checker in checkers.values() for check in checker.checks()]
    return Assessment(
        truss=truss,
        rules=rules,
        zones=zones,
        forces=forces,
        widths={case: checker.widths for case, checker in checkers.items()},
        kinds={case: checker.kinds for case, checker in checkers.items()},
        faults=[*_equilibrium_faults(forces), *_geometry_faults(truss, zones)],
        checks=[*checks, *_web_steel(truss, rules)],
    )


def _web_steel(truss: Truss, rules: Rules) -> Iterator[Check]:
    for direction, ratio in (("vertical", truss.rho_v), ("horizontal", truss.rho_h)):
        yield Check(
            what=f"{direction} web steel",
            member="",
            node="",
            needed=rules.least_web_steel,
            available=ratio,
            quantity="ratio",
            role="rule",
        )


def _equilibrium_faults(forces_by_case: dict[str, Forces]) -> Iterator[str]:
    for case, forces in forces_by_case.items():
        if forces.left_over:
            subject = f"Under {case}, the truss" if len(forces_by_case) > 1 else "The truss"
            yield f"{subject} {forces.imbalance}."


def _geometry_faults(truss: Truss, zones: dict[str, Zone]) -> Iterator[str]:
    """What does not fit in the concrete. A node outside it is named once, and not its members."""
    concrete = truss.region.shape
    x, y = np.transpose(list(truss.nodes.values()))
    outside = set()
    for node, inside in zip(truss.nodes, shapely.contains_xy(concrete, x, y), strict=True):
        if not inside:
            outside.add(node)
            yield f"Node {node} is not inside the concrete."

    members_inside = shapely.contains_properly(concrete, shapely.linestrings(truss.ends))
    for (member, ends), inside in zip(truss.members.items(), members_inside, strict=True):
        if not inside and outside.isdisjoint(ends):
            yield f"Member {member} leaves the concrete, or touches an opening."

    # Any other node's zone is only the room that it might use, so it always fits and may overlap.
    sized_zones = {
        node: shapely.Polygon(zones[node].corners(ZONE_TRIAL))
        for node in truss.nodes
        if (node in truss.plates or node in truss.zones) and node not in outside
    }
    for node, zone in sized_zones.items():
        if not concrete.covers(zone):
            yield f"The zone of node {node} does not fit in the concrete; move it nearer its plate."
    for one, other in combinations(sized_zones, 2):
        if sized_zones[one].intersects(sized_zones[other]):
            yield f"The zones of nodes {one} and {other} overlap."
