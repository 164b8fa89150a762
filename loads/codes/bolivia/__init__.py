"""Bolivia: NBDS-2006, Título B."""

from pathlib import Path

from loads.codes.bolivia import general
from loads.document import LoadType
from loads.messages import Text
from loads.numbers import Marks
from loads.rules import ENGINEERS_FRACTION, Code, OptionsWithFraction, not_allowed

CODE = Code(
    id="bo-nbds-2006",
    prefix="bo",
    short_name="NBDS-2006",
    name="Norma Boliviana de Diseño Sísmico NBDS-2006, Título B: Cargas",
    country=Text("Bolivia"),
    folder=Path(__file__).parent,
    concrete="bo.concrete.reinforced",
    reduction=not_allowed("NBDS-2006", Text("NBDS-2006 has no reduction of live load.")),
    seismic=ENGINEERS_FRACTION,
    options=OptionsWithFraction,
    marks=Marks(point_is_ambiguous=True),
    symbols={
        LoadType.DEAD: "CP",
        LoadType.LIVE: "CV",
        LoadType.ROOF: "CV_t",
        LoadType.EARTH: "ET",
        LoadType.LIQUID: "EA",
        LoadType.WIND_X: "VX",
        LoadType.WIND_Y: "VY",
        LoadType.QUAKE_X: "SX",
        LoadType.QUAKE_Y: "SY",
    },
    dead_parts=("PP", "CM"),
    contents_load=LoadType.LIQUID,
    notices=general.notices,
    check_modules=["checks"],
    building_notices=general.of_building,
)
