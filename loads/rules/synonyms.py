"""Other words for the occupancies and the materials, read from `synonyms.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class Synonyms:
    """The file says what each field is."""

    words: tuple[str, ...]
    imported: tuple[str, ...]
    use: str
    first: tuple[str, ...]
    also: tuple[str, ...]


@cache
def all_synonyms() -> Mapping[str, list[Synonyms]]:
    """Those of an "occupancy", and those of a "material"."""
    kinds = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return {kind: [_read(each) for each in groups] for kind, groups in kinds.items()}


def _read(raw: Mapping[str, str]) -> Synonyms:
    imported = tuple(raw["imported"].split(", ")) if "imported" in raw else ()
    first, also = (tuple(raw.get(key, "").split()) for key in ("first", "also"))
    return Synonyms((*raw["words"].split(", "), *imported), imported, raw.get("use", ""), first, also)
