"""The strains and stresses of a panel at one balanced step."""

from typing import NamedTuple

import numpy as np

from ...equation import Number
from ...errors import InputError, require
from ...panels import ReinforcedPanel
from ..mesh import Mesh
from ..stress import Stress
from .material import Damage, Material, State
from .slip import BondDamage
from .strands import Kind

YIELDED = 0.999  # of a bar's yield force


class Cut(NamedTuple):
    """A vertical cut at `x`, through the middle of a column of elements, in N and mm.

    `concrete` has the horizontal force in each element, at the heights `y`. `steel` has that in
    each bar and each element's web steel or FRP, at `steel_y`. Tension and sagging are positive.
    """

    x: float
    y: Number
    concrete: Number
    steel_y: Number
    steel: Number
    shear: float

    @property
    def axial(self) -> float:
        return float(self.concrete.sum() + self.steel.sum())

    @property
    def moment(self) -> float:
        """About y = 0, in N·mm."""
        return -float(self.concrete @ self.y + self.steel @ self.steel_y)


class FibreState(NamedTuple):
    """A band of this `width` in one of the panel's sheets, at one step, in mm and MPa.

    Its `slip`, and whether it has `debonded`, are given at each of its `points`, and its `stress`
    between them. It has `peeled` once it has come off as far as a free end.
    """

    sheet: int
    width: float
    points: Number
    slip: Number
    debonded: Number
    stress: Number
    peeled: bool
    broken: bool


class CrackedField:
    """One balanced step, at a `load` in N and a `deflection` in mm.

    The panel's rising loads act `load_factor` times.

    Each array has an entry for each element, whose concrete has its centroid at `x`, `y` and its
    area in `areas`. Stresses are the concrete's own, in MPa. Angles are in radians, and tension is
    positive. docs/stress-field.md lists the arrays.
    """

    def __init__(
        self,
        material: Material,
        panel: ReinforcedPanel,
        load: float,
        deflection: float,
        state: State,
        displacements: Number = None,
        load_factor: float = 1.0,
        damage: Damage | None = None,
        bond: BondDamage | None = None,
    ) -> None:
        self._slip, self._damage, self._bond_damage = state.slip, damage, bond
        self._material, self._mesh, self._strands = material, material.mesh, material.strands
        self.panel, self._displacements = panel, displacements
        self._strand_stresses = state.stresses.strands
        self.load, self.deflection, self.load_factor = load, deflection, load_factor
        (self.x, self.y), self.areas = self._mesh.centroids, self._mesh.areas
        self.lines = self._mesh.lines  # the x and the y of the mesh lines
        self.epsilon_x, self.epsilon_y, self.gamma = state.strains.plane
        self.sigma_x, self.sigma_y, self.tau = state.stresses.plane
        self.epsilon_1, self.epsilon_2 = state.principal_strains
        self.sigma_1, self.sigma_2 = state.principal_stresses
        self.phi, self.zeta, self.cracked = state.phi, state.zeta, material.cracked(state)
        self.crack_angle = (state.phi + np.pi / 2) % np.pi  # also the slope of the compression
        self.utilisation = np.maximum(-self.sigma_2, 0) / (self.zeta * panel.fc)
        self.crack_width = np.where(self.cracked, state.crack_width, 0)
        self.sliding = state.slides & material.at_strength(state)

    def _damage_on(self, mesh: Mesh) -> Damage:
        """What this step leaves in the elements of another mesh of the same member."""
        assert self._damage is not None
        beneath = self._mesh.elements_at(mesh.centroids.T)
        return Damage(*(values[beneath] for values in self._damage))

    @property
    def fibres(self) -> list[FibreState]:
        """Each narrow band of the FRP that peels, from end to end."""
        bond, slip, damage = self._material.bond, self._slip, self._bond_damage
        if bond is None or damage is None:
            return []
        slips, stresses = slip[:2] if slip else np.zeros((2, bond.length.size))
        found = []
        for i, fibre in enumerate(bond.fibres):
            joints = slice(bond.first[i], bond.last[i] + 1)
            along = np.cumsum(bond.length[joints]) - bond.length[joints]
            points = fibre.start + np.outer(along / along[-1], np.subtract(fibre.end, fibre.start))
            found.append(
                FibreState(
                    sheet=fibre.sheet,
                    width=fibre.width,
                    points=points,
                    slip=slips[joints],
                    debonded=damage.debonded[joints],
                    stress=stresses[joints][:-1],
                    peeled=bool(damage.peeled[i]),
                    broken=bool(damage.snapped[i]),
                )
            )
        return found

    @property
    def bar_pieces(self) -> list[Number]:
        """For each bar, the two ends (x, y) of each piece into which the mesh cuts it."""
        return [self._mesh.cut(bar.start, bar.end)[0] for bar in self.panel.bars]

    @property
    def bar_forces(self) -> list[Number]:
        """For each bar, the force in N in each of its pieces."""
        return [
            bar.area * self._strand_stresses[self._strands.of(Kind.BAR, i)]
            for i, bar in enumerate(self.panel.bars)
        ]

    @property
    def bar_yields(self) -> list[Number]:
        """For each bar, whether each of its pieces has yielded in tension."""
        pairs = zip(self.panel.bars, self.bar_forces, strict=True)
        return [forces > YIELDED * bar.area * bar.fy for bar, forces in pairs]

    def _layers(self, kind: Kind, count: int) -> Number:
        rows = np.zeros((count, self.x.size))
        for i, row in enumerate(rows):
            strands = self._strands.of(kind, i)
            elements, volumes = self._strands.element[strands], self._strands.volume[strands]
            pulls, total = (
                np.bincount(elements, weights, row.size)
                for weights in (volumes * self._strand_stresses[strands], volumes)
            )
            np.divide(pulls, total, out=row, where=total > 0)
        return rows

    @property
    def web_stresses(self) -> Number:
        """A row for each layer of web steel, which is 0 outside its zone."""
        return self._layers(Kind.WEB, len(self.panel.web))

    @property
    def frp_stresses(self) -> Number:
        """A row for each sheet of FRP: its mean stress in each element, or 0 if it has none."""
        return self._layers(Kind.FRP, len(self.panel.frp))

    def table(self, values: Number) -> Number:
        """A value for each element, laid out for `pcolormesh(*lines, table)`. Holes are masked."""
        cure = f"give one value for each of the {self.x.size} elements, such as sigma_2"
        require(np.shape(values) == self.x.shape, "values", None, cure)
        return np.ma.masked_array(self._mesh.table(values), ~self._mesh.solid).T

    def _cell(self, axis: int, at: Number) -> Number:
        lines, at = self.lines[axis], np.asarray(at, float)
        if (outside := at[~((at >= lines[0] - 1e-6) & (at <= lines[-1] + 1e-6))]).size:
            cure = f"the point is outside the panel; keep it from {lines[0]:g} to {lines[-1]:g} mm"
            raise InputError("xy"[axis], float(outside[0]), cure)
        return np.searchsorted(lines[1:-1], at)

    def at(self, x: Number, y: Number) -> Stress:
        """The stresses of the elements that hold the points (x, y). They are zero in a hole."""
        cells = self._cell(0, x), self._cell(1, y)
        concrete = self.panel.region.holds(x, y)
        stresses = self.sigma_x, self.sigma_y, self.tau
        return Stress(*(self._mesh.table(stress)[cells] * concrete for stress in stresses))

    def section(self, x: float) -> Cut:
        """The forces on the column of elements that holds `x`."""
        require(np.ndim(x) == 0, "x", None, "give one distance in mm")
        left, right = self.lines[0][self._cell(0, x) + np.arange(2)]
        column, strands = (left < self.x) & (self.x < right), self._strands
        # A volume over the column's width is the mean area on a cut through it.
        areas = self.panel.thickness * self.areas[column] / (right - left)
        crossing = column[strands.element]
        cos, sin = np.cos(strands.angle[crossing]), np.sin(strands.angle[crossing])
        tensions = (self._strand_stresses * strands.volume)[crossing] * cos / (right - left)
        return Cut(
            x=float(left + right) / 2,
            y=self.y[column],
            concrete=self.sigma_x[column] * areas,
            steel_y=strands.y[crossing],
            steel=tensions * cos,
            shear=-float(self.tau[column] @ areas + tensions @ sin),
        )

    def __repr__(self) -> str:
        return f"CrackedField({self.load / 1e3:.1f} kN at {self.deflection:.3g} mm)"
