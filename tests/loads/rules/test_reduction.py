"""A rule gives the same factor over arrays as with its working, on both sides of every threshold."""

import itertools

import numpy
import pytest

from loads.codes.ecuador import reduction as ecuador
from loads.codes.mexico import live as mexico
from loads.codes.peru import live as peru
from loads.numbers import Value, given
from loads.rules import Support, factors_of, outcome_of

CLASSES = [
    *((peru, each) for each in (peru.ORDINARY, peru.LIMITED)),
    *((ecuador, each) for each in (ecuador.ORDINARY, ecuador.LIMITED, ecuador._special_roofs(0.7))),
    *((mexico, note.live_class) for note in mexico._NOTES.values()),
]
THRESHOLDS = [8.75, 17.5, 20, 35, 36, 40]
AREAS = [*(area * nudge for area in THRESHOLDS for nudge in (0.9999, 1 - 1e-12, 1, 1 + 1e-12, 1.0001)), 90, 400, 9000]


@pytest.mark.parametrize(("code", "live_class"), CLASSES)
def test_arrays_and_working_agree(code, live_class):
    reduced = 0
    for kind, several in itertools.product(["interior_column", "edge_beam", "one_way_slab"], [False, True]):
        rule = code.floor_rule(live_class, Support("kgf", frozenset({kind}), several, given(6, "m")))
        outcomes = [outcome_of(rule, given(area, "m²"), "kgf") for area in AREAS]
        expected = [each if isinstance(each, Value) else numpy.nan for each in outcomes]
        assert factors_of(rule, numpy.array(AREAS)).tolist() == pytest.approx(expected, rel=1e-12, nan_ok=True)
        reduced += sum(each < 1 for each in expected)
    assert reduced
