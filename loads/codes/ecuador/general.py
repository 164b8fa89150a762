"""What an Ecuadorian project is asked, and what it is told: always, and because of the floors that it has."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Annotated

from loads.document import Flag, Options, Quantity, named
from loads.messages import Notice, Text, reading, warning
from loads.numbers import LENGTH, UNIT_WEIGHT, Value, above
from loads.rules import Basis, FloorLoads, SeismicRule

_ALTITUDE = Quantity(
    Text("Altitude"),
    LENGTH,
    least=0,
    help=Text("Hail applies above 1500 m, and roof live load is reduced only below 1000 m."),
)
_HAIL_UNIT_WEIGHT = Quantity(Text("Unit weight of hail"), UNIT_WEIGHT, help=Text("1000 kgf/m³ if left empty."))
_HALF_LIVE = Flag(
    Text("Factor 0.5 on L in combinations 3, 4 and 5"),
    help=Text("Never for parking, assembly or loads above 4.8 kN/m²."),
)


class EcuadorOptions(Options):
    altitude: Annotated[Value | None, _ALTITUDE] = None
    hail_depth: Annotated[Value | None, Quantity(Text("Depth of hail"), LENGTH, least=0)] = None
    hail_unit_weight: Annotated[Value | None, _HAIL_UNIT_WEIGHT] = None
    half_live: Annotated[bool, _HALF_LIVE] = False


def notices(basis: Basis) -> list[Notice]:
    found = [
        reading(
            "NEC-SE-CG 3.4.3",
            Text("The code has strength combinations only. The service load is the plain sum of the gravity loads."),
        )
    ]
    if basis.options.half_live:
        text = Text("The footnote's “L = 0.5 kN/m²” is read as a factor of 0.5, as in exception b, area by area.")
        found.append(reading("NEC-SE-CG 3.4.3", text))
    if basis.options.hail_unit_weight is not None and basis.options.hail_depth is None:
        text = Text("The unit weight of hail is not used, because no depth is given.")
        found.append(warning("NEC-SE-CG 3.2.5", text))
    return found


SEISMIC = SeismicRule(
    "NEC-SE-DS 6.1.7",
    Text(
        "Dead load, plus 25 % of the live load of storage, as secondary sources give it, "
        "and all of the contents of tanks."
    ),
    lambda options, flags: 0.25 if "storage" in flags else 0,
)


# The text does not say how tall a house is. Above this, "dwelling" is taken as a block of flats.
_TALLEST_HOUSE = 3


def stair_row(occupancy: str, floors: int, notices: list[Notice]) -> str | None:
    if occupancy not in {"dwelling", "ec.residential.dwellings"} or floors <= _TALLEST_HOUSE:
        return None
    text = Text(
        "With more than three floors, a dwelling's stair is taken as that of a block of flats. A house of one or "
        "two families has its own row for stairs."
    )
    notices.append(reading("NEC-SE-CG Tabla 9", text))
    return "ec.stairs"


# The table of wind by height, and where it ends.
TABLE_5, HIGHEST = "NEC-SE-CG Tabla 5", 150
WORK_FLOORS = ("ec.factories.", "ec.warehouses.")
_WIND = Notice("NEC-SE-CG 2.2.3", Text("The building must also resist wind (3.2.4)."), met_by=("wind_building",))
_LATERAL = Notice(
    "NEC-SE-CG 2.2.3",
    Text("The building must also resist earthquake (NEC-SE-DS, or NEC-SE-RE if it is rehabilitated)."),
    met_by=("earthquake",),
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
        has_roof = any(area.unit.is_roof and not area.unit.case.area.ridge for area in upper.areas)
        if has_roof and any(area.unit.case.row.id.startswith(WORK_FLOORS) for area in lower.areas):
            yield _OVER_WORK_FLOOR.at(named("floors", upper.name))
