"""The columns and walls that stop on a floor, and what under them takes their load."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence

import shapely

from loads.cache import kept
from loads.document import MISSING, Findings, named, needed
from loads.messages import InvalidError, Joined, Notice, Spot, Text, Words, excerpt, reading, some, warning
from loads.numbers import figure
from loads.plan import (
    SAME,
    SLIP,
    Column,
    Division,
    Fault,
    Frame,
    Line,
    Places,
    Placing,
    Point,
    Shares,
    Wall,
    in_capitals,
    on_member,
    union,
)
from loads.takedown.planned import PlannedFloor
from loads.takedown.terms import Handing

# In metres: half the side of a column with no section.
_LEAST_HALF_SIDE = 0.15
_LARGEST_COLUMN = 20.0
# In metres: a wall this near to the axis of a wall or a beam is on it, as when their faces are flush.
_OVER = 0.08
_THE_SLAB = Text("the slab")


class Transfers:
    """`handings` are by the floor that they stand on, and `faults` have that floor's index."""

    def __init__(self, floors: Sequence[PlannedFloor], places: Places, findings: Findings) -> None:
        self._findings = findings
        self._typed = dict(_declared(places, findings))
        self.handings: list[list[Handing]] = [[] for _ in floors]
        self.faults: list[tuple[int, Fault]] = []
        self.notices: list[Notice] = []
        stopped = set()
        for above, floor in itertools.pairwise(floors):
            for member in _stopping(above.frame, floor.frame):
                stopped.add(in_capitals(member.name))
                self._hand_over(member, floor)
        for name in (name for name in self._typed if name not in stopped):
            text = Text(
                "The transfer for {name} is not used: no such member stops above the foundation.", name=excerpt(name)
            )
            self.notices.append(warning("", text))

    def _hand_over(self, member: Column | Wall, floor: PlannedFloor) -> None:
        found = _by_position(member, floor.frame, floor.placing)
        if typed := self._typed.get(in_capitals(member.name)):
            with self._findings.at("plan", "transfers", typed[0], "to"):
                shares = _typed_shares(typed[1], floor)
                handing = found or Handing(member.name, (), (), ())
                self.handings[floor.index].append(handing._replace(parts=(shares,), is_typed=True))
            return
        shape = shapely.Point(member.position) if isinstance(member, Column) else member.line.shape
        voids = union(floor.layout.openings).buffer(-SLIP) if found and found.is_on_slab else shapely.Polygon()
        ends = map(shapely.Point, shape.coords)
        spots = [Spot(floor.index, point=member.position if isinstance(member, Column) else member.line.middle)]
        if found and all(floor.tributaries.supports_near(end, _OVER) for end in ends if voids.intersects(end)):
            self.handings[floor.index].append(found)
            # A wall that goes on as a longer one is nothing to tell of.
            if found.shares().keys() != {member.name}:
                self.notices.append(_told(found, member, floor, voids.intersects(shape)).marking(spots))
        elif isinstance(member, Column) and not member.source and member.name in floor.frame.uprights:
            text = Text(
                "{name} is not under its part in the storey above, and no slab or beam is. All of that load is taken "
                "straight down.",
                name=member.name,
            )
            self.notices.append(warning("", text, named("floors", floor.loads.name)).marking(spots))
        else:
            cause = Text(
                "{name} stands on “{floor}” with nothing below it, or below a part of it. Put a beam, a wall or slab "
                "under it, or add a transfer that says which members take it.",
                name=member.name,
                floor=floor.loads.name,
            )
            self.faults.append((floor.index, Fault(cause, shape, ("plan", "transfers"))))


def _declared(places: Places, findings: Findings) -> Iterator[tuple[str, tuple[int, Mapping[str, float]]]]:
    seen = set()
    for number, (member, shares, fault) in enumerate(places.transfers):
        with findings.at("plan", "transfers", number):
            if (name := needed(member, "member")) in seen:
                raise InvalidError(Text("There is already a transfer for {name}.", name=name), "member")
            seen.add(name)
            if shares is None:
                raise InvalidError(fault or MISSING, "to")
            yield name, (number, shares)


def _typed_shares(typed: Mapping[str, float], floor: PlannedFloor) -> Division:
    names, shares = {in_capitals(name): name for name in floor.elements}, Shares()
    for taker, share in typed.items():
        if taker not in names:
            cause = Text(
                "There is no column or wall {name} under “{floor}”.", name=excerpt(taker), floor=floor.loads.name
            )
            raise InvalidError(cause)
        shares.vertical[names[taker]] = share
    return Division(shares)


def _is_over(upper: Column, lower: Column) -> bool:
    if lower.section:
        return upper.position == lower.position or lower.footprint.distance(shapely.Point(upper.position)) <= SAME
    return math.dist(upper.position, lower.position) <= (_LEAST_HALF_SIDE + SAME if upper.name == lower.name else SAME)


@kept
def _stopping(above: Frame, below: Frame) -> list[Column | Wall]:
    """Those that do not go on down under their own name and in their own place."""

    def goes_on(upper: Column | Wall) -> bool:
        lower = below.uprights.get(upper.name)
        if isinstance(upper, Column):
            return isinstance(lower, Column) and _is_over(upper, lower)
        ends = (upper.line.start, upper.line.end)
        return isinstance(lower, Wall) and max(map(math.dist, ends, (lower.line.start, lower.line.end))) <= SAME

    return [] if above is below else [member for member in above.uprights.values() if not goes_on(member)]


@kept
def _by_position(member: Column | Wall, below: Frame, placing: Placing) -> Handing | None:
    """None if some of it is over nothing. A wall's two halves are shared out apart, since its load may be uneven."""
    try:
        if isinstance(member, Wall):
            line = member.line
            halves = [line.part(*ends) for ends in itertools.pairwise((0, line.length / 2, line.length))]
            parts = tuple(placing.of_lines([each], _OVER) for each in halves)
            shared = [(each, ends) for ends, each in placing.floor.supports_along(line, _OVER) if each.name]
            is_on_slab = sum(end - start for _, (start, end) in shared) < line.length - 2 * _OVER
            axis = shared[0][0].line if shared else line
            shapes = tuple(Line(axis.at(axis.along(x.start)), axis.at(axis.along(x.end))).shape for x in halves)
            return Handing(member.name, parts, parts, tuple(x.name for x, _ in shared), is_on_slab, shapes=shapes)
        near = (column for column in below.columns if math.dist(column.position, member.position) < _LARGEST_COLUMN)
        if lower := next((column for column in near if _is_over(member, column)), None):
            return Handing(member.name, (on_member(lower.name),), (), (lower.name,))
        point = _bearing_point(member, placing)
        division, on_beams = placing.of_point(point), placing.of_point(point, on_each_beam=True)
    except InvalidError:
        return None
    takers = {**division.carried.vertical, **division.carried.beams}
    under = tuple(x.name for x in placing.floor.supports_near(shapely.Point(point)) if x.name in takers)
    return Handing(member.name, (division,), (on_beams,), under, not under, shapes=(shapely.Point(point),))


def _bearing_point(column: Column, placing: Placing) -> Point:
    """A column whose section covers the axis of a beam or a wall stands on that."""
    lines = [each.line for each in placing.floor.supports_near(column.footprint) if each.name]
    line = min(lines, key=lambda each: each.distance(column.position), default=None)
    return line.at(line.nearest(column.position)) if line and line.distance(column.position) > SAME else column.position


def rests_on(handing: Handing) -> Words:
    return some([*handing.under, *([_THE_SLAB] if handing.is_on_slab else [])])


def _told(handing: Handing, member: Column | Wall, floor: PlannedFloor, is_over_opening: bool) -> Notice:
    shares = sorted(handing.shares().items(), key=lambda each: (-round(each[1], 6), each[0]))
    text: Words = Text(
        "{name} stops here, and rests on {under}. Its load goes to {takers}.",
        name=member.name,
        under=rests_on(handing),
        takers=some(f"{name} {figure(100 * share, digits=3)}\xa0%" for name, share in shares if abs(share) >= 5e-4),
    )
    place = named("floors", floor.loads.name)
    if is_over_opening:
        return warning(
            "", Joined((text, Text("Part of it is over an opening, which it must span by itself.")), " "), place
        )
    if handing.is_on_slab and isinstance(member, Column):
        return warning("", Joined((text, Text("No beam is under it: the slab must be designed for that.")), " "), place)
    return reading("", text, place)
