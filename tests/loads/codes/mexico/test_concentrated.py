import pytest

from tests.documents import (
    MEXICO,
    check_results,
    notices_of,
    refusal_of,
    with_check,
)

LIGHT = {"members": 3, "spacing": "0.8 m"}


@pytest.mark.parametrize(
    ("use", "element", "key", "force"),
    [
        ("dwelling", "ordinary", "force", 500),
        ("dwelling", "light_support", "force", 250),
        ("dwelling", "light_deck", "force", 100),
        ("office", "ordinary", "force", 1000),
        ("office", "light_support", "force", 500),
        ("office", "light_deck", "force", 150),
        ("roof", "ordinary", "roof_force", 100),
        ("parking", "ordinary", "parking_force", 1500),
    ],
)
def test_forces(units, printed, use, element, key, force):
    inputs = {"use": use, "element": element, **({} if element == "ordinary" else LIGHT)}
    assert check_results(MEXICO, "concentrated", units, **inputs)[key] == pytest.approx(force * printed)


@pytest.mark.parametrize(("span", "moment"), [("2 m", 500 * 2 / 4), ("6 m", 190 * 36 / 8)])
def test_the_greater_moment_governs(units, printed, span, moment):
    found = check_results(MEXICO, "concentrated", units, use="dwelling", span=span, width="1 m")
    assert found["moment"] == pytest.approx(moment * printed)


@pytest.mark.parametrize(
    ("change", "cause"),
    [({"members": 2}, "three members"), ({"spacing": "801 mm"}, "800 mm"), ({"use": "roof"}, "Only dwellings")],
)
def test_what_is_not_a_light_floor(change, cause):
    inputs = {"use": "office", "element": "light_deck", **LIGHT, **change}
    assert cause in refusal_of(with_check(MEXICO, "concentrated", **inputs))


def test_an_unused_input_is_named():
    assert "“Span” is not used" in notices_of(with_check(MEXICO, "concentrated", use="roof", span="3 m"), "warning")
