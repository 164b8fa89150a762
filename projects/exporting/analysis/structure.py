"""A structural model that belongs to no program. It is in metres and the project's unit of force."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from loads.plan import Point

# Of a one-way slab's stiffness in bending: what is left of it across the span, and in twisting.
ACROSS_THE_SPAN = 0.05


@dataclass(frozen=True)
class Material:
    name: str
    kind: Literal["Concrete", "Steel", "Rebar", "Other"]
    weight: float
    modulus: float
    poisson: float
    # f'c, or the yield and the ultimate stress, and then each as expected.
    strengths: tuple[float, ...] = ()

    @property
    def expansion(self) -> float:
        return 1.17e-5 if self.kind in {"Steel", "Rebar"} else 9.9e-6


@dataclass(frozen=True)
class Shape:
    """A bar's section. Its depth is upright in a beam, and along X in a column that is not turned."""

    name: str
    material: Material
    form: Literal["rectangle", "circle", "general"]
    depth: float
    width: float
    area: float
    # Against a force along its depth, and along its width.
    inertias: tuple[float, float]
    torsion: float
    # What the program is to design its reinforcement as.
    reinforced_as: Literal["Column", "Beam", ""] = ""

    @property
    def weight(self) -> float:
        return self.area * self.material.weight

    @property
    def shear_area(self) -> float:
        """Of a general section: about that of a web."""
        return self.area / 2

    @property
    def moduli(self) -> tuple[float, float]:
        return 2 * self.inertias[0] / self.depth, 2 * self.inertias[1] / self.width

    @property
    def radii(self) -> tuple[float, float]:
        return (self.inertias[0] / self.area) ** 0.5, (self.inertias[1] / self.area) ** 0.5

    @property
    def cover(self) -> float:
        """To a beam's bars, or to a column's ties."""
        return min(0.06, self.depth / 5) if self.reinforced_as == "Beam" else min(0.04, self.depth / 6, self.width / 6)


@dataclass(frozen=True)
class Plate:
    """A shell's section."""

    name: str
    material: Material
    thickness: float
    is_wall: bool = False
    is_one_way: bool = False

    @property
    def weight(self) -> float:
        return self.thickness * self.material.weight


@dataclass(frozen=True, eq=False, slots=True)
class Bar:
    """A beam, which is joined to every joint on its axis; or, with both ends at one point, the column under it."""

    name: str
    ends: tuple[Point, Point]
    shape: Shape
    angle: float = 0.0

    @property
    def is_column(self) -> bool:
        return self.ends[0] == self.ends[1]


@dataclass(frozen=True, eq=False, slots=True)
class Shell:
    """Of slab, with three or four corners anticlockwise; or of the wall under two."""

    corners: tuple[Point, ...]
    plate: Plate
    # Of its span, from X.
    angle: float = 0.0
    # The number of its rigid diaphragm on its floor, or 0.
    diaphragm: int = 0


@dataclass
class Loads:
    """Each key ends in its pattern's name."""

    # Along X, Y and Z, and about Z.
    on_joints: defaultdict[tuple[Point, str], list[float]] = field(
        default_factory=lambda: defaultdict(lambda: [0.0] * 4)
    )
    # Downward and per metre, between two fractions of its length.
    on_bars: defaultdict[tuple[Bar, float, float, str], float] = field(default_factory=lambda: defaultdict(float))
    # Downward and per square metre.
    on_shells: defaultdict[tuple[Shell, str], float] = field(default_factory=lambda: defaultdict(float))


class Storey(NamedTuple):
    """A floor, with the columns and walls under it."""

    name: str
    height: float
    elevation: float
    bars: Sequence[Bar]
    shells: Sequence[Shell]
    loads: Loads


@dataclass(frozen=True)
class Structure:
    # From the top down.
    storeys: Sequence[Storey]
    # Along X and along Y: each axis's coordinate, by its name.
    axes: tuple[Mapping[str, float], Mapping[str, float]]
    rebar: Material

    @property
    def supports(self) -> list[Point]:
        """Each is fixed."""
        lowest = self.storeys[-1]
        feet = [bar.ends[0] for bar in lowest.bars if bar.is_column]
        return list(dict.fromkeys([*feet, *(x for each in lowest.shells if each.plate.is_wall for x in each.corners)]))

    @property
    def shapes(self) -> list[Shape]:
        return list({bar.shape.name: bar.shape for storey in self.storeys for bar in storey.bars}.values())

    @property
    def plates(self) -> list[Plate]:
        return list({each.plate.name: each.plate for storey in self.storeys for each in storey.shells}.values())

    @property
    def materials(self) -> list[Material]:
        used = [*(each.material for each in self.shapes), *(each.material for each in self.plates)]
        return list(dict.fromkeys([*used, self.rebar]))

    @property
    def designed_in(self) -> list[str]:
        """The materials whose design takes the strength combinations."""
        return ["Concrete", *(["Steel"] if any(each.material.kind == "Steel" for each in self.shapes) else [])]
