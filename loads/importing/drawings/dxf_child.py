"""The process that reads a DXF from standard input, and prints it as arrays. It imports nothing of ours."""

import io
import json
import logging
import math
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import ezdxf.path
import ezdxf.recover
import numpy
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import bulge_to_arc

# As `entities.Kind` has them.
OPEN, CLOSED, CIRCLE, ARC, FILLED, ENDLESS = range(6)
# Until it is cut.
_RAY = 6
_MOST_ENDLESS, _MOST_CROSSING = 2000, 5000
_AXIS_NAME = re.compile(r"(?i)(?:eje ?)?\w{1,3}['′’´`]{0,2}")
# They measure or point, and are never a member.
_ANNOTATIONS = {
    "DIMENSION",
    "ARC_DIMENSION",
    "LEADER",
    "ATTDEF",
    "POINT",
    "VIEWPORT",
    "WIPEOUT",
}
_DEEPEST = 24
# A block with more paths is a part of the drawing, and no symbol.
_LARGEST_SYMBOL = 40
_STEP = math.radians(15)
Triple = tuple[float, float, float]


class RefusedError(Exception):
    pass


class Flat(NamedTuple):
    """A block with those inside it set out. Layer 0 is that of whatever inserts it."""

    points: Any
    # A row for each path: its count of points, layer, kind, width or radius, and the layer that its symbol is on.
    paths: Any
    # A row for each text: its middle, the vector of its height, its layer and the index of its words.
    texts: Any


class Flattener:
    def __init__(self, document: Any, most_points: int) -> None:
        self._document, self._most = document, most_points
        self.layers, self.words = {"0": (0, "0")}, dict[str, int]()
        self.unread = Counter[str]()
        self._blocks: dict[str, Flat | None] = {}
        self._depth = self._held = 0

    def flat(self, entities: Iterable[Any]) -> Flat:
        points, paths, texts, parts = list[Triple](), list[Any](), list[Any](), list[Flat]()
        for entity in entities:
            kind = entity.dxftype()
            if kind in _ANNOTATIONS or (entity.dxf.is_supported("invisible") and entity.dxf.invisible):
                continue
            try:
                layer = self._layer(entity)
                if kind == "INSERT":
                    parts += self._inserted(entity, layer)
                    texts += [self._text(each, self._layer(each) or layer) for each in entity.attribs]
                elif kind in {"TEXT", "MTEXT"}:
                    texts.append(self._text(entity, layer))
                elif kind in {"MULTILEADER", "MLEADER"}:
                    texts += [self._text(x, layer) for x in entity.virtual_entities() if x.dxftype() == "MTEXT"]
                else:
                    for own, sort, width in list(_paths(entity, kind)):
                        points += own
                        paths.append((len(own), layer, sort, width, 0))
            except (DXFError, TypeError, ValueError, ArithmeticError, AttributeError, LookupError):
                self.unread[kind] += 1
        self._hold(len(points) + len(texts))
        arrays = (numpy.array(each, float).reshape(-1, size) for each, size in ((points, 3), (paths, 5), (texts, 8)))
        return Flat(*map(numpy.concatenate, zip(Flat(*arrays), *parts, strict=True)))

    def _hold(self, points: int) -> None:
        self._held += points
        if self._held > self._most:
            raise RefusedError("large")

    def _layer(self, entity: Any) -> int:
        name = _printable(entity.dxf.layer)
        return self.layers.setdefault(name.lower(), (len(self.layers), name))[0]

    def _inserted(self, insert: Any, layer: int) -> Iterator[Flat]:
        block = self._block(insert.dxf.name)
        count = max(insert.mcount, 1)
        self._hold(count * (len(block.points) + len(block.texts) + 1))
        for each in insert.multi_insert() if count > 1 else [insert]:
            matrix = numpy.array(list(each.matrix44().rows()))
            turn, move, paths, texts = matrix[:3, :3], matrix[3, :3], block.paths.copy(), block.texts.copy()
            paths[paths[:, 1] == 0, 1], texts[texts[:, 6] == 0, 6] = layer, layer
            if layer and len(paths) <= _LARGEST_SYMBOL:
                paths[:, 4] = layer
            paths[:, 3] *= math.hypot(*turn[0])
            texts[:, :3], texts[:, 3:6] = texts[:, :3] @ turn + move, texts[:, 3:6] @ turn
            yield Flat(block.points @ turn + move, paths, texts)

    def _block(self, name: str) -> Flat:
        if (key := name.lower()) not in self._blocks:
            block = self._document.blocks.get(name)
            if block is None or (block.block.is_xref and not len(block)):
                self.unread["XREF"] += 1
            self._blocks[key], self._depth = None, self._depth + 1
            if self._depth > _DEEPEST:
                raise RefusedError("endless")
            self._blocks[key], self._depth = self.flat(block or ()), self._depth - 1
        if (found := self._blocks[key]) is None:
            raise RefusedError("endless")
        return found

    def _text(self, entity: Any, layer: int) -> tuple[float, ...]:
        words, dxf = " ".join(_printable(entity.plain_text()[:400]).split())[:120], entity.dxf
        if entity.dxftype() == "MTEXT":
            height, angle, at = dxf.char_height, math.radians(entity.get_rotation()), dxf.insert
            row, column = divmod(dxf.attachment_point - 1, 3)
            along, up = (1 - column) / 2, (row - 1) / 2
        else:
            height, angle = dxf.height, math.radians(dxf.rotation)
            at = dxf.get("align_point", dxf.insert) if dxf.halign in {1, 2, 4} or dxf.valign else dxf.insert
            along, up = {1: 0.0, 2: -0.5, 4: 0.0}.get(dxf.halign, 0.5), {2: 0.0, 3: -0.5}.get(dxf.valign, 0.5)
            up = 0.0 if dxf.halign == 4 else up
        # The font is not known, so a letter is taken to be as wide as most are.
        along, cos, sin = along * 0.8 * len(words), height * math.cos(angle), height * math.sin(angle)
        middle, rise = (at.x + along * cos - up * sin, at.y + along * sin + up * cos, at.z), (-sin, cos, 0.0)
        if entity.dxftype() != "MTEXT":
            middle, rise = _in_world(entity, [middle, rise])
        return *middle, *rise, layer, self.words.setdefault(words, len(self.words))


def _printable(text: str) -> str:
    # Programs other than AutoCAD write Windows-1252 where the version calls for UTF-8, and the reverse.
    if not text.isascii():
        with suppress(UnicodeError):
            data = text.encode("cp1252", "surrogateescape")
            text = data.decode("cp1252")
            text = data.decode()
    text = decode_dxf_unicode(text) if "\\U+" in text else text
    return text if text.isprintable() else "".join(letter if letter.isprintable() else " " for letter in text)


def _paths(entity: Any, kind: str) -> Iterator[tuple[list[Triple], int, float]]:
    """Raises `TypeError` for what has no outline that can be read."""
    dxf = entity.dxf
    if kind == "LINE":
        yield [dxf.start.xyz, dxf.end.xyz], OPEN, 0.0
    elif kind in {"XLINE", "RAY"}:
        yield [dxf.start.xyz, (dxf.start + dxf.unit_vector).xyz], ENDLESS if kind == "XLINE" else _RAY, 0.0
    elif kind == "LWPOLYLINE":
        corners = list(entity.lwpoints)
        points = _bulged([(x, y, bulge) for x, y, _, _, bulge in corners], dxf.elevation, is_closed=entity.closed)
        width = dxf.const_width or (corners[0][2] if corners and corners[0][2] == corners[0][3] else 0.0)
        yield _in_world(entity, points), CLOSED if entity.closed else OPEN, width
    elif kind in {"CIRCLE", "ARC"}:
        start, end = map(math.radians, (dxf.start_angle, dxf.end_angle)) if kind == "ARC" else (0.0, 0.0)
        points = _arc(dxf.center.xyz, dxf.radius, start, (end - start) % math.tau or math.tau)
        yield _in_world(entity, points), ARC if kind == "ARC" else CIRCLE, abs(dxf.radius)
    elif kind in {"3DFACE", "SOLID", "TRACE"}:
        yield [each.xyz for each in entity.wcs_vertices()], FILLED, 0.0
    elif kind in {"HATCH", "MPOLYGON"}:
        yield from ((_flattened(path), FILLED, 0.0) for path in ezdxf.path.from_hatch(entity))
    elif kind == "MLINE" or (kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh)):
        yield from (path for each in entity.virtual_entities() for path in _paths(each, each.dxftype()))
    else:
        path = ezdxf.path.make_path(entity)
        yield _flattened(path), CLOSED if path.is_closed else ARC if path.has_curves else OPEN, 0.0


def _flattened(path: Any) -> list[Triple]:
    return [each.xyz for each in path.approximate(6)]


def _arc(centre: Triple, radius: float, start: float, sweep: float) -> list[Triple]:
    (x, y, z), steps = centre, max(2, math.ceil(abs(sweep) / _STEP - 1e-6))
    angles = (start + sweep * step / steps for step in range(steps + 1))
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle), z) for angle in angles]


def _bulged(corners: list[Triple], z: float, *, is_closed: bool) -> list[Triple]:
    found = []
    for index, (x, y, bulge) in enumerate(corners):
        found.append((x, y, z))
        if (
            bulge
            and (is_closed or index + 1 < len(corners))
            and (end := corners[(index + 1) % len(corners)][:2]) != (x, y)
        ):
            centre, _start, _end, radius = bulge_to_arc((x, y), end, bulge)
            start = math.atan2(y - centre.y, x - centre.x)
            found += _arc((centre.x, centre.y, z), radius, start, 4 * math.atan(bulge))[1:-1]
    return found + found[:1] if is_closed else found


def _in_world(entity: Any, points: list[Triple]) -> list[Triple]:
    """A mirrored entity has its own axes."""
    if not entity.dxf.hasattr("extrusion"):
        return points
    return [each.xyz for each in entity.ocs().points_to_wcs(points)]


def _cut_endless(flat: Flat, words: list[str]) -> None:
    """Each runs between the lines of its layer that cross it, and on to its labels."""
    points, paths, texts = flat
    if not len(endless := numpy.flatnonzero(paths[:, 2] >= ENDLESS)):
        return
    if len(endless) > _MOST_ENDLESS:
        raise RefusedError("large")
    starts = (numpy.cumsum(paths[:, 0]) - paths[:, 0]).astype(int)
    finite = numpy.flatnonzero((paths[:, 0] == 2) & (paths[:, 2] == OPEN) & numpy.isin(paths[:, 1], paths[endless, 1]))
    lines = numpy.concatenate([endless, finite[:_MOST_CROSSING]])
    origins, ways = points[starts[lines], :2], points[starts[lines] + 1, :2] - points[starts[lines], :2]
    ways /= numpy.hypot(*ways.T)[:, None]
    labels = texts[numpy.isin(texts[:, 7], [at for at, each in enumerate(words) if _AXIS_NAME.fullmatch(each)])]
    box = numpy.array([numpy.nanmin(points[:, :2], axis=0), numpy.nanmax(points[:, :2], axis=0)])
    corners = numpy.array([(x, y) for x in box[:, 0] for y in box[:, 1]])
    for index, origin, way in zip(endless, origins, ways, strict=False):
        left, is_ray = numpy.array([-way[1], way[0]]), paths[index, 2] == _RAY
        crosses = (paths[lines, 1] == paths[index, 1]) & (abs(ways @ left) > 0.5)
        offsets, others = origins[crosses] - origin, ways[crosses]
        places = offsets @ way - (offsets @ left) * (others @ way) / (others @ left)
        if len(places) < 2 or not numpy.ptp(places) > 0:
            places = (corners - origin) @ way
        low, high = (0.0, max(places.max(), 0.0)) if is_ray else (places.min(), places.max())
        is_on = abs((labels[:, :2] - origin) @ left) <= 1.2 * numpy.hypot(*labels[:, 3:5].T)
        named = (labels[is_on, :2] - origin) @ way
        low = low if is_ray else max(named[named < low], default=low)
        high = min(named[named > high], default=high)
        points[starts[index] : starts[index] + 2, :2] = origin + numpy.outer((low, high), way)
        paths[index, 2] = ENDLESS


def _with_plain_lines(data: bytes) -> bytes:
    """Some programs pad every line, or end it with a bare CR."""
    start = data[:4096]
    if start.startswith(b"AutoCAD Binary") or (b"\n" in start and not re.search(rb"SECTION[ \t]", start)):
        return data
    return b"\n".join(line.rstrip(b" \t") for line in data.splitlines()) + b"\n"


def _document(data: bytes) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "drawing.dxf")).write_bytes(data)
        try:
            return readfile(path)
        except (DXFError, OSError, ValueError, StopIteration):
            # What is left of a file that was cut short would pass for all of it.
            if b"EOF" not in data[-64:]:
                raise RefusedError("damaged") from None
            return ezdxf.recover.read(io.BytesIO(data))[0]


def _read(data: bytes, most_points: int) -> tuple[dict[str, Any], dict[str, Any]]:
    document = _document(_with_plain_lines(data))
    flattener = Flattener(document, most_points)
    flat, table = flattener.flat(document.modelspace()), {each.dxf.name.lower(): each for each in document.layers}
    with numpy.errstate(all="ignore"):
        _cut_endless(flat, list(flattener.words))
    layers = [
        (name, bool(own and (own.is_off() or own.is_frozen())), _printable(own.dxf.linetype) if own else "")
        for key, (_, name) in flattener.layers.items()
        for own in [table.get(key)]
    ]
    units = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in data else 0
    return {
        "layers": layers,
        "words": list(flattener.words),
        "units": units,
        "unread": flattener.unread,
    }, flat._asdict()


def packed(data: bytes, most_points: int) -> bytes:
    arrays: dict[str, Any] = {}
    try:
        said, arrays = _read(data, most_points)
    except RefusedError as error:
        said = {"refused": error.args[0]}
    except MemoryError:
        said = {"refused": "large"}
    file = io.BytesIO()
    numpy.savez(file, said=numpy.frombuffer(json.dumps(said).encode(), numpy.uint8), **arrays)
    return file.getvalue()


if __name__ == "__main__":
    logging.disable()
    sys.stdout.buffer.write(packed(sys.stdin.buffer.read(), int(sys.argv[1])))
