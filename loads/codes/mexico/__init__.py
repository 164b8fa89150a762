"""Mexico City: NTC sobre Criterios y Acciones (2023)."""

from pathlib import Path

from loads.codes.mexico import dead, duties, general, hail, live, reduction
from loads.codes.mexico.duties import placard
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
    reduction=reduction.REDUCTION,
    seismic=general.SEISMIC,
    marks=Marks(comma_groups=True),
    symbols={"D": "CM", "L": "W_m", "La": "W_a", "Lm": "W", "Lr": "W_m_az", "Lra": "W_a_az", "Lrm": "W_az", "S": "W_g"}
    | {"Wx": "V_x", "Wy": "V_y", "Ex": "S_x", "Ey": "S_y"},
    load_names={"S": Text("Hail"), "R": Text("Hail in a valley, or ponded water")},
    options=general.MexicoOptions,
    notices=general.notices,
    minimum_live=live.maximum,
    check_buildup=dead.check_buildup,
    allowances=dead.allowances,
    placard=placard,
    intensities=live.intensities,
    snow=hail.on_roof,
    check_area=duties.on_area,
    checks_module=f"{__name__}.checks",
    building_notices=duties.on_building,
)
