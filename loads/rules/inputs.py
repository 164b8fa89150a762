"""Reading the options and area inputs that a code declares for itself.

A key that belongs to another code stays in the document, so that switching back loses nothing, and is warned about.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from loads.document import Convention, Entry, InvalidFieldsError, Model, entries_of, unknown_key, validated
from loads.messages import InvalidError, Notice, Text, warning
from loads.rules.catalogue import all_codes
from loads.rules.code import Code

ModelOf = Callable[[Code], type[Model]]


def foreign_entry(key: str, model_of: ModelOf) -> tuple[Code, Entry] | None:
    declared = ((code, entries_of(model_of(code))) for code in all_codes().values())
    return next(((code, entries[key]) for code, entries in declared if key in entries), None)


def read_inputs(
    raw: Mapping[str, Any],
    model_of: ModelOf,
    code: Code,
    convention: Convention,
    notices: list[Notice],
    beside: Iterable[str] = (),
) -> Any:
    own = entries_of(model_of(code))
    unknown = []
    for key, value in raw.items():
        if key in own:
            continue
        foreign = foreign_entry(key, model_of)
        if foreign is None:
            unknown.append(key)
        elif value is not None and value is not False:
            validated(model_of(foreign[0]), {key: value}, convention)
            text = Text(
                "“{field}” belongs to {other} and has no effect under {code}. If it stands for a load, that must be "
                "added apart.",
                field=foreign[1].label,
                other=foreign[0].short_name,
                code=code.short_name,
            )
            notices.append(warning("", text))
    if unknown:
        # Looking for a similar key is slow, and a file may have thousands of areas.
        raise InvalidFieldsError(InvalidError(unknown_key(key, [*own, *beside]), key) for key in unknown[:3])
    return validated(model_of(code), {key: value for key, value in raw.items() if key in own}, convention)
