"""Every route of the site, with its address filled in."""

import re
from dataclasses import dataclass

from django.urls import URLResolver, get_resolver

from cargas.api import is_api

_ARGUMENT = re.compile(r"<(?:\w+:)?(\w+)>")
_FIXED = {"key": "one", "view": "typed", "floor": 0, "code": "pe-e020", "units": "kgf", "number": 1}
_FIXED |= {"curve": "spectrum_x", "part": "drawn", "format": "dxf"}
_ROW = re.compile(r"(\w+)/<int:(pk|\w+_id)>")


@dataclass(frozen=True)
class Route:
    name: str
    pattern: str

    @property
    def names_a_row(self):
        return bool(_ROW.search(self.pattern))

    @property
    def is_api(self):
        return is_api(f"/{self.pattern}")

    def address(self, rows):
        """`rows` has a row for each word that stands before an id, as in "projects/<int:pk>"."""
        given = _FIXED | {"kind": "wind" if "checks" in self.pattern else "material", "token": "made-up"}
        given |= {"code_id": given["code"]} | {name: rows[word].pk for word, name in _ROW.findall(self.pattern)}
        return "/" + _ARGUMENT.sub(lambda found: str(given[found[1]]), self.pattern)


def all_routes(resolver=None, namespace="", prefix=""):
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from all_routes(each, inner, f"{prefix}{each.pattern}")
        else:
            yield Route(f"{namespace}{each.name}", f"{prefix}{each.pattern}")
