"""Refusing a check's inputs that the chosen case would not use."""

from loads.entries import Model
from loads.problems import InvalidError
from loads.text import Text


def left_empty(inputs: Model, *fields: str) -> None:
    for field in fields:
        if getattr(inputs, field) is not None:
            raise InvalidError(Text("The chosen case does not use this. Leave it empty."), field)
