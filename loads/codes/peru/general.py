"""What a Peruvian project is asked, and what it is always told."""

from typing import Annotated

from loads.codes.shared import IN_BOTH_SYSTEMS, MOVABLE_PARTITIONS
from loads.document import Choice, Model, Options, Quantity
from loads.messages import Notice, Text, reading
from loads.numbers import PRESSURE, Value
from loads.rules import Basis, SeismicRule

_STRENGTH = Choice(Text("Factored loads by"), {"pe-e060": Text("E.060, concrete"), "pe-e090": Text("E.090, steel")})
_GROUND_SNOW = Quantity(
    Text("Snow on the ground, Qs"), PRESSURE, least=0, help=Text("Leave it empty where it does not snow.")
)
_CATEGORY = Choice(
    Text("Category of the building, E.030"),
    {name: name for name in "ABC"},
    help=Text("For the seismic weight. Until it is chosen, the heavier fraction of A and B is taken."),
)
_ROOF_TYPE = Choice(Text("Type of roof"), {"light": Text("Light covering"), "curved": Text("Curved")})
_SNOW = Quantity(
    Text("Snow on a curved roof"), PRESSURE, help=Text("For one that is steeper than 10° from edge to crown.")
)


class PeruOptions(Options):
    strength: Annotated[str, _STRENGTH] = "pe-e060"
    ground_snow: Annotated[Value | None, _GROUND_SNOW] = None
    category: Annotated[str | None, _CATEGORY] = None


def _seismic_fraction(options: PeruOptions, flags: frozenset[str]) -> float:
    if "roof" in flags:
        return 0.25
    return 0.8 if "storage" in flags else 0.25 if options.category == "C" and "important" not in flags else 0.5


def _assumed_category(options: PeruOptions) -> Text | None:
    if options.category:
        return None
    return Text("The building's category has not been chosen, so the seismic weight takes the 50 % of A and B.")


SEISMIC = SeismicRule(
    "E.030 art. 26 (2018), art. 31 (2026)",
    Text(
        "Dead load, plus 50 % of the live load in categories A and B and 25 % in C, 80 % of stored weight, 25 % on "
        "roofs, and all of the contents of tanks."
    ),
    _seismic_fraction,
    assumption=_assumed_category,
)


class PeruArea(Model):
    movable_partitions: Annotated[str | None, MOVABLE_PARTITIONS] = None
    roof_type: Annotated[str | None, _ROOF_TYPE] = None
    snow: Annotated[Value | None, _SNOW] = None
    unbalanced_snow: Annotated[Value | None, Quantity(Text("Unbalanced snow on a curved roof"), PRESSURE)] = None


def notices(basis: Basis) -> list[Notice]:
    return [
        reading("E.020", IN_BOTH_SYSTEMS),
        reading(
            "E.020 art. 19",
            Text(
                "E.020 has allowable-stress combinations only. Factored loads follow E.060 (2009) 9.2 or E.090 1.4.1, "
                "with roof live load and snow counted as live load in E.060."
            ),
        ),
        Notice("E.020 art. 6.1 b", Text("The design live loads must be stated on the drawings.")),
    ]
