"""A continuous member of one section on pinned supports, solved by the three-moment equation."""

from collections.abc import Sequence
from dataclasses import dataclass

from loads.cache import cached_property
from loads.messages import Text
from loads.numbers import FORCE, LENGTH, MOMENT, RATIO, Formula, Kind, System, Value, given, total

_TERM_KIND = Kind("", "kgf·m²", "kN·m²")
_LOAD_TERM, _ELIMINATION = Text("Load term of the three-moment equation"), Text("Elimination, from the left")
_SHEAR, _PEAK, _SPAN_MOMENT = Text("Shear at the left end"), Text("Point of zero shear"), Text("Span moment")

_TERM = Formula("T = w * l ** 3 / 4", _TERM_KIND, _LOAD_TERM)
# `a` runs from the span's other end to the middle of the concentrated load.
_PATCH_TERM = Formula("T = w * l ** 3 / 4 + P * a * (l ** 2 - a ** 2 - c ** 2 / 4) / l", _TERM_KIND, _LOAD_TERM)
_RATIO = Formula("k = l_b / (2 * (l_a + l_b) - l_a * k_a)", RATIO, _ELIMINATION)
_PARTIAL = Formula("m = -(T_a + T_b + l_a * m_a) * k / l_b", MOMENT, _ELIMINATION)
_SUPPORT = Formula("M = m - k * M_b", MOMENT, Text("Support moment"))
_LEFT = Formula("V_a = w * l / 2 + (M_b - M_a) / l", FORCE, _SHEAR)
_PATCH_LEFT = Formula("V_a = w * l / 2 + P * (l - a) / l + (M_b - M_a) / l", FORCE, _SHEAR)
_RIGHT = Formula("V_b = w * l - V_a", FORCE, Text("Shear at the right end"))
_PATCH_RIGHT = Formula("V_b = w * l + P - V_a", FORCE, _RIGHT.title)
_ZERO = Formula("x = min(max(V_a / w, 0), l)", LENGTH, _PEAK)
_PATCH_ZERO = Formula(
    "x = min(max((V_a - P) / w, min(V_a / w, (V_a + P * (a / c - 0.5)) / (w + P / c)), 0), l)", LENGTH, _PEAK
)
_PASSED = Formula("u = min(max(x - a + c / 2, 0), c)", LENGTH, Text("Loaded length left of that point"))
_SAGGING = Formula("M = M_a + V_a * x - w * x ** 2 / 2", MOMENT, _SPAN_MOMENT)
_PATCH_SAGGING = Formula("M = M_a + V_a * x - w * x ** 2 / 2 - P * u / c * (x - a + (c - u) / 2)", MOMENT, _SPAN_MOMENT)


@dataclass(frozen=True)
class Patch:
    """A force spread over `length`, whose middle is `at` from the left end of its span."""

    force: Value
    length: Value
    at: Value


@dataclass(frozen=True)
class Span:
    length: Value
    load: Value
    patch: Patch | None = None

    def term(self, units: System, *, left: bool) -> Value:
        if (patch := self.patch) is None:
            return _TERM(units, w=self.load, l=self.length)
        arm = given(self.length - patch.at, "m") if left else patch.at
        return _PATCH_TERM(units, w=self.load, l=self.length, P=patch.force, a=arm, c=patch.length)


class Beam:
    """Sagging moments and upward forces are positive. Spans and supports count from 0, on the left."""

    def __init__(self, spans: Sequence[Span], units: System) -> None:
        self.spans = spans
        self.units = units

    @cached_property
    def moments(self) -> list[Value]:
        units, pinned = self.units, given(0, MOMENT.unit(self.units))
        sweep = [(given(0), pinned)]
        for left, right in zip(self.spans, self.spans[1:], strict=False):
            lengths = {"l_a": left.length, "l_b": right.length}
            ratio = _RATIO(units, k_a=sweep[-1][0], **lengths)
            terms = {"T_a": left.term(units, left=False), "T_b": right.term(units, left=True)}
            sweep.append((ratio, _PARTIAL(units, m_a=sweep[-1][1], k=ratio, **terms, **lengths)))
        moments = [pinned]
        for ratio, partial in reversed(sweep[1:]):
            moments.append(_SUPPORT(units, m=partial, k=ratio, M_b=moments[-1]))
        return [pinned, *reversed(moments)]

    def shears(self, index: int) -> tuple[Value, Value]:
        span, ends = self.spans[index], {"M_a": self.moments[index], "M_b": self.moments[index + 1]}
        uniform = {"w": span.load, "l": span.length}
        if (patch := span.patch) is None:
            left = _LEFT(self.units, **uniform, **ends)
            return left, _RIGHT(self.units, V_a=left, **uniform)
        left = _PATCH_LEFT(self.units, P=patch.force, a=patch.at, **uniform, **ends)
        return left, _PATCH_RIGHT(self.units, V_a=left, P=patch.force, **uniform)

    def span_moment(self, index: int) -> Value:
        span, units = self.spans[index], self.units
        common = {"V_a": self.shears(index)[0], "w": span.load}
        if (patch := span.patch) is None:
            return _SAGGING(units, M_a=self.moments[index], x=_ZERO(units, l=span.length, **common), **common)
        place = {"a": patch.at, "c": patch.length}
        x = _PATCH_ZERO(units, P=patch.force, l=span.length, **place, **common)
        passed = _PASSED(units, x=x, **place)
        return _PATCH_SAGGING(units, M_a=self.moments[index], x=x, P=patch.force, u=passed, **place, **common)

    def reaction(self, support: int) -> Value:
        sides = [(span, end) for span, end in ((support - 1, 1), (support, 0)) if 0 <= span < len(self.spans)]
        return total("R", FORCE.unit(self.units), [self.shears(span)[end] for span, end in sides], Text("Reaction"))
