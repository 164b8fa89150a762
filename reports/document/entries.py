"""What the engineer entered, in words for a schedule."""

import re
from collections.abc import Collection, Iterable

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads import rules
from loads.document import (
    CARRY_KINDS,
    AnyCarry,
    BearingWall,
    CheckCarry,
    Choice,
    ColumnChange,
    Model,
    OnFloors,
    Section,
    entries_of,
    floor_ranges,
)
from loads.messages import folded
from loads.numbers import figure
from projects.stating import in_runs
from reports.document.subject import Subject

_COORDINATES = re.compile(r"(?<![^:;|])\s*([-−+]?[0-9.,]+)\s+([-−+]?[0-9.,]+)\s*(?![^:;|])")
_ELSEWHERE = frozenset({"id", "name", "floor", "to_floor", "at"})


def floors_named(subject: Subject, indices: Iterable[int]) -> str:
    names = [floor.name for floor in subject.results.floors]
    chosen = {names[index] for index in indices}
    return _("All floors") if len(chosen) == len(names) > 1 else in_runs(chosen, names)


def floors_of(subject: Subject, item: OnFloors) -> str:
    return floors_named(subject, floor_ranges(subject.results.project.floors).of(item, all_by_default=True))


def section_words(section: Section) -> str:
    if section.profile:
        return section.profile.name.replace(" x ", "\xa0×\xa0")
    width, depth = (figure(100 * side) for side in (section.width, section.depth))
    if section.flanged:
        return f"{section.flanged}\xa0{width}\xa0×\xa0{depth}\xa0×\xa0{figure(100 * section.leg)}\xa0cm"
    return f"Ø\xa0{width}\xa0cm" if section.is_round else f"{width}\xa0×\xa0{depth}\xa0cm"


def place_words(text: str | None) -> str:
    """`3 4.5` is (3, 4.5)."""
    if folded(text or "").strip() in {"perimeter", "perimetro"}:
        return _("Perimeter")
    points = _COORDINATES.sub("(\\1,\xa0\\2)", text or "")
    return re.sub(r"\s*\|\s*", " | ", re.sub(r";\s*", "; ", points))


def carry_words(subject: Subject, carry: AnyCarry) -> SafeString:
    kind = CARRY_KINDS[carry.kind][0]
    return format_html("{}<small>{}</small>", carry.name or kind, inputs(subject, carry))


def inputs(subject: Subject, item: Model, but: Collection[str] = ()) -> str:
    """Each field that is filled in, under the label that it has on screen."""
    found = [
        f"{entry.label}: {value_words(subject, item, field)}"
        for field, entry in entries_of(type(item)).items()
        if field not in _ELSEWHERE and field not in but and getattr(item, field) is not None
    ]
    return " · ".join(found)


def value_words(subject: Subject, item: Model, field: str) -> object:
    value, entry = getattr(item, field), entries_of(type(item))[field]
    if isinstance(value, Section):
        return section_words(value)
    if field in {"doors", "windows"} and isinstance(item, BearingWall):
        sizes = (map(figure, each) for each in value)
        return "; ".join(
            _("%(width)s × %(height)s at %(start)s m") % {"start": x, "width": b, "height": h} for x, b, h in sizes
        )
    if field == "angle" and isinstance(item, ColumnChange):
        return f"{figure(value)}°"
    if isinstance(entry, Choice):
        return entry.choices[value]
    if field == "occupancy" and (row := subject.basis.code.tables.occupancy(value)):
        return row.title
    if field == "material" and (material := rules.material(value)):
        return material.name
    if field == "result" and isinstance(item, CheckCarry):
        checked = next(each for each in subject.results.checks if each and each.name == item.check)
        return checked.results[value].output.label
    return value
