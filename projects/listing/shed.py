"""A new project as a steel shed: what is asked for it, and the document that the answers make."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from loads.document import MOST_AXES, Area, Convention, Entry, Floor, Plan, Quantity, entries_of
from loads.messages import InvalidError, Text
from loads.numbers import LENGTH
from loads.rules import Code, all_codes
from projects.editing.blanks import ready_buildup
from projects.editing.points import plain_figure

Raw = dict[str, Any]
_WIND = "wind_building"
# Of the wind: what a roof with a ridge cannot do without, and what its purlins and girts should have.
_ON_ROOF, _INSIDE = ("roof_windward", "roof_leeward", "roof_parallel"), ("openings", "internal_factor", "internal")
_OF_THE_SITE = ("hail_depth", "ground_snow")
_SIZE = Quantity(Text("Length"), LENGTH, least=1, most=500)
# By the form's field.
SIZES: Mapping[str, Entry] = {
    **dict.fromkeys(("span", "length", "bay"), _SIZE),
    "eaves": entries_of(Floor)["height"],
    "slope": entries_of(Area)["slope"],
    "purlin_spacing": entries_of(Area)["purlin_spacing"],
    "trusses": entries_of(Area)["trusses"],
    "shed_columns": entries_of(Plan)["column_section"],
    "eaves_beams": entries_of(Plan)["beam_section"],
}


class Question(NamedTuple):
    """What only the engineer knows of the site. It has no starting value."""

    field: str
    key: str
    entry: Entry
    is_required: bool
    is_option: bool


@cache
def questions_under(code_id: str) -> list[Question]:
    code = all_codes()[code_id]
    wind, options = code.check_kinds[_WIND].inputs, entries_of(code.options)
    needed = {key for key, field in wind.model_fields.items() if field.is_required() or key in _ON_ROOF}
    asked = [(key, entry) for key, entry in entries_of(wind).items() if key in needed or key in _INSIDE]
    asked.sort(key=lambda each: each[0] == "justification")
    return [
        *(Question(f"{code_id}-{key}", key, entry, key in needed, False) for key, entry in asked),
        *(Question(f"{code_id}-{key}", key, options[key], False, True) for key in _OF_THE_SITE if key in options),
    ]


def sizes_convention(code: Code) -> Convention:
    """Their labels have one unit under every code."""
    return replace(code.convention("kgf"), slope_unit="%")


def _metres(code: Code, stored: str) -> float:
    return float(_SIZE.read(stored, sizes_convention(code)))


def count_bays(code: Code, length: str, bay: str) -> int:
    """They are equal, and none is longer than `bay`."""
    count = math.ceil(round(_metres(code, length) / _metres(code, bay), 3))
    if count >= MOST_AXES:
        raise InvalidError(Text("A plan has from 2 to {most} axes each way.", most=MOST_AXES))
    return count


def shed_parts(code: Code, data: Mapping[str, Any]) -> Raw:
    """Its frames lie along X. `data` has each field as a document holds it."""
    usual, count = code.tables.shed, count_bays(code, data["length"], data["bay"])
    ready = {each["name"]: each for each in code.tables.ready_buildups}
    roof, cladding = (ready_buildup(ready[usual[key]]) for key in ("roof", "cladding"))
    area = {"name": _("Shed"), "occupancy": usual.get("occupancy", "roof"), "buildup": roof["name"]}
    area |= {"along_slope": True, "shape": "two_slopes", "ridge": "y", "cladding": cladding["name"]}
    area |= {key: data[key] for key in ("slope", "purlin_spacing", "trusses")}
    answered = [each for each in questions_under(code.id) if data[each.field] != ""]
    last = count + 1
    return {
        "options": usual.get("options", {}) | {x.key: data[x.field] for x in answered if x.is_option},
        "buildups": [roof, cladding],
        "floors": [
            {"name": _("Roof"), "height": data["eaves"], "areas": [area | {"girt_spacing": data["purlin_spacing"]}]}
        ],
        "plan": {
            "x_spacings": plain_figure(_metres(code, data["span"])),
            "y_spacings": f"{count}x{plain_figure(round(_metres(code, data['length']) / count, 4))}",
            "column_section": data["shed_columns"],
            # A section's web lies along Y until it is turned.
            "columns": [{"at": f"A-1:B-{last}", "angle": "90 deg"}],
            "beams": [{"at": f"A-1:A-{last}; B-1:B-{last}", "section": data["eaves_beams"]}],
        },
        "checks": [{"name": _("Wind"), "kind": _WIND} | {x.key: data[x.field] for x in answered if not x.is_option}],
    }
