import pytest

from tests.documents import HONDURAS, KN, area_loads


@pytest.mark.parametrize(
    ("fields", "expected"),
    [({"slope": slope}, load) for slope, load in [("32.9 %", 100), ("33 %", 80), ("99.9 %", 80), ("100 %", 60)]]
    + [({"slope": slope}, load) for slope, load in [("18°", 100), ("19°", 80), ("45°", 60)]]
    + [({"rise_ratio": rise}, load) for rise, load in [(0.124, 100), (0.125, 80), (0.374, 80), (0.375, 60)]],
)
def test_the_first_column_of_method_1(fields, expected):
    assert area_loads(HONDURAS, "roof", **fields)["Lr"] == expected
    assert area_loads(HONDURAS, "roof", "si", **fields)["Lr"] == pytest.approx(expected * KN)


@pytest.mark.parametrize(("row", "expected"), [("hn.roof.kiosk", 25), ("hn.roof.greenhouse", 50)])
def test_rows_that_do_not_depend_on_the_slope(row, expected):
    assert area_loads(HONDURAS, row, slope="50 %")["Lr"] == expected
