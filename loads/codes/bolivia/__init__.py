"""Bolivia: NBDS-2006, Título B."""

from pathlib import Path

from loads.codes.bolivia import general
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
    symbols={"D": "CP", "L": "CV", "Lr": "CV_t", "H": "ET", "F": "EA", "Wx": "VX", "Wy": "VY", "Ex": "SX", "Ey": "SY"},
    dead_parts=("PP", "CM"),
    contents_load="F",
    notices=general.notices,
    checks_module=f"{__name__}.checks",
    building_notices=general.of_building,
)
