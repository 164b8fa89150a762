"""Table 6.1.2.2, note 6: shops, factories and warehouses show their Wm on plates."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from loads.floors import AreaLoads, FloorLoads


def placard(area: "AreaLoads", floor: "FloorLoads") -> str | None:
    return "NTC 2023 Tabla 6.1.2.2, nota 6" if "placard" in area.unit.case.flags else None
