"""Every route of the site, with its address filled in."""

import re
from dataclasses import dataclass

from django.urls import URLResolver, get_resolver

_ARGUMENT = re.compile(r"<(?:\w+:)?(\w+)>")
_FIXED = {"key": "one", "regions": "columns", "floor": 0, "code": "pe-e020", "units": "kgf", "number": 1}


@dataclass(frozen=True)
class Route:
    name: str
    pattern: str

    @property
    def names_a_row(self):
        return "<int:pk>" in self.pattern

    def address(self, rows):
        """`rows` has a row for each word that stands before an id, as in "projects/<int:pk>"."""
        given = _FIXED | {"kind": "wind" if "checks" in self.pattern else "material", "token": "made-up"}
        if self.names_a_row:
            given["pk"] = rows[self.pattern.partition("/<int:pk>")[0].rpartition("/")[2]].pk
        return "/" + _ARGUMENT.sub(lambda found: str(given[found[1]]), self.pattern)


def all_routes(resolver=None, namespace="", prefix=""):
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from all_routes(each, inner, f"{prefix}{each.pattern}")
        else:
            yield Route(f"{namespace}{each.name}", f"{prefix}{each.pattern}")
