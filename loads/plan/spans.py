"""Joining the segments of axes into spans, and finding which span rests on which."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from loads.plan.grid import Crossing, Grid, Segment, snapped


@dataclass(frozen=True, slots=True, eq=False)
class Span:
    """A beam, from one support to the next."""

    name: str
    segments: tuple[Segment, ...]
    # Along its axis. A moved column takes the end with it.
    start: float
    end: float
    # The ends that rest on a column, a wall or another beam. A cantilever has one.
    bearings: tuple[Crossing, ...]

    @property
    def length(self) -> float:
        return snapped(self.end - self.start)

    @property
    def way(self) -> int:
        return self.segments[0].way

    @property
    def crossings(self) -> list[Crossing]:
        return [self.segments[0].start, *(segment.end for segment in self.segments)]


class Spans:
    """Spans between columns and walls come first, then those that rest on them, and a cantilever only if need be."""

    def __init__(
        self,
        grid: Grid,
        segments: Iterable[Segment],
        is_held: Callable[[Crossing], bool],
        extent: Callable[[Segment], tuple[float, float]],
    ) -> None:
        self._grid = grid
        self._extent = extent
        self._is_held = is_held
        self.of: dict[Segment, Span] = {}
        # For a crossing with no column or wall, the spans that hold it up.
        self.bearers: dict[Crossing, list[Span]] = {}
        # The crossings that a cantilever holds up, directly or not.
        self.hanging: set[Crossing] = set()
        left = sorted(segments, key=lambda each: (0, each.start[::-1]) if each.along_x else (1, each.start))
        order = list(left)
        ends = [{end for segment in left if segment.way == way for end in segment} for way in (0, 1)]
        while left:
            for span in _next_to_settle(self._runs(left), ends[0] & ends[1]):
                self._settle(span)
            left = [segment for segment in left if segment not in self.of]
        self.all = [self.of[segment] for segment in order if self.of[segment].segments[0] == segment]

    def _bears(self, crossing: Crossing) -> bool:
        return self._is_held(crossing) or crossing in self.bearers

    def _runs(self, segments: list[Segment]) -> list[Span]:
        runs: list[list[Segment]] = []
        for segment in segments:
            last = runs[-1][-1] if runs else None
            if last and last.end == segment.start and last.along_x == segment.along_x and not self._bears(last.end):
                runs[-1].append(segment)
            else:
                runs.append([segment])
        return [self._span(run) for run in runs]

    def _span(self, run: list[Segment]) -> Span:
        ends = run[0].start, run[-1].end
        start, end = self._extent(run[0])[0], self._extent(run[-1])[1]
        return Span(f"V {self._grid.line_name(*ends)}", tuple(run), start, end, tuple(filter(self._bears, ends)))

    def _settle(self, span: Span) -> None:
        self.of |= dict.fromkeys(span.segments, span)
        hangs = len(span.bearings) < 2 or not self.hanging.isdisjoint(span.bearings)
        for crossing in span.crossings:
            if crossing not in span.bearings:
                self.bearers.setdefault(crossing, []).append(span)
                if hangs:
                    self.hanging.add(crossing)


def _next_to_settle(spans: list[Span], joints: set[Crossing]) -> list[Span]:
    if supported := [span for span in spans if len(span.bearings) == 2]:
        return supported
    crossed = {span: len(joints.intersection(span.crossings[1:-1])) for span in spans if span.bearings}
    # The edge beam across the tips of a row of cantilevers rests on them, and not they on it.
    fewest = min(crossed.values(), default=0)
    return [span for span, count in crossed.items() if count == fewest] or spans
