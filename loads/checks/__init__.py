"""Checks: the clauses that take inputs of their own. A code declares them; forms and the memo follow."""

from loads.checks.feeding import (
    CheckedLine,
    CheckedPoint,
    Origin,
    as_entered,
    direction_notices,
    is_vertical,
    refuse_horizontal,
)
from loads.checks.plausibility import as_notices, doubts_of
from loads.checks.running import Checked, Result, derived_check, kind_named, run_checks, run_late_checks
from loads.checks.slips import thousands_point
