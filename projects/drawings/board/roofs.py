"""The board's roofs with a ridge: their purlins, ridges and valleys, and an arrow down each slope."""

from collections.abc import Iterable, Iterator
from html import escape

import shapely
from shapely.geometry.base import BaseGeometry

from loads.plan import SAME, Point
from loads.rules import Roof
from projects.drawings.board.floor import FloorView
from projects.drawings.board.pen import corners_of

_ARROW = '<path d="M-16 0H16M10 -4l6 4l-6 4"/>'


def roofs_on(view: FloorView) -> list[str]:
    own = [each for each in view.results.ridged if each.floor == view.index]
    shapes = {slab.number: slab.shape for slab in view.slabs}
    drawn = "".join(part for x in own if x.number in shapes for part in _roof(view, x, own, shapes[x.number]))
    return [f'<g class="roofs" aria-hidden="true">{drawn}</g>'] if drawn else []


def _roof(view: FloorView, roof: Roof, roofs: list[Roof], shape: BaseGeometry) -> Iterator[str]:
    pen, grown = view.pen, shape.buffer(SAME, join_style="mitre")

    def at(across: float, along: float) -> Point:
        return (along, across) if roof.across else (across, along)

    def lines(places: Iterable[float], style: str) -> str:
        cuts = [grown.intersection(shapely.LineString([at(x, end) for end in roof.ends])) for x in places]
        return pen.path([corners_of(part) for each in cuts for part in shapely.get_parts(each)], style)

    yield lines(roof.purlins, "purlin") if roof.described.purlin_spacing else ""
    yield lines({face.end if face.sense > 0 else face.start for face in roof.faces}, "ridge")
    yield lines([roof.edges[side] for side in (0, 1) if roof.has_valley(side, roofs)], "valley")
    # In its first bay, clear of the trusses and of the area's own label.
    bays = [bay.span.middle[1 - roof.across] for bay in view.bays if bay.area == roof.number]
    along, words = min(bays, default=sum(roof.ends) / 2), escape(str(roof.described.slope))
    for face in roof.faces:
        point = at((face.start + face.end) / 2, along)
        yield pen.sign(point, _ARROW, 90 * roof.across + (180 if face.sense > 0 else 0), "fall")
        yield pen.sign(point, f'<text x="{26 * roof.across}" y="{4 if roof.across else -8}">{words}</text>', 0, "fall")
