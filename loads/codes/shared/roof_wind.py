"""What roofs with a ridge add to the wind on a building: their gables, and the horizontal part of their pressure."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from loads.messages import Notice, Text, Words, reading, warning
from loads.numbers import AREA, Value, given, weighted
from loads.rules import CheckCase, Roof, WindOnRoof

INTERNAL_HELP = Text("For purlins and girts. It is tried as pressure and as suction.")


class Facing(NamedTuple):
    """A surface above the eaves: its area across the wind, negative if it faces away, and its pressure."""

    title: Words
    area: Value
    pressure: Value
    # Of its centre, above the eaves.
    height: float


def above_the_eaves(winds: Mapping[Roof, WindOnRoof], way: int) -> Sequence[Facing]:
    """Of one floor's roofs, in the case that pushes most."""
    along = {(roof.edges, float(roof.rise)): roof for roof in winds if roof.across != way}
    gables = [each for roof in along.values() for each in _gable(roof, winds[roof])]
    across = {roof: wind for roof, wind in winds.items() if roof.across == way}
    cases = [
        [each for roof, wind in across.items() for each in _slopes(roof, wind, sense, case, list(winds))]
        for sense, case in itertools.product((1, -1), (0, -1))
    ]
    # A roof that pulls against the wind does not lessen the walls' force.
    return [*gables, *max([*cases, []], key=lambda case: sum(each.area * each.pressure for each in case))]


def _gable(roof: Roof, wind: WindOnRoof) -> Iterator[Facing]:
    first, last = roof.supports
    places = [first, *(place for place, _ in roof.outline if first < place < last), last]
    parts = [(b - a, roof.height_at(a), roof.height_at(b)) for a, b in itertools.pairwise(places)]
    if size := sum(width * (a + b) / 2 for width, a, b in parts):
        height = sum(width * (a * a + a * b + b * b) / 6 for width, a, b in parts) / size
        title = Text("Gable of {area}", area=roof.area.name)
        yield Facing(title, given(size, AREA.si), wind.walls[0], height)
        yield Facing(title, given(-size, AREA.si), wind.walls[1], height)


def _slopes(roof: Roof, wind: WindOnRoof, sense: int, case: int, roofs: Sequence[Roof]) -> Iterator[Facing]:
    """What hangs below the eaves is already in the storey's own face."""
    length = roof.ends[1] - roof.ends[0]
    for face in roof.faces if roof.rise else ():
        pressure = wind.windward[case] if face.sense == sense else wind.leeward
        yield Facing(roof.area.name, given(sense * face.sense * roof.rise * length, AREA.si), pressure, roof.rise / 2)
    for side in (side for side in (0, 1) if not roof.is_low_at(side)):
        other = roof.beside(side, roofs)
        foot = min(max(other.height_at(roof.edges[side]), 0.0), roof.rise) if other else 0.0
        if roof.rise - foot > 1e-6:
            is_windward, size = (sense > 0) != bool(side), (roof.rise - foot) * length
            title = Text("Wall under the high edge of {area}", area=roof.area.name)
            pressure = wind.walls[0 if is_windward else 1]
            yield Facing(title, given(size if is_windward else -size, AREA.si), pressure, (roof.rise + foot) / 2)


def both_ways(internal: Value | None, case: CheckCase) -> list[Value]:
    """The engineer's internal pressure, as pressure and as suction."""
    if internal is None:
        case.notices += without_internal(case, "")
        return []
    return [internal.named("p_i"), weighted("p_i", internal.unit, [(-1, internal)], Text("Internal suction"))]


def without_internal(case: CheckCase, clause: str, *, is_required: bool = False) -> list[Notice]:
    areas = [roof.described for roof in case.building.roofs]
    text = Text("Purlins, girts and cladding have no internal pressure, since none is given.")
    has_any = any(area.purlin_spacing or area.girt_spacing for area in areas)
    return [(warning if is_required else reading)(clause, text)] if has_any else []
