"""What several of Mexico's checks do with their inputs."""

from loads.document import Model, entries_of
from loads.messages import InvalidError, Notice, Text
from loads.numbers import Value, below
from loads.rules import CheckCase


def warn_unused(inputs: Model, case: CheckCase, *fields: str) -> None:
    """For those of these optional inputs that are filled in, though the chosen case does not read them."""
    for field in fields:
        value = getattr(inputs, field)
        if value is not None and value is not False:
            label = entries_of(type(inputs))[field].label
            case.notices.append(Notice("", Text("“{field}” is not used in this case.", field=label), "warning"))


def own_or_least(own: Value | None, least: Value, clause: str, field: str) -> Value:
    """The engineer's value, which may not be below the code's, or else the code's."""
    if own is None:
        return least
    if below(own, least):
        cause = Text("{value} is below the minimum of {least} ({clause}).", value=own, least=least, clause=clause)
        raise InvalidError(cause, field)
    return own.named(least.symbol, least.title)


def left_empty(inputs: Model, *fields: str) -> None:
    for field in fields:
        if getattr(inputs, field) is not None:
            raise InvalidError(Text("The chosen case does not use this. Leave it empty."), field)
