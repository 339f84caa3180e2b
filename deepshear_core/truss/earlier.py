"""The looser checks of the second release, kept only to grade a course that was handed out then.

They pass some unsafe trusses, so nothing else may use them. Each class gives what differs from
today's. Where it is not exact, it is looser still, so that no student loses a mark.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from . import faults, geometry
from .assessment import ASSESSOR, Assessment, assessed
from .bars import least_pitch
from .checks import Check, Kind
from .codes import aci318, ec2
from .codes.rules import Limit, Rules, value_of
from .fit import NEAR_AN_EDGE, Bundles, Fit
from .model import Truss
from .statics import Forces
from .steel_checks import SteelChecks
from .tie_end import TieEnd
from .zones import Zone, zones

MAX_TRIM = 0.499  # of a member's length at each end
_ADDED = (Kind.MOMENT, Kind.TIE_SPACING)


class _Fit(Fit):
    @cached_property
    def zones(self) -> dict[str, Zone]:
        """Bars did not limit a node, and a plate lay on the nearest edge of any kind."""
        return zones(self.original, outer_faces=False)

    @cached_property
    def room(self) -> dict[str, float]:
        """A member was not measured beside any part of a node on a plate."""
        ends = self.ends.copy()
        for i, (name, nodes) in enumerate(self.truss.members.items()):
            along = self.directions[name]
            for end, way, zone in zip(ends[i], (1, -1), map(self.zones.get, nodes), strict=True):
                if zone and zone.side:
                    trim = zone.width(geometry.left_of(along)) / 2
                    end += way * min(trim, MAX_TRIM * self.lengths[name]) * along
        widths = geometry.side_room(self.region.edges, ends)
        return dict(zip(self.truss.members, widths.tolist(), strict=True))

    @cached_property
    def boundary_struts(self) -> set[str]:
        """A strut ran along an edge if its nearest one was parallel, however short."""
        edges, found = self.region.edges, set()
        ways = edges[:, 1] - edges[:, 0]
        ways = ways / np.hypot(*ways.T)[:, None]
        for strut in self.struts:
            parallel = edges[np.abs(ways @ self.directions[strut]) > np.cos(geometry.PARALLEL)]
            axis = shapely.LineString([self.truss.nodes[n] for n in self.truss.members[strut]])
            gap = shapely.distance(axis, shapely.linestrings(parallel)).min(initial=np.inf)
            if gap < NEAR_AN_EDGE * self.truss.least_size and gap < 0.501 * self.room[strut]:
                found.add(strut)
        return found

    @cached_property
    def bundles(self) -> dict[str, Bundles]:
        return {}


class _SteelChecks(SteelChecks):
    def _room_for_bars(self, member: str, arranged: object) -> Iterator[Check]:
        """Bars were packed closely, and always fitted across the web."""
        bars, width = self.truss.bars[member], self.truss.b - 2 * self.truss.cover
        pitch = least_pitch(bars.diameter)
        per_layer = 2 if bars.end == "loop" else max((width - bars.diameter) // pitch + 1, 1)
        if self.forces[member] > 0:
            layers = np.ceil(bars.number / per_layer)
            yield from self._cover(member, (layers - 1) * pitch + bars.diameter)

    def _end(self, member: str, node: str) -> Iterator[Check]:
        """Any tie beyond the node did away with the anchorage, and loops were not checked."""
        bars, force = self.truss.bars[member], self.forces[member]
        if force <= 0:
            return
        stops = self.fit.onward(member, node) not in self.case.ties_at[node]
        yield from self._back_face(member, node, force, presses=stops and bars.end == "plate")
        if stops and bars.end in ("hook", "straight"):
            end, length = TieEnd(self.case, member, node, force), self._length(member)
            beyond = geometry.reach(self.fit.region, end.zone.centre, -end.inward).item()
            yield from self.case.check(
                Kind.ANCHORAGE,
                "anchorage of {member} at node {node}",
                members=(member,),
                node=node,
                needed=value_of(length),
                available=beyond - self.truss.cover + (end.within if end.zone.side else 0),
                role="rule",
                steps=length,
            )

    def _length(self, member: str) -> Limit:
        """Every bar had good bond, and every hook was confined."""
        bars, rules = self.truss.bars[member], self.rules
        hooked, diameter = bars.end == "hook", bars.diameter
        if isinstance(rules, aci318.ACI318):
            bond = aci318.K_B_SMALL if diameter < aci318.SMALL_BAR else aci318.K_B_LARGE
            factors = {"psi_t": 1, "psi_g": 1, "psi_r": 1, "psi_o": aci318.PSI_O_THIN_COVER}
            equation = aci318.HOOKED if hooked else aci318.STRAIGHT
            return rules.work(equation, label="", d_b=diameter, k_b=bond, **factors)
        return rules.work(
            ec2.BOND,
            ec2.ANCHORAGE,
            alpha_1=ec2.ALPHA_1_HOOK if hooked else 1,
            alpha_2=1,
            alpha_3=1,
            eta_1=1,
            eta_2=min(1, (132 - diameter) / 100),
            d_b=diameter,
            sigma_sd=self.forces[member] / bars.area,
        )


def _assess(truss: Truss, forces: dict[str, Forces], rules: Rules) -> Assessment:
    checked = assessed(truss, forces, rules, _Fit, _SteelChecks)
    return replace(
        checked,
        found_faults=[
            *faults.imbalances(forces),
            *faults.outside_the_concrete(truss, checked.zones),
        ],
        checks=[check for check in checked.checks if check.kind not in _ADDED],
    )


@contextmanager
def earlier_checks() -> Iterator[None]:
    """Within this, `assess` makes the earlier checks."""
    token = ASSESSOR.set(_assess)
    try:
        yield
    finally:
        ASSESSOR.reset(token)
