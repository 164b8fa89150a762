"""The weight of a plan's bearing walls, less their doors and windows, and with their tie columns and ring beams."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from loads.areas import Buildups
from loads.document import Aperture, BearingWall, Confinement, DeadPart, Findings, LoadType, Section, needed, within
from loads.messages import InvalidError, Path, Text, Words
from loads.numbers import LENGTH, LINE_LOAD, Formula, Value, above, given
from loads.plan import SAME, Frame, Piece, Shares, Wall, deducted, strip_footprints, tributaries_of
from loads.rules import AreaLoads, BuildupWeight, FloorLoads, LayerWeight
from loads.takedown.dividing import of_weight
from loads.takedown.self_weight import OWN_WEIGHT, Material, bearing_layers, clear_height, overlap, wall
from loads.takedown.terms import STRUCTURE, UPRIGHT, Element, Record, Term

TIE_COLUMNS, RING_BEAM = Text("Tie columns"), Text("Ring beam")
_CONFINING = Formula("g = g_c - w_m * b", LINE_LOAD, Text("Weight per metre, less the masonry that it replaces"))
_NET = Formula("l_n = l - l_v", LENGTH, Text("Length of the wall, less doors and windows"))
# In metres: tie columns nearer than this to each other, or to a column, are that one.
_TOGETHER = 0.2

# An area with its pieces, and what each member takes of it.
Slab = tuple[AreaLoads, tuple[Piece, ...], Mapping[str, float]]


class Walls:
    """Of one floor. A problem of a wall's item is put in `findings`."""

    def __init__(
        self,
        frame: Frame,
        items: Sequence[BearingWall],
        usual: Confinement,
        floor: FloorLoads,
        slabs: Sequence[Slab],
        material: Material,
        buildups: Buildups,
        findings: Findings,
    ) -> None:
        self._frame, self._items, self._usual, self._material = frame, items, usual, material
        self.elements: dict[str, Element] = {}
        self.records: list[Record] = []
        self._lengths: defaultdict[int, float] = defaultdict(float)
        for each in frame.walls:
            self._lengths[each.number] += each.line.length
        self._joints = tributaries_of(frame).path.skeleton.wall_joints
        tied = (
            points
            for each, points in zip(frame.walls, self._joints, strict=True)
            if self._confined(each, "tie_columns")
        )
        self._meeting = Counter(point for points in tied for point in points)
        for index, each in enumerate(frame.walls):
            with within("height"):
                height = clear_height(floor, [area for area, _, takers in slabs if each.name in takers], material.units)
            with findings.at(*each.source):
                buildup = buildups.named(needed(items[each.number].buildup, "buildup"), "buildup")
                apertures = list(self._apertures(each, height))
                self._weigh(each, buildup, height, apertures)
                self._tie(index, buildup, height, apertures)
                self._ring(each, buildup, (floor.height or height) - height)
        self._deduct_slab(slabs)

    def _confined(self, own: Wall, key: str) -> Section | None:
        item = self._items[own.number]
        return None if item.unconfined else getattr(item, key) or getattr(self._usual, key)

    def _apertures(self, own: Wall, height: float) -> Iterator[Aperture]:
        """The parts that are in this wall, from its own start. The item's are measured along all of its lines."""
        item, length, reached = self._items[own.number], self._lengths[own.number], 0.0
        listed = [(each, key) for key in ("doors", "windows") for each in getattr(item, key) or ()]
        for each, key in sorted(listed):
            where, end = given(each.start, "m"), each.start + each.width
            if end > length + SAME:
                cause = Text(
                    "The one at {place} goes beyond the wall's {length}.",
                    place=where,
                    length=given(round(length, 3), "m"),
                )
                raise InvalidError(cause, key)
            if each.start < reached - SAME:
                raise InvalidError(Text("The one at {place} overlaps another door or window.", place=where), key)
            if above(each.height, height):
                cause = Text(
                    "The one at {place} is taller than the wall's {height}.", place=where, height=given(height, "m")
                )
                raise InvalidError(cause, key)
            reached, start = end, max(each.start - own.offset, 0.0)
            if (width := min(end - own.offset, own.line.length) - start) > SAME:
                yield Aperture(start, width, each.height)

    def _weigh(self, own: Wall, buildup: BuildupWeight, height: Value, apertures: Sequence[Aperture]) -> None:
        item, units, length = self._items[own.number], self._material.units, given(round(own.line.length, 6), "m")
        share, pierced, offset = own.line.length / self._lengths[own.number], 0.0, 0.0
        if apertures:
            pierced = math.fsum(each.width * each.height for each in apertures)
            moment = sum(x.width * x.height * ((x.start + x.width / 2) / length - 0.5) for x in apertures)
            pierced += share * (item.openings or 0.0)
            term = wall(OWN_WEIGHT, buildup, height, length, given(pierced, "m²"), units)
            offset = -moment / max(height * length - pierced, SAME)
        else:
            whole = given(round(self._lengths[own.number], 6), "m")
            term = wall(OWN_WEIGHT, buildup, height, whole, item.openings, units).times(share)
        self._add(own, term.flagged(STRUCTURE, UPRIGHT), offset)
        # Openings that have no place count as if they were as tall as the wall.
        gaps = math.fsum(each.width for each in apertures) + share * (item.openings or 0.0) / height
        if apertures and length - gaps < 0.05:
            raise InvalidError(
                Text("Doors and windows leave nothing of {name}.", name=own.name), "doors" if item.doors else "windows"
            )
        net = _NET(units, l=length, l_v=given(gaps, "m")) if gaps else length
        self.elements[own.name] = Element(
            "wall", length, buildup, (own.line.start, own.line.end), net_length=net, core=item.core
        )

    def _add(self, own: Wall, term: Term, offset: float = 0.0, source: Path = ()) -> None:
        shares = Shares()
        shares.vertical[own.name], shares.offsets[own.name] = 1.0, offset
        self.records.append(Record(term, source or own.source, [own.line.shape], shares.vertical, True, shares))

    def _tie(self, index: int, buildup: BuildupWeight, height: Value, apertures: Sequence[Aperture]) -> None:
        own = self._frame.walls[index]
        if (section := self._confined(own, "tie_columns")) and (ties := self._ties(index, apertures)):
            count = sum(ties.values())
            term = self._concrete(TIE_COLUMNS, section, count * height, buildup, section.depth).flagged(UPRIGHT)
            self._add(own, term, sum(x * (place / own.line.length - 0.5) for place, x in ties.items()) / count)

    def _ties(self, index: int, apertures: Sequence[Aperture]) -> dict[float, float]:
        """Each one's place, and the wall's share of it."""
        own, skeleton = self._frame.walls[index], tributaries_of(self._frame).path.skeleton
        line, points = own.line, self._joints[index]
        found = {line.nearest(x.position): 0.0 for x in skeleton.columns if x.name in skeleton.wall_columns[index]}
        wanted = [
            (line.nearest(x), 1 / self._meeting[x])
            for x in points
            if x in (points[0], points[-1]) or self._meeting[x] > 1
        ]
        wanted += [(side, 1.0) for each in apertures for side in (each.start, each.start + each.width)]
        for place, share in wanted:
            if all(abs(place - other) > _TOGETHER for other in found):
                found[place] = share
        spacing = self._items[own.number].tie_spacing or self._usual.tie_spacing
        for start, end in itertools.pairwise(sorted(found)) if spacing else ():
            if not any(each.start < (start + end) / 2 < each.start + each.width for each in apertures):
                count = math.ceil((end - start - SAME) / (spacing or 1.0))
                found |= {start + (end - start) * step / count: 1.0 for step in range(1, count)}
        return {place: share for place, share in found.items() if share}

    def _ring(self, own: Wall, buildup: BuildupWeight, slab: float) -> None:
        if section := self._confined(own, "ring_beam"):
            self._add(own, self._concrete(RING_BEAM, section, round(own.line.length, 6), buildup, section.depth - slab))

    def _concrete(self, title: Words, section: Section, length: float, buildup: BuildupWeight, replaced: float) -> Term:
        """Each metre of it takes the place of so many square metres of the wall's bearing layers."""
        term, units = self._material.term(title, section, length), self._material.units
        layers: Sequence[LayerWeight] = bearing_layers(buildup)
        masonry = given(
            math.fsum(each.weight for each in layers), buildup.bare.unit, "w_m", Text("Bearing layers of the wall")
        )
        if replaced <= 0 or not 0 < masonry * replaced < term.others[DeadPart.LEAST]:
            return term
        weight, least = (
            _CONFINING(units, g_c=each.named("g_c"), w_m=masonry, b=given(round(replaced, 6), "m"))
            for each in (term.intensity, term.others[DeadPart.LEAST])
        )
        return replace(
            term, load=LoadType.DEAD, intensity=weight, others={DeadPart.LEAST: weight if least == weight else least}
        )

    def _deduct_slab(self, slabs: Sequence[Slab]) -> None:
        rings = [(each, section) for each in self._frame.walls if (section := self._confined(each, "ring_beam"))]
        if not rings or len(self.elements) < len(self._frame.walls):
            return
        footprints = strip_footprints(tuple((x.name, x.line, section.area / section.depth) for x, section in rings))
        depth, parts = min(section.depth for _, section in rings), defaultdict(list)
        for area, pieces, _ in slabs:
            if self._material.displaces(area, depth):
                parts[area.unit.buildup].append(footprints.displaced(pieces))
        for slab, own in parts.items():
            if (taken := deducted(tuple(own))).whole:
                self.records.append(of_weight(overlap(slab, taken.whole), ("plan", "walls"), taken))
