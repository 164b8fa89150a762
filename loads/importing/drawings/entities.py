"""A drawing as paths and texts on layers, with its blocks set out, and the limits on reading one."""

import io
import json
import math
import pathlib
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import LARGEST_DRAWING, refusal
from loads.importing.bounded import Bounds, read_apart
from loads.messages import Text
from loads.numbers import Array
from loads.plan import Point

MOST_POINTS = 8_000_000
_DAMAGED = Text("The drawing is damaged or incomplete. Open it in CAD, and save it again as DXF.")
_TOO_LARGE = Text("The drawing has too much in it. Save only the structural plans, without furniture or details.")
_REFUSALS = {
    "damaged": _DAMAGED,
    "large": _TOO_LARGE,
    "endless": Text("The drawing's blocks nest without end. Explode or purge them in CAD, and save it again."),
}
_BOUNDS = Bounds(180, 4096, _TOO_LARGE, _DAMAGED)
_DWG = Text(
    "This is a DWG, which cannot be read. In AutoCAD or another CAD program choose File › Save As, or type DXFOUT, "
    "and choose the type “DXF”. Any version serves."
)
_START = re.compile(rb"AutoCAD Binary DXF|(?:\xef\xbb\xbf)?\s*(?:999\s*\n[^\n]*\n\s*)*0\s*\n\s*SECTION\s")
# No drawing's units put a building further out.
_FURTHEST = 1e11


class Kind(IntEnum):
    OPEN = 0
    CLOSED = 1
    CIRCLE = 2
    ARC = 3
    # A hatch's boundary, a solid or a face.
    FILLED = 4
    # An XLINE or a RAY, cut to the grid. It may be an axis, and is never a member.
    ENDLESS = 5


class Layer(NamedTuple):
    name: str
    # Off or frozen.
    is_hidden: bool
    line_type: str


class Path(NamedTuple):
    points: Array
    kind: int
    # A polyline's width, or the radius of a circle or an arc.
    width: float


class Writing(NamedTuple):
    words: str
    middle: Point
    height: float
    degrees: float


@dataclass(frozen=True, eq=False)
class Drawing:
    layers: Sequence[Layer]
    # Rows of x, y and z. A closed path ends with its first point again.
    points: Array
    # Rows of count of points, layer, kind, width, and the layer on which its small block is inserted, or else 0.
    paths: Array
    # Rows of the middle's x, y and z, those of the vector of its height, its layer and the index of its words.
    texts: Array
    words: Sequence[str]
    # As $INSUNITS has it.
    declared_units: int
    # How many entities of each type have no outline that can be read.
    unread: Mapping[str, int]

    @cached_property
    def starts(self) -> Array:
        counts = self.paths[:, 0].astype(int)
        return numpy.asarray(numpy.cumsum(counts) - counts)

    @cached_property
    def boxes(self) -> Array:
        """Of each path: the least x, y and z, and the greatest."""
        if not len(self.paths):
            return numpy.zeros((0, 6))
        return numpy.hstack([each.reduceat(self.points, self.starts) for each in (numpy.minimum, numpy.maximum)])

    @property
    def kinds(self) -> Array:
        return self.paths[:, 2]

    def only(self, is_kept: Array, has_text: Array | None = None) -> "Drawing":
        points = self.points[numpy.repeat(is_kept, self.paths[:, 0].astype(int))]
        texts = self.texts if has_text is None else self.texts[has_text]
        return replace(self, points=points, paths=self.paths[is_kept], texts=texts)

    def is_on(self, layers: Collection[int]) -> Array:
        return numpy.isin(self.paths[:, 1], list(layers))

    def on(self, layers: Collection[int]) -> "Drawing":
        """With the texts of all layers, for labels often have their own."""
        return self.only(self.is_on(layers))

    @property
    def used_layers(self) -> Array:
        """Of each path, and again of each whose block is inserted on another."""
        own, hosts = self.paths[:, 1], self.paths[:, 4]
        return numpy.concatenate([own, hosts[(hosts > 0) & (hosts != own)]]).astype(int)

    def with_symbols_on(self, layers: Collection[int], kept: Collection[int] = ()) -> "Drawing":
        """A block that is inserted on one of them is on it whole, but for what it has on those that are kept."""
        paths = self.paths.copy()
        is_moved = numpy.isin(paths[:, 4], list(set(layers) - {0})) & ~self.is_on(kept)
        paths[is_moved, 1] = paths[is_moved, 4]
        return replace(self, paths=paths) if is_moved.any() else self

    def within(self, bounds: Sequence[float], crossing: Collection[int] = ()) -> "Drawing":
        """What has its middle there, and what only crosses it on some layers."""

        def is_inside(points: Array) -> Array:
            return numpy.asarray(((points >= bounds[:2]) & (points <= bounds[2:])).all(axis=1))

        low, high = self.boxes[:, :2], self.boxes[:, 3:5]
        is_across = (high - low > numpy.subtract(bounds[2:], bounds[:2])).any(axis=1)
        is_across &= self.is_on(crossing) & ((low <= bounds[2:]) & (high >= bounds[:2])).all(axis=1)
        return self.only(is_inside((low + high) / 2) | is_across, is_inside(self.texts[:, :2]))

    def placed(self, scale: float = 1, degrees: float = 0, shift: Point = (0, 0)) -> "Drawing":
        """Scaled and turned about the origin, and then shifted."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        turn, move = scale * numpy.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]), (*shift, 0)
        texts = numpy.hstack([self.texts[:, :3] @ turn + move, self.texts[:, 3:6] @ turn, self.texts[:, 6:]])
        return replace(self, points=self.points @ turn + move, paths=self.paths * (1, 1, 1, scale, 1), texts=texts)

    def each_path(self) -> Iterator[Path]:
        for start, (count, _, kind, width, _) in zip(self.starts.tolist(), self.paths.tolist(), strict=True):
            yield Path(self.points[start : start + int(count), :2], int(kind), width)

    @cached_property
    def segments(self) -> Array:
        """Rows of x and y of both ends, and the index of their path."""
        owners = numpy.repeat(numpy.arange(len(self.paths)), self.paths[:, 0].astype(int))
        rows = numpy.column_stack([self.points[:-1, :2], self.points[1:, :2], owners[:-1]])[owners[:-1] == owners[1:]]
        last = self.starts + self.paths[:, 0].astype(int) - 1
        is_filled = numpy.flatnonzero(self.kinds == Kind.FILLED)
        closing = numpy.column_stack(
            [self.points[last[is_filled], :2], self.points[self.starts[is_filled], :2], is_filled]
        )
        rows = numpy.vstack([rows, closing])
        return numpy.asarray(rows[(rows[:, :2] != rows[:, 2:4]).any(axis=1)])

    @cached_property
    def writings(self) -> list[Writing]:
        return [
            Writing(words, (x, y), math.hypot(dx, dy), math.degrees(math.atan2(dy, dx)) - 90)
            for x, y, _, dx, dy, _, layer, index in self.texts.tolist()
            if (words := self.words[int(index)]) and not self.layers[int(layer)].is_hidden
        ]


def is_drawing(data: bytes) -> bool:
    start = data[:4096]
    return bool(_START.match(start if b"\n" in start else start.replace(b"\r", b"\n"))) or _is_dwg(data)


def _is_dwg(data: bytes) -> bool:
    return bool(re.match(rb"AC[12][0-9.]{3}\0", data))


def packed_drawing(data: bytes) -> bytes:
    """All of a DXF that is needed, in a form that is quick to read again. Raises `RefusalError`."""
    if _is_dwg(data):
        raise refusal(_DWG)
    if len(data) > LARGEST_DRAWING:
        raise refusal(Text("The file is larger than {megabytes} MB.", megabytes=LARGEST_DRAWING >> 20))
    packed = read_apart(pathlib.Path(__file__).with_name("dxf_child.py"), data, _BOUNDS, MOST_POINTS)
    unpacked_drawing(packed)
    return packed


def unpacked_drawing(packed: bytes) -> Drawing:
    with numpy.load(io.BytesIO(packed)) as arrays:
        said = json.loads(arrays["said"].tobytes())
        if "refused" in said:
            raise refusal(_REFUSALS[said["refused"]])
        points, paths, texts = (arrays[name] for name in ("points", "paths", "texts"))
    layers = [Layer(*each) for each in said["layers"]]
    with numpy.errstate(invalid="ignore"):
        drawing = Drawing(layers, points, paths, texts, said["words"], said["units"], said["unread"])
        drawing = drawing.only(paths[:, 0] > 1, (abs(texts) < _FURTHEST).all(axis=1))
        drawing = drawing.only((abs(drawing.boxes) < _FURTHEST).all(axis=1) & (abs(drawing.paths[:, 3]) < _FURTHEST))
    if not len(drawing.paths):
        raise refusal(Text("The drawing's model space has no lines. If the plan is an external reference, bind it."))
    return drawing
