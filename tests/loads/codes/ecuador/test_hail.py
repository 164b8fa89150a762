import pytest

from tests.documents import ECUADOR, KN, area_loads, notices_of, one_area


@pytest.mark.parametrize(
    ("altitude", "depth", "slope", "kilonewtons", "warning"),
    [
        (None, None, "2 %", 0, "altitude is not given"),
        (None, "5 cm", "2 %", 1, ""),
        ("1500 m", None, "2 %", 0, ""),
        ("1500 m", "20 cm", "2 %", 0, "not above 1500"),
        ("1501 msnm", None, "4.9 %", 1, ""),
        ("2800 m", None, "5 %", 0.5, ""),
        ("2800 m", None, "3°", 0.5, ""),
        ("2800 m", None, "14.9 %", 0.5, ""),
        ("2800 m", None, "15 %", 0, "until the depth is given"),
        ("2800 m", "10 cm", "2 %", 1, ""),
        ("2800 m", "11 cm", "2 %", 110 * KN, ""),
        ("2800 m", "2 cm", "10 %", 0.5, ""),
        ("2800 m", "2 cm", "15 %", 20 * KN, ""),
    ],
)
def test_hail(altitude, depth, slope, kilonewtons, warning):
    fields = {"slope": slope, "options": {"altitude": altitude, "hail_depth": depth}}
    assert area_loads(ECUADOR, "roof", "si", **fields)["S"] == pytest.approx(kilonewtons)
    assert area_loads(ECUADOR, "roof", "kgf", **fields)["S"] == pytest.approx(kilonewtons / KN)
    warnings = notices_of(one_area(ECUADOR, "roof", along_slope=True, **fields), "warning")
    assert warning in warnings if warning else not warnings


def test_hail_and_roof_live_load_are_alternatives():
    loads = area_loads(ECUADOR, "roof", "si", options={"altitude": "2800 m"})
    assert (loads["service"], loads["factored"]) == pytest.approx((6, 1.2 * 5 + 1.6))


@pytest.mark.parametrize(("half_live", "expected"), [(False, 6 + 1.6 * 300 * KN + 2), (True, 6 + 1.6 * 300 * KN + 1)])
def test_a_terrace_under_deep_hail_with_and_without_the_half_factor(half_live, expected):
    options = {"altitude": "2800 m", "hail_depth": "30 cm", "half_live": half_live}
    assert area_loads(ECUADOR, "dwelling", "si", exposed=True, options=options)["factored"] == pytest.approx(expected)
