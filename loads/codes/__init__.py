"""The codes. Each is a package here that names its `loads.code.Code` as `CODE`; nothing else lists them."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache

from loads.code import Code
from loads.tables import Material
from loads.text import Text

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


@cache
def all_codes() -> Mapping[str, Code]:
    """The codes by id."""
    packages = [module.name for module in pkgutil.iter_modules(__path__) if module.ispkg]
    codes: list[Code] = [importlib.import_module(f"{__name__}.{package}").CODE for package in packages]
    return {code.id: code for code in codes}


def code_of_row(row_id: str) -> Code | None:
    prefix = row_id.partition(".")[0]
    return next((code for code in all_codes().values() if code.prefix == prefix), None)


def material(row_id: str) -> Material | None:
    """A row of any code's table of materials."""
    code = code_of_row(row_id)
    return code.tables.materials.get(row_id) if code else None
