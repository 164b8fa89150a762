"""What a project in Mexico City is asked and always told, and the duties of its areas and its building."""

from collections.abc import Sequence
from typing import Annotated

from loads.codes.mexico import hail
from loads.codes.shared import IN_BOTH_SYSTEMS
from loads.document import Choice, Options
from loads.messages import Notice, Text, reading
from loads.numbers import above
from loads.rules import AreaCase, AreaLoads, Basis, FloorLoads, SeismicRule

_SHORT_BUILDING = 30
_GROUPS = {"A": Text("Group A"), "B": Text("Group B"), "temporary": Text("Temporary building")}
_GROUP = Choice(
    Text("Group of the structure"),
    _GROUPS,
    help=Text("It sets the load factors and the depth of hail. A temporary building takes group B's factors."),
)


def _duty(clause: str, text: Text, *met_by: str) -> Notice:
    return Notice(f"NTC 2023 {clause}", text, met_by=met_by)


_OWN_LOAD = _duty(
    "2.2.2, 6.1.1.1",
    Text("A live load of the engineer's own must be justified in the memo, and stated on the drawings."),
)
_CROWDS = _duty("3.5.2 a", Text("A building where crowds often gather must have a load test."), "load_test")
_SHOPS = _duty("3.5.2 a", Text("If this is a shopping centre, it must have a load test."), "load_test")
_MACHINERY = _duty(
    "6.3.1", Text("If machinery makes the structure vibrate, that must be analysed dynamically, within 4.2.")
)
_VALLEYS = _duty(
    "7.3.3",
    Text("If this roof drains to a valley, the valley must be checked for the hail that slides into it."),
    "hail_valley",
)
_OTHER_VALLEYS = _duty(
    "7.3.3",
    Text("Only valleys between roofs with a ridge are loaded. One against a wall or another area needs its own check."),
    "hail_valley",
)
_FLAT = _duty(
    "7.3.4.2 a",
    Text("At this slope, deflection under hail and permanent load may not exceed span/240."),
    "hail_deflection",
)
_LOW = _duty(
    "7.3.4.2 b, d",
    Text(
        "Deflection under hail and permanent load may not exceed span/240 if the secondary members run parallel to "
        "the draining edge, or if the drains may block."
    ),
    "hail_deflection",
)
_STEEP = _duty(
    "7.3.4.2 c, d",
    Text(
        "Deflection under hail and permanent load may not exceed span/240 if the secondary members run parallel to "
        "the draining edge more than span/16 apart, or if the drains may block."
    ),
    "hail_deflection",
)
_LIGHT_ROOF = (
    _duty("7.3.5.1", Text("If this is a light roof, its stiffness must be checked against ponding."), "ponding"),
    _duty(
        "7.3.5.2",
        Text("If this is a light roof, it must be designed for the water behind blocked drains."),
        "ponding_water",
    ),
)
_DRAINS = _duty("7.3.5.5", Text("The drains must clear the greatest probable rain at once: 200 mm if unknown."))
_HEAVY_ITEMS = _duty(
    "6.1.1.2, 6.1.1.3",
    Text(
        "Live loads include neither partitions nor unusually heavy furniture or equipment. Those must be added "
        "apart, justified in the memo and stated on the drawings."
    ),
)
_ANY_BUILDING = (
    _duty(
        "2.3.1 a, 6.1.2.1", Text("Wa serves for live load in patterns worse than uniform, and W for long-term effects.")
    ),
    _duty("6.1.3", Text("The floors must be checked during construction."), "construction"),
    _duty("6.1.4", Text("The owner answers for a later use or alteration that loads the building more.")),
    _duty(
        "7.1, 7.2",
        Text("Earthquake and wind follow NTC-Sismo and NTC-Viento. They are combined only where they are entered."),
    ),
)
_LARGE = _duty(
    "6.2.3.1",
    Text("The building measures over 30 m in some direction. Leaving temperature out needs a check."),
    "temperature_exemption",
    "temperature",
)


def on_area(case: AreaCase) -> None:
    if case.area.live is not None:
        case.notices.append(_OWN_LOAD)
    if "assembly" in case.flags:
        case.notices.append(_CROWDS)
    if case.row.id == "mx.g":
        # The row covers shops, factories and stores; a common use tells which.
        case.notices += [_SHOPS] if case.area.occupancy != "storage_light" else []
        case.notices += [_MACHINERY] if case.area.occupancy == "mx.g" else []
    if "roof" in case.flags or case.area.exposed:
        case.notices += _under_the_sky(case)


def _under_the_sky(case: AreaCase) -> list[Notice]:
    slope = case.slope
    found = [_FLAT if hail.is_flat(slope) else _LOW if hail.is_low(slope) else _STEEP, _DRAINS]
    if hail.is_below_flat_limit(slope):
        found += _LIGHT_ROOF
    if hail.slope_factor(slope, case.units) < 1:
        found.append(_OTHER_VALLEYS if case.area.ridge else _VALLEYS)
    return found


def on_building(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    areas = [area for floor in floors for area in floor.areas]
    if not areas:
        return []
    found = list(_ANY_BUILDING)
    if not all(area.unit.is_roof for area in areas):
        found.append(_HEAVY_ITEMS)
    # With no plan: a floor larger than a square of that side is longer than it in some direction.
    wide = any(above(max(floor.extent or [floor.totals.area**0.5]), _SHORT_BUILDING) for floor in floors)
    if wide or above(sum(floor.height or 0 for floor in floors), _SHORT_BUILDING):
        found.append(_LARGE)
    return found


def placard(area: AreaLoads, floor: FloorLoads) -> str | None:
    return "NTC 2023 Tabla 6.1.2.2, nota 6" if "placard" in area.unit.case.flags else None


class MexicoOptions(Options):
    group: Annotated[str, _GROUP] = "B"


def notices(basis: Basis) -> list[Notice]:
    return [
        reading("NTC 2023 1.2.2", IN_BOTH_SYSTEMS),
        reading(
            "NTC 2023 2.3, 3.4",
            Text(
                "Floor and roof live load are one variable action. Hail is accidental: it acts with the floors' Wa and "
                "with no live load on the roof."
            ),
        ),
    ]


SEISMIC = SeismicRule(
    "NTC 2023 6.1.2.1",
    Text("Dead load plus the instantaneous live load, Wa."),
    lambda options, flags: 1,
    of_instantaneous=True,
)
