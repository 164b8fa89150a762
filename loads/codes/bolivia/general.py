"""What a Bolivian project is told."""

from collections.abc import Sequence

from loads.messages import Notice, Text, reading, warning
from loads.rules import Basis, FloorLoads

_ANY_BUILDING = (
    Notice(
        "NBDS-2006 1.1.5, 1.2",
        Text(
            "Any imposed deformation must be added: prestress and lasting settlement as permanent loads, and "
            "temperature and changing settlement as variable ones."
        ),
    ),
    Notice(
        "NBDS-2006 1.3", Text("Título B gives no value for wind. The engineer provides it."), met_by=("wind_building",)
    ),
    Notice(
        "NBDS-2006 1.3",
        Text("Título B gives no value for earthquake. The engineer provides it."),
        met_by=("earthquake",),
    ),
    Notice(
        "NBDS-2006 1.3", Text("Título B gives no value for explosion or fire. The engineer provides those that apply.")
    ),
)
_MACHINERY = Notice(
    "NBDS-2006 1.2", Text("Where machines run, their vibration, impact and braking must be added as variable loads.")
)
_WITH_MACHINES = {"bo.warehouses.light", "bo.warehouses.heavy", "bo.offices.heavy_equipment"}


def notices(basis: Basis) -> list[Notice]:
    return [
        warning(
            "NBDS-2006",
            Text(
                "A later edition exists (NBDS-2023), and NB 1225002 covers gravity actions. The authority may "
                "require one of those."
            ),
        ),
        reading(
            "NBDS-2006 2.2",
            Text(
                "Combinations are numbered as in the general list, where DCON4 is wind. "
                "The roof's live load counts as a variable load."
            ),
        ),
    ]


def of_building(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    rows = {area.unit.case.row.id for floor in floors for area in floor.areas}
    return [*(_ANY_BUILDING if rows else ()), *([_MACHINERY] if rows & _WITH_MACHINES else ())]
