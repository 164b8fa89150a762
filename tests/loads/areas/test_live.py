import pytest

from loads import RefusalError, calculate
from loads.rules import COMMON_USES, all_codes
from tests.documents import (
    BOLIVIA,
    CODES,
    ECUADOR,
    HONDURAS,
    KN,
    MEXICO,
    PERU,
    area_loads,
    notices_of,
    one_area,
    refusal_of,
)


@pytest.mark.parametrize(
    ("use", "printed"),
    [
        ("dwelling", (200, 200, 200, 2.0, 190)),
        ("office", (250, 250, 250, 2.4, 250)),
        ("classroom", (250, 300, 200, 2.0, 250)),
        ("hospital_room", (200, 200, 200, 2.0, 190)),
        ("parking", (250, 300, 250, 2.0, 250)),
        ("retail", (500, 300, 500, 4.8, 350)),
        ("storage_light", (500, 500, 625, 6.0, 350)),
        ("ballroom", (400, 500, 500, 4.8, 350)),
        ("roof", (100, 50, 100, 0.7, 100)),
    ],
)
def test_common_uses_in_both_systems(use, printed):
    pe, bo, hn, ec, mx = printed
    load, other = ("Lr", "L") if use == "roof" else ("L", "Lr")
    for units, expected in (("kgf", [pe, bo, hn, ec / KN, mx]), ("si", [pe / 100, bo * KN, hn * KN, ec, mx / 100])):
        found = [area_loads(code, use, units) for code in CODES]
        assert [each[load] for each in found] == pytest.approx(expected)
        assert not any(each[other] for each in found)


@pytest.mark.parametrize("units", ["kgf", "si"])
@pytest.mark.parametrize("code", CODES)
def test_every_row_gives_a_load_or_asks_for_one(code, units):
    for row in [*COMMON_USES, *all_codes()[code].tables.occupancies]:
        try:
            calculate(one_area(code, row, units))
            asked = []
        except RefusalError as refusal:
            asked = [problem.path[-1] for problem in refusal.problems]
        assert asked in ([], ["live"], ["serves"]), row
        if asked == ["serves"]:
            continue
        loads = area_loads(code, row, units, live="20 kPa" if asked else None)
        assert loads["L"] + loads["Lr"] > 0, row


@pytest.mark.parametrize(
    ("code", "units", "enough", "expected", "too_little"),
    [
        (PERU, "kgf", "0.2 t/m2", 200, "199.9 kg/m2"),
        (PERU, "si", "2 kPa", 2, "200 kg/m2"),
        (BOLIVIA, "si", "200 kg/m2", 200 * KN, "1.96 kPa"),
        (ECUADOR, "kgf", "2000 Pa", 2 / KN, "200 kg/m2"),
    ],
)
def test_the_engineers_value_may_not_be_below_the_codes(code, units, enough, expected, too_little):
    assert area_loads(code, units=units, live=enough)["L"] == pytest.approx(expected)
    assert "below the minimum" in refusal_of(one_area(code, units=units, live=too_little))


@pytest.mark.parametrize(
    ("code", "row", "serves", "units", "expected"),
    [
        (PERU, "pe.bathrooms", "dwelling", "kgf", 200),
        (PERU, "pe.bathrooms", "retail", "kgf", 300),
        (PERU, "pe.bathrooms", "retail", "si", 3),
        (PERU, "pe.hotels.public_rooms", "pe.assembly.grandstands", "kgf", 500),
        (PERU, "pe.roof.terrace", "ballroom", "kgf", 400),
        (HONDURAS, "hn.bathrooms", "dwelling", "kgf", 200),
        (HONDURAS, "hn.bathrooms", "retail", "si", 250 * KN),
        (HONDURAS, "hn.roof_terraces", "ballroom", "kgf", 500),
        (ECUADOR, "ec.corridors.other_floors", "office", "si", 4.0),
        (ECUADOR, "ec.hotels", "ec.residential.public_rooms", "si", 4.8),
    ],
)
def test_a_row_that_refers_to_another(code, row, serves, units, expected):
    assert area_loads(code, row, units, serves=serves)["L"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("row", "fields", "cause"),
    [
        ("pe.bathrooms", {}, "Choose which"),
        ("pe.bathrooms", {"serves": "pe.bathrooms"}, "cannot take the load"),
        ("pe.bathrooms", {"serves": "roof"}, "cannot take the load"),
        ("pe.bathrooms", {"serves": "pe.industry"}, "Enter your own"),
        ("pe.bathrooms", {"serves": "retail", "live": "299 kg/m2"}, "below the minimum"),
        ("pe.hotels.public_rooms", {"serves": "dwelling"}, "cannot take the load"),
        ("pe.hotels.public_rooms", {"live": "900 kg/m2"}, "Choose which"),
    ],
)
def test_a_reference_that_cannot_be_resolved(row, fields, cause):
    assert cause in refusal_of(one_area(PERU, row, **fields))


def test_a_reference_on_a_row_that_has_its_own_load_is_not_dropped_in_silence():
    assert "is not used" in notices_of(one_area(serves="storage_light"), "warning")


def test_a_lost_value_is_asked_for_with_a_suggestion():
    assert "by inference it is 250" in refusal_of(one_area(HONDURAS, "hn.assembly.fixed_seats"))


@pytest.mark.parametrize(
    ("code", "row", "fields", "expected"),
    [
        (PERU, "office", {}, None),
        (HONDURAS, "office", {}, 1000 * KN),
        (ECUADOR, "office", {}, 9),
        (ECUADOR, "roof", {}, 1.4),
        (ECUADOR, "ec.corridors.other_floors", {"serves": "office"}, 9),
        (MEXICO, "parking", {}, 15),
    ],
)
def test_concentrated_loads(code, row, fields, expected):
    assert area_loads(code, row, "si", **fields)["concentrated"] == pytest.approx(expected)
