"""Cutting runs of beams into spans, and finding which rests on which."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy
import shapely

from loads.messages import Path, Text, some
from loads.plan.joints import BAND, Joint, Node, Run, Skeleton
from loads.plan.members import Beam, Fault, coordinates
from loads.plan.places import in_capitals
from loads.plan.shapes import SAME, Line, cross, dot

# The sine of the angle up to which two beams count as in line.
_IN_LINE = 0.05


class Bearing(NamedTuple):
    # Along the span, from its start.
    place: float
    node: Node


@dataclass(eq=False)
class Support:
    """What a slab can rest on: a wall, or a beam or a flat slab's band from one bearing to the next."""

    kind: Literal["wall", "beam", "band"]
    line: Line
    name: str = ""
    # The ends that rest on a column, a wall or another beam. A cantilever has one.
    bearings: tuple[Bearing, ...] = ()
    # The columns that it touches.
    columns: frozenset[str] = frozenset()
    # From where to where each of the frame's beams lies in it, with that beam's index.
    lengths: tuple[tuple[float, float, int], ...] = ()
    # It rests only on those of a lower rank.
    rank: int = 0
    # Its place among the beams.
    index: int = -1
    # For a cantilever: the spans that take its moment, each with how much of it.
    counters: list[tuple["Support", float]] = field(default_factory=list)

    @property
    def is_cantilever(self) -> bool:
        return len(self.bearings) == 1


class _Part(NamedTuple):
    """Of a run, between two of its joints."""

    run: int
    first: int
    last: int


class LoadPath:
    """Spans between columns and walls come first, then those that rest on them, and a cantilever only if need be."""

    def __init__(self, skeleton: Skeleton) -> None:
        self.skeleton, self._runs = skeleton, skeleton.runs
        self.columns = {column.name: column for column in skeleton.columns}
        self.walls = [
            Support("wall", wall.line, wall.name, columns=frozenset(columns))
            for wall, columns in zip(skeleton.walls, skeleton.wall_columns, strict=True)
        ]
        # For a point with no column: the walls that hold it up, or else the spans, each with the place on it.
        self.holders: dict[Node, list[tuple[Support, float]]] = {}
        for wall, points in zip(self.walls, skeleton.wall_joints, strict=True):
            for point in points:
                self.holders.setdefault(point, []).append((wall, wall.line.nearest(point)))
        # The points that a cantilever holds up, directly or not.
        self.hanging: set[Node] = set()
        self.faults: list[Fault] = []
        self._spans: dict[_Part, Support] = {}
        self._rings: list[list[_Part]] = []
        for of_bands in (False, True):
            own = [index for index, run in enumerate(self._runs) if (run.lengths[0].beam == BAND) == of_bands]
            self._settle_all([_Part(index, 0, len(self._runs[index].joints) - 1) for index in own])
        parts = sorted(self._spans)
        self.spans = [self._spans[part] for part in parts]
        self.beams = [span for span in self.spans if span.kind == "beam"]
        # The spans of each run, in order.
        self.rows = [[self._spans[part] for part in own] for _, own in itertools.groupby(parts, lambda x: x.run)]
        self._name(parts)
        self._counter_cantilevers()

    def name_of(self, node: Node) -> str:
        """What holds a bearing."""
        if isinstance(node, str):
            return node
        return ", ".join(each.name for each, _ in self.holders.get(node, ()) if each.name)

    def _bears(self, node: Node) -> bool:
        return isinstance(node, str) or node in self.holders

    def _joints(self, part: _Part) -> Sequence[Joint]:
        return self._runs[part.run].joints[part.first : part.last + 1]

    def _ends(self, part: _Part) -> list[Joint]:
        joints = self._runs[part.run].joints
        return [joint for joint in (joints[part.first], joints[part.last]) if self._bears(joint.node)]

    def _cut(self, part: _Part) -> Iterator[_Part]:
        joints = self._runs[part.run].joints
        inner = [index for index in range(part.first + 1, part.last) if self._bears(joints[index].node)]
        return (_Part(part.run, *ends) for ends in itertools.pairwise([part.first, *inner, part.last]))

    def _settle_all(self, left: list[_Part]) -> None:
        while left:
            left = [each for part in left for each in self._cut(part)]
            ends = {part: self._ends(part) for part in left}
            for part in [part for part in left if len(ends[part]) == 2] or self._cantilevers(ends):
                self._settle(part, ends[part])
            left = [part for part in left if part not in self._spans]

    def _cantilevers(self, ends: Mapping[_Part, Sequence[Joint]]) -> list[_Part]:
        """The beam across the tips of a row of cantilevers rests on them, and not they on it."""
        held = [part for part in ends if ends[part]]
        if not held:
            return list(ends)
        if ring := self._ring(held):
            self._rings.append(ring)
        counts = Counter(joint.node for part in ends for joint in self._joints(part))
        crossed = {part: sum(counts[joint.node] > 1 for joint in self._joints(part)[1:-1]) for part in held}
        fewest = min(crossed.values())
        return [part for part in held if crossed[part] == fewest]

    def _ring(self, held: Sequence[_Part]) -> list[_Part]:
        """Beams of which each ends on the next, and the last on the first."""
        passing = {joint.node: part for part in held for joint in self._joints(part)[1:-1]}
        rests = {
            part: passing[joint.node]
            for part in held
            for joint in (self._joints(part)[0], self._joints(part)[-1])
            if joint.node in passing
        }
        seen: set[_Part] = set()
        for part in rests:
            walked, at = [], part
            while at in rests and at not in seen:
                seen.add(at)
                walked.append(at)
                at = rests[at]
            if at in walked:
                return walked[walked.index(at) :]
        return []

    def _settle(self, part: _Part, ends: Sequence[Joint]) -> None:
        run, joints = self._runs[part.run], self._joints(part)
        line = Line(joints[0].point, joints[-1].point)
        bearings = tuple(
            Bearing(line.along(self.columns[node].position if isinstance(node, str) else point), node)
            for point, node in ends
        )
        columns = frozenset(node for _, node in ends if isinstance(node, str))
        kind: Literal["beam", "band"] = "band" if run.lengths[0].beam == BAND else "beam"
        span = Support(kind, line, "", bearings, columns, tuple(_lengths_in(line, run)), len(self._spans))
        self._spans[part] = span
        hangs = len(ends) < 2 or any(joint.node in self.hanging for joint in ends)
        for point, node in (joint for joint in joints if joint not in ends):
            self.holders.setdefault(node, []).append((span, line.nearest(point)))
            self.hanging.update([node] if hangs else [])

    def _name(self, parts: Sequence[_Part]) -> None:
        alike: defaultdict[str, list[Support]] = defaultdict(list)
        for part, span in zip(parts, self.spans, strict=True):
            if span.kind == "beam":
                joints = self._joints(part)
                # A moved column may give it a little of the next beam.
                beams = [(self.skeleton.beams[at], end - start) for start, end, at in span.lengths]
                most = [beam for beam, length in beams if length > beam.line.length / 2] or self.beams_in(span)
                alike[_name_of(most, joints[0], joints[-1])].append(span)
        taken = {in_capitals(name) for name in (*self.columns, *(wall.name for wall in self.walls))}
        for name, spans in alike.items():
            for count, span in enumerate(spans, 1):
                span.name = f"{name}.{count}" if spans[1:] else name
                if in_capitals(span.name) in taken:
                    cause = Text("Another member of this floor is already named “{name}”.", name=span.name)
                    self._fault(cause, [span], "name")
                taken.add(in_capitals(span.name))
        for index, span in enumerate(self.beams):
            span.index = index
        loose: defaultdict[Path, list[Support]] = defaultdict(list)
        for span in (span for span in self.beams if not span.bearings):
            loose[max((beam.source for beam in self.beams_in(span)), default=())].append(span)
        for own in loose.values():
            names = some(span.name for span in own)
            self._fault(Text("No column, wall or other beam holds up {names}.", names=names), own)
        for ring in ([self._spans[part] for part in own if self._spans[part].name] for own in self._rings):
            names = some(span.name for span in ring)
            if any(beam.source for span in ring for beam in self.beams_in(span)):
                self._fault(Text("These beams rest on each other in a ring: {names}.", names=names), ring)
            elif ring:
                text = Text(
                    "These beams rest on each other in a ring, and are taken as cantilevers: {names}.", names=names
                )
                self.faults.append(Fault(text, _shape_of(ring), refuses=False))

    def beams_in(self, span: Support) -> list[Beam]:
        return [self.skeleton.beams[index] for _, _, index in span.lengths]

    def _fault(self, cause: Text, spans: Sequence[Support], key: str = "at") -> None:
        source = next((beam.source for span in spans for beam in self.beams_in(span) if beam.source), ())
        self.faults.append(Fault(cause, _shape_of(spans), source and (*source, key)))

    def _counter_cantilevers(self) -> None:
        """The span in line behind takes the moment, or else those that meet at the root from two directions."""
        at_node: defaultdict[Node, list[Support]] = defaultdict(list)
        for span in self.spans:
            if len(span.bearings) == 2 and self.hanging.isdisjoint(node for _, node in span.bearings):
                for _, node in span.bearings:
                    at_node[node].append(span)
        for span in (span for span in self.spans if span.is_cantilever):
            near = [other for other in at_node[span.bearings[0].node] if other.rank < span.rank]
            way = span.line.way
            behind = [other for other in near if abs(cross(way, other.line.way)) < SAME]
            if behind:
                span.counters = [(behind[0], dot(way, behind[0].line.way))]
            elif any(abs(cross(one.line.way, other.line.way)) > _IN_LINE for one in near for other in near):
                shares = numpy.linalg.pinv(numpy.array([other.line.way for other in near]).T) @ way
                span.counters = list(zip(near, shares.tolist(), strict=True))


def _shape_of(spans: Sequence[Support]) -> shapely.MultiLineString:
    return shapely.MultiLineString([span.line.shape for span in spans])


def _lengths_in(line: Line, run: Run) -> Iterator[tuple[float, float, int]]:
    for own, beam in run.lengths:
        start, end = line.along(own.start), line.along(own.end)
        start, end = (
            (max(start, 0.0), min(end, line.length)) if start < end else (max(end, 0.0), min(start, line.length))
        )
        if end - start > min(SAME, line.length / 2):
            yield (0.0 if start < SAME else start), (line.length if end > line.length - SAME else end), beam


def _name_of(beams: Sequence[Beam], first: Joint, last: Joint) -> str:
    """`V 2/A-C` on a grid, and `V C1:C2` or `V 2 0:2 5` for a free beam with no name of its own."""
    if name := next((beam.name for beam in beams if beam.name), ""):
        return name
    if beams and (start := beams[0].on_axis) and (end := beams[-1].on_axis):
        return f"V {start.axis}/{start.first}-{end.last}"
    ends = sorted((first, last), key=lambda joint: joint.point)
    is_named = [isinstance(node, str) and node != f"C {coordinates(point)}" for point, node in ends]
    return "V " + ":".join(
        str(x.node) if named else coordinates(x.point) for x, named in zip(ends, is_named, strict=True)
    )
