"""Following a load along the beams to the columns and walls, with every span simply supported."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from loads.plan.frame import Frame
from loads.plan.grid import Crossing, Point, Segment
from loads.plan.spans import Span


class Stretch(NamedTuple):
    """A length of beam, with the share of a load that each metre takes at its two ends."""

    segment: Segment
    start: float
    end: float
    first: float
    last: float


@dataclass(slots=True)
class Shares:
    """How a load divides among columns and walls, and how much of it passes through each segment of beam."""

    vertical: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    beams: defaultdict[Segment, float] = field(default_factory=lambda: defaultdict(float))
    # Where it lies on those beams: at points of their axes, and along stretches.
    points: defaultdict[tuple[Segment, float], float] = field(default_factory=lambda: defaultdict(float))
    stretches: list[Stretch] = field(default_factory=list)
    # What a cantilever's leverage would add to each of them, or take off. It is only warned of.
    leverage: defaultdict[str | Segment, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, other: "Shares", weight: float) -> None:
        if not weight:
            return
        for member, share in other.vertical.items():
            self.vertical[member] += share * weight
        for segment, share in other.beams.items():
            self.beams[segment] += share * weight
        for point, share in other.points.items():
            self.points[point] += share * weight
        for taker, share in other.leverage.items():
            self.leverage[taker] += share * weight
        for segment, start, end, first, last in other.stretches:
            self.stretches.append(Stretch(segment, start, end, first * weight, last * weight))

    def by_statics(self) -> Iterator[tuple[str | Segment, float]]:
        """A taker may come twice."""
        yield from self.vertical.items()
        yield from self.beams.items()
        yield from self.leverage.items()

    def add_couple(self, root: "Shares", back: "Shares", weight: float) -> None:
        """A cantilever presses on its root by as much as it lifts the support behind."""
        for shares, sign in ((root, weight), (back, -weight)):
            for taker, share in shares.by_statics():
                self.leverage[taker] += share * sign


class Reactions:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._at: dict[Crossing, Shares] = {}
        # In the order in which they were settled, so that each needs only earlier ones.
        for crossing in frame.load_path.bearers:
            self.at_crossing(crossing)

    def at_crossing(self, crossing: Crossing) -> Shares:
        if crossing not in self._at:
            frame, shares = self._frame, Shares()
            members = frame.supports.get(crossing, ())
            for member in members:
                shares.vertical[member] = 1 / len(members)
            bearers = frame.load_path.bearers.get(crossing, ())
            for span in bearers:
                segment = next(each for each in span.segments if crossing in each)
                shares.add(self.at_point(segment, frame.grid.position(crossing)), 1 / len(bearers))
            self._at[crossing] = shares
        return self._at[crossing]

    def at_point(self, segment: Segment, point: Point) -> Shares:
        """Of a concentrated load on a wall or a beam."""
        place = point[segment.way]
        shares, taker = self.on_segment(segment, point), self._frame.taker(segment, place)
        if taker in self._frame.beams:
            shares.points[taker, place] += 1.0
        return shares

    def between(self, segment: Segment, start: float, end: float) -> Shares:
        """Of a load spread evenly between two places on a segment of the grid."""
        frame, shares = self._frame, Shares()
        for low, high in pairwise([start, *(joint for joint in frame.joints(segment) if start < joint < end), end]):
            middle = (low + high) / 2
            shares.add(self.on_segment(segment, (middle, middle)), (high - low) / (end - start))
            if (taker := frame.taker(segment, middle)) in frame.beams:
                shares.stretches.append(Stretch(taker, low, high, 1 / (end - start), 1 / (end - start)))
        return shares

    def on_segment(self, segment: Segment, centre: Point | None = None) -> Shares:
        """Of a load on a wall or a beam: level with `centre`, or else spread over the segment's whole beam."""
        frame, shares = self._frame, Shares()
        if segment in frame.walls:
            shares.vertical[frame.wall_name(segment)] = 1.0
            return shares
        way = segment.way
        place = centre[way] if centre else sum(frame.extent(segment)) / 2
        segment = frame.taker(segment, place)
        if segment in frame.beams:
            shares.beams[segment] = 1.0
        span = frame.load_path.of[segment]
        first, last = span.bearings[0], span.bearings[-1]
        start, end = frame.position(first)[way], frame.position(last)[way]
        far = lever(place - start, end - place)
        shares.add(self.at_crossing(first), 1 - far)
        shares.add(self.at_crossing(last), far)
        if not start <= place <= end:
            root, other, arm = (first, last, start - place) if place < start else (last, first, place - end)
            if back := (other if other != root else self._behind(span)):
                behind = abs(frame.position(back)[way] - frame.position(root)[way])
                shares.add_couple(self.at_crossing(root), self.at_crossing(back), arm / behind)
        return shares

    def _behind(self, cantilever: Span) -> Crossing | None:
        """The far end of the span that a cantilever continues."""
        path, (root,) = self._frame.load_path, cantilever.bearings
        first, last = cantilever.segments[0], cantilever.segments[-1]
        span = path.of.get(first.next(-1) if root == first.start else last.next(1))
        if span is None or len(span.bearings) < 2 or not path.hanging.isdisjoint(span.bearings):
            return None
        return span.bearings[0] if root == first.start else span.bearings[-1]


def lever(to_near: float, to_far: float) -> float:
    """The far support's share of a load at these distances. Beyond a support, that one takes all."""
    return min(max(round(to_near / (to_near + to_far), 12), 0.0), 1.0) if to_near + to_far > 0 else 0.0
