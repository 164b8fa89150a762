"""3.2.4: the speed and the pressure of wind."""

import itertools
from typing import Annotated

from loads.codes.ecuador.general import HIGHEST, TABLE_5
from loads.document import SIGNED, WIND, Choice, Model, Number, Quantity
from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import (
    LENGTH,
    PRESSURE,
    RATIO,
    SPEED,
    Formula,
    System,
    Value,
    above,
    at_least,
    below,
    converted,
    fixed,
    given,
)
from loads.rules import CheckCase, Checks, Found, Output, gives

CLAUSE, TABLE_6 = "NEC-SE-CG 3.2.4", "NEC-SE-CG Tabla 6"
SHAPE_FACTOR = Text("Shape factor")
WALL = 0.8
_HEIGHTS = (5, 10, 20, 40, 80, HIGHEST)
_SIGMA = {
    "A": (0.91, 1.00, 1.06, 1.14, 1.21, 1.28),
    "B": (0.86, 0.90, 0.97, 1.03, 1.14, 1.22),
    "C": (0.80, 0.80, 0.88, 0.96, 1.06, 1.15),
}
_LEAST_SPEED, _AIR_DENSITY = 21, 1.25

_CORRECTION, _CORRECTED = Text("Correction for height and exposure"), Text("Corrected wind speed")
_TOP_SPEED, _CE = Text("Greatest instantaneous speed at 10 m"), Text("Surroundings and height coefficient")
_BETWEEN = Formula("sigma = sigma_1 + (sigma_2 - sigma_1) * (h - h_1) / (h_2 - h_1)", RATIO, _CORRECTION, TABLE_5)
_SPEED = Formula("V_b = V * sigma", SPEED, _CORRECTED, CLAUSE)
_PRESSURE = Formula("P = 0.5 * rho * V_b ** 2 * c_e * c_f", fixed("Pa"), Text("Wind pressure"), CLAUSE)

_INTERPOLATED = reading(
    TABLE_5, Text("σ is interpolated linearly between the table's heights. Below 5 m the 5 m row is used.")
)
_RAISED = warning(CLAUSE, Text("The wind speed entered is below the minimum, so 21 m/s is used."))
_NO_CE = reading(CLAUSE, Text("The code gives no values for Ce. It is taken as 1.0."))
_OWN_CE = Notice(CLAUSE, Text("The code gives no values for Ce. The engineer must justify the one entered."))
_THIN_AIR = warning(CLAUSE, Text("An air density below 1.25 kg/m³ lowers the pressure. It must be justified."))

SPEED_OUTPUTS = {"sigma": Output(_CORRECTION), "speed": Output(_CORRECTED)}
_EXPOSURES = {
    "A": Text("A: seafront or open country"),
    "B": Text("B: suburbs, buildings up to 10 m"),
    "C": Text("C: city with tall buildings"),
}
_AIR_DENSITY_INPUT = Number(Text("Air density, in kg/m³"), least=0.5, most=2, help=Text("1.25 if left empty."))


class Site(Model):
    speed: Annotated[Value, Quantity(_TOP_SPEED, SPEED, help=Text("That of the site. At least 21 m/s is used."))]
    exposure: Annotated[str, Choice(Text("Exposure category"), _EXPOSURES)]
    ce: Annotated[Value | None, Number(_CE, help=Text("Ce. The code gives no values; 1.0 if left empty."))] = None
    air_density: Annotated[Value | None, _AIR_DENSITY_INPUT] = None


class AtHeight(Site):
    height: Annotated[Value, Quantity(Text("Height above the ground"), LENGTH, least=0)]


class Surface(AtHeight):
    shape_factor: Annotated[Value, Number(SHAPE_FACTOR, least=SIGNED, help=Text("Negative for suction."))]


def _correction(exposure: str, height: Value, units: System, field: tuple[str, ...]) -> Value:
    if above(height, HIGHEST):
        raise InvalidError(Text("Table 5 ends at 150 m, and gives no wind at {height}.", height=height), *field)
    rows = list(zip(_HEIGHTS, _SIGMA[exposure], strict=True))
    for (low, sigma_1), (high, sigma_2) in itertools.pairwise(rows):
        if above(height, low) and below(height, high):
            return _BETWEEN(
                units, sigma_1=sigma_1, sigma_2=sigma_2, h=height, h_1=given(low, "m"), h_2=given(high, "m")
            )
    return given(next(sigma for top, sigma in rows if not above(height, top)), "", "sigma", _CORRECTION, TABLE_5)


class Wind:
    """The wind at one height of a site. `field` is the input that a refusal of the height points to."""

    def __init__(self, site: Site, height: Value, case: CheckCase, *field: str) -> None:
        self._units = case.units
        self._sigma = _correction(site.exposure, height, case.units, field)
        speed = at_least(site.speed.named("V", _TOP_SPEED), _LEAST_SPEED, CLAUSE)
        self._speed = _SPEED(case.units, V=speed, sigma=self._sigma)
        self._ce = (site.ce or given(1)).named("c_e", _CE)
        clause = "" if site.air_density else CLAUSE
        self._density = given(site.air_density or _AIR_DENSITY, "kg/m³", "rho", Text("Air density"), clause)
        applying = {
            _RAISED: below(site.speed, _LEAST_SPEED),
            _THIN_AIR: below(self._density, _AIR_DENSITY),
            _INTERPOLATED: float(height) not in _HEIGHTS,
            _NO_CE if float(self._ce) == 1 else _OWN_CE: True,
        }
        case.notices += [notice for notice, applies in applying.items() if applies and notice not in case.notices]

    @property
    def speeds(self) -> dict[str, Value]:
        return {"sigma": self._sigma, "speed": self._speed}

    def pressure(self, shape_factor: Value) -> Value:
        pascals = _PRESSURE(self._units, rho=self._density, V_b=self._speed, c_e=self._ce, c_f=shape_factor)
        return converted(pascals, PRESSURE.unit(self._units))


CHECKS = Checks("climate")


@CHECKS.add("wind", Text("Wind pressure, with your shape factor"), CLAUSE)
@gives(**SPEED_OUTPUTS, pressure=Output(Text("Wind pressure"), WIND, local=True))
def _on_surface(inputs: Surface, case: CheckCase) -> Found:
    wind = Wind(inputs, inputs.height, case, "height")
    return wind.speeds | {"pressure": wind.pressure(inputs.shape_factor)}
