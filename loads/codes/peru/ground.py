"""Article 13: earth and water."""

from loads.codes.shared.earth import earth_check
from loads.codes.shared.water import Ground, water_checks
from loads.document import LoadType
from loads.messages import Notice, Text, reading
from loads.rules import Printed

_OPPOSING = Notice(
    "E.020 art. 13.4",
    Text(
        "Where the soil opposes another load, as around a buried tank, it must be left out of that combination. The "
        "soil's pressure is a separate case of design."
    ),
)
_COMBINED = reading(
    "E.020 art. 13",
    Text(
        "Groundwater counts as earth pressure (CE), so that it acts together with the soil, and a liquid's thrust "
        "as CL. Only E.060 combines them: under art. 19 or E.090, they need a combination of the engineer's own."
    ),
)
_GROUND = Ground(
    earth_clause="E.020 art. 13",
    liquid_clause="E.020 art. 13",
    uplift_clause="E.020 art. 13.2",
    water=Printed(1000, 10.0),
    water_clause="E.020 Anexo 1",
    groundwater_load=LoadType.EARTH,
    earth_notices=(_OPPOSING, _COMBINED),
    liquid_notices=(_OPPOSING, _COMBINED),
    uplift_notices=(_COMBINED,),
)
CHECKS = (earth_check(_GROUND), *water_checks(_GROUND))
