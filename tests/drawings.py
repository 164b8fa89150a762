"""Framing plans as offices draw them, made with ezdxf.

The plan has axes A B C at x = 0, 5 and 11, and 1 2 3 at y = 0, 4 and 9; a column of 40 × 40 at each crossing; and a
beam on each axis, of 25 × 50 along X and 30 × 60 along Y.
"""

import io
import itertools
import math

import ezdxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Matrix44
from PIL import Image, ImageDraw
from weasyprint import HTML

from loads.importing import interpret_drawing
from loads.importing.drawings import dxf_child

XS, YS = (0, 5, 11), (0, 4, 9)
LAYERS = {"axes": "EJES", "columns": "COLUMNAS", "beams": "VIGAS", "slab": "LOSA", "openings": "HUECOS"}
METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}


def box(x, y, width, depth):
    return [(x + i * width / 2, y + j * depth / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


class Sheet:
    """Drawn in metres, and saved in any units, turned and moved."""

    def __init__(self, version="R2010", **layers):
        self.document = ezdxf.new(version)
        self.space, self.layers, self.origin = self.document.modelspace(), LAYERS | layers, (0, 0, 0)

    def _on(self, role):
        return {"layer": self.layers.get(role, role)}

    def at(self, point):
        return point[0] + self.origin[0], point[1] + self.origin[1], self.origin[2]

    def line(self, role, start, end, dash=None):
        length = math.dist(start, end)
        steps = math.ceil(length / dash) if dash else 1
        for step in range(steps):
            shares = step / steps, (step + (0.7 if dash and step + 1 < steps else 1)) / steps
            ends = ([a + (b - a) * share for a, b in zip(start, end, strict=True)] for share in shares)
            self.space.add_line(*map(self.at, ends), dxfattribs=self._on(role))

    def outline(self, role, points, close=True):
        attributes = self._on(role) | {"elevation": (0, 0, self.origin[2])}
        self.space.add_polyline2d([self.at(each) for each in points], close=close, dxfattribs=attributes)

    def text(self, words, point, height=0.2, degrees=0):
        text = self.space.add_text(words, height=height, rotation=degrees, dxfattribs={"layer": "TEXTOS"})
        text.set_placement(self.at(point), align=TextEntityAlignment.MIDDLE_CENTER)

    def column(self, x, y, habit="closed", size=(0.4, 0.4)):
        corners = box(x, y, *size)
        if habit in {"closed", "twice"}:
            self.outline("columns", corners)
        if habit == "unclosed":
            self.outline("columns", [*corners, (corners[0][0], corners[0][1] + 0.01)], close=False)
        if habit == "lines":
            for ends in [*itertools.pairwise([*corners, corners[0]]), corners[::2], corners[1::2]]:
                self.line("columns", *ends)
        if habit in {"hatch", "twice"}:
            hatch = self.space.add_hatch(dxfattribs=self._on("columns"))
            hatch.paths.add_polyline_path([self.at(each)[:2] for each in corners])
        if habit == "face":
            self.space.add_3dface([self.at(each) for each in corners], dxfattribs=self._on("columns"))
        if habit in {"block", "mirrored", "flipped"}:
            if "COL" not in self.document.blocks:
                self.document.blocks.new("COL").add_polyline2d(box(0.3, 0.2, *size), close=True)
            (x, y, _), own = self.at((x, y)), self._on("columns")
            if habit == "block":
                self.space.add_blockref("COL", (x - 0.3, y - 0.2), own)
            elif habit == "mirrored":
                self.space.add_blockref("COL", (x + 0.3, y - 0.2), own | {"xscale": -1})
            else:
                self.space.add_blockref("COL", (-x - 0.3, y - 0.2), own | {"extrusion": (0, 0, -1)})

    def beam(self, start, end, width, habit="faces", role="beams"):
        """Between the faces of what is at its ends."""
        length = math.dist(start, end)
        dx, dy = ((b - a) / length for a, b in zip(start, end, strict=True))

        def point(along, across):
            return start[0] + along * dx - across * dy, start[1] + along * dy + across * dx

        first, last = (0.26, length - 0.23) if habit == "short" else (0.2, length - 0.2)
        if habit == "single":
            self.line(role, point(0.03, 0), point(length + 0.04, 0))
        elif habit == "outline":
            self.outline(role, [point(a, b * width / 2) for a, b in ((first, -1), (last, -1), (last, 1), (first, 1))])
        else:
            for side in (-width / 2, width / 2):
                self.line(role, point(first, side), point(last, side), 0.3 if habit == "dashed" else None)

    def plan(self, xs=XS, ys=YS, *, column="closed", beam="faces", dash=None, labels=True, slab=True, axes=True):
        for way, (own, others, names) in enumerate(((xs, ys, "ABCDEF"), (ys, xs, "123456")) if axes else ()):
            for place, name in zip(own, names, strict=False):
                start, end, bubble = (
                    (place, x)[:: 1 - 2 * way] for x in (others[0] - 1.5, others[-1] + 1.5, others[0] - 1.9)
                )
                self.line("axes", start, end, dash)
                self.space.add_circle(self.at(bubble), 0.4, dxfattribs=self._on("axes"))
                if labels:
                    self.text(name, bubble, 0.35)
        for x, y in itertools.product(xs, ys):
            self.column(x, y, column)
        for y, (left, right) in itertools.product(ys if beam else (), itertools.pairwise(xs)):
            self.beam((left, y), (right, y), 0.25, beam)
            if labels:
                self.text(f"V-10{ys.index(y) + 1} (25x50)", ((left + right) / 2, y + 0.35))
        for x, (low, high) in itertools.product(xs if beam else (), itertools.pairwise(ys)):
            self.beam((x, low), (x, high), 0.3, beam)
            if labels:
                self.text("VP .30 x .60", (x - 0.4, (low + high) / 2), degrees=90)
        if slab:
            self.outline("slab", [(xs[0], ys[0]), (xs[-1], ys[0]), (xs[-1], ys[-1]), (xs[0], ys[-1])])
        return self

    def saved(self, units="m", degrees=0, to=(0, 0), declared=4, binary=False):
        turn = Matrix44.z_rotate(math.radians(degrees)) @ Matrix44.translate(*to, 0) @ Matrix44.scale(1 / METRES[units])
        for entity in self.space if (units, degrees, to) != ("m", 0, (0, 0)) else ():
            entity.transform(turn)
        self.document.header["$INSUNITS"] = declared
        file = io.BytesIO() if binary else io.StringIO()
        self.document.write(file, fmt="bin" if binary else "asc")
        return file.getvalue() if binary else self.document.encode(file.getvalue())


def read(data, answers=None, into=None, *, takes_proposals=True):
    """In this process: starting one for each drawing would take most of these tests' time."""
    into = into or {"format": 1, "name": "Plano", "code": "pe-e020", "units": "kgf"}
    return interpret_drawing(dxf_child.packed(data, 10**6), into, answers or {}, takes_proposals=takes_proposals)


def completed(document):
    """Of dwellings, 3 m high, and with a slab of 400 kgf/m² that takes the place of no beam."""
    document["buildups"] = [
        {"name": "Losa", "layers": [{"name": "Losa", "load": "400 kgf/m^2"}]},
        {"name": "Muro", "layers": [{"name": "Ladrillo", "thickness": "15 cm", "unit_weight": "1800 kgf/m^3"}]},
    ]
    for floor in document["floors"]:
        floor["height"] = "3 m"
        for area in floor["areas"]:
            area.update({"occupancy": "dwelling", "buildup": "Losa"} | area)
    for wall in document["plan"].get("walls", ()):
        wall.setdefault("buildup", "Muro")
    return document


def printed_plan(degrees=0):
    """A PDF of two pages. The second has the axes at 1:100, with A-1 6 cm from the left and 15 from the top."""
    lines = [*((x, -1, x, 10) for x in XS), *((-1, y, 12, y) for y in YS)]
    steps = "".join(f"M{a} {-b}L{c} {-d}" for a, b, c, d in lines)
    svg = (
        f'<svg viewBox="0 0 24 20" style="width: 24cm; height: 20cm; display: block"><path d="{steps}" stroke="black"'
        f' stroke-width=".02" transform="translate(6 15) rotate({-degrees})"/></svg>'
    )
    style = "@page { size: 24cm 20cm; margin: 0 } body { margin: 0 } p { break-after: page }"
    return HTML(string=f"<style>{style}</style><p>Carátula</p>{svg}").write_pdf()


def photograph(kind="PNG", **options):
    """400 × 300 pixels, with a box from (50, 50) to (350, 250)."""
    picture, file = Image.new("RGB", (400, 300), "white"), io.BytesIO()
    ImageDraw.Draw(picture).rectangle((50, 50, 350, 250), outline="black")
    picture.save(file, kind, **options)
    return file.getvalue()
