"""What is drawn, in metres, and writing it as DXF. All lettering is one-line TEXT, which has the fewest codes."""

import io
import itertools
import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits, TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from loads.plan import Line, Point
from projects.drawings.scene import Bounds

# On paper, in millimetres: the height of a capital, as CAD measures text, and the step from one line to the next.
HEIGHT, LEADING = 2.0, 3.3
_LINETYPES = {"CARGAS-CENTER": (8, -1.5, 1, -1.5), "CARGAS-DASHED": (2.5, -1.2)}
_CENTRE, _DASHED = _LINETYPES
_STYLES = {False: ("CARGAS", "arial.ttf"), True: ("CARGAS-BOLD", "arialbd.ttf")}
# Arial's, in ems and rounded up. Any other character is taken to be a little over an em wide.
_WIDTHS = {
    character: width
    for width, characters in {
        0.28: " \xa0!',./:;I[\\]fijlt|",
        0.36: '"()*-`r{}²³·“”',
        0.56: "#$0123456789?JL^_abcdeghknopqsuvxyz°–",
        0.62: "+<=>FTZ~×−≤≥",
        0.73: "&ABCDEHKNPRSUVXYw",
        0.84: "GMOQm",
    }.items()
    for character in characters
}
# An em, in capitals: a little over Arial's, since programs without it put another font in its place.
_EM, _BOLDER = 1.46, 1.12
# Where %%c, a field's %<…>%, \U+00E1 or \M+18140 would begin.
_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[UuMm]\+)")


class Layer(Enum):
    """Its name, its colour's index, its weight in hundredths of a millimetre, and its linetype. The last is on top."""

    PURLINS = pgettext_lazy("layer", "Purlins"), 9, 9
    AXES = _("Axes"), 8, 13, _CENTRE
    DIMENSIONS = pgettext_lazy("layer", "Dimensions"), 8, 13
    SLABS = pgettext_lazy("layer", "Slabs"), 8, 18
    USES = pgettext_lazy("layer", "Uses"), 7, 18
    SPANS = pgettext_lazy("layer", "Spans"), 94, 25
    OPENINGS = _("Openings"), 8, 18
    BEAMS = _("Beams"), 150, 25
    WALLS = pgettext_lazy("layer", "Walls"), 32, 35
    WALL_OPENINGS = pgettext_lazy("layer", "Wall openings"), 32, 13
    COLUMNS = _("Columns"), 7, 35
    NAMES = pgettext_lazy("layer", "Names"), 7, 13
    RIDGES = pgettext_lazy("layer", "Ridges"), 134, 35, _CENTRE
    SLOPES = pgettext_lazy("layer", "Slopes"), 134, 18
    LOADS = _("Placed loads"), 1, 40, _DASHED
    VALUES = pgettext_lazy("layer", "Values"), 1, 18
    TRANSFERS = _("Transfers"), 6, 25
    FOOTINGS = pgettext_lazy("layer", "Footings"), 94, 25
    TABLES = pgettext_lazy("layer", "Tables"), 8, 13
    NOTES = _("Notes"), 7, 18

    def __init__(self, title: str, colour: int, weight: int, linetype: str = "Continuous") -> None:
        self.title, self.colour, self.weight, self.linetype = title, colour, weight, linetype


class Stroke(NamedTuple):
    layer: Layer
    points: Sequence[Point]
    is_closed: bool = False
    is_filled: bool = False


class Circle(NamedTuple):
    layer: Layer
    centre: Point
    radius: float


class Caption(NamedTuple):
    layer: Layer
    text: str
    # On its baseline: at its left end, its middle or its right end, for an `anchor` of 0, 0.5 or 1.
    point: Point
    anchor: float = 0.0
    degrees: float = 0.0
    # In millimetres.
    height: float = HEIGHT
    is_bold: bool = False


@dataclass
class View:
    """A plan with its tables, or the notes, in coordinates of its own."""

    name: str
    # The metres that a millimetre on paper stands for.
    mm: float
    parts: list[Stroke | Circle | Caption] = field(default_factory=list)

    def add(self, *parts: Stroke | Circle | Caption) -> None:
        self.parts += parts

    def bounds(self) -> Bounds:
        xs, ys = zip(*[point for part in self.parts for point in self._reach(part)] or [(0.0, 0.0)], strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def _reach(self, part: Stroke | Circle | Caption) -> Iterable[Point]:
        if isinstance(part, Stroke):
            return part.points
        if isinstance(part, Circle):
            return [(part.centre[0] + step, part.centre[1] + step) for step in (-part.radius, part.radius)]
        angle, height = math.radians(part.degrees), part.height * self.mm
        width = width_of(part.text, is_bold=part.is_bold) * height / HEIGHT
        base = Line.heading(part.point, (math.cos(angle), math.sin(angle)))
        return [base.at((end - part.anchor) * width, up * height) for end in (0, 1) for up in (-0.3, 1)]


def width_of(text: str, *, is_bold: bool = False) -> float:
    """In millimetres at the usual height, erring on the large side. The server need not have the font."""
    letters = unicodedata.normalize("NFD", _CODE.sub(" ", text))
    ems = sum([_WIDTHS.get(each, 1.05) for each in letters if not unicodedata.combining(each)])
    return ems * _EM * HEIGHT * (_BOLDER if is_bold else 1)


def wrapped(text: str, width: float, *, is_bold: bool = False) -> list[str]:
    """A word that is too long for a line of so many millimetres is cut."""
    lines: list[str] = []
    for paragraph in text.splitlines():
        line = ""
        for word in paragraph.split(" "):
            if line and width_of(f"{line} {word}", is_bold=is_bold) > width:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while width_of(line, is_bold=is_bold) > width and line[1:]:
                cut = next(n for n in itertools.count(1) if width_of(line[: n + 1], is_bold=is_bold) > width)
                lines.append(line[:cut])
                line = line[cut:]
        lines += [line] if line else []
    return lines


def literal(text: str) -> str:
    """A space parts what would be a code, since CAD programs agree on no escape but the caret's."""
    printable = re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", " ", re.sub(r"[\ud800-\udfff]", "\ufffd", text))
    return _CODE.sub(" ", unicodedata.normalize("NFC", printable)).replace("^", "^ ")


def dxf(placed: Sequence[tuple[View, Point]]) -> bytes:
    """Each view is moved by its offset, and is a named view of the drawing too."""
    document = new("R2010", units=InsertUnits.Meters)
    layers = _set_up(document, placed[0][0].mm, {part.layer for view, _offset in placed for part in view.parts})
    space, corners, order = document.modelspace(), [], {layer: n for n, layer in enumerate(Layer)}
    for number, (view, (dx, dy)) in enumerate(placed, 1):
        for part in sorted(view.parts, key=lambda part: order[part.layer]):
            _write(space, part, layers[part.layer], (dx, dy), view.mm)
        left, bottom, right, top = view.bounds()
        corners += [(left + dx, bottom + dy), (right + dx, top + dy)]
        window = {"center": Line(*corners[-2:]).middle, "width": right - left, "height": top - bottom}
        document.views.add(f"{number:02}-{_name(view.name)[:40]}", dxfattribs=window | {"direction": (0, 0, 1)})
    xs, ys = zip(*corners, strict=True)
    whole = Line((min(xs), min(ys)), (max(xs), max(ys)))
    space.reset_extents((*whole.start, 0), (*whole.end, 0))
    document.set_modelspace_vport(1.05 * max(max(ys) - min(ys), (max(xs) - min(xs)) / 1.6), whole.middle)
    document.write(stream := io.StringIO())
    return document.encode(stream.getvalue())


def _name(words: str) -> str:
    return slugify(words).upper()


def _set_up(document: Drawing, mm: float, used: set[Layer]) -> dict[Layer, str]:
    """Our names have a prefix, so that pasting the drawing into a firm's sheet takes on none of its settings."""
    for name, dashes in _LINETYPES.items():
        document.linetypes.add(name, [mm * each for each in (sum(map(abs, dashes)), *dashes)])
    for is_bold, (name, font) in _STYLES.items():
        document.styles.add(name, font=font).set_extended_font_data("Arial", bold=is_bold)
    names = {layer: f"CARGAS-{_name(str(layer.title))}" for layer in Layer if layer in used}
    for layer, name in names.items():
        document.layers.add(name, color=layer.colour, linetype=layer.linetype, lineweight=layer.weight)
    return names


_ALIGNMENTS = {0: TextEntityAlignment.LEFT, 0.5: TextEntityAlignment.CENTER, 1: TextEntityAlignment.RIGHT}


def _write(space: Modelspace, part: Stroke | Circle | Caption, layer: str, offset: Point, mm: float) -> None:
    def moved(point: Point) -> Point:
        return round(point[0] + offset[0], 6), round(point[1] + offset[1], 6)

    own = {"layer": layer}
    if isinstance(part, Circle):
        space.add_circle(moved(part.centre), part.radius, own)
    elif isinstance(part, Caption):
        own["style"] = _STYLES[part.is_bold][0]
        text = space.add_text(literal(part.text), height=part.height * mm, rotation=part.degrees, dxfattribs=own)
        text.set_placement(moved(part.point), align=_ALIGNMENTS[part.anchor])
    elif len(points := list(map(moved, part.points))) == 2:
        space.add_line(points[0], points[1], own)
    else:
        space.add_lwpolyline(points, "xy", close=part.is_closed, dxfattribs=own)
        if part.is_filled:
            # In its layer's colour.
            space.add_hatch(256, own).paths.add_polyline_path(points)
