"""Numbers that remember how they were reached.

A `Formula` is written once, as arithmetic. Calling it gives a `Value`, which is a float; its symbolic and
substituted forms are only worked out when `loads.numbers.working` is asked for them.
"""

import ast
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from operator import mul
from typing import Any, TypeVar

import numpy

from loads.cache import cached_property
from loads.messages import Text, Words
from loads.numbers.figures import GROUPING_SPACE, Array, above, below, figure
from loads.numbers.units import DEGREES, PERCENT, RATIO, Kind, System, factor

# Angles are in degrees, as the codes print them.
FUNCTIONS: dict[str, object] = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "min": min,
    "max": max,
    "abs": abs,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "pi": math.pi,
}


@dataclass(frozen=True, slots=True)
class Source:
    """The origin of a value that was not calculated: a clause, or the engineer if there is none."""

    clause: str = ""


# What each term of a sum is. Only the memo asks, so they are not worked out before.
Labels = Callable[[], Sequence[Words]]


# Not frozen, which would make it three times as slow to build.
@dataclass(slots=True)
class Sum:
    """Inputs added up, each times its factor if there are factors."""

    clause: str = ""
    factors: Sequence[float] | None = None
    labels: Labels | None = None


@dataclass(frozen=True, slots=True)
class Conversion:
    """One input, in another unit."""

    factor: float
    clause: str = ""


@dataclass(frozen=True, slots=True)
class Limit:
    """The first input, held to the second, which governs."""

    function: str
    clause: str = ""


class Value(float):
    """A number with its symbol, its unit and the working behind it."""

    __slots__ = ("inputs", "symbol", "title", "unit", "working")

    symbol: str
    unit: str
    title: Words
    working: "Working"
    inputs: Sequence[float]

    def named(self, symbol: str, title: Words | None = None) -> "Value":
        return _value(self, symbol, self.unit, self.title if title is None else title, self.working, self.inputs)

    def __str__(self) -> str:
        return with_unit(figure(self), self.unit)


_DECIMALS = {"kgf": 0, "kgf·m": 0, "kgf/m³": 0, "kgf/m": 1, "kgf/m²": 1, "": 3, "s": 3, "kgf·s²/m": 0, "kgf·s²·m": 0}


def tabular(value: Value) -> str:
    """The number alone, with the decimals that line up in a column of its unit."""
    return figure(value, _DECIMALS.get(value.unit, 2))


def with_unit(number: str, unit: str) -> str:
    return number + unit if unit in {"", "°"} else number + GROUPING_SPACE + unit


def _value(number: float, symbol: str, unit: str, title: Words, working: "Working", inputs: Sequence[float]) -> Value:
    value = Value(number)
    value.symbol = symbol
    value.unit = unit
    value.title = title
    value.working = working
    value.inputs = inputs
    return value


class Formula:
    """`Formula("A_i = k * A_t", AREA, title, clause)`; call it with the unit system and the inputs by name."""

    def __init__(self, equation: str, kind: Kind, title: Words, clause: str = "") -> None:
        self.symbol, _, self.expression = equation.partition(" = ")
        self.kind = kind
        self.title = title
        self.clause = clause

    @cached_property
    def tree(self) -> ast.expr:
        return ast.parse(self.expression, mode="eval").body

    @cached_property
    def names(self) -> tuple[str, ...]:
        found = [node for node in ast.walk(self.tree) if isinstance(node, ast.Name) and node.id not in FUNCTIONS]
        return tuple(dict.fromkeys(node.id for node in sorted(found, key=lambda node: node.col_offset)))

    def _compiled(self, functions: Mapping[str, object]) -> Callable[..., tuple[Any, tuple[float, ...]]]:
        names = "".join(f"{name}, " for name in self.names)
        # The expression is a constant of our own source; no user's text ever gets here.
        function: Callable[..., tuple[Any, tuple[float, ...]]] = eval(
            f"lambda {names}: ({self.expression}, ({names}))", {"__builtins__": {}, **functions}
        )
        return function

    @cached_property
    def _evaluate(self) -> Callable[..., tuple[float, tuple[float, ...]]]:
        return self._compiled(FUNCTIONS)

    @cached_property
    def _evaluate_arrays(self) -> Callable[..., tuple[Array, tuple[float, ...]]]:
        each = {name: numpy.vectorize(function) for name, function in FUNCTIONS.items() if callable(function)}
        native = {"sqrt": numpy.sqrt, "abs": numpy.abs, "max": lambda *arrays: reduce(numpy.maximum, arrays)}
        return self._compiled(FUNCTIONS | each | native)

    def over(self, **inputs: float | Array) -> Array:
        """For every number of the inputs that are arrays, with no working."""
        return self._evaluate_arrays(**inputs)[0]

    def __call__(self, units: System, /, **inputs: float) -> Value:
        number, ordered = self._evaluate(**inputs)
        return _value(number, self.symbol, self.kind.unit(units), self.title, self, ordered)


Working = Formula | Source | Sum | Conversion | Limit
_TYPED = Source()


def given(number: float, unit: str = "", symbol: str = "", title: Words = "", clause: str = "") -> Value:
    """A value that the engineer typed or, with a clause, that a code prints."""
    return _value(number, symbol, unit, title, Source(clause) if clause else _TYPED, ())


def total(
    symbol: str, unit: str, parts: Iterable[Value], title: Words, clause: str = "", labels: Labels | None = None
) -> Value:
    terms = tuple(parts)
    return _value(math.fsum(terms), symbol, unit, title, Sum(clause, None, labels), terms)


def weighted(
    symbol: str,
    unit: str,
    terms: Sequence[tuple[float, Value]],
    title: Words,
    clause: str = "",
    labels: Labels | None = None,
) -> Value:
    factors, parts = zip(*terms, strict=True) if terms else ((), ())
    return _value(math.fsum(map(mul, factors, parts)), symbol, unit, title, Sum(clause, factors, labels), parts)


class _Deferred(Value):
    __slots__ = ("work",)
    work: Callable[[], Value]

    def __getattr__(self, name: str) -> object:
        if name not in {"inputs", "working"}:
            raise AttributeError(name)
        worked = self.work()
        self.inputs, self.working = worked.inputs, worked.working
        return getattr(worked, name)


def deferred(number: float, symbol: str, unit: str, title: Words, work: Callable[[], Value]) -> Value:
    """A number that is known already. `work` reaches it again with its working, if somebody asks for that."""
    value = _Deferred(number)
    value.symbol, value.unit, value.title, value.work = symbol, unit, title, work
    return value


def converted(value: Value, unit: str) -> Value:
    """The same quantity in another unit, exactly."""
    if value.unit == unit:
        return value
    multiplier = factor(value.unit, unit)
    if multiplier is None:
        raise ValueError(f"{value.unit} cannot be converted to {unit}")
    if isinstance(value.working, Source):
        # One line says both where the value is from and how it is converted.
        working = Conversion(multiplier, value.working.clause)
        return _value(value * multiplier, value.symbol, unit, value.title, working, (given(value, value.unit),))
    return _value(value * multiplier, value.symbol, unit, Text("Change of units"), Conversion(multiplier), (value,))


_MINIMUM, _MAXIMUM = Text("The minimum governs"), Text("The maximum governs")
_limit = cache(Limit)


def at_least(value: Value, limit: float, clause: str, title: Words | None = None) -> Value:
    """The value, or the limit as a further step if that governs."""
    if not below(value, limit):
        return value
    return _limited(value, limit, _limit("max", clause), title or _MINIMUM)


def at_most(value: Value, limit: float, clause: str, title: Words | None = None) -> Value:
    if not above(value, limit):
        return value
    return _limited(value, limit, _limit("min", clause), title or _MAXIMUM)


def _limited(value: Value, limit: float, working: Limit, title: Words) -> Value:
    bound = limit if isinstance(limit, Value) else given(limit, value.unit)
    return _value(limit, value.symbol, value.unit, title, working, (value, bound))


class Ranged(Value):
    """Its working is that of today's range. It keeps the others for a spreadsheet, in which its inputs may change."""

    __slots__ = ("measure", "ranges")
    measure: float
    ranges: Sequence[tuple[float, Callable[[], Value]]]


class Held(Value):
    """It keeps its limit for a spreadsheet, whether or not that governs today."""

    __slots__ = ("limited",)
    limited: Value


_Kept = TypeVar("_Kept", Ranged, Held)


def _copied(value: Value, kind: type[_Kept]) -> _Kept:
    copy = kind(value)
    for name in Value.__slots__:
        setattr(copy, name, getattr(value, name))
    return copy


def by_range(measure: float, *ranges: tuple[float, Callable[[], Value]]) -> Value:
    """By the first range whose end the measure is not above. The last has no end, and each meets the next."""
    found = _copied(next(work for end, work in ranges if end == math.inf or not above(measure, end))(), Ranged)
    found.measure, found.ranges = measure, ranges
    return found


def held(value: Value, function: str, limit: float, clause: str, title: Words | None = None) -> Value:
    """`at_least` for "max", and `at_most` for "min"."""
    found = _copied({"max": at_least, "min": at_most}[function](value, limit, clause, title), Held)
    found.limited = _limited(value, limit, _limit(function, clause), found.title)
    return found


_ANGLE = Formula("theta = atan(p / 100)", DEGREES, Text("Slope in degrees"))
_GRADIENT = Formula("p = 100 * tan(theta)", PERCENT, Text("Slope in per cent"))
ONE = given(1.0, RATIO.si)


def degrees(slope: Value) -> Value:
    return slope if slope.unit == "°" else _ANGLE("si", p=slope)


def percent(slope: Value) -> Value:
    return slope if slope.unit == "%" else _GRADIENT("si", theta=slope)
