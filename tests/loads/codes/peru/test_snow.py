import pytest

from tests.documents import PERU, area_loads, notices_of, one_area, refusal_of

SNOW = {"ground_snow": "100 kgf/m2"}


@pytest.mark.parametrize(("units", "ground", "scale"), [("kgf", "100 kg/m2", 1), ("si", "1 kPa", 0.01)])
@pytest.mark.parametrize(
    ("slope", "expected"),
    [("0°", 100), ("15°", 100), ("27 %", 100), ("15.2°", 80), ("30°", 80), ("31°", 78), ("70°", 0), ("80°", 0)],
)
def test_by_slope(slope, expected, units, ground, scale):
    loads = area_loads(PERU, "roof", units, slope=slope, options={"ground_snow": ground})
    assert loads["S"] == pytest.approx(expected * scale)


@pytest.mark.parametrize(
    ("units", "ground", "expected"),
    [("kgf", None, 0), ("kgf", "39 kg/m2", 40), ("kgf", "41 kg/m2", 41), ("si", "40 kg/m2", 0.4)],
)
def test_the_least_on_the_ground(units, ground, expected):
    assert area_loads(PERU, "roof", units, options={"ground_snow": ground})["S"] == expected


@pytest.mark.parametrize(
    ("row", "fields", "expected"),
    [("dwelling", {}, 0), ("dwelling", {"exposed": True}, 100), ("pe.roof.terrace", {"serves": "dwelling"}, 100)],
)
def test_it_falls_on_what_is_open_to_the_sky(row, fields, expected):
    assert area_loads(PERU, row, options=SNOW, **fields)["S"] == expected


@pytest.mark.parametrize(("ground", "governing"), [("60 kg/m2", 100), ("120 kg/m2", 120)])
def test_the_greater_of_snow_and_roof_live_load_governs(ground, governing):
    assert area_loads(PERU, "roof", options={"ground_snow": ground})["factored"] == pytest.approx(700 + 1.7 * governing)


@pytest.mark.parametrize(("slope", "told"), [("15°", False), ("15.05°", True)])
def test_unbalanced_snow_is_a_duty_above_15_degrees(slope, told):
    assert ("unbalanced" in notices_of(one_area(PERU, "roof", slope=slope, options=SNOW))) is told


@pytest.mark.parametrize("roof", [{"occupancy": "roof", "roof_type": "curved"}, {"occupancy": "pe.roof.curved"}])
def test_a_curved_roof(roof):
    assert area_loads(slope="10°", options=SNOW, **roof)["S"] == 100
    assert "› snow: " in refusal_of(one_area(slope="10.1°", options=SNOW, **roof))
    assert area_loads(slope="10.1°", snow="130 kg/m2", options=SNOW, **roof)["S"] == 130
    assert "edge to crown" in notices_of(one_area(options=SNOW, **roof), "warning")


@pytest.mark.parametrize("row", ["roof", "dwelling"])
def test_entered_snow_is_never_dropped(row):
    assert "› snow: " in refusal_of(one_area(PERU, row, slope="20°", snow="130 kg/m2", options=SNOW))
