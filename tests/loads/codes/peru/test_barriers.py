import pytest

from tests.documents import (
    PERU,
    check_results,
    refusal_of,
    with_check,
)

SYSTEMS = pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", 0.01)])


@SYSTEMS
@pytest.mark.parametrize(
    ("use", "length", "horizontal", "vertical"),
    [
        ("general", 2, 60, 60),
        ("general", 1.6, 100 / 1.6, 100 / 1.6),
        ("single_family", 4, 30, 30),
        ("single_family", 2, 100 / 2, 100 / 2),
        ("assembly", 2, 75, 150),
        ("assembly", 1, 100, 150),
    ],
)
def test_table_2_with_its_least_total(units, scale, use, length, horizontal, vertical):
    found = check_results(PERU, "railing", units, use=use, length=f"{length} m", height="0.9 m")
    expected = {"horizontal": horizontal, "vertical": vertical, "moment": horizontal * length * 0.9}
    expected |= {"horizontal_force": horizontal * length, "vertical_force": vertical * length}
    assert {key: each / scale for key, each in found.items()} == pytest.approx(expected)


@SYSTEMS
@pytest.mark.parametrize(("length", "force"), [(2, 1500), (3, 1500), (4, 500 * 4)])
def test_a_vehicle_barrier(units, scale, length, force):
    found = check_results(PERU, "vehicle_barrier", units, length=f"{length} m")
    expected = {"horizontal": force / length, "horizontal_force": force, "moment": force * 0.6}
    assert {key: each / scale for key, each in found.items()} == pytest.approx(expected)


@SYSTEMS
def test_impact_on_a_column(units, scale):
    found = check_results(PERU, "column_impact", units, height="80 cm")
    assert found == pytest.approx({"horizontal_force": 1500 * scale, "moment": 1500 * 0.8 * scale})


def test_the_impact_is_no_lower_than_sixty_centimetres():
    assert check_results(PERU, "column_impact", height="60 cm")["moment"] == pytest.approx(900)
    assert "below the least value" in refusal_of(with_check(PERU, "column_impact", height="59 cm"))
