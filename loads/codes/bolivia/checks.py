"""Section 1.3: wind and earthquake, which Título B leaves to the engineer. 1.1.3 and 1.1.4: earth and water."""

from loads.codes.shared.earth import earth_check
from loads.codes.shared.entered import by_coefficient, entered_checks
from loads.codes.shared.water import Ground, water_checks
from loads.document import LoadType
from loads.messages import Notice, Text, reading, warning
from loads.rules import Printed

_NO_WIND = reading(
    "NBDS-2006 1.3",
    Text("The code has no wind formula, so the pressure is the engineer's. It acts along X and Y, in both senses."),
)
_TITLE_A = reading(
    "NBDS-2006 1.3",
    Text("The seismic action is the engineer's, from Título A, chapters 3, 8 and 9. It acts in both senses."),
)
_EARTH, _WATER = "NBDS-2006 1.1.3", "NBDS-2006 1.1.4"
_SURCHARGES = Notice(
    _EARTH,
    Text(
        "Every surcharge that the adjoining ground may get must be included. A dead one counts as ET, and a "
        "live one as CV."
    ),
)
_SAME_FACTOR = warning(
    _WATER,
    Text(
        "The combinations give the dead load the same factor as the uplift that it resists, so they are no check "
        "against floating."
    ),
)
_GROUND = Ground(
    earth_clause=_EARTH,
    liquid_clause=_WATER,
    uplift_clause=_WATER,
    water=Printed(kgf=1000),
    water_clause="NBDS-2006 Tabla TC4-4",
    groundwater_load=LoadType.LIQUID,
    earth_notices=(_SURCHARGES,),
    liquid_notices=(
        Notice(
            _WATER,
            Text("If groundwater can reach the base, it must be checked for uplift as well."),
            met_by=("uplift",),
        ),
    ),
    uplift_notices=(_SAME_FACTOR,),
)
CHECKS = (
    *by_coefficient(_TITLE_A),
    *entered_checks(_NO_WIND, _TITLE_A, symbols=("SX", "SY")),
    earth_check(_GROUND),
    *water_checks(_GROUND),
)
