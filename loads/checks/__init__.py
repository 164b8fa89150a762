"""Checks: the clauses that take inputs of their own. A code declares them; forms and the memo follow."""

from loads.checks.building_wind import OUTPUTS, BuildingShape, Faces, wind_on_building
from loads.checks.earth import earth_check
from loads.checks.entered import entered_checks
from loads.checks.feeding import (
    CheckedLine,
    CheckedPoint,
    Origin,
    as_entered,
    direction_notices,
    is_vertical,
    refuse_horizontal,
)
from loads.checks.inputs import left_empty, own_or_least, warn_unused
from loads.checks.plausibility import as_notices, doubts_of
from loads.checks.running import Checked, Result, kind_named, run_checks, run_checks_on_weights
from loads.checks.slips import thousands_point
from loads.checks.water import Ground, water_checks
