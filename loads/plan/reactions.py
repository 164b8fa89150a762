"""Following a load along the beams to the columns and walls, with every span simply supported."""

from collections import defaultdict
from dataclasses import dataclass, field

from loads.plan.frame import Frame
from loads.plan.grid import Crossing, Point, Segment


@dataclass(slots=True)
class Shares:
    """How a load divides among columns and walls, and how much of it passes through each segment of beam."""

    vertical: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    beams: defaultdict[Segment, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, other: "Shares", weight: float) -> None:
        for member, share in other.vertical.items() if weight else ():
            self.vertical[member] += share * weight
        for segment, share in other.beams.items() if weight else ():
            self.beams[segment] += share * weight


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
                shares.add(self.on_segment(segment, frame.grid.position(crossing)), 1 / len(bearers))
            self._at[crossing] = shares
        return self._at[crossing]

    def on_segment(self, segment: Segment, centre: Point | None = None) -> Shares:
        """Of a load on a wall or a beam: level with `centre`, or else spread over the whole segment."""
        frame, shares = self._frame, Shares()
        if segment in frame.walls:
            shares.vertical[frame.wall_name(segment)] = 1.0
            return shares
        if segment in frame.beams:
            shares.beams[segment] = 1.0
        way, bearings = int(not segment.along_x), frame.load_path.of[segment].bearings
        place = centre[way] if centre else sum(frame.grid.position(end)[way] for end in segment) / 2
        start, end = (frame.position(bearing)[way] for bearing in (bearings[0], bearings[-1]))
        far = lever(place - start, end - place)
        shares.add(self.at_crossing(bearings[0]), 1 - far)
        shares.add(self.at_crossing(bearings[-1]), far)
        return shares


def lever(to_near: float, to_far: float) -> float:
    """The far support's share of a load at these distances. Beyond a support, that one takes all."""
    return min(max(round(to_near / (to_near + to_far), 12), 0.0), 1.0) if to_near + to_far > 0 else 0.0
