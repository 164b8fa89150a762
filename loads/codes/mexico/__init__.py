"""Mexico City: NTC sobre Criterios y Acciones (2023)."""

from pathlib import Path

from loads.codes.mexico import dead, general, hail, live
from loads.document import LoadType
from loads.messages import Text
from loads.numbers import Marks
from loads.rules import Code

CODE = Code(
    id="mx-ntc-2023",
    prefix="mx",
    short_name="NTC 2023",
    name="Norma Técnica Complementaria sobre Criterios y Acciones para el Diseño Estructural "
    "de las Edificaciones (2023)",
    country=Text("Mexico City"),
    folder=Path(__file__).parent,
    concrete="pe.concrete.reinforced",
    reduction=live.REDUCTION,
    seismic=general.SEISMIC,
    marks=Marks(comma_groups=True),
    symbols={
        LoadType.DEAD: "CM",
        LoadType.LIVE: "W_m",
        LoadType.INSTANT_LIVE: "W_a",
        LoadType.MEAN_LIVE: "W",
        LoadType.ROOF: "W_m_az",
        LoadType.INSTANT_ROOF: "W_a_az",
        LoadType.MEAN_ROOF: "W_az",
        LoadType.SNOW: "W_g",
    }
    | {LoadType.WIND_X: "V_x", LoadType.WIND_Y: "V_y", LoadType.QUAKE_X: "S_x", LoadType.QUAKE_Y: "S_y"},
    load_names={LoadType.SNOW: Text("Hail"), LoadType.RAIN: Text("Hail in a valley, or ponded water")},
    options=general.MexicoOptions,
    notices=general.notices,
    minimum_live=live.maximum,
    check_buildup=dead.check_buildup,
    allowances=dead.allowances,
    placard=general.placard,
    intensities=live.intensities,
    snow=hail.on_roof,
    check_area=general.on_area,
    roofing_module="hail_checks",
    check_modules=[
        "earthquake",
        "hail_checks",
        "ponding",
        "concentrated",
        "special",
        "liquids",
        "settlement",
        "temperature",
        "shrinkage",
        "service",
        "lateral",
    ],
    building_notices=general.on_building,
)
