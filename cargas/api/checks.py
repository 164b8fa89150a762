"""A code's kinds of check, as the API gives them."""

from typing import Any

from pydantic import BaseModel, Field
from pydantic.fields import FieldInfo

from loads import rules
from loads.document import Choice, Convention, Entry, Flag, Number, Quantity, entries_of
from loads.numbers import Value

_TYPES = {Quantity: "quantity", Number: "number", Flag: "boolean", Choice: "choice"}


class Alternative(BaseModel):
    id: str | int
    name: str


class CheckInput(BaseModel):
    id: str = Field(description="Its key in the check.")
    name: str
    help: str
    type: str = Field(examples=[*_TYPES.values(), "text"])
    unit: str | None = Field(description="One that a quantity may be written in.")
    choices: list[Alternative]
    required: bool = Field(description="False too where only some values of the other inputs need it.")
    default: Any = Field(description="As it would be written in the document.")


class CheckOutput(BaseModel):
    id: str = Field(description="Its key in the check's `results`.")
    name: str


class CheckKind(BaseModel):
    id: str = Field(description="For a check's `kind`.")
    name: str
    clause: str
    inputs: list[CheckInput]
    results: list[CheckOutput]


def check_kind(kind: rules.CheckKind, convention: Convention) -> CheckKind:
    fields = kind.inputs.model_fields
    return CheckKind(
        id=kind.id,
        name=str(kind.title),
        clause=kind.clause,
        inputs=[_input(key, entry, fields[key], convention) for key, entry in entries_of(kind.inputs).items()],
        results=[CheckOutput(id=key, name=str(output.label)) for key, output in kind.outputs.items()],
    )


def _input(key: str, entry: Entry, info: FieldInfo, convention: Convention) -> CheckInput:
    choices = entry.choices if isinstance(entry, Choice) else {}
    default = None if info.is_required() else info.default
    if isinstance(default, Value):
        default = f"{float(default):.12g} {default.unit}" if isinstance(entry, Quantity) else float(default)
    return CheckInput(
        id=key,
        name=str(entry.label),
        help=str(entry.help),
        type=next((name for kind, name in _TYPES.items() if isinstance(entry, kind)), "text"),
        unit=entry.unit(convention) or None,
        choices=[Alternative(id=value, name=str(name)) for value, name in choices.items()],
        required=info.is_required(),
        default=default,
    )
