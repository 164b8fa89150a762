import pytest

from tests.documents import ECUADOR, KN, check_results, notices_of, refusal_of, with_check

BOTH_SYSTEMS = pytest.mark.parametrize(("units", "per_kn"), [("si", 1), ("kgf", 1 / KN)])


@BOTH_SYSTEMS
@pytest.mark.parametrize(
    ("inputs", "kilonewtons", "square_mm", "carried_as"),
    [
        ({"occupancy": "office"}, 9, None, None),
        ({"occupancy": "roof"}, 1.4, None, None),
        ({"occupancy": "parking"}, 13.4, 10_000, None),
        ({"element": "car"}, 13.4, 10_000, None),
        ({"element": "car_on_ground"}, 10, None, None),
        ({"element": "truck_wheel"}, 35.6, 10_000, None),
        ({"element": "floor_plate"}, 0.9, 625, "floor_load"),
        ({"element": "machine_room"}, 1.4, 2600, "floor_load"),
        ({"element": "skylight"}, 0.9, None, "floor_load"),
        ({"element": "truss_joint"}, 8.9, None, "roof_load"),
        ({"element": "roof_member"}, 1.4, None, "roof_load"),
        ({"element": "roof_surface"}, 1.4, None, "roof_load"),
    ],
)
def test_each_load_with_its_contact(units, per_kn, inputs, kilonewtons, square_mm, carried_as):
    force = kilonewtons * per_kn
    expected = dict.fromkeys(filter(None, ["force", carried_as]), force)
    if square_mm:
        expected |= {"contact_area": square_mm, "contact_pressure": force / (square_mm * 1e-6)}
    assert check_results(ECUADOR, "concentrated", units, **inputs) == pytest.approx(expected)


@BOTH_SYSTEMS
@pytest.mark.parametrize(("span", "governs"), [(6.6, True), (6.7, False), (6.8, False)])
def test_a_wheel_against_the_uniform_load(units, per_kn, span, governs):
    # 13.4 l / 4 = 2.0 × 2 × l² / 8 at l = 6.7 m.
    inputs = {"element": "car", "span": f"{span} m", "width": "2 m"}
    found = check_results(ECUADOR, "concentrated", units, **inputs)
    assert found["moment"] == pytest.approx(13.4 * span / 4 * per_kn)
    assert found["uniform_moment"] == pytest.approx(2.0 * 2 * span**2 / 8 * per_kn)
    assert ("bends this member more" in notices_of(with_check(ECUADOR, "concentrated", units, **inputs))) is governs


@pytest.mark.parametrize(
    ("inputs", "refusal"),
    [
        ({}, "occupancy: This is needed"),
        ({"occupancy": "dwelling"}, "gives no concentrated load"),
        ({"occupancy": "ec.garages.trucks"}, "gives no concentrated load"),
        ({"element": "car", "occupancy": "office"}, "occupancy: This element has its own row"),
        ({"element": "car", "width": "1 m"}, "span: This is needed"),
        ({"element": "car_on_ground", "span": "3 m"}, "span: A slab on the ground"),
        ({"element": "skylight", "span": "3 m", "width": "1 m"}, "width: This row has no uniform load"),
    ],
)
def test_refusals(inputs, refusal):
    assert refusal in refusal_of(with_check(ECUADOR, "concentrated", **inputs))
