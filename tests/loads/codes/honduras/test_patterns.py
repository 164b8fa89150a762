import pytest

from tests.documents import HONDURAS, KN, check_results, notices_of, refusal_of, results_of, with_check

both_systems = pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
# 1000 kgf/m of dead load and 500 of live.
FLOOR = {"occupancy": "hn.offices", "width": "2 m", "dead": "400 kgf/m2", "self_weight": "200 kgf/m"}
# 100 kgf/m of dead load.
ROOF = {"spans": "2x5", "width": "4 m", "dead": "20 kgf/m2", "self_weight": "20 kgf/m", "slope": "10 %"}


def tables(kind, **inputs):
    return results_of(with_check(HONDURAS, kind, **inputs))["checks"][0]["tables"]


@both_systems
def test_two_equal_spans(units, scale):
    found = check_results(HONDURAS, "floor_patterns", units, spans="4 4", **FLOOR)
    end = 3 / 8 * 1000 * 4 + 7 / 16 * 500 * 4
    expected = {
        "negative_moment": -1500 * 4**2 / 8,
        "positive_moment": end**2 / (2 * 1500),
        "shear": 5 / 8 * 1500 * 4,
        "reaction": 10 / 8 * 1500 * 4,
    }
    assert {key: found[key] / scale for key in expected} == pytest.approx(expected)


def test_three_equal_spans():
    found = tables("floor_patterns", spans="3x5", **FLOOR)
    assert found["supports"][1]["moment"] == pytest.approx(-(1000 / 10 + 500 * 7 / 60) * 25)
    assert found["supports"][2]["reaction"] == pytest.approx((1.1 * 1000 + 1.2 * 500) * 5)
    assert found["supports"][0]["least_reaction"] == pytest.approx((0.4 * 1000 - 0.05 * 500) * 5)
    assert found["spans"][1]["moment"] == pytest.approx((0.025 * 1000 + 0.075 * 500) * 25)


def test_every_second_span_beyond_the_adjacent_ones_is_loaded():
    found = tables("floor_patterns", spans="4x5", **FLOOR)
    assert found["supports"][1]["moment"] == pytest.approx(-(1000 * 3 / 28 + 500 * 27 / 224) * 25)


def test_a_short_end_span_lifts():
    inputs = {"spans": "1 8", **FLOOR}
    moment = -(1000 * 1**3 + 1500 * 8**3) / (8 * 9)
    assert tables("floor_patterns", **inputs)["supports"][0]["least_reaction"] == pytest.approx(500 + moment / 1)
    assert "supports at A." in notices_of(with_check(HONDURAS, "floor_patterns", **inputs), "warning")


@both_systems
@pytest.mark.parametrize(
    ("inputs", "moment"),
    [
        ({}, 9 / 128 * 500 * 25),
        ({"tributary": "40 m2"}, ((3 / 8 * 100 + 7 / 16 * 320) * 5) ** 2 / (2 * 420)),
        ({"slope": "33 %", "live": "99 kgf/m2"}, ((3 / 8 * 100 + 7 / 16 * 396) * 5) ** 2 / (2 * 496)),
        ({"slope": "33 %", "live": "100 kgf/m2"}, 9 / 128 * 500 * 25),
        # Each span carries exactly 20 m², so it takes no concentrated load.
        ({"slope": "33 %", "metal_deck": True}, 9 / 128 * 420 * 25),
    ],
)
def test_a_roof_s_alternate_spans_count_below_100_kgf(inputs, moment, units, scale):
    found = check_results(HONDURAS, "roof_patterns", units, **ROOF | inputs)
    assert found["positive_moment"] == pytest.approx(moment * scale)


@both_systems
def test_the_concentrated_load_under_metal_sheet(units, scale):
    """Against 30 point loads moved along two spans of 5 m, each giving M_B = −P a (l² − a²) / (4 l²)."""
    dead, sagging, hogging, shear = 5 * 20 + 20, [], [], []
    for start in (step * 4.25 / 200 for step in range(201)):
        points = [start + 0.025 * (number + 0.5) for number in range(30)]
        support = -dead * 25 / 8 - sum(1000 / 30 * a * (25 - a * a) / 100 for a in points)
        end = dead * 2.5 + sum(1000 / 30 * (5 - a) / 5 for a in points) + support / 5
        sagging += [end * x - dead * x * x / 2 - sum(1000 / 30 * max(x - a, 0) for a in points) for x in points]
        hogging.append(support)
        shear.append(dead * 5 + 1000 - end)
    inputs = ROOF | {"width": "5 m", "metal_deck": True, "occupancy": "hn.roof.kiosk", "slope": None}
    found = check_results(HONDURAS, "roof_patterns", units, **inputs)
    assert [found[key] / scale for key in ("positive_moment", "negative_moment", "shear")] == pytest.approx(
        [max(sagging), min(hogging), max(shear)], rel=3e-4
    )


@pytest.mark.parametrize(
    ("kind", "inputs", "cause"),
    [
        ("floor_patterns", FLOOR | {"spans": "5"}, "from 2 to 10 spans"),
        ("floor_patterns", FLOOR | {"spans": "11x5"}, "from 2 to 10 spans"),
        ("floor_patterns", FLOOR | {"spans": "2x5", "live": "200 kgf/m2"}, "below the code's minimum"),
        ("floor_patterns", FLOOR | {"spans": "2x5", "occupancy": "hn.assembly.fixed_seats"}, "no uniform load"),
        ("roof_patterns", ROOF | {"tributary": "41 m2"}, "carries only 40"),
        ("roof_patterns", ROOF | {"live": "99 kgf/m2"}, "below the code's minimum"),
    ],
)
def test_refusals(kind, inputs, cause):
    assert cause in refusal_of(with_check(HONDURAS, kind, **inputs))
