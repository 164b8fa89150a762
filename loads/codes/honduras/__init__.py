"""Honduras: CHOC-08, chapter XII, as far as 1.5.2."""

from pathlib import Path

from loads.codes.honduras import duties, general, roofs
from loads.document import LoadType
from loads.messages import Text
from loads.numbers import Marks
from loads.rules import ENGINEERS_FRACTION, Code, OptionsWithFraction

CODE = Code(
    id="hn-choc-08",
    prefix="hn",
    short_name="CHOC-08",
    name="Código Hondureño de Construcción CHOC-08, capítulo XII: Cargas y fuerzas estructurales",
    country=Text("Honduras"),
    folder=Path(__file__).parent,
    concrete="pe.concrete.reinforced",
    reduction=general.REDUCTION,
    with_lateral_load=general.with_lateral_load,
    seismic=ENGINEERS_FRACTION,
    options=OptionsWithFraction,
    marks=Marks(comma_groups=True),
    symbols={LoadType.DEAD: "CM", LoadType.LIVE: "CV", LoadType.ROOF: "CV_t"},
    area_inputs=general.HondurasArea,
    notices=general.notices,
    minimum_live=roofs.minimum,
    added_dead=general.dead_load,
    check_area=roofs.check_area,
    check_buildup=roofs.check_buildup,
    roofing_module="patterns",
    check_modules=["concentrated", "patterns", "roofs", "special", "guards", "machinery", "lateral"],
    building_notices=duties.building_notices,
    placard=duties.placard,
)
