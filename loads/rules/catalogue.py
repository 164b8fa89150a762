"""Finding the codes. Each is a package in `loads/codes`, and nothing lists them."""

import importlib
import json
from collections.abc import Iterator, Mapping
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
