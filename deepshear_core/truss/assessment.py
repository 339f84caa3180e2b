"""A truss against a code, under all its load cases."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..equation import Steps
from ..errors import InputError, require
from ..units import amount
from . import omissions
from .checks import TOLERANCE, Check, Kind, Quantity
from .codes import rules_for
from .codes.rules import NodeKind, Rules
from .concrete_checks import ConcreteChecks
from .faults import all_faults
from .fit import Fit
from .load_case import LoadCase
from .model import MATERIALS, Truss
from .omissions import listed
from .sections import distributed_load_checks
from .slips import Fault
from .statics import Forces, nearest_balance
from .steel_checks import SteelChecks, Termination, spaces_between_ties
from .zones import Zone

WEB_ROUNDING = 0.01  # a ratio that was worked out from its bars may have been rounded up by this


@dataclass(frozen=True, repr=False, eq=False)
class Assessment:
    """What `assess` found, in N, mm and MPa.

    `ok` says that nothing failed, `failures` says what did, and `unchecked` what was left out.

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
    found_faults
        Each reason why this is no truss in this concrete at all. `faults` has their sentences.
    checks
        Every check of every load case, whether it passes or fails.
    fit, terminations
        Where the bars lie and how they end, for the drawing and the bar schedule.
    """

    truss: Truss
    rules: Rules
    zones: dict[str, Zone]
    forces: dict[str, Forces]
    widths: dict[str, dict[str, float]]
    kinds: dict[str, dict[str, NodeKind]]
    found_faults: list[Fault]
    checks: list[Check]
    fit: Fit
    terminations: dict[tuple[str, str], Termination]

    @property
    def faults(self) -> list[str]:
        return [fault.text for fault in self.found_faults]

    def in_words(self, check: Check) -> str:
        """A check as a sentence, in the truss's units."""
        needed = amount(check.needed, check.quantity, self.truss.units)
        available = amount(check.available, check.quantity, self.truss.units)
        under_case = f" under {check.case}" if check.case and len(self.forces) > 1 else ""
        if check.kind is Kind.TIE and check.role == "advice":
            return f"The {check.name} needs {needed}{under_case}, and has no bars yet."
        if check.kind is Kind.WEB_SPACING:
            return f"The {check.name} is {needed}, and may be no more than {available}."
        return f"The {check.name} needs {needed} and has {available}{under_case}."

    @cached_property
    def failed(self) -> list[Check]:
        """The checks that fail, the worst first."""
        failed = [check for check in self.checks if check.fails]
        return sorted(failed, key=lambda check: check.utilisation, reverse=True)

    @property
    def failures(self) -> list[str]:
        """A sentence on each thing that is wrong, the worst first."""
        return list(dict.fromkeys(self.faults + [self.in_words(check) for check in self.failed]))

    @property
    def ok(self) -> bool:
        """Whether the truss has no fault, and passes every check that could be made."""
        return not self.found_faults and not self.failed

    @property
    def complete(self) -> bool:
        """Whether every tie has its bars, and every point load and support its plate."""
        chosen = self.steel.keys() <= self.truss.bars.keys()
        return chosen and not omissions.without_plates(self.truss, self.forces)

    @property
    def unchecked(self) -> list[str]:
        """A phrase on each thing that the verdict leaves out."""
        return list(
            omissions.left_out(self.truss, self.forces, self.zones, list(self.steel), self.rules)
        )

    @cached_property
    def governs(self) -> Check | None:
        """The check of strength that is nearest to its limit, or None if there are no loads."""
        return _worst(check for check in self.checks if check.role == "strength" and check.needed)

    @property
    def load_factor(self) -> float:
        """The reserve: how many times its loads the truss's strengths would carry.

        A tie with no bars does not count, so until the truss is `complete` this is only the
        concrete's reserve. It is 0 if the truss has a fault, or has no loads.
        """
        governs = self.governs
        if self.faults or governs is None:
            return 0.0
        return 1 / governs.utilisation

    @cached_property
    def steel(self) -> dict[str, float]:
        """The area in mm² that each tie needs, in its worst case."""
        areas: dict[str, float] = {}
        for check in self.checks:
            if check.kind is Kind.TIE:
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
        return list(dict.fromkeys([*notes, *self._unused_input()]))

    def _unused_input(self) -> Iterator[str]:
        truss = self.truss
        if idle := [name for name in truss.bars if name not in self.steel]:
            yield f"The bars of {listed(idle)} are never in tension, and add no strength."
        if bare := [name for name in truss.layers | truss.end_ties if name not in truss.bars]:
            yield f"The layers or end ties of {listed(bare)} have no bars, and are not used."
        helped = self.rules.ends_helped_by_ties
        if vain := [
            n for n in truss.end_ties if n in truss.bars and truss.bars[n].end not in helped
        ]:
            yield f"The end ties of {listed(vain)} do not count for bars that end in that way."
        struts = {strut for widths in self.widths.values() for strut in widths}
        if others := [name for name in truss.tension_zone if name not in struts]:
            yield f"The tension zone is not used for {listed(others)}, which is no strut."
        if cut := [n for n in truss.zones if self.zones[n] != self.fit.largest_zones[n]]:
            yield f"The zone given for {listed(cut)} is cut down to its plate or its bars."
        if truss.d and (used := self.rules.values["d"]) < (1 - TOLERANCE) * truss.d:
            depth = amount(used, "length", truss.units)
            yield f"No tie lies as deep as d, so d is taken as {depth}."
        if truss.web_bars and not (truss.rho_v and truss.rho_h):
            ratio = truss.web_bars.ratio(truss.b)
            yield f"The web bars count only through rho_v and rho_h. They would give {ratio:.4f}."
        if unused := [node for node in truss.plates if node not in truss.anchors]:
            yield f"The plate at {listed(unused)} has no point load or support."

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
    def verdict(self) -> str:
        """Whether it passes, its reserve and Σ T·L."""
        governs = self.governs
        title = self.rules.title + ("" if self.rules.factored else " at nominal strength")
        if self.found_faults:
            return "Not a valid truss."
        if governs is None:
            return "The truss has no loads."
        if not self.ok:
            broken = [check for check in self.checks if check.fails and check.role == "rule"]
            outcome = f"Fails {title} in the {broken[0].name}" if broken else f"Fails {title}"
        elif self.complete:
            outcome = f"Passes {title}"
        else:
            outcome = f"Incomplete, but nothing fails {title} so far"
        work = amount(self.tie_work, "work", self.truss.units)
        return f"{outcome}. {self._reserve(governs)}. Σ T·L = {work}."

    def _reserve(self, governs: Check) -> str:
        def size(check: Check) -> str:
            """One that fails never reads as 1.00."""
            reserve = 1 / check.utilisation
            return f"{min(reserve, 0.99) if check.fails else reserve:.2f}"

        if self.complete:
            return f"The reserve is {size(governs)}, set by the {governs.name}"
        concrete = (c for c in self.checks if c.role == "strength" and c.kind is not Kind.TIE)
        worst = _worst(concrete) if governs.kind is Kind.TIE else governs
        sentences = (
            [f"The concrete's reserve is {size(worst)}, set by the {worst.name}"] if worst else []
        )
        if worst is not governs:
            sentences.append(f"The reserve of the {governs.name} is {size(governs)}")
        return ". ".join(sentences)

    @property
    def limits(self) -> str:
        """What was not checked, as one sentence."""
        if self.found_faults:
            unread = [f"Not checked: {phrase}." for phrase in omissions.unread_keys(self.truss)]
            return " ".join(["No check counts until that is put right.", *unread])
        return f"Not checked: {'; '.join(self.unchecked)}."

    @property
    def headline(self) -> str:
        """The verdict, and what it leaves out."""
        return f"{self.verdict} {self.limits}"

    def _repr_markdown_(self) -> str:
        lines = [f"- ✗ {text}" for text in self.failures] + [f"- {text}" for text in self.notes]
        return "\n".join([f"**{self.verdict}** {self.limits}", "", *lines]).strip()

    def __repr__(self) -> str:
        return "\n".join([self.headline, *self.failures, *self.notes])


def _worst(checks: Iterable[Check]) -> Check | None:
    return max(checks, key=lambda check: check.utilisation, default=None)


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
    An assessment, with `ok`, `failures`, what is `unchecked`, the reserve as `load_factor`, the
    check that `governs`, each tie's `steel` in mm², `tie_work` in N·mm and all the `checks`.
    `steps("bearing at node A")` gives the working of one. A truss that fails or cannot balance
    raises no error.
    """
    if not isinstance(truss, Truss):
        cure = "give a Truss; truss_in draws one in a panel, and strength takes a beam"
        raise InputError("truss", type(truss).__name__, cure)
    if materials := {name: factors.pop(name) for name in MATERIALS if name in factors}:
        truss = truss.replace(**materials)
    if lacks := truss.lacks:
        raise InputError(lacks[0], None, f"the checks need the truss's {', '.join(lacks)}")
    forces = {case: nearest_balance(truss, case) for case in truss.cases}
    if truss.d:
        factors["d"] = min(truss.d, _deepest_tie(truss, forces))
    rules = rules_for(truss, code, factored=factored, factors=factors)
    return ASSESSOR.get()(truss, forces, rules)


def _deepest_tie(truss: Truss, forces: dict[str, Forces]) -> float:
    """The greatest effective depth that any tie could give, or infinity if there is none."""
    heights = [y for _, y in truss.outline]
    levels = [
        truss.nodes[node][1]
        for name, ends in truss.members.items()
        if any(each[name] > 0 for each in forces.values())
        for node in ends
    ]
    return max((max(max(heights) - y, y - min(heights)) for y in levels), default=np.inf)


def assessed(
    truss: Truss,
    forces: dict[str, Forces],
    rules: Rules,
    measure: type[Fit] = Fit,
    steel_checks: type[SteelChecks] = SteelChecks,
) -> Assessment:
    """Make every check of every load case."""
    fit, checks = measure(truss, forces), list[Check]()
    widths: dict[str, dict[str, float]] = {}
    kinds: dict[str, dict[str, NodeKind]] = {}
    terminations: dict[tuple[str, str], Termination] = {}
    for name, of_case in forces.items():
        case = LoadCase(fit, of_case, rules)
        concrete, steel = ConcreteChecks(case), steel_checks(case)
        checks += [*concrete.checks(), *steel.checks(), *distributed_load_checks(case)]
        needed = {piece: w for run, w in concrete.widths.items() for piece in fit.pieces[run]}
        widths[name] = {member: needed[member] for member in truss.members if member in needed}
        kinds[name] = _kinds(truss, of_case) | case.kinds
        for place, end in steel.terminations.items():  # bars serve their most demanding case
            other = terminations.get(place, end)
            longer = end if end.beyond > other.beyond else other
            terminations[place] = longer._replace(radius=max(end.radius, other.radius))
    return Assessment(
        truss=truss,
        rules=rules,
        zones=fit.zones,
        forces=forces,
        widths=widths,
        kinds=kinds,
        found_faults=all_faults(truss, forces, fit.zones),
        checks=[*checks, *spaces_between_ties(fit), *_web_steel(truss, rules)],
        fit=fit,
        terminations=terminations,
    )


# Only earlier.py changes this, and only while a course from an earlier release is graded.
ASSESSOR = ContextVar[Callable[[Truss, dict[str, Forces], Rules], Assessment]](
    "assessor", default=assessed
)


def _kinds(truss: Truss, forces: Forces) -> dict[str, NodeKind]:
    """The kind that a node has if it only lies on a run, or is idle."""
    pulled = {node for name, ends in truss.members.items() if forces[name] > 0 for node in ends}
    return {node: "CCT" if node in pulled else "CCC" for node in truss.nodes}


def _web_steel(truss: Truss, rules: Rules) -> Iterator[Check]:
    def rule(kind: Kind, what: str, needed: float, available: float) -> Check:
        quantity: Quantity = "ratio" if kind is Kind.WEB_STEEL else "length"
        return Check(what, "", "", needed, available, quantity=quantity, role="rule", kind=kind)

    yield rule(Kind.WEB_STEEL, "vertical web steel", rules.least_web_steel, truss.rho_v)
    yield rule(Kind.WEB_STEEL, "horizontal web steel", rules.least_web_steel, truss.rho_h)
    if bars := truss.web_bars:
        counted, given = max(truss.rho_v, truss.rho_h), bars.ratio(truss.b)
        counted = min(counted, given) if counted < (1 + WEB_ROUNDING) * given else counted
        counted = max(counted, rules.least_web_steel)
        yield rule(Kind.WEB_STEEL, "steel that the web bars give", counted, given)
        widest = rules.widest_web_spacing(truss.d or truss.least_size)
        yield rule(Kind.WEB_SPACING, "spacing of the web bars", bars.spacing, widest)
