"""What an Ecuadorian project is asked, and what it is always told."""

from typing import Annotated

from loads.document import Flag, Options, Quantity
from loads.messages import Notice, Text
from loads.numbers import LENGTH, UNIT_WEIGHT, Value
from loads.rules import Basis, SeismicRule


class EcuadorOptions(Options):
    altitude: Annotated[
        Value | None,
        Quantity(
            Text("Altitude"),
            LENGTH,
            least=0,
            help=Text("Hail applies above 1500 m, and roof live load is reduced only below 1000 m."),
        ),
    ] = None
    hail_depth: Annotated[Value | None, Quantity(Text("Depth of hail"), LENGTH, least=0)] = None
    hail_unit_weight: Annotated[
        Value | None, Quantity(Text("Unit weight of hail"), UNIT_WEIGHT, help=Text("1000 kgf/m³ if left empty."))
    ] = None
    half_live: Annotated[
        bool,
        Flag(
            Text("Factor 0.5 on L in combinations 3, 4 and 5"),
            help=Text("Never for parking, assembly or loads above 4.8 kN/m²."),
        ),
    ] = False


def notices(basis: Basis) -> list[Notice]:
    found = [
        Notice(
            "NEC-SE-CG 3.4.3",
            Text("The code has strength combinations only. The service load is the plain sum of the gravity loads."),
            "reading",
        )
    ]
    if basis.options.half_live:
        text = Text("The footnote's “L = 0.5 kN/m²” is read as a factor of 0.5, as in exception b, area by area.")
        found.append(Notice("NEC-SE-CG 3.4.3", text, "reading"))
    if basis.options.hail_unit_weight is not None and basis.options.hail_depth is None:
        text = Text("The unit weight of hail is not used, because no depth is given.")
        found.append(Notice("NEC-SE-CG 3.2.5", text, "warning"))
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
    notices.append(Notice("NEC-SE-CG Tabla 9", text, "reading"))
    return "ec.stairs"
