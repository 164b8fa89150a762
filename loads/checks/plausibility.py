"""Going through a project for values outside their usual range."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from loads.areas import Buildups
from loads.cache import by_content
from loads.checks import usual as ranges
from loads.checks.slips import doubt_about, doubt_about_point, range_in, thousands_point
from loads.checks.usual import SLAB, Ranges, Usual, sort_of
from loads.document import (
    AnyCarry,
    AnyLayer,
    Concrete,
    Entry,
    Floor,
    LoadLayer,
    MaterialLayer,
    Member,
    Model,
    PartitionsLayer,
    Plan,
    Project,
    Quantity,
    Section,
    SectionEntry,
    entries_of,
    place_of,
    value_at,
)
from loads.messages import InvalidError, Joined, Notice, Path, Problem, Text, Words, warning
from loads.numbers import Value, factor
from loads.rules import Basis, FloorLoads, LayerWeight

_MOST_NOTICES = 100
_SECTIONS = ("section", "column_section", "beam_section")


def doubts_of(
    document: Mapping[str, Any], project: Project, basis: Basis, buildups: Buildups, floors: Sequence[FloorLoads]
) -> list[Problem]:
    review = _Review(document, basis)
    review.fields(basis.options, ranges.OPTIONS, ("options",))
    review.buildups(project, buildups, floors)
    review.floors(project)
    if project.plan:
        review.plan(project.plan, ("plan",))
    for index, member in enumerate(project.members):
        review.if_doubtful(_Review.member, member, ("members", index))
    for index, check in enumerate(project.checks):
        if check.code in {None, basis.code.id} and (kind := basis.code.check_kinds.get(check.kind)):
            usual = ranges.WIND_CHECK if "speed" in entries_of(kind.inputs) else ranges.CHECK
            review.inputs(check, kind.inputs, usual, ("checks", index))
    return review.found


def as_notices(doubts: Sequence[Problem]) -> list[Notice]:
    listed = set(list(dict.fromkeys(doubt.cause for doubt in doubts))[:_MOST_NOTICES])
    notices = [warning("", doubt.cause, doubt.place) for doubt in doubts if doubt.cause in listed]
    if rest := len(doubts) - len(notices):
        notices.append(warning("", Text("Further unusual values, not listed here: {count}.", count=rest)))
    return notices


class _Review:
    def __init__(self, document: Mapping[str, Any], basis: Basis) -> None:
        self.document = document
        self.basis = basis
        self.convention = basis.convention
        self.found: list[Problem] = []

    def if_doubtful(self, review: Callable[["_Review", Any, Path], None], item: Model, path: Path) -> None:
        """For a review of nothing but the item, which is reused while it finds nothing."""
        if by_content(_has_doubts, value_at(self.document, path), review, item, self.basis):
            review(self, item, path)

    def buildups(self, project: Project, weights: Buildups, floors: Sequence[FloorLoads]) -> None:
        units = {area.unit for floor in floors for area in floor.slots if area}
        of_floors = {unit.buildup.name for unit in units if not unit.is_roof}
        for index, buildup in enumerate(project.buildups):
            count = len(self.found)
            for number, layer in enumerate(buildup.layers):
                self._layer(layer, weights.layers.get((index, number)), ("buildups", index, "layers", number))
            if len(self.found) == count and (weight := weights.get(buildup.name)):
                usual = ranges.FLOOR_BUILDUP if buildup.name in of_floors else ranges.OTHER_BUILDUP
                self._total(weight.bare, usual, ("buildups", index))

    def floors(self, project: Project) -> None:
        for index, floor in enumerate(project.floors):
            self.fields(floor, ranges.FLOOR, ("floors", index))
            self.sections(floor, project.plan, ("floors", index))
            self.if_doubtful(_Review.areas, floor, ("floors", index))

    def areas(self, floor: Floor, path: Path) -> None:
        raw = value_at(self.document, (*path, "areas"))
        for number, area in enumerate(floor.areas):
            self.fields(area, ranges.AREA, (*path, "areas", number), raw[number])
            if area.model_extra:
                self.inputs(area, self.basis.code.area_inputs, ranges.AREA_INPUTS, (*path, "areas", number))

    def member(self, member: Member, path: Path) -> None:
        self.fields(member, ranges.MEMBER, path)
        self.sections(member, member, path)
        raw = value_at(self.document, (*path, "carries"))
        for number, carry in enumerate(member.carries):
            self.carry(carry, (*path, "carries", number), raw[number])

    def plan(self, plan: Plan, path: Path) -> None:
        self.fields(plan, ranges.PLAN, path)
        self.sections(plan, plan, path)
        for key in ("x_spacings", "y_spacings"):
            for spacing in dict.fromkeys(getattr(plan, key) or ()):
                if not ranges.SPACING.has(spacing, "m"):
                    cause = doubt_about((Decimal(str(spacing)),), "m", ranges.SPACING)
                    self._add((*path, key), entries_of(Plan)[key], cause)
        for key in ("columns", "beams"):
            for number, change in enumerate(getattr(plan, key)):
                self.sections(change, plan, (*path, key, number))
        for number, carry in enumerate(plan.loads):
            self.if_doubtful(_Review.carry, carry, (*path, "loads", number))

    def carry(self, carry: AnyCarry, path: Path, raw: Mapping[str, Any] | None = None) -> None:
        self.fields(carry, ranges.CARRY, path, raw)
        if carry.kind == "beam":
            self.sections(carry, carry, path)

    def fields(self, item: Model, usual: Ranges, path: Path, raw: Mapping[str, Any] | None = None) -> None:
        """`raw` is what the document holds at that path, if that is at hand."""
        raw, values = raw or value_at(self.document, path), item.__dict__
        for key, value in values.items():
            if value and key in usual:
                if not usual[key].has(value, value.unit):
                    self._quantity(entries_of(type(item))[key], usual[key], (*path, key))
                elif thousands_point(str(raw.get(key))):
                    self._marks(entries_of(type(item))[key], usual[key], (*path, key))

    def inputs(self, item: Model, model: type[Model], usual: Ranges, path: Path) -> None:
        """A code's own, which are still as they were written."""
        for key, raw in (item.model_extra or {}).items():
            if isinstance(entry := entries_of(model).get(key), Quantity):
                try:
                    value = entry.read(raw, self.convention)
                except InvalidError:
                    continue
                if key in usual and usual[key].doubts(value):
                    self._quantity(entry, usual[key], (*path, key))
                elif of_kind := usual.get(key) or ranges.BY_KIND.get(entry.kind):
                    self._marks(entry, of_kind, (*path, key))

    def sections(self, item: Model, made_of: Concrete | None, path: Path) -> None:
        is_other = made_of and (made_of.unit_weight or made_of.material not in {None, self.basis.code.concrete})
        usual = ranges.OTHER_SECTION if is_other else ranges.CONCRETE_SECTION
        for key in _SECTIONS:
            section: Section | None = item.__dict__.get(key)
            if section and not section.profile and not usual.has(max(section.width, section.depth), "m"):
                entry = entries_of(type(item))[key]
                assert isinstance(entry, SectionEntry)
                sides, unit = entry.written(value_at(self.document, (*path, key)), self.convention)
                self._add((*path, key), entry, doubt_about(tuple(sides), unit, usual))

    def _layer(self, layer: AnyLayer, weighed: LayerWeight | None, path: Path) -> None:
        count = len(self.found)
        if isinstance(layer, PartitionsLayer):
            self.fields(layer, ranges.PARTITIONS, path)
            if weighed and len(self.found) == count:
                self._total(weighed.weight, ranges.SPREAD_PARTITIONS, path)
            return
        sort = sort_of(layer.name, layer.role, weighed.material.pattern if weighed and weighed.material else "")
        if isinstance(layer, LoadLayer):
            self.fields(layer, {"load": sort.load}, path)
            return
        self.fields(layer, {"unit_weight": sort.unit_weight, "normal_weight": SLAB.unit_weight}, path)
        if not isinstance(layer, MaterialLayer):
            self.fields(layer, ranges.RIBS, path)
            return
        thickness = sort.thickness
        if weighed and weighed.weight and layer.thickness and len(self.found) == count:
            # A metre of foam is usual, and a metre of tiles is not.
            per_metre = weighed.weight * (factor(weighed.weight.unit, sort.load.unit) or 1) / layer.thickness
            thickness = replace(thickness, high=min(thickness.high, sort.load.high / per_metre))
        self.fields(layer, {"thickness": thickness}, path)

    def _total(self, weight: Value, usual: Usual, path: Path) -> None:
        if usual.doubts(weight):
            cause = Text(
                "It comes to {weight}, and the usual range is {range}. Its sizes or units may be wrong.",
                weight=weight,
                range=range_in(weight.unit, usual),
            )
            self.found.append(Problem(path, place_of(self.document, path), cause))

    def _quantity(self, entry: Entry, usual: Usual, path: Path) -> None:
        assert isinstance(entry, Quantity)
        written = entry.written(value_at(self.document, path), self.convention)
        self._add(path, entry, doubt_about((written.number,), written.unit, usual))

    def _marks(self, entry: Entry, usual: Usual, path: Path) -> None:
        assert isinstance(entry, Quantity)
        text = str(value_at(self.document, path))
        if thousands_point(text):
            written = entry.written(text, self.convention)
            if cause := doubt_about_point(text, written, usual, self.basis.code.marks):
                self._add(path, entry, cause)

    def _add(self, path: Path, entry: Entry, cause: Words) -> None:
        item = [] if path[0] == "options" else [place_of(self.document, path[:-1])]
        self.found.append(Problem(path, Joined((*item, entry.label), " › "), cause))


def _has_doubts(raw: Any, review: Callable[[_Review, Any, Path], None], item: Model, basis: Basis) -> bool:
    alone = _Review({"item": raw}, basis)
    review(alone, item, ("item",))
    return bool(alone.found)
