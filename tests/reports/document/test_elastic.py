"""The memo of a plan with an elastic analysis. Two spans of 5 m, 6 m wide, with 500 kgf/m² dead and 200 live."""

from datetime import date

import pytest

from loads import calculate
from loads.cache import CACHE
from loads.plan.elastic.solving import FACTORISED
from reports.heading import Heading
from reports.memo import memo_pdf
from reports.verifying.answers import Verdict
from reports.verifying.recomputing import recomputation
from tests.loads.plan.elastic_plans import on_walls, two_bays
from tests.reports.document.pages import chapter, rows, tree_of, words


def test_a_plan_by_tributary_areas_has_no_such_chapter():
    assert chapter(tree_of(on_walls(0, 5, 10, method="tributary")), "elastic") is None


def test_it_states_the_model_the_mesh_and_the_equilibrium():
    own = chapter(tree_of(on_walls(0, 5, 10)), "elastic")
    assert all(each in words(own) for each in ("strips along its span", "lines of pins", "to within 0.1 %"))
    assert not any(each in words(own) for each in ("thin plate", "Columns do not", "Steel"))
    floor, cell, _nodes, applied, taken, change, _member = rows(own)[1]
    assert (floor, cell, applied, taken, change) == ("1", "0.50", "42 000", "42 000", "0.00")


def test_it_tabulates_both_methods_with_the_lightest_first():
    """The middle wall takes 6.25 m of slab instead of 5, and weighs 8400 kgf itself."""
    found = rows(chapter(tree_of(on_walls(0, 5, 10, method="compared", alternate_spans=True)), "elastic"))
    assert found[-2:] == [
        ["M2", "17.9", "23 400", "27 150", "6000", "7500", "7500", "–"],
        ["M1, M3", "−13.9", "15 900", "14 025", "3000", "2250", "2625", "−375"],
    ]


@pytest.mark.parametrize(
    ("method", "said"),
    [("compared", "are those of tributary areas"), ("elastic", "are the elastic ones"), ("greater", "the greater of")],
)
def test_wherever_loads_are_tabulated_it_says_which_they_are(method, said):
    tree = tree_of(two_bays(method=method))
    assert all(said in words(chapter(tree, key)) for key in ("summary", "takedown", "elastic", "foundation"))
    assert ("is the elastic load" in words(chapter(tree, "equilibrium"))) == (method == "greater")


def test_the_worked_member_has_the_line_that_the_analysis_adds():
    assert "Elastic analysis, less tributary areas" in words(chapter(tree_of(two_bays()), "takedown"))


def test_it_recomputes_from_nothing():
    pdf = memo_pdf(calculate(two_bays(method="greater")), Heading(date(2026, 3, 2), depth="summary"))
    CACHE.clear()
    FACTORISED.clear()
    assert recomputation(pdf).verdict is Verdict.YES


def test_red_rows_are_explained():
    said = {
        x: "A row is red" in words(chapter(tree_of(two_bays(method=x)), "elastic")) for x in ("compared", "greater")
    }
    assert said == {"compared": True, "greater": False}
