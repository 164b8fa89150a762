import pytest

from tests.documents import BOLIVIA, area_loads, notices_of, one_area, refusal_of


def test_a_buildup_along_the_slope_weighs_more_in_plan_but_the_live_load_does_not():
    loads = area_loads(BOLIVIA, "roof", slope="75 %", along_slope=True)
    assert (loads["D"], loads["D_min"], loads["Lr"]) == pytest.approx((625, 625, 50))


@pytest.mark.parametrize(
    ("slope", "along_slope", "warned"), [("8°", False, False), ("9°", False, True), ("9°", True, False)]
)
def test_a_steep_buildup_taken_in_plan_is_a_warning(slope, along_slope, warned):
    project = one_area(occupancy="roof", slope=slope, along_slope=along_slope)
    assert ("sloping surface" in notices_of(project, "warning")) is warned


def test_a_buildup_along_the_slope_needs_the_slope():
    assert "slope: This is needed" in refusal_of(one_area(occupancy="roof", along_slope=True))
