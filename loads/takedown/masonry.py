"""What is read off a building's walls: their area in each storey, and the sums of a core."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.document import AnyLoad
from loads.messages import Text, Words
from loads.numbers import AREA, RATIO, Formula, Value, total, weighted
from loads.plan import Line
from loads.takedown.levels import Level, Levels
from loads.takedown.planned import PlannedFloor
from loads.takedown.self_weight import section_of

_SECTION = Formula("A = t * l_n", AREA, Text("Area of the wall, in plan"))
_DENSITY = Formula("rho = A_m / A_p", RATIO, Text("Area of walls over area of floor"))


class WallArea(NamedTuple):
    """Of the storey under a floor. A slanting wall counts each way by the square of its cosine."""

    name: str
    floor_area: Value
    # Along X and along Y.
    areas: tuple[Value, Value]
    ratios: tuple[Value | None, Value | None]
    # The walls whose build-up gives no thickness.
    left_out: tuple[str, ...]


def wall_areas(floors: Sequence[PlannedFloor]) -> Iterator[WallArea]:
    for floor in (floor for floor in floors if floor.frame.walls):
        units, size = floor.material.units, floor.loads.totals.area
        sections = {wall.name: (wall.line, section_of(floor.elements[wall.name])) for wall in floor.frame.walls}
        known = [(name, line, _SECTION(units, t=x[0], l_n=x[1])) for name, (line, x) in sections.items() if x]
        x, y = (_along(way, known) for way in (0, 1))
        ratio_x, ratio_y = (_DENSITY(units, A_m=each, A_p=size) if size else None for each in (x, y))
        left_out = tuple(name for name, (_, section) in sections.items() if not section)
        yield WallArea(floor.loads.name, size, (x, y), (ratio_x, ratio_y), left_out)


def _along(way: int, walls: Sequence[tuple[str, Line, Value]]) -> Value:
    own = [(name, share, size) for name, line, size in walls if (share := round(line.way[way] ** 2, 6))]
    title = (Text("Area of walls along X"), Text("Area of walls along Y"))[way]
    return weighted("A_m", AREA.si, [each[1:] for each in own], title, labels=lambda: [each[0] for each in own])


@dataclass(frozen=True)
class CoreLevel:
    """The sums of a core's walls, just below one floor. Each wall is reduced and combined on its own."""

    name: str
    walls: Sequence[Level]

    def _sum(self, parts: Sequence[Value], title: Words) -> Value:
        return total(parts[0].symbol, parts[0].unit, parts, title, labels=lambda: [each.member for each in self.walls])

    def __getitem__(self, load: AnyLoad) -> Value:
        return self._sum([wall[load] for wall in self.walls], self.walls[0].basis.code.load_name(load))

    @property
    def service(self) -> Value:
        return self._sum([wall.service.greatest for wall in self.walls], Text("Service"))

    @property
    def factored(self) -> Value | None:
        parts = [wall.factored.greatest for wall in self.walls if wall.factored]
        return self._sum(parts, Text("Strength")) if parts else None


class Core(NamedTuple):
    name: str
    walls: Sequence[str]
    levels: Sequence[CoreLevel]


def cores_of(levels: Levels) -> list[Core]:
    found: dict[str, dict[int, list[str]]] = {}
    for index, floor in enumerate(levels.totals.floors):
        for name, element in floor.elements.items():
            if element.core:
                found.setdefault(element.core, {}).setdefault(index, []).append(name)
    return [
        Core(
            core,
            list(dict.fromkeys(name for names in floors.values() for name in names)),
            [CoreLevel(levels.floors[at], [levels.of(name, at) for name in names]) for at, names in floors.items()],
        )
        for core, floors in found.items()
    ]
