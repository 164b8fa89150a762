"""The kinds of quantity, their units in each system, and the spellings that we accept.

pint converts; it never sees a user's text, which it would misread or evaluate.
"""

import re
import sys
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, Literal

from loads.messages import Text, Words


@contextmanager
def _deferring(name: str) -> Iterator[None]:
    """Whoever imports that module meanwhile gets a stand-in, which imports it when it is first used."""

    class StandIn(ModuleType):
        def __getattr__(self, attribute: str) -> Any:
            return getattr(import_module(name), attribute)

    is_deferred = isinstance(sys.modules.setdefault(name, StandIn(name)), StandIn)
    try:
        yield
    finally:
        if is_deferred:
            del sys.modules[name]


# pint imports SciPy wherever it finds it, and only an elastic analysis needs that.
with _deferring("scipy"):
    import pint

System = Literal["kgf", "si"]
SYSTEMS: Mapping[System, str] = {"kgf": "kgf, m", "si": "kN, m"}


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    name: Words
    kgf: str
    si: str

    def unit(self, system: System) -> str:
        return self.kgf if system == "kgf" else self.si


def fixed(unit: str) -> Kind:
    """A quantity that has the same unit in both systems, as inside a formula printed only once."""
    return Kind(unit, unit, unit)


RATIO = Kind(Text("a plain number"), "", "")
LENGTH = Kind(Text("a length"), "m", "m")
AREA = Kind(Text("an area"), "m²", "m²")
VOLUME = Kind(Text("a volume"), "m³", "m³")
INERTIA = Kind(Text("a moment of inertia"), "cm⁴", "cm⁴")
FORCE = Kind(Text("a force"), "kgf", "kN")
LINE_LOAD = Kind(Text("a load per metre"), "kgf/m", "kN/m")
PRESSURE = Kind(Text("a load per area"), "kgf/m²", "kN/m²")
SOIL_PRESSURE = Kind(Text("a load per area"), "kgf/cm²", "kN/m²")
UNIT_WEIGHT = Kind(Text("a unit weight"), "kgf/m³", "kN/m³")
MOMENT = Kind(Text("a moment"), "kgf·m", "kN·m")
SPEED_KMH = Kind(Text("a speed"), "km/h", "km/h")
SPEED = Kind(Text("a speed"), "m/s", "m/s")
SMALL_LENGTH = Kind(Text("a length"), "mm", "mm")
TEMPERATURE_CHANGE = Kind(Text("a temperature change"), "°C", "°C")
SECONDS = Kind(Text("a time"), "s", "s")
MODULUS = Kind(Text("a load per area"), "kgf/cm²", "MPa")
MASS = Kind(Text("a mass"), "kgf·s²/m", "kN·s²/m")
ROTATIONAL_INERTIA = Kind(Text("a moment of inertia"), "kgf·s²·m", "kN·s²·m")
DEGREES = Kind(Text("a slope"), "°", "°")
PERCENT = Kind(Text("a slope"), "%", "%")

# Force is a base dimension here, because nothing is ever a mass. pint's own registry takes half a second to build.
_DEFINITIONS = """
m = [length]
N = [force]
s = [time]
degree = [angle]
percent = [gradient]
K = [temperature]
cm = m / 100
mm = m / 1000
km = 1000 m
inch = 0.0254 m
ft = 0.3048 m
h = 3600 s
L = m ** 3 / 1000
daN = 10 N
kN = 1000 N
kgf = 9.80665 N
tf = 1000 kgf
lbf = 0.45359237 kgf
kip = 1000 lbf
Pa = N / m ** 2
kPa = 1000 Pa
MPa = 1000 kPa
GPa = 1000 MPa
psf = lbf / ft ** 2
ksf = 1000 psf
psi = lbf / inch ** 2
pcf = lbf / ft ** 3
plf = lbf / ft
mph = 1609.344 m / h
"""


def _spelled(**spellings: str) -> dict[str, str]:
    return {word: unit for unit, words in spellings.items() for word in (unit.lower(), *words.split())}


_FORCES = _spelled(
    kgf="kg kg-f kg.f kg·f kgs kp",
    tf="t tn ton tonf tnf t-f t.f tn.f ton-f ton.f",
    kN="",
    N="",
    daN="",
    lbf="lb lbs",
    kip="kips",
)
_LENGTHS = _spelled(m="mt mts metro metros", cm="cms", mm="", km="", ft="pie pies") | {"in": "in", "pulg": "in"}
_WHOLE = _spelled(Pa="", kPa="", MPa="", GPa="", psf="", ksf="", psi="", pcf="", plf="", mph="", L="lt lts litros") | {
    **dict.fromkeys(("km/h", "km/hr", "kph", "kmh"), "km/h"),
    **dict.fromkeys(("m/s", "m/seg"), "m/s"),
    **dict.fromkeys(("°", "deg", "grado", "grados", "degree", "degrees"), "°"),
    **dict.fromkeys(("°c", "k"), "°C"),
    **dict.fromkeys(("msnm", "m.s.n.m", "ml"), "m"),
    **dict.fromkeys(("s", "seg", "sec"), "s"),
    "%": "%",
}
_POWERS = {"": "", "2": "²", "3": "³", "4": "⁴"}
_LENGTH_POWER = re.compile(r"([a-z]+)(?:(?:\^|\*\*)?([234]))?")
_MOMENT = re.compile(r"(.+)[-·*.]([a-z]+)")


def unit_named(spelling: str) -> str | None:
    """Our name of a unit as somebody wrote it, or None for a spelling that we do not know."""
    text = unicodedata.normalize("NFKC", spelling.replace("º", "°").replace("˚", "°"))
    text = re.sub(r"\s*([/^·*°-])\s*|\s+(?=[234]$)", r"\1", text.lower().strip()).removesuffix(".")
    if whole := _WHOLE.get(text) or _FORCES.get(text) or _length_named(text):
        return whole
    force, slash, per = text.partition("/")
    if slash:
        length = "m" if per == "ml" else _length_named(per)
        name = _FORCES.get(force.removesuffix("."))
        return f"{name}/{length}" if name and length else None
    if (moment := _MOMENT.fullmatch(text)) and moment[1] in _FORCES and moment[2] in _LENGTHS:
        return f"{_FORCES[moment[1]]}·{_LENGTHS[moment[2]]}"
    return None


def _length_named(text: str) -> str | None:
    found = _LENGTH_POWER.fullmatch(text)
    return _LENGTHS[found[1]] + _POWERS[found[2] or ""] if found and found[1] in _LENGTHS else None


@cache
def _registry() -> "pint.UnitRegistry[Any]":
    return pint.UnitRegistry(_DEFINITIONS.splitlines())


def _for_pint(unit: str) -> str:
    words = {"°C": "K", "°": "degree", "%": "percent"}
    return words.get(unit) or re.sub(r"\bin(?![a-z])", "inch", unit).replace("·", "*")


@cache
def factor(unit: str, target: str) -> float | None:
    """What a number in `unit` is multiplied by to be in `target`; None if they measure different things."""
    if unit == target:
        return 1.0
    try:
        converted = _registry().Quantity(1.0, _for_pint(unit)).to(_for_pint(target))
    except pint.DimensionalityError:
        return None
    # pint goes through base units, which leaves noise in the last digit of a factor such as 1000.
    return float(f"{converted.magnitude:.15g}")
