"""Warnings about how the floors stand on one another."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from loads.document import LoadType, named, rank_of
from loads.messages import Notice, Text, warning
from loads.numbers import AREA, FORCE, given
from loads.rules import Basis, FloorLoads

# Typed areas differ by this much for their openings and balconies alone.
_ROUGHLY = 0.1
# Such names are counted from the top as often as from the ground.
_BARE_NUMBER = re.compile(r"[A-Za-z]?[0-9]+")


def stacking_notices(basis: Basis, floors: Sequence[FloorLoads], *, has_plan: bool) -> list[Notice]:
    if len(floors) < 2 or not all(floor.is_complete and floor.areas for floor in floors):
        return []
    return [*_upside_down(basis, floors), *(() if has_plan else _setbacks(basis, floors))]


def _upside_down(basis: Basis, floors: Sequence[FloorLoads]) -> Iterator[Notice]:
    ranks = [(floor, rank_of(floor.name)) for floor in floors if not _BARE_NUMBER.fullmatch(floor.name)]
    # A machine room may stand on what is called the roof.
    numbered = [(floor, rank) for floor, rank in ranks if rank and rank[1] < math.inf]
    pairs = [(a, b) for (a, one), (b, other) in itertools.pairwise(numbered) if one[0] == other[0] and one < other]
    if all(area.unit.is_roof for area in floors[-1].areas) and not any(area.unit.is_roof for area in floors[0].areas):
        pairs.insert(0, (floors[0], floors[-1]))
    if pairs:
        upper = pairs[0][0]
        last = max(floors.index(lower) for _, lower in pairs)
        missing = sum(
            area.size * area.unit.gravity
            for floor in floors[floors.index(upper) + 1 : last + 1]
            for area in floor.areas
        )
        text = Text(
            "Floors are listed from the top down, so “{upper}” is taken to be above “{lower}”. If it is below, what "
            "holds it up is missing {missing}, and their order must be reversed.",
            upper=upper.name,
            lower=pairs[0][1].name,
            missing=given(missing, FORCE.unit(basis.units)),
        )
        yield warning("", text, named("floors", upper.name))


def _setbacks(basis: Basis, floors: Sequence[FloorLoads]) -> Iterator[Notice]:
    """With no plan to say where: a floor that is larger than all above it."""
    widest = float(floors[0].totals.area)
    for floor in floors[1:]:
        indoors = [area for area in floor.areas if not area.unit.case.is_under_the_sky]
        left = sum(area.size for area in indoors) - widest
        if left > _ROUGHLY * widest and (snow := basis.code.snow(replace(indoors[0].unit.case, notices=[]))):
            text = Text(
                "This floor is {size} larger than any above it. If that part is open to the sky, it is missing "
                "{force} ({load}), and needs an area of its own, marked as open.",
                size=given(left, AREA.si),
                force=given(left * snow, FORCE.unit(basis.units)),
                load=basis.code.load_name(LoadType.SNOW),
            )
            yield warning("", text, named("floors", floor.name))
        widest = max(widest, floor.totals.area)
