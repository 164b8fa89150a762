"""The results as JSON and as text, against stored ones, and under the other codes."""

from loads.results.agreement import (
    ELASTIC_TOLERANCE,
    NEUTRAL_IN_EARTHQUAKE,
    Disagreement,
    Heavier,
    Reassessment,
    disagreements,
    greatest,
    shortfalls,
)
from loads.results.checklist import KINDS, Checklist, Point, as_stated, assumption_of
from loads.results.comparison import Heaviest, Quake, Side, compare
from loads.results.output import as_json, diagram_json
from loads.results.tabulate import as_text
