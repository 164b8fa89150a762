import pytest

from tests.documents import PERU, area_loads, notices_of, one_area, refusal_of

SYSTEMS = pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", 0.01)])


@SYSTEMS
@pytest.mark.parametrize(
    ("slope", "roof_type", "expected"),
    [
        (None, None, 100),
        ("3°", None, 100),
        ("3.5°", None, 97.5),
        ("10 %", None, 100 - 5 * (5.710593 - 3)),
        ("12.9°", None, 50.5),
        ("13°", None, 50),
        ("40°", None, 50),
        ("0°", "curved", 50),
        ("0°", "light", 30),
        ("40°", "light", 30),
    ],
)
def test_roofs(slope, roof_type, expected, units, scale):
    assert area_loads(PERU, "roof", units, slope=slope, roof_type=roof_type)["Lr"] == pytest.approx(expected * scale)


def test_a_garden_does_not_fall_with_the_slope():
    assert area_loads(PERU, "pe.roof.garden", slope="20°")["Lr"] == 100


@pytest.mark.parametrize("row", ["dwelling", "pe.roof.garden", "pe.roof.curved"])
def test_a_type_of_roof_cannot_lighten_another_row(row):
    assert "› roof_type: " in refusal_of(one_area(PERU, row, roof_type="light"))


@SYSTEMS
@pytest.mark.parametrize(("height", "expected"), [("half_height", 300), ("full_height", 350)])
def test_movable_partitions_are_live_load(height, expected, units, scale):
    loads = area_loads(PERU, "office", units, movable_partitions=height)
    assert (loads["D"], loads["L"]) == pytest.approx((500 * scale, expected * scale))
    assert "art. 6.3" in notices_of(one_area(PERU, "office", units, movable_partitions=height), "duty")


def test_they_add_to_the_engineers_value_too():
    assert area_loads(PERU, "office", live="300 kg/m2", movable_partitions="half_height")["L"] == 350
