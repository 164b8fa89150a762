"""Project files that, between them, use every key of the format and of each code. They are not real buildings."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from typing import Any

from loads import RefusalError, calculate
from loads.document import CARRY_KINDS, LAYER_KINDS, Choice, Entry, Flag, Model, Number, Quantity, Spacings, entries_of
from loads.rules import LISTS, OBJECTS, ROOT, CheckKind, Code, Node, all_codes, root_of

Document = dict[str, Any]
Key = tuple[type[Model], str]

_WRITTEN = ("house", "building", "free_plan")
_OPTIONS: dict[str, Document] = {
    "ec-nec-se-cg": {"altitude": "2800 m", "hail_depth": "0.1 m", "hail_unit_weight": "900 kgf/m^3", "half_live": True},
    "mx-ntc-2023": {"group": "A"},
    "pe-e020": {"ground_snow": "45 kgf/m^2"},
}
# By code: its own keys of a curved roof, and the checks that need a roof.
_ON_SHEDS: dict[str, tuple[Document, list[Document]]] = {
    "pe-e020": (
        {"snow": "40 kgf/m^2", "unbalanced_snow": "70 kgf/m^2"},
        [{"name": "Viento", "kind": "wind_building", "speed": "90 km/h", "openings": "uniform"}],
    ),
    "mx-ntc-2023": (
        {},
        [
            {"name": "Agua", "kind": "ponding_water", "roof": "Anexo"},
            {"name": "Flecha", "kind": "hail_deflection", "roof": "Anexo", "deflection": "15 mm"},
            {
                "name": "Rigidez",
                "kind": "ponding",
                "roof": "Anexo",
                "primary_inertia": "8000 cm^4",
                "secondary_inertia": "600 cm^4",
            },
        ],
    ),
}
_SIZES = [1, 2, 3, 0.5, 12, 40, 300, 2500, 0.02, 90_000]
_TRIES = 10_000


def documents() -> dict[str, Document]:
    """By file name."""
    written = {name: json.loads(Path(__file__).with_name(f"{name}.json").read_bytes()) for name in _WRITTEN}
    sheds = {f"shed-{code}": _shed(code) for code in _ON_SHEDS}
    every = [*written.values(), *sheds.values()]
    return written | sheds | {code.id: _of_code(code, every) for code in all_codes().values()}


def _shed(code: str) -> Document:
    """An arch with a lean-to."""
    fields, checks = _ON_SHEDS[code]
    roof = {"occupancy": "roof", "buildup": "Chapa", "ridge": "y", "purlin_spacing": "2 m"}
    arch = {"name": "Nave", "bays": "A-1:B-3", "shape": "curved", "slope": "15 deg", "trusses": "8 kgf/m^2", **fields}
    lean_to = {"name": "Anexo", "bays": "B-1:C-3", "shape": "one_slope", "slope": "5 %", "high_side": "left"}
    areas = [roof | arch, roof | lean_to | {"girt_spacing": "1.5 m", "cladding": "Chapa"}]
    return {
        "format": 1,
        "name": "Galpón",
        "code": code,
        "units": "kgf",
        "buildups": [{"name": "Chapa", "layers": [{"name": "Chapa", "load": "15 kgf/m^2", "justification": "Ficha"}]}],
        "floors": [{"name": "Cubierta", "height": "5 m", "areas": areas}],
        "plan": {"x_spacings": "12 4", "y_spacings": "2x5", "column_section": "HEB 200", "beam_section": "30 kg/m"},
        "checks": checks,
    }


def unused_keys(files: list[Document]) -> list[str]:
    used = {key for file in files for node in root_of(file).walk() for key in _keys(node) if key[1] in node.raw}
    declared = {key for code in all_codes().values() for node in _every_node(code) for key in _keys(node)}
    return sorted(f"{model.__module__}.{model.__name__}.{name}" for model, name in declared - used)


def _keys(node: Node) -> set[Key]:
    """Each under the model that declares it."""
    return {
        (next(each for each in reversed(model.__mro__) if name in getattr(each, "model_fields", ())), name)
        for model in node.models(node.code)
        for name in model.model_fields
    }


def _every_node(code: Code) -> Iterator[Node]:
    root = Node(ROOT, {"code": code.id})
    variants: dict[str, Iterable[str]] = {"layers": LAYER_KINDS, "carries": CARRY_KINDS, "checks": code.check_kinds}
    variants["loads"] = CARRY_KINDS
    yield root
    for kind in {kind for kinds in (*LISTS.values(), *OBJECTS.values()) for kind in kinds}:
        yield from (Node(kind, {"kind": variant}, root) for variant in variants.get(kind, [""]))


def _of_code(code: Code, written: Iterable[Document]) -> Document:
    """Its sample, with its options and all its checks."""
    document: Document = json.loads((code.folder / "sample.json").read_bytes())
    document["options"] = document.get("options", {}) | _OPTIONS.get(code.id, {})
    if code.id == "hn-choc-08":
        document["floors"][0]["areas"][0] |= {"rise_ratio": 0.1}
        document["floors"][1]["areas"][0] |= {"movable_partitions": "full_height"}
        document["plan"] |= {"unit_weight": "2400 kgf/m^3"}
    area = {"name": "A", "occupancy": "dwelling", "area": "100 m^2", "buildup": document["buildups"][0]["name"]}
    floors = [{"name": each["name"], "height": "3 m", "areas": [area]} for each in document["floors"][-2:]]
    bare = {key: value for key, value in document.items() if key not in {"plan", "members"}} | {"floors": floors}
    own = [check for each in written if each["code"] == code.id for check in each.get("checks", ())]
    made = [check for kind in code.checks for check in _checks(bare, code, kind, own)]
    named = [{"name": f"V{number}", **check} for number, check in enumerate(made, 1)]
    return document | {"checks": [*document.get("checks", ()), *named]}


def _checks(bare: Document, code: Code, kind: CheckKind, written: list[Document]) -> Iterator[Document]:
    """Some inputs exclude others, so it draws sets of them until the engine has accepted each."""
    random, entries = Random(kind.id), entries_of(kind.inputs)
    # No draw would hit on the name of another check, or of a roof.
    unused = {"kind", *set(entries).difference(*(each for each in written if each["kind"] == kind.id))}
    for _try in range(_TRIES):
        share = random.random()
        check = {"kind": kind.id} | {
            name: _value(entry, code, bare, random)
            for name, entry in entries.items()
            if kind.inputs.model_fields[name].is_required() or random.random() < share
        }
        if unused & set(check) and _is_accepted(bare | {"checks": [{"name": "V", **check}]}):
            unused -= set(check)
            yield check
        if not unused:
            return


def _value(entry: Entry, code: Code, bare: Document, random: Random) -> object:
    if isinstance(entry, Choice):
        return random.choice(list(entry.choices))
    if isinstance(entry, Flag):
        return random.random() < 0.5
    if isinstance(entry, Quantity | Number):
        size = min(max(random.choice(_SIZES), entry.least or 0), entry.most)
        return size if isinstance(entry, Number) else f"{size} {entry.unit(code.convention(bare['units']))}"
    names = ["office", bare["floors"][-1]["name"], bare["buildups"][0]["name"]]
    return "3x4" if isinstance(entry, Spacings) else random.choice(names)


def _is_accepted(document: Document) -> bool:
    try:
        calculate(document)
    except RefusalError:
        return False
    return True
