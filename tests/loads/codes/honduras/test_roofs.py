import pytest

from tests.documents import HONDURAS, KN, area_loads, check_results, layer, notices_of, one_area, refusal_of, with_check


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


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
@pytest.mark.parametrize(
    ("roof", "by_area"),
    [
        ({"slope": "32.9 %"}, (100, 80, 60)),
        ({"slope": "33 %"}, (80, 70, 60)),
        ({"rise_ratio": 0.125}, (80, 70, 60)),
        ({"slope": "45°"}, (60, 60, 60)),
        ({"occupancy": "hn.roof.kiosk"}, (25, 25, 25)),
        ({"occupancy": "hn.roof.greenhouse"}, (50, 50, 50)),
    ],
)
def test_every_cell_of_the_table(roof, by_area, units, scale):
    for area, column in [(20, 0), (20.1, 1), (60, 1), (60.1, 2)]:
        found = check_results(HONDURAS, "roof_live_load", units, tributary=f"{area} m2", **roof)
        assert found == pytest.approx({"method_1": by_area[column] * scale, "method_2": by_area[0] * scale})


@pytest.mark.parametrize("roof", [{}, {"slope": "0 %", "rise_ratio": 0.2}])
def test_a_roof_has_one_shape(roof):
    assert "either the slope or" in refusal_of(with_check(HONDURAS, "roof_live_load", **roof))


def test_an_input_that_the_row_does_not_use_is_warned_about():
    check = with_check(HONDURAS, "roof_live_load", occupancy="hn.roof.kiosk", slope="0 %")
    assert "“Slope” is not used" in notices_of(check, "warning")
    assert "“Rise over span” is not used" in notices_of(one_area(HONDURAS, "office", rise_ratio=0.2), "warning")


@pytest.mark.parametrize(
    ("fields", "is_flat"),
    [({}, True), ({"slope": "1.9 %"}, True), ({"slope": "2 %"}, False), ({"rise_ratio": 1}, False)],
)
def test_only_a_flat_roof_ponds(fields, is_flat):
    assert ("ponded water" in notices_of(one_area(HONDURAS, "roof", **fields))) == is_flat


@pytest.mark.parametrize(("role", "may_be_sheet"), [("cast_slab", False), ("structure", True)])
def test_a_slab_is_not_metal_sheet(role, may_be_sheet):
    project = one_area(HONDURAS, "roof", layers=[layer(thickness="10 cm", unit_weight="2400 kgf/m3", role=role)])
    assert ("metal sheet" in notices_of(project)) == may_be_sheet
