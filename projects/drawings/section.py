"""A build-up's section, with its layers to scale."""

from collections.abc import Iterator

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.document import PartitionsLayer, RibbedLayer
from loads.numbers import figure
from loads.rules import BuildupWeight, LayerWeight
from projects.drawings import svg

_LEFT, _WIDTH, _TOP = 44, 130, 8
_TALLEST = 130
_THINNEST = 5
_WALLS = 20
_LINE = 19
_FILLS = {
    "concrete": "#b8bfc4",
    "ribbed": "#b8bfc4",
    "mortar": "#ddd9cf",
    "masonry": "#d9a382",
    "wood": "#d8b97f",
    "metal": "#7f8f9c",
    "earth": "#b49d7c",
    "insulation": "#f3e7a9",
    "tile": "#c98a6b",
}
_UNKNOWN, _FILLER = "#e8edf0", "#f4e9dd"


def section(buildup: BuildupWeight) -> SafeString:
    layers = buildup.layers
    scale = min(500.0, _TALLEST / max(sum(layer.thickness or 0 for layer in layers), 0.01))
    heights = [_height(layer, scale) for layer in layers]
    tall = max(sum(heights), _LINE * len(layers))
    parts: list[str] = []
    y = _TOP + (tall - sum(heights)) / 2
    for index, (layer, height) in enumerate(zip(layers, heights, strict=True)):
        label_y = _TOP + tall * (index + 0.5) / len(layers)
        leader = [(_LEFT + _WIDTH, y + height / 2), (_LEFT + _WIDTH + 14, label_y), (_LEFT + _WIDTH + 20, label_y)]
        parts += [
            *_body(layer, y, height),
            svg.element("polyline", points=svg.points(leader), fill="none", stroke=svg.MUTED, stroke_width=0.6),
            svg.text(svg.shortened(layer.layer.name, 30), _LEFT + _WIDTH + 23, label_y + 4, size=11),
        ]
        if layer.thickness and height >= 10:
            parts.append(
                svg.text(f"{figure(layer.thickness, 3)} m", _LEFT - 4, y + height / 2 + 3, "end", 9.5, fill=svg.MUTED)
            )
        y += height
    return svg.picture(360, tall + 2 * _TOP, _("Section of %(name)s") % {"name": buildup.name}, parts)


def _height(layer: LayerWeight, scale: float) -> float:
    return _WALLS if isinstance(layer.layer, PartitionsLayer) else max(_THINNEST, (layer.thickness or 0) * scale)


def _body(layer: LayerWeight, y: float, height: float) -> Iterator[str]:
    outline = {"stroke": svg.INK, "stroke_width": 0.6}
    source = layer.layer
    if isinstance(source, PartitionsLayer):
        for share in (0.2, 0.75):
            yield svg.rect(_LEFT + _WIDTH * share, y, 8, height, _FILLS["masonry"], **outline)
        return
    pattern = layer.material.pattern if layer.material else ""
    by_role = {"cast_slab": "concrete", "mortar": "mortar"}.get(layer.role or "", "")
    yield svg.rect(_LEFT, y, _WIDTH, height, _FILLS.get(pattern or by_role, _UNKNOWN), **outline)
    if isinstance(source, RibbedLayer) and source.topping and source.depth and source.rib_width and source.rib_spacing:
        topping, rib = source.topping / source.depth, source.rib_width / source.rib_spacing
        hollow = source.filler_material is None and source.filler_unit_weight is None
    elif pattern == "ribbed":
        topping, rib, hollow = 0.25, 0.25, False
    else:
        return
    bay = _WIDTH / (2 + rib)
    for index in range(2):
        left, top = _LEFT + bay * (index + rib), y + height * topping
        yield svg.rect(left, top, bay * (1 - rib), height * (1 - topping), "#fff" if hollow else _FILLER, **outline)
