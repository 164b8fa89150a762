"""Walking a raw document by the ids of its items, knowing which fields each place takes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args

from loads.cache import cached_property
from loads.document import (
    CARRY_KINDS,
    LAYER_KINDS,
    Area,
    Check,
    Entry,
    Model,
    Project,
    carry_kind,
    entries_of,
    layer_kind,
)
from loads.messages import Path
from loads.rules.catalogue import all_codes
from loads.rules.code import CheckKind, Code

ROOT = "project"
# What each kind of node holds: lists of items, and single objects.
LISTS: Mapping[str, tuple[str, ...]] = {
    ROOT: ("buildups", "floors", "members", "combinations", "checks"),
    "buildups": ("layers",),
    "floors": ("areas",),
    "members": ("carries",),
    "plan": ("columns", "beams", "walls", "openings", "loads", "transfers", "underlays"),
    "memo": ("texts", "decisions"),
}
OBJECTS: Mapping[str, tuple[str, ...]] = {ROOT: ("options", "plan", "memo")}


def _models_in(kind: str, model: type[Model]) -> Iterator[tuple[str, type[Model]]]:
    yield kind, model
    for name, field in model.model_fields.items():
        for inner in (each for each in get_args(field.annotation) if isinstance(each, type)):
            yield from _models_in(name, inner) if issubclass(inner, Model) else ()


_MODELS = dict(_models_in(ROOT, Project))


@dataclass(frozen=True)
class Field:
    entry: Entry
    required: bool
    default: Any


@cache
def _fields(*models: type[Model]) -> dict[str, Field]:
    return {
        name: Field(entry, info.is_required(), None if info.is_required() else info.default)
        for model in models
        for name, entry in entries_of(model).items()
        if name not in {"id", "format"} and (info := model.model_fields[name])
    }


@dataclass(eq=False)
class Node:
    kind: str
    raw: dict[str, Any]
    parent: "Node | None" = None
    index: int | None = None

    @cached_property
    def root(self) -> "Node":
        return self.parent.root if self.parent else self

    @property
    def code(self) -> Code:
        return all_codes()[self.root.raw["code"]]

    @cached_property
    def address(self) -> str:
        """Such as `floors/k3/areas/p9`. Unlike a path of indices, it survives reordering."""
        if self.parent is None:
            return ""
        return self.parent.at(self.kind if self.index is None else f"{self.kind}/{self.raw['id']}")

    def at(self, name: str) -> str:
        return f"{self.address}/{name}" if self.address else name

    @cached_property
    def path(self) -> Path:
        if self.parent is None:
            return ()
        return (*self.parent.path, self.kind, *(() if self.index is None else (self.index,)))

    @property
    def variant(self) -> str | None:
        """Which kind of layer or load this is. A file may leave that to be known from its keys."""
        return {"layers": layer_kind, "carries": carry_kind, "loads": carry_kind}.get(self.kind, lambda raw: None)(
            self.raw
        )

    @property
    def check_kind(self) -> CheckKind | None:
        """Under the code that the check was written for."""
        code = all_codes().get(self.raw.get("code") or self.code.id)
        return code.check_kinds.get(self.raw["kind"]) if code else None

    def models(self, code: Code) -> tuple[type[Model], ...]:
        match self.kind:
            case "options":
                return (code.options,)
            case "areas":
                return Area, code.area_inputs
            case "checks":
                return (Check, self.check_kind.inputs) if self.check_kind else (Check,)
            case "layers":
                return (LAYER_KINDS[layer_kind(self.raw)][1],)
            case "carries" | "loads":
                return (CARRY_KINDS[carry_kind(self.raw)][1],)
        return (_MODELS[self.kind],)

    @property
    def fields(self) -> Mapping[str, Field]:
        """What the project's code takes here."""
        return _fields(*self.models(self.code))

    def field(self, name: str) -> Field | None:
        """One of `fields`, or a field of another code, whose value the document may still hold."""
        return self.fields.get(name) or next(
            (found for code in all_codes().values() if (found := _fields(*self.models(code)).get(name))), None
        )

    def items(self, kind: str) -> list["Node"]:
        return [Node(kind, raw, self, index) for index, raw in enumerate(self.raw.get(kind, ()))]

    def part(self, kind: str) -> "Node":
        if self.raw.get(kind) is None:
            self.raw[kind] = {}
        return Node(kind, self.raw[kind], self)

    def item(self, kind: str, key: str) -> "Node | None":
        listed = enumerate(self.raw.get(kind, ()))
        return next((Node(kind, raw, self, index) for index, raw in listed if raw.get("id") == key), None)

    def walk(self) -> Iterator["Node"]:
        yield self
        for kind in OBJECTS.get(self.kind, ()):
            if self.raw.get(kind):
                yield from self.part(kind).walk()
        for kind in LISTS.get(self.kind, ()):
            for item in self.items(kind):
                yield from item.walk()

    def find(self, address: str) -> "Node | None":
        if not address:
            return self
        kind, _, rest = address.partition("/")
        if kind in OBJECTS.get(self.kind, ()):
            return self.part(kind).find(rest)
        key, _, rest = rest.partition("/")
        item = self.item(kind, key) if kind in LISTS.get(self.kind, ()) else None
        return item.find(rest) if item else None

    def along(self, path: Path) -> tuple["Node", str]:
        """The deepest node on a path of indices, and the name of the field that the path goes on to."""
        kind = str(path[0]) if path else ""
        if kind in OBJECTS.get(self.kind, ()):
            return self.part(kind).along(path[1:])
        if kind in LISTS.get(self.kind, ()) and len(path) > 1 and isinstance(index := path[1], int):
            return Node(kind, self.raw[kind][index], self, index).along(path[2:])
        return self, kind


def root_of(document: dict[str, Any]) -> Node:
    return Node(ROOT, document)
