"""The project document as a JSON Schema, from the entries that read it."""

from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from loads.document import Area, Choice, Entry, Flag, Model, Name, Number, Project, Quantity, entries_of
from loads.rules import all_codes

Json = dict[str, Any]
EXAMPLE = {
    "format": 1,
    "name": "Edificio Las Lomas",
    "code": "pe-e020",
    "units": "kgf",
    "buildups": [
        {
            "name": "Típico",
            "layers": [
                {"name": "Acabados", "load": "100 kgf/m^2", "justification": "Ficha del fabricante"},
                {"name": "Losa", "material": "pe.concrete.reinforced", "thickness": "15 cm"},
            ],
        }
    ],
    "floors": [
        {
            "name": "Piso 1",
            "height": "2.7 m",
            "areas": [{"name": "Oficinas", "occupancy": "office", "area": "180 m^2", "buildup": "Típico"}],
        }
    ],
}


def document_schema() -> Json:
    """All in one piece, so that the names of the engine's classes do not become public."""
    schema, codes = _object(Project), all_codes()
    schema["properties"]["code"]["examples"] = list(codes)
    schema["properties"]["options"] = _object(*(code.options for code in codes.values()))
    return schema | {"title": "Document", "description": "A project file.", "examples": [EXAMPLE]}


def _object(*models: type[Model]) -> Json:
    if models == (Area,):
        models += tuple(code.area_inputs for code in all_codes().values())
    fields = {
        name: (info, entries_of(model).get(name)) for model in models for name, info in model.model_fields.items()
    }
    return {
        "type": "object",
        "properties": {name: _field(info, entry) for name, (info, entry) in fields.items()},
        "required": [name for name, (info, _entry) in fields.items() if info.is_required()],
    }


def _field(info: FieldInfo, entry: Entry | None) -> Json:
    schema = _entry(entry) if entry else _structure(info.annotation)
    if type(None) in get_args(info.annotation):
        schema["type"] = [schema["type"], "null"]
        schema.get("enum", []).append(None)
    return schema


def _structure(annotation: Any) -> Json:
    if get_origin(annotation) is Literal:
        return {"type": "string", "enum": list(get_args(annotation))}
    kinds = [_object(model) for model in dict.fromkeys(_models_in(annotation))]
    inner = {"anyOf": kinds} if len(kinds) > 1 else kinds[0] if kinds else {"type": "object"}
    return {"type": "array", "items": inner} if get_origin(annotation) is tuple else inner


def _models_in(annotation: Any) -> Iterator[type[Model]]:
    if get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, Model):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _entry(entry: Entry) -> Json:
    schema: Json = {"type": "string", "title": str(entry.label)}
    if entry.help:
        schema["description"] = str(entry.help)
    match entry:
        case Flag():
            schema["type"] = "boolean"
        case Number():
            schema["type"] = "integer" if entry.whole else "number"
        case Choice():
            schema["enum"] = list(entry.choices)
            schema["type"] = "integer" if isinstance(schema["enum"][0], int) else "string"
        case Quantity():
            schema["examples"] = [f"1 {entry.kind.unit('kgf')}"]
        case Name():
            schema["maxLength"] = entry.longest
    return schema
