"""A member's load against height."""

from collections.abc import Iterator, Sequence

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.numbers import tabular
from loads.rules import FloorLoads
from loads.takedown import Level, MemberLoads
from projects.drawings import svg

_LEFT, _BARS, _WIDTH, _TOP = 92, 200, 360, 22
_USUAL_STOREY = 3.0
FILLS = {LoadType.DEAD: "#8fa1ad", LoadType.LIVE: "#4f9fc4", LoadType.ROOF: "#9ccf9a", LoadType.SNOW: "#c3b6e6"}
_FACTORED = "#a8231b"


def load_diagram(member: MemberLoads, floors: Sequence[FloorLoads]) -> SafeString:
    """Each level is a band as tall as the storeys down to the next one."""
    levels = member.levels
    storeys = [float(floor.height or _USUAL_STOREY) for floor in floors]
    ends = [*(level.index for level in levels[1:]), levels[-1].index + 1]
    heights = [sum(storeys[level.index : end]) for level, end in zip(levels, ends, strict=True)]
    per_metre = max(min(11.0, 420 / sum(heights)), 2.0)
    greatest = max(max(_unreduced(level), (level.factored or level.service).max) for level in levels)
    scale = _BARS / greatest if greatest > 0 else 0.0
    parts: list[str] = []
    outline = []
    y, labelled = float(_TOP), float("-inf")
    for level, metres in zip(levels, heights, strict=True):
        height, governing = metres * per_metre, (level.factored or level.service).greatest
        x = _LEFT + max(governing, 0) * scale
        parts += _band(level, y, height, scale)
        outline += [(x, y), (x, y + height)]
        if y - labelled >= 12 or level is levels[-1]:
            middle, labelled = y + height / 2 + 3.5, y
            parts.append(svg.text(svg.shortened(level.name, 15), _LEFT - 5, middle, "end", 10))
            parts.append(svg.text(tabular(governing), _WIDTH - 2, middle, "end", 10, fill=_FACTORED))
        y += height
    last = levels[-1]
    heading = f"{_('Factored') if last.factored else _('Service')}, {last.force_unit}"
    parts += [
        svg.element("polyline", points=svg.points(outline), fill="none", stroke=_FACTORED, stroke_width=1.4),
        svg.line(_LEFT, _TOP, _LEFT, y, stroke_width=0.8),
        svg.text(heading, _WIDTH - 2, 12, "end", 10, fill=_FACTORED),
        *_legend(levels, y + 10),
    ]
    return svg.picture(_WIDTH, y + 28, _("Load on %(name)s against height") % {"name": member.name}, parts)


def _unreduced(level: Level) -> float:
    return sum(max(level.unreduced(load), 0) for load in FILLS)


def _band(level: Level, y: float, height: float, scale: float) -> Iterator[str]:
    yield svg.rect(_LEFT, y, _unreduced(level) * scale, height, "none", stroke=svg.MUTED, stroke_width=0.5)
    x = float(_LEFT)
    for load, fill in FILLS.items():
        width = max(level[load], 0) * scale
        yield svg.rect(x, y, width, height, fill, stroke="#fff", stroke_width=0.5)
        x += width


def _legend(levels: Sequence[Level], y: float) -> Iterator[str]:
    code = levels[0].basis.code
    entries = [
        (code.symbol(load).replace("_", ""), fill) for load, fill in FILLS.items() if any(each[load] for each in levels)
    ]
    if any(level.unreduced(load) != level[load] for level in levels for load in (LoadType.LIVE, LoadType.ROOF)):
        entries.append((_("unreduced"), "#fff"))
    for number, (label, fill) in enumerate(entries):
        x = _LEFT + 46 * number
        yield svg.rect(x, y, 9, 9, fill, stroke=svg.MUTED, stroke_width=0.5) + svg.text(label, x + 12, y + 8.5, size=10)
