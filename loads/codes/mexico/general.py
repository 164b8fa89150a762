"""What a project in Mexico City is asked, and what it is always told."""

from typing import Annotated

from loads.document import Choice, Options
from loads.messages import Notice, Text
from loads.rules import Basis, SeismicRule


class MexicoOptions(Options):
    group: Annotated[
        str,
        Choice(
            Text("Group of the structure"),
            {"A": Text("Group A"), "B": Text("Group B"), "temporary": Text("Temporary building")},
            help=Text("It sets the load factors and the depth of hail. A temporary building takes group B's factors."),
        ),
    ] = "B"


def notices(basis: Basis) -> list[Notice]:
    return [
        Notice(
            "NTC 2023 1.2.2",
            Text(
                "The code prints each value in both systems, with 1 kN = 100 kgf. The column of the project's system "
                "is used; what the engineer types is converted with 9.80665."
            ),
            "reading",
        ),
        Notice(
            "NTC 2023 2.3, 3.4",
            Text(
                "Floor and roof live load are one variable action. Hail is accidental: it acts with the floors' Wa and "
                "with no live load on the roof."
            ),
            "reading",
        ),
    ]


SEISMIC = SeismicRule(
    "NTC 2023 6.1.2.1",
    Text("Dead load plus the instantaneous live load, Wa."),
    lambda options, flags: 1,
    of_instantaneous=True,
)
