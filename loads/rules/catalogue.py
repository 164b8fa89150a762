"""Finding the codes, each a package in `loads/codes` that nothing lists, and their rows by other words."""

import importlib
import json
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from loads.messages import Text
from loads.rules.code import Code
from loads.rules.tables import Material

# Every code maps these to one of its own rows, which is what lets a project change code.
COMMON_USES = {
    "dwelling": Text("Dwelling"),
    "office": Text("Office"),
    "roof": Text("Roof"),
    "parking": Text("Car park"),
    "retail": Text("Shop"),
    "classroom": Text("Classroom"),
    "hospital_room": Text("Hospital room"),
    "hotel_room": Text("Hotel room"),
    "reading_room": Text("Reading room"),
    "storage_light": Text("Light storage"),
    "ballroom": Text("Ballroom"),
}


class _Codes(Mapping[str, Code]):
    """Each is imported when first asked for. Until then its id is known from its sample."""

    def __init__(self) -> None:
        samples = sorted(Path(__file__).parents[1].glob("codes/*/sample.json"))
        self._packages: dict[str, str] = {json.loads(each.read_bytes())["code"]: each.parent.name for each in samples}
        self._imported: dict[str, Code] = {}

    def __getitem__(self, key: str) -> Code:
        if key not in self._imported:
            self._imported[key] = importlib.import_module(f"loads.codes.{self._packages[key]}").CODE
        return self._imported[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._packages)

    def __len__(self) -> int:
        return len(self._packages)


@cache
def all_codes() -> Mapping[str, Code]:
    """The codes by id."""
    return _Codes()


def code_of_row(row_id: str) -> Code | None:
    prefix = row_id.partition(".")[0]
    codes = all_codes()
    # First one whose id begins alike, which spares importing the others.
    keys = sorted(codes, key=lambda key: not key.startswith(prefix))
    return next((codes[key] for key in keys if codes[key].prefix == prefix), None)


def material(row_id: str) -> Material | None:
    """A row of any code's table of materials."""
    code = code_of_row(row_id)
    return code.tables.materials.get(row_id) if code else None


@dataclass(frozen=True)
class Synonyms:
    """`synonyms.toml` says what each field is."""

    words: tuple[str, ...]
    imported: tuple[str, ...]
    use: str
    first: tuple[str, ...]
    also: tuple[str, ...]


@cache
def all_synonyms() -> Mapping[str, list[Synonyms]]:
    """Those of an "occupancy", and those of a "material"."""
    kinds = tomllib.loads(Path(__file__).with_name("synonyms.toml").read_text("utf-8"))
    return {kind: [_read(each) for each in groups] for kind, groups in kinds.items()}


def _read(raw: Mapping[str, str]) -> Synonyms:
    imported = tuple(raw["imported"].split(", ")) if "imported" in raw else ()
    first, also = (tuple(raw.get(key, "").split()) for key in ("first", "also"))
    return Synonyms((*raw["words"].split(", "), *imported), imported, raw.get("use", ""), first, also)
