import pytest

from tests.documents import HONDURAS, KN, check_results, refusal_of, with_check

both_systems = pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])


@both_systems
@pytest.mark.parametrize(
    ("row", "force", "side"),
    [
        ("hn.schools", 500, 0.75),
        ("hn.libraries.stacks", 750, 0.75),
        ("hn.access_floors.computers", 1000, 0.75),
        ("hn.printing.press_rooms", 1250, 0.75),
        ("hn.factories.heavy", 1500, 0.75),
        ("hn.garages.private_cars", 1000, 0.5),
    ],
)
def test_the_load_on_its_square(row, force, side, units, scale):
    found = check_results(HONDURAS, "concentrated_load", units, occupancy=row)
    assert (found["force"], found["side"]) == pytest.approx((force * scale, side))
    assert found["contact_pressure"] == pytest.approx(force / side**2 * scale)


@both_systems
@pytest.mark.parametrize(
    ("span", "width", "moment", "shear"),
    [
        (3, 1, 500 * (1.5 - 0.1875), 1000 * (3 - 0.375) / 3),
        (8, 4, 250 * 4 * 8**2 / 8, 250 * 4 * 8 / 2),
        # Shorter than the square: 1000 / 0.75 kgf/m all along.
        (0.6, 1, 1000 / 0.75 * 0.6**2 / 8, 1000 / 0.75 * 0.3),
    ],
)
def test_the_greater_effect_governs(span, width, moment, shear, units, scale):
    member = {"span": f"{span} m", "width": f"{width} m"}
    found = check_results(HONDURAS, "concentrated_load", units, occupancy="hn.offices", **member)
    assert (found["moment"], found["shear"]) == pytest.approx((moment * scale, shear * scale))


@both_systems
@pytest.mark.parametrize(
    ("span", "count", "moment", "shear"),
    [
        (1.4, 2, 1.4 / 4, 1),
        # One load at the middle is worse than two up to a span of 1.5 / (2 − √2) = 2.56 m.
        (2.5, 2, 2.5 / 4, 1 + 1 / 2.5),
        (2.6, 2, (2.6 - 0.75) ** 2 / (2 * 2.6), 1 + 1.1 / 2.6),
        (6, 3, 1.5 * 3 - 1.5, (6 + 4.5 + 3) / 6),
        # Loads at 2.375, 3.875, 5.375 and 6.875 m, with the moment under the second.
        (8.5, 4, 4 * 3.875 / 8.5 * 3.875 - 1.5, (8.5 + 7 + 5.5 + 4) / 8.5),
    ],
)
def test_each_load_is_40_per_cent_of_the_vehicle(span, count, moment, shear, units, scale):
    inputs = {"occupancy": "hn.garages.general", "vehicle_weight": "10 t", "span": f"{span} m", "width": "1 m"}
    found = check_results(HONDURAS, "vehicle_load", units, count=count, **inputs)
    wheel = 4000 * scale
    assert (found["wheel_load"], found["moment"], found["shear"]) == pytest.approx(
        (wheel, moment * wheel, shear * wheel)
    )


def test_a_private_garage_takes_1000_kgf_however_light_its_cars():
    inputs = {"occupancy": "hn.garages.private_cars", "vehicle_weight": "1500 kgf", "span": "2 m", "width": "1 m"}
    found = check_results(HONDURAS, "vehicle_load", **inputs)
    assert (found["moment_vehicle"], found["moment"]) == pytest.approx((600 * 2 / 4, 500 * (1 - 0.125)))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"force": "999 kgf"}, "below the code's minimum, 1000"),
        ({"live": "249 kgf/m2"}, "below the code's minimum, 250"),
        ({"span": "3 m"}, "needs both"),
        ({"width": "3 m"}, "needs both"),
        ({"occupancy": "hn.exits"}, "is not one of"),
    ],
)
def test_refusals(inputs, cause):
    assert cause in refusal_of(with_check(HONDURAS, "concentrated_load", **{"occupancy": "hn.offices", **inputs}))


def test_a_number_of_loads_needs_a_member():
    check = with_check(HONDURAS, "vehicle_load", occupancy="hn.sidewalks", vehicle_weight="9 t", count=3)
    assert "Enter its span" in refusal_of(check)
