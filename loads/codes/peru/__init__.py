"""Peru: NTE E.020 Cargas (2006), with the combinations of E.060 and E.090."""

from pathlib import Path

from loads.codes.peru import duties, general, live, snow
from loads.codes.shared import keeps_full_factor
from loads.document import LoadType
from loads.messages import Text
from loads.rules import Code

CODE = Code(
    id="pe-e020",
    prefix="pe",
    short_name="E.020",
    name="Norma Técnica E.020 Cargas (2006)",
    country=Text("Peru"),
    folder=Path(__file__).parent,
    concrete="pe.concrete.reinforced",
    reduction=live.REDUCTION,
    seismic=general.SEISMIC,
    slope_unit="°",
    symbols={
        LoadType.DEAD: "CM",
        LoadType.LIVE: "CV",
        LoadType.ROOF: "CV_t",
        LoadType.SNOW: "Q_t",
        LoadType.EARTH: "CE",
        LoadType.LIQUID: "CL",
        LoadType.TEMPERATURE: "CT",
    }
    | {LoadType.WIND_X: "CVi_x", LoadType.WIND_Y: "CVi_y", LoadType.QUAKE_X: "CS_x", LoadType.QUAKE_Y: "CS_y"},
    load_names={LoadType.SNOW: Text("Snow")},
    options=general.PeruOptions,
    area_inputs=general.PeruArea,
    chosen_strength=lambda options: options.strength,
    notices=general.notices,
    check_area=snow.check_area,
    minimum_live=live.minimum,
    added_live=live.movable_partitions,
    keeps_full_factor=keeps_full_factor,
    snow=snow.on_roof,
    roofing_module="roof_snow",
    check_modules=[
        "earthquake",
        "wind_surfaces",
        "wind",
        "roof_snow",
        "real_loads",
        "barriers",
        "moving",
        "ground",
        "imposed",
        "stability",
        "stiffness",
    ],
    building_notices=duties.of_building,
)
