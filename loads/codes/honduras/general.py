"""What a Honduran project is asked, and what it is always told."""

from typing import Annotated

from loads.code import Basis
from loads.codes.honduras.roofs import RISE_RATIO
from loads.codes.shared_inputs import MOVABLE_PARTITIONS
from loads.entries import Model
from loads.formula import Formula, Value
from loads.problems import Notice
from loads.text import Text
from loads.units import PRESSURE, System

_RAISED = Formula("q_a = 4 / 3 * q", PRESSURE, Text("Allowable pressure with wind or earthquake"), "CHOC-08 1.3.5")


class HondurasArea(Model):
    movable_partitions: Annotated[str | None, MOVABLE_PARTITIONS] = None
    rise_ratio: Annotated[Value | None, RISE_RATIO] = None


def notices(basis: Basis) -> list[Notice]:
    return [
        Notice(
            "CHOC-08 1.3.5",
            Text(
                "Allowable stresses may rise by a third with wind or earthquake. "
                "The loads shown are not scaled for that."
            ),
            "reading",
        ),
        Notice(
            "CHOC-08 1.3.6",
            Text(
                "This chapter has allowable-stress combinations only, and refers to each material's code for strength "
                "design. So it gives no factored load."
            ),
            "reading",
        ),
        Notice(
            "CHOC-08 1.6",
            Text(
                "The available text stops in 1.5.2. Floor live load is not reduced, and the engineer enters wind and "
                "earthquake."
            ),
            "reading",
        ),
    ]


def with_lateral_load(pressure: Value, units: System) -> Value:
    return _RAISED(units, q=pressure)
