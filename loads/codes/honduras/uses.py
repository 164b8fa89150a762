"""The rows of the live-load tables, as a check's input."""

from collections.abc import Callable
from pathlib import Path

from loads.document import Choice
from loads.messages import InvalidError, Text
from loads.numbers import PRESSURE, System, Value, below
from loads.rules import Occupancy, Tables

ROWS = Tables(Path(__file__).parent, "CHOC-08").occupancies


def occupancy_among(applies: Callable[[Occupancy], object]) -> Choice:
    return Choice(Text("Occupancy"), {row.id: row.title for row in ROWS.values() if applies(row)})


def no_less_than(minimum: Value, own: Value | None, field: str) -> Value:
    """The code's value, or the engineer's."""
    if own is None:
        return minimum
    if below(own, minimum):
        raise InvalidError(Text("{own} is below the code's minimum, {minimum}.", own=own, minimum=minimum), field)
    return own.named(minimum.symbol, Text("Load chosen by the engineer"))


def uniform_load(row: Occupancy, own: Value | None, units: System) -> Value:
    if row.load:
        return no_less_than(row.load.value(PRESSURE, units, "L_o", row.title, row.clause), own, "live")
    if own is None:
        raise InvalidError(Text("The available text has no uniform load for “{row}”. Enter it.", row=row.title), "live")
    return own.named("L_o", Text("Load chosen by the engineer"))
