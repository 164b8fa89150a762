from functools import partial

import pytest

from tests.documents import HONDURAS, KN, notices_of
from tests.loads.takedown import members
from tests.loads.takedown.members import down, use, why_not

stack = partial(members.stack, code=HONDURAS)


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
@pytest.mark.parametrize(("size", "column"), [(20, 0), (20.1, 1), (60, 1), (60.1, 2)])
@pytest.mark.parametrize(
    ("shape", "row"),
    [
        ({"slope": "32 %"}, (100, 80, 60)),
        ({"slope": "33 %"}, (80, 70, 60)),
        ({"rise_ratio": 0.125}, (80, 70, 60)),
        ({"slope": "100 %"}, (60, 60, 60)),
    ],
)
def test_method_1(shape, row, size, column, units, scale):
    assert down(stack(use("roof", size, **shape), units=units), "Lr") == pytest.approx([size * row[column] * scale])


def test_each_level_has_its_own_area():
    assert down(stack(use("roof", 40), use("roof", 40)), "Lr") == [40 * 80, 80 * 80]


@pytest.mark.parametrize(
    ("carried", "options", "whole", "reason"),
    [
        (use("roof", 20), {}, 2000, "not above 20 m²"),
        (use("roof", 100), {"reduce_live": False}, 10_000, "switched off"),
        (use("roof", 100, live="120 kg/m2"), {}, 12_000, "not a greater one"),
        (use("hn.roof.greenhouse", 100), {}, 5000, "whatever the area"),
        (use("dwelling", 500), {}, 100_000, "Section 1.6"),
    ],
)
def test_what_is_not_reduced_says_why(carried, options, whole, reason):
    project = stack(carried, **options)
    assert down(project)[0] + down(project, "Lr")[0] == whole
    assert reason in why_not(project)
    assert "is reduced by Method 1" not in notices_of(project)


def test_the_method_is_cited_where_it_is_used():
    assert "is reduced by Method 1" in notices_of(stack(use("roof", 40)))
