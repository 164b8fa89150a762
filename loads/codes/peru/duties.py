"""What a Peruvian project must be told because of the building that it describes."""

from collections.abc import Sequence

from loads.document import LoadType
from loads.messages import Joined, Notice, Text, reading, warning
from loads.numbers import FORCE, above, given
from loads.rules import Basis, FloorLoads

_ANY_BUILDING = (
    Notice(
        "E.020 art. 4, 5",
        Text(
            "Dead load must include the fixed services and equipment, and the partitions where the drawings put them."
        ),
    ),
    Notice("E.020 art. 12.1", Text("The building must also resist wind."), met_by=("wind_building",)),
    Notice("E.020 art. 1", Text("The building must also resist earthquake (E.030)."), met_by=("earthquake",)),
    Notice(
        "E.020 art. 17, 18",
        Text(
            "The structural analysis must share wind and earthquake by stiffness, with their eccentricity, and include "
            "any significant movement of the supports or flexibility of the floors."
        ),
    ),
    Notice(
        "E.020 art. 14",
        Text("Before work starts, whoever is in charge of it must check its loads against the design live loads."),
        met_by=("construction",),
    ),
    Notice(
        "E.020 art. 19",
        Text("Combinations 5 to 8 take the least α allowed. Allowable stresses may not be increased with them."),
    ),
)
PONDING = Notice(
    "E.020 art. 26",
    Text(
        "The roof must have enough slope or camber to drain after long-term deflection, or be designed for ponded "
        "water. Meeting Table 6 does not rule out ponding."
    ),
)
# A use that covers more than this share of the area sets the category (E.030 2026, 19.2).
_MAIN_USE = 0.15
_RAILINGS = Notice(
    "E.020 art. 8.2",
    Text("The railings and parapets of stairs, terraces and stands must be designed for Table 2."),
    met_by=("railing",),
)


def of_building(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    cases = [area.unit.case for floor in floors for area in floor.areas]
    terraces = any("exposed" in case.row.flags or case.area.exposed for case in cases)
    roofs = terraces or any("roof" in case.row.flags for case in cases)
    edges = terraces or len(floors) > 1 or any(case.row.id.endswith((".corridors", ".grandstands")) for case in cases)
    duties = [*(_ANY_BUILDING if cases else ()), *([_RAILINGS] if edges else ()), *([PONDING] if roofs else ())]
    return duties + (_against_category_c(basis, floors) if basis.options.category == "C" else [])


def _against_category_c(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    areas = [area for floor in floors for area in floor.areas if not area.unit.is_roof]
    important = [area for area in areas if "important" in area.unit.case.flags]
    if not important:
        return []
    clause = "E.030 art. 19 (2026), art. 15 (2018)"
    whole = Text(
        "Schools, hospitals, libraries, theatres, stadiums and prisons are of category A or B, so their areas count "
        "50 % of their live load in the seismic weight, though C is chosen."
    )
    share = sum(area.size for area in important) / sum(area.size for area in areas)
    if not above(share, _MAIN_USE):
        return [reading(clause, whole)]
    others = [area for area in areas if area.unit.case.flags.isdisjoint({"important", "storage"})]
    more = given(0.25 * sum(area.size * area.unit.loads[LoadType.LIVE] for area in others), FORCE.unit(basis.units))
    text = Text(
        "They are {share} % of this building, which sets its category. Under A or B, the other areas add {more}.",
        share=round(100 * share),
        more=more,
    )
    return [warning(clause, Joined((whole, text), " "))]
