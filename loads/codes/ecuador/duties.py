"""What a project is told because of the floors that it has."""

import itertools
from collections.abc import Iterator, Sequence

from loads.codes.ecuador.wind import HIGHEST, TABLE_5
from loads.document import named
from loads.messages import Notice, Text
from loads.numbers import above
from loads.rules import Basis, FloorLoads

_WORK_FLOORS = ("ec.factories.", "ec.warehouses.")
_WIND = Notice("NEC-SE-CG 2.2.3", Text("The building must also resist wind (3.2.4)."), met_by=("wind_building",))
_LATERAL = Notice(
    "NEC-SE-CG 2.2.3",
    Text(
        "The building must also resist earthquake (NEC-SE-DS, or NEC-SE-RE if it is rehabilitated). "
        "A member's combinations include it, and wind, only where they are added to its loads."
    ),
)
_TOO_TALL = Notice(
    TABLE_5, Text("The storeys add up to more than 150 m, where the table ends. Wind above that needs its own study.")
)
_OVER_WORK_FLOOR = Notice(
    "NEC-SE-CG Tabla 9",
    Text(
        "This roof is over a factory or a warehouse. Its main members, and each lower joint of its trusses, must be "
        "checked for 8.90 kN."
    ),
)


def building_notices(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    if not floors:
        return []
    too_tall = above(sum(floor.height or 0 for floor in floors), HIGHEST)
    return [_WIND, _LATERAL, *([_TOO_TALL] if too_tall else []), *_roofs_over_work_floors(floors)]


def _roofs_over_work_floors(floors: Sequence[FloorLoads]) -> Iterator[Notice]:
    for upper, lower in itertools.pairwise(floors):
        has_roof = any(area.unit.is_roof for area in upper.areas)
        if has_roof and any(area.unit.case.row.id.startswith(_WORK_FLOORS) for area in lower.areas):
            yield _OVER_WORK_FLOOR.at(named("floors", upper.name))
