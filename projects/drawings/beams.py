"""The loads along a beam or a rib: a band for each type of load, over the span and its supports."""

from collections.abc import Iterator

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.numbers import FORCE, LINE_LOAD, figure, given, tabular
from loads.plan import Line
from loads.takedown import Diagram
from projects.drawings import svg
from projects.drawings.lettering import Box, Lettering, covering, extent
from projects.drawings.takedown import FILLS

_LEFT, _RIGHT, _TOP = 52, 30, 16
# The depth of the greatest load per metre, the length of an arrow, and the room for a label.
_DEEPEST, _ARROW, _LABEL = 36, 20, 14
_POINT, _OTHER = "#a8231b", "#e3c98a"


def beam_diagram(diagram: Diagram, name: object, width: float) -> SafeString:
    return _Drawing(diagram, width).picture(_("Loads along %(name)s") % {"name": name})


class _Drawing:
    def __init__(self, diagram: Diagram, width: float) -> None:
        self.diagram, self.width, self.y = diagram, width, float(_TOP)
        self.force, self.line = (kind.unit(diagram.basis.units) for kind in (FORCE, LINE_LOAD))
        self.spread = {load: diagram.trapezoids(load) for load in diagram.loads}
        greatest = max((abs(end) for own in self.spread.values() for x in own for end in (x.first, x.last)), default=0)
        # All types share a scale.
        self.scale = _DEEPEST / greatest if greatest > 1e-9 else 0.0
        self.lettering = Lettering(Box(width / 2, 2000, width, 4000))
        # Where a load is, or changes, in metres: those with most right to be written come first.
        self.places = [0.0, float(diagram.length)]

    def picture(self, title: str) -> SafeString:
        units = _("Unreduced: %(line)s, and %(force)s at points") % {"line": self.line, "force": self.force}
        parts = [svg.text(units, 0, 10, size=9.5, fill=svg.MUTED)]
        parts += [part for load in self.diagram.loads for part in self._band(load)]
        parts += self._span()
        return svg.picture(self.width, self.y, title, [*parts, *self.lettering.parts], class_="drawing beam")

    def _x(self, place: float) -> float:
        return _LEFT + place / self.diagram.length * (self.width - _LEFT - _RIGHT)

    def _band(self, load: LoadType) -> Iterator[str]:
        spread, forces = self.spread[load], sorted(self.diagram.point_loads(load), key=lambda x: -abs(x.force))
        ends = [end for x in spread for end in ((x.start, x.first), (x.end, x.last))]
        above, below = (max(0, *(sense * value * self.scale for _place, value in ends)) for sense in (1, -1))
        top = self.y + _LABEL + (_ARROW if forces else 0)
        base = top + above
        self.y = base + below + (_LABEL if below > 0.5 else 0) + 4
        corners = [(self._x(place), base - value * self.scale) for place, value in ends]
        outline = svg.points([(self._x(0), base), *corners, (self._x(self.diagram.length), base)])
        yield svg.element("polygon", points=outline, fill=FILLS.get(load, _OTHER), stroke=svg.MUTED, stroke_width=0.6)
        yield svg.text(self.diagram.basis.code.symbol(load).replace("_", ""), 0, base, size=11, font_weight=600)
        for each in forces:
            x, tail, names = self._x(each.place), top - _ARROW, ", ".join(map(str, each.names))
            tip, sense = (base, -1) if each.force > 0 else (tail, 1)
            path = f"M{x:.1f} {tail:.1f}V{base:.1f}M{x - 3:.1f} {tip + 6 * sense:.1f}l3 {-6 * sense}l3 {6 * sense}"
            size = tabular(given(each.force, self.force))
            told = svg.tooltip(f"{size} {self.force}: {names}")
            yield svg.element("path", [told], d=path, fill="none", stroke=_POINT, stroke_width=1.3, class_="force")
            self.lettering.reserve(*covering(Line((x, tail), (x, base)), 2))
            self.places.append(each.place)
        for each in forces:
            size, names = tabular(given(each.force, self.force)), ", ".join(map(str, each.names))
            # Names are written only where they leave room for the other forces' figures.
            named = [f"{size} · {svg.shortened(names, 24)}"] if len(forces) <= self.width // 180 else []
            any(self._write(words, each.place, top - _ARROW - 6.5, _POINT) for words in (*named, size))
        levels = [((x.start + x.end) / 2, x.first) for x in spread if self._words(x.first) == self._words(x.last)]
        slopes = [x for x in spread if self._words(x.first) != self._words(x.last)]
        plateaus = {(place, self._words(x.first)) for x in spread if x not in slopes for place in (x.start, x.end)}
        turns = {
            (place, self._words(value)): value for x in slopes for place, value in ((x.start, x.first), (x.end, x.last))
        }
        levels += [(place, value) for (place, words), value in turns.items() if (place, words) not in plateaus]
        for place, value in sorted(levels, key=lambda each: -abs(each[1])):
            if self._words(value) != self._words(0):
                self._write(self._words(value), place, base - value * self.scale + (-7 if value > 0 else 7), svg.INK)

    def _words(self, per_metre: float) -> str:
        return tabular(given(per_metre, self.line))

    def _write(self, words: str, place: float, y: float, colour: str) -> bool:
        aside = extent([words])[0] / 2 + 2
        return self.lettering.put([words], [(self._x(place) + shift, y) for shift in (0, aside, -aside)], colour)

    def _span(self) -> Iterator[str]:
        beam, y = self.diagram.beam, self.y + 4
        start, end = self._x(0), self._x(self.diagram.length)
        yield svg.line(start, y, end, y, stroke_width=3)
        for name, x, outwards in zip(beam.rests_on, (start, end), (-1, 1), strict=True):
            if name is None:
                continue
            if beam.root:
                hatching = "".join(f"M{x:.1f} {y + step:.1f}l{5 * outwards} 4" for step in (-8, -4, 0, 4, 8))
                yield svg.element("path", d=f"M{x:.1f} {y - 8:.1f}v16{hatching}", stroke=svg.INK, class_="root")
            else:
                yield svg.element(
                    "polygon", points=svg.points([(x, y), (x - 6, y + 10), (x + 6, y + 10)]), fill=svg.MUTED
                )
            words = svg.shortened(name, int(self.width // 15))
            yield svg.text(words, x + 10 * outwards, y + 36, "start" if outwards < 0 else "end", 10.5, font_weight=600)
        changes = [each.start for own in self.spread.values() for each in own]
        for place in dict.fromkeys(round(each, 2) for each in (*self.places, *changes)):
            words = figure(place, 2) + "\xa0m" * (place == round(self.diagram.length, 2))
            if self.lettering.put([words], [(self._x(place), y + 19)], svg.MUTED):
                yield svg.line(self._x(place), y, self._x(place), y + 12, svg.MUTED, stroke_width=0.6)
        self.y = y + 41
