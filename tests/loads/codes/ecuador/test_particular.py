import pytest

from tests.documents import ECUADOR, KN, check_results, notices_of, refusal_of, with_check

BOTH_SYSTEMS = pytest.mark.parametrize(("units", "per_kn"), [("si", 1), ("kgf", 1 / KN)])
AT_THE_LIMITS = {"height": "2.3 m", "depth": "30 cm", "aisle": "0.9 m"}


@BOTH_SYSTEMS
def test_stacks_at_every_limit_take_the_table_s_load(units, per_kn):
    found = check_results(ECUADOR, "library_stacks", units, **AT_THE_LIMITS)
    assert found == {"live": pytest.approx(7.2 * per_kn), "ok": True}
    assert not notices_of(with_check(ECUADOR, "library_stacks", units, **AT_THE_LIMITS), "warning")


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"height": "2301 mm"}, "Height of the shelves: 2301"),
        ({"depth": "301 mm"}, "on each side: 301"),
        ({"aisle": "899 mm"}, "aisles: 899"),
        ({"shelving": "other"}, "does not cover these shelves"),
    ],
)
def test_stacks_past_a_limit_get_no_load(change, warning):
    assert check_results(ECUADOR, "library_stacks", **AT_THE_LIMITS | change) == {"ok": False}
    assert warning in notices_of(with_check(ECUADOR, "library_stacks", **AT_THE_LIMITS | change), "warning")


@BOTH_SYSTEMS
@pytest.mark.parametrize(("rows", "metres"), [(None, 12), (15, 12 * 15)])
def test_sway(units, per_kn, rows, metres):
    kilonewtons = {"along": 0.4, "across": 0.15, "force_along": 0.4 * metres, "force_across": 0.15 * metres}
    found = check_results(ECUADOR, "seat_sway", units, length="12 m", rows=rows)
    assert found == pytest.approx({key: each * per_kn for key, each in kilonewtons.items()})


def test_rows_are_whole():
    assert "not a whole number" in refusal_of(with_check(ECUADOR, "seat_sway", length="12 m", rows=2.5))
