"""Members whose tributary areas and loads are typed."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from loads.cache import cached_property, reused
from loads.checks import is_vertical, refuse_horizontal
from loads.document import (
    COLUMNS,
    VERTICAL,
    AnyCarry,
    Findings,
    FloorRanges,
    InvalidFieldsError,
    LoadType,
    Member,
    Project,
    Section,
    TributaryCarry,
    UpstreamError,
    floor_ranges,
    needed,
    within,
)
from loads.messages import InvalidError, Notice, Path, Text, excerpt
from loads.numbers import Value, above
from loads.rules import AreaLoads, BuildupWeight, FloorLoads
from loads.takedown.alternatives import HORIZONTAL
from loads.takedown.self_weight import NOT_DEDUCTED, OWN_WEIGHT, Material, clear_height, overlap, storey_height, wall
from loads.takedown.sharing import Sharing
from loads.takedown.takeoff import Takeoff
from loads.takedown.terms import CONTENTS, STRUCTURE, UPRIGHT, Element, Record, Term

# A slab is measured to the axes, so it covers only this much of a member at its edge.
_COVERED = {"edge_column": 0.5, "corner_column": 0.25, "edge_beam": 0.5}
_WITH_NO_SECTION = frozenset({"wall", "one_way_slab", "two_way_slab", "punching"})
_BY_BUILDUP = Text("A wall or a slab is weighed by its build-up, not a section. Leave this empty.")


@dataclass(frozen=True, eq=False)
class Typed:
    # Those that have no problem, even if they carry nothing.
    names: Sequence[str]
    floors: Sequence[Sharing]
    # Of the weighing of their loads.
    notices: Sequence[Notice]


def typed_members(project: Project, floors: tuple[FloorLoads, ...], takeoff: Takeoff, findings: Findings) -> Typed:
    ranges, areas, names, said = floor_ranges(project.floors), _by_name(floors), dict[str, None](), list[Notice]()
    elements: list[dict[str, Element]] = [{} for _ in floors]
    records: list[list[Record]] = [[] for _ in floors]
    notices: list[dict[str, list[Notice]]] = [{} for _ in floors]
    for index, member in enumerate(project.members):
        if not member.on_plan:
            typed = _typed(member, index, areas, ranges, takeoff)
            for problem in typed.findings.problems:
                findings.refuse(problem.path, problem.cause)
            said += typed.findings.notices
            # A repeated name is refused, and must not add to the first.
            if typed.element and member.name not in names:
                names[member.name] = None
                for floor, record in zip(typed.floors, typed.records, strict=True):
                    elements[floor][member.name] = typed.resized.get(floor, typed.element)
                    records[floor].append(record)
                for floor in typed.not_deducted:
                    notices[floor][member.name] = [NOT_DEDUCTED]
    shared = [Sharing(takeoff.basis, *each) for each in zip(elements, records, notices, strict=True) if names]
    return Typed(list(names), [each.by_governing_cases() for each in shared] if takeoff.checks else shared, said)


_Areas = Sequence[tuple[FloorLoads, Mapping[str, AreaLoads]]]


@reused
def _by_name(floors: tuple[FloorLoads, ...]) -> _Areas:
    return [(floor, {area.name: area for area in floor.areas}) for floor in floors]


class _Member:
    """`element` is None if it has a problem."""

    def __init__(self, member: Member, index: int, areas: _Areas, ranges: FloorRanges, takeoff: Takeoff) -> None:
        self._member, self._areas, self._takeoff = member, areas, takeoff
        self._source, self._whole = ("members", index), {member.name: 1.0}
        self.findings, self.element = Findings(), None
        self.records: list[Record] = []
        # That of each record.
        self.floors: list[int] = []
        self.not_deducted: set[int] = set()
        self._taken: dict[AreaLoads, float] = {}
        # By floor, where a load gives it another section than its own.
        self._sections: dict[int, Section] = {}
        self.resized: dict[int, Element] = {}
        with self.findings.at(*self._source):
            self._kind = needed(member.kind, "kind")
            self._carry(ranges)
            if not self.findings.problems:
                self.element = Element(
                    self._kind, member.length, self._weigh() if self.records or self._sections else None
                )
                own = self._sections if self._kind in COLUMNS else {}
                self.resized = {floor: self.element._replace(body=section) for floor, section in own.items()}
        self.cached_items = 3 * len(self.records)

    def _carry(self, ranges: FloorRanges) -> None:
        member, carries, checks = self._member, self._member.carries, self._takeoff.checks
        has_weight = self._kind in VERTICAL or member.section or any(is_vertical(x, checks) for x in carries)
        # Beams last, for the slab that they overlap is known from the tributary areas.
        beams_last = sorted(range(len(carries)), key=[carry.kind == "beam" for carry in carries].__getitem__)
        for number in beams_last:
            carry, source = carries[number], ("members", self._source[1], "carries", number)
            try:
                refuse_place(carry)
                if has_weight and carry.kind == "check":
                    refuse_horizontal(carry, checks)
                if carry.kind == "tributary":
                    self._take_area(carry, ranges.of(carry), source)
                elif carry.kind == "section":
                    self._take_section(needed(carry.section, "section"), ranges.of(carry))
                else:
                    self._take_load(carry, ranges.of(carry), source)
            except (InvalidError, InvalidFieldsError, UpstreamError):
                # Only now, since a tower has thousands of loads and few of them fail.
                with self.findings.at(*source):
                    raise

    def _take_section(self, section: Section, floors: range) -> None:
        if self._kind in _WITH_NO_SECTION:
            raise InvalidError(_BY_BUILDUP, "section")
        for floor in floors:
            if self._sections.setdefault(floor, section) != section:
                cause = Text("It has another section on “{floor}” already.", floor=self._areas[floor][0].name)
                raise InvalidError(cause, "floor")

    def _section_on(self, floor: int) -> Section:
        if section := self._sections.get(floor, self._member.section):
            return section
        cause = Text("It has no section on “{floor}”. Give its usual one.", floor=self._areas[floor][0].name)
        raise InvalidError(cause, "section")

    def _take_load(self, carry: AnyCarry, floors: range, source: Path) -> None:
        terms = self._takeoff.terms(carry, self._member.length, self.findings.notices)
        for floor in floors:
            self._add(floor, source, *terms)
            if carry.kind == "beam" and carry.section:
                # Nothing says which of the beams are at the edge, so all are taken as the member itself is.
                length = terms[0].amount * (0.5 if self._kind in _COVERED else 1.0)
                self._deduct(floor, source, Material(carry, self._takeoff.basis), carry.section, length)

    def _add(self, floor: int, source: Path, *terms: Term) -> None:
        self.records += [Record(term, source, (), self._whole, True) for term in terms]
        self.floors += [floor] * len(terms)

    def _take_area(self, carry: TributaryCarry, floors: range, source: Path) -> None:
        name, size = needed(carry.area, "area"), needed(carry.tributary, "tributary")
        takers = {self._member.name: size}
        for floor in floors:
            loads, areas = self._areas[floor]
            if (area := areas.get(name)) is None:
                cause = Text("“{floor}” has no area named “{name}”.", floor=loads.name, name=excerpt(name))
                raise InvalidError(cause, "area")
            taken = self._taken[area] = self._taken.get(area, 0.0) + size
            if taken > area.size and above(taken, area.size):
                cause = Text("It would carry more than the whole of “{name}”, {area}.", name=name, area=area.size)
                raise InvalidError(cause, "tributary")
            self.records.append(Record(area, source, (), takers))
            self.floors.append(floor)

    @cached_property
    def _slabs(self) -> Mapping[int, list[AreaLoads]]:
        """The areas that it carries on each floor, once all of those are taken."""
        found: defaultdict[int, list[AreaLoads]] = defaultdict(list)
        for floor, record in zip(self.floors, self.records, strict=True):
            found[floor] += [record.load] if isinstance(record.load, AreaLoads) else []
        return found

    def _lightest_slab(self, floor: int) -> AreaLoads | None:
        return min(self._slabs[floor], key=lambda area: area.unit.buildup.cast, default=None)

    def _deduct(self, floor: int, source: Path, material: Material, section: Section, length: float) -> None:
        if section.profile or (area := self._lightest_slab(floor)) is None:
            return
        if material.displaces(area, section.depth):
            covered = min(section.width * length, sum(self._taken[area] for area in dict.fromkeys(self._slabs[floor])))
            self._add(floor, source, overlap(area.unit.buildup, covered))
        else:
            self.not_deducted.add(floor)

    def _weigh(self) -> Section | BuildupWeight | None:
        """Adds its own weight, and gives a column's section or a wall's build-up."""
        member, kind, source = self._member, self._kind, self._source
        if member.buildup and kind != "wall":
            raise InvalidError(Text("Only a bearing wall has a build-up. Leave this empty."), "buildup")
        if member.section and kind in _WITH_NO_SECTION:
            raise InvalidError(_BY_BUILDUP, "section")
        has_section = bool(member.section or self._sections)
        for field in () if has_section else ("material", "unit_weight"):
            if getattr(member, field) is not None:
                raise InvalidError(Text("This weighs nothing without a section. Give one, or leave this empty."), field)
        floors = sorted({*self.floors, *self._sections})
        between = range(floors[0], floors[-1] + 1)
        if member.buildup:
            return [self._weigh_wall(member.buildup, floor) for floor in between][-1]
        if not has_section:
            return None
        material = Material(member, self._takeoff.basis)
        for floor in between if kind in COLUMNS else ():
            with within("section"):
                height = storey_height(self._areas[floor][0])
            section = self._section_on(floor)
            self._add(floor, source, material.term(OWN_WEIGHT, section, height, UPRIGHT))
            if section.area and (area := self._lightest_slab(floor)) and material.displaces(area, height):
                covered = section.area * _COVERED.get(kind, 1)
                self._add(floor, source, overlap(area.unit.buildup, covered, upright=True))
        for floor in () if kind in COLUMNS else floors:
            length, section = needed(member.length, "length"), self._section_on(floor)
            self._add(floor, source, material.term(OWN_WEIGHT, section, length))
            self._deduct(floor, source, material, section, length * _COVERED.get(kind, 1))
        return member.section if kind in COLUMNS else None

    def _weigh_wall(self, name: str, floor: int) -> BuildupWeight:
        units = self._takeoff.basis.units
        with within("buildup"):
            height = clear_height(self._areas[floor][0], self._slabs[floor], units)
        buildup = self._takeoff.buildups.named(name, "buildup")
        term = wall(OWN_WEIGHT, buildup, height, needed(self._member.length, "length"), None, units)
        self._add(floor, self._source, term.flagged(STRUCTURE, UPRIGHT))
        return buildup


_typed = reused(_Member)


def refuse_place(carry: AnyCarry) -> None:
    if carry.at is not None:
        raise InvalidError(Text("Only a load of the plan has a place. Leave this empty."), "at")


# Typed shares and lengths are rounded.
_TOLERANCE = 0.01


@dataclass(frozen=True)
class Stranded:
    member: str
    floor: int
    # The part of one of its loads that goes no further.
    term: Term


def typed_terms(floor: Sharing) -> list[tuple[str, Term]]:
    """Each with the one member that it was typed on."""
    return [(name, each.load) for each in floor.records if isinstance(each.load, Term) for name in each.takers]


def stranded_weights(typed: Sequence[Sharing], applied: Sequence[Sequence[Term]]) -> list[Stranded]:
    """A typed beam passes nothing on, so its weights are looked for among `applied`: what columns and walls are given.

    A load per metre or per area is known by its intensity, and a force by its name.
    """
    on_beams: defaultdict[tuple[int, Hashable], list[tuple[str, Term]]] = defaultdict(list)
    for index, floor in enumerate(typed):
        for name, term in typed_terms(floor):
            weighs = term.force > 0 and (term.is_weight or term.load is LoadType.RAIN) and HORIZONTAL not in term.flags
            if weighs and floor.elements[name].kind not in VERTICAL:
                on_beams[index, _likeness(term)].append((name, term))
    taken: defaultdict[tuple[int, Hashable], float] = defaultdict(float)
    for index in {index for index, _ in on_beams}:
        for term in applied[index]:
            if UPRIGHT not in term.flags:
                taken[index, _likeness(term)] += term.force
    found = []
    for key, terms in on_beams.items():
        left = 1 - max(taken[key], 0) / sum(term.force for _, term in terms)
        if left > _TOLERANCE:
            found += [Stranded(name, key[0], term.times(left)) for name, term in terms]
    return found


def _likeness(term: Term) -> Hashable:
    is_spread = isinstance(term.amount, Value)
    return term.load, CONTENTS in term.flags, round(term.intensity, 6) if is_spread else term.title
