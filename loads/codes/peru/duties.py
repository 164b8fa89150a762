"""What a Peruvian project must be told because of the building that it describes."""

from collections.abc import Sequence

from loads.code import Basis
from loads.codes.peru.stiffness import PONDING
from loads.floors import FloorLoads
from loads.problems import Notice
from loads.text import Text

_ANY_BUILDING = (
    Notice(
        "E.020 art. 4, 5",
        Text(
            "Dead load must include the fixed services and equipment, and the partitions where the drawings put them."
        ),
    ),
    Notice(
        "E.020 art. 12.1, 17, 18",
        Text(
            "The structural analysis must include wind and earthquake (E.030), shared out by stiffness with their "
            "eccentricity, and any significant movement of the supports or flexibility of the floors."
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
_RAILINGS = Notice(
    "E.020 art. 8.2",
    Text("Design the railings and parapets of stairs, terraces and stands for Table 2."),
    met_by=("railing",),
)


def of_building(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    cases = [area.unit.case for floor in floors for area in floor.areas]
    terraces = any("exposed" in case.row.flags or case.area.exposed for case in cases)
    roofs = terraces or any("roof" in case.row.flags for case in cases)
    edges = terraces or len(floors) > 1 or any(case.row.id.endswith((".corridors", ".grandstands")) for case in cases)
    return [*(_ANY_BUILDING if cases else ()), *([_RAILINGS] if edges else ()), *([PONDING] if roofs else ())]
