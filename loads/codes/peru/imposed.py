"""Articles 15 and 16: temperature and shrinkage."""

from typing import Annotated

from loads.document import Choice, LoadType, Model, Number, Quantity, needed
from loads.messages import InvalidError, Text, reading
from loads.numbers import (
    AREA,
    FORCE,
    LENGTH,
    PRESSURE,
    RATIO,
    SMALL_LENGTH,
    TEMPERATURE_CHANGE,
    Formula,
    Kind,
    Value,
    below,
    converted,
    given,
)
from loads.rules import CheckCase, Checks, Found, Output, gives

_THERMAL, _SHRINKAGE = "E.020 art. 15", "E.020 art. 16"
_LEAST_CHANGE = {"concrete": 20, "metal": 30}
_CHANGE, _STRAIN = Text("Change of temperature"), Text("Free strain")
_THERMAL_STRAIN = Formula("epsilon = alpha * Delta_T / 10 ** 6", RATIO, _STRAIN, _THERMAL)
_MOVEMENT = Formula("delta = epsilon * l", LENGTH, Text("Movement if it is free"))
_FORCE = Formula("N = epsilon * E * A", FORCE, Text("Axial force if it is fully restrained"))
_MODULUS = Kind(PRESSURE.name, "kgf/cm²", "MPa")
_FOR_FORCE = Text("Only for the force under restraint.")
_UPPER_BOUND = Text(
    "The force is that of an elastic member with both ends fixed. The real one depends on the stiffness of its "
    "supports, and on cracking and creep."
)
_MATERIAL = Choice(Text("Built of"), {"concrete": Text("Concrete or masonry"), "metal": Text("Metal")})
_EXPANSION = Number(
    Text("Thermal expansion, in millionths per °C"),
    least=1,
    most=100,
    help=Text("E.020 gives none. For 0.000012 per °C, enter 12."),
)
_CHANGE_INPUT = Quantity(_CHANGE, TEMPERATURE_CHANGE, help=Text("The code's minimum, if left empty."))


class Stretch(Model):
    length: Annotated[Value, Quantity(Text("Distance between joints"), LENGTH)]
    modulus: Annotated[Value | None, Quantity(Text("Modulus of elasticity"), _MODULUS, help=_FOR_FORCE)] = None
    section: Annotated[Value | None, Quantity(Text("Area of the section"), AREA, help=_FOR_FORCE)] = None


class _Material(Model):
    material: Annotated[str, _MATERIAL]
    expansion: Annotated[Value, _EXPANSION]
    change: Annotated[Value | None, _CHANGE_INPUT] = None


class Heated(Stretch, _Material):
    pass


def _effects(stretch: Stretch, strain: Value, clause: str, case: CheckCase) -> dict[str, Value]:
    units = case.units
    found = {"movement": converted(_MOVEMENT(units, epsilon=strain, l=stretch.length), SMALL_LENGTH.unit(units))}
    if stretch.modulus or stretch.section:
        modulus = converted(needed(stretch.modulus, "modulus"), PRESSURE.unit(units))
        found["force"] = _FORCE(units, epsilon=strain, E=modulus, A=needed(stretch.section, "section"))
        case.notices.append(reading(clause, _UPPER_BOUND))
    return found


_EFFECTS = {"movement": Output(_MOVEMENT.title), "force": Output(_FORCE.title, LoadType.TEMPERATURE, horizontal=True)}
CHECKS = Checks("imposed")


@CHECKS.add("temperature", _CHANGE, _THERMAL)
@gives(change=_CHANGE, **_EFFECTS)
def _temperature(inputs: Heated, case: CheckCase) -> Found:
    least = given(_LEAST_CHANGE[inputs.material], "°C", "Delta_T", _CHANGE, _THERMAL)
    change = inputs.change.named("Delta_T", _CHANGE) if inputs.change else least
    if below(change, least):
        raise InvalidError(Text("{value} is below the least value, {limit}.", value=change, limit=least), "change")
    case.notices.append(reading(_THERMAL, Text("The change is taken whole, as a rise and as a fall.")))
    strain = _THERMAL_STRAIN(case.units, alpha=inputs.expansion, Delta_T=change)
    return {"change": change, **_effects(inputs, strain, _THERMAL, case)}


@CHECKS.add("shrinkage", Text("Shrinkage of concrete"), _SHRINKAGE)
@gives(**_EFFECTS)
def _shrinkage(stretch: Stretch, case: CheckCase) -> Found:
    return _effects(stretch, given(0.00025, "", "epsilon", _STRAIN, _SHRINKAGE), _SHRINKAGE, case)
