"""Ecuador: NEC-SE-CG (2015)."""

from pathlib import Path

from loads.codes.ecuador import general, hail, reduction
from loads.codes.shared import keeps_full_factor
from loads.document import LoadType
from loads.messages import Text
from loads.numbers import Marks
from loads.rules import Code

CODE = Code(
    id="ec-nec-se-cg",
    prefix="ec",
    short_name="NEC-SE-CG",
    name="Norma Ecuatoriana de la Construcción NEC-SE-CG: Cargas (no sísmicas) (2015)",
    country=Text("Ecuador"),
    folder=Path(__file__).parent,
    concrete="ec.concrete.reinforced",
    reduction=reduction.REDUCTION,
    seismic=general.SEISMIC,
    usual_units="si",
    marks=Marks(point_is_ambiguous=True),
    load_names={LoadType.SNOW: Text("Hail")},
    options=general.EcuadorOptions,
    notices=general.notices,
    stair_row=general.stair_row,
    keeps_full_factor=keeps_full_factor,
    snow=hail.on_roof,
    roofing_module="roofing",
    check_modules=["earthquake", "wind_shapes", "wind", "eaves", "concentrated", "particular"],
    building_notices=general.building_notices,
)
