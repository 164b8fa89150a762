import pytest

from tests.documents import (
    PERU,
    check_results,
    notices_of,
    refusal_of,
    with_check,
)

pytestmark = pytest.mark.parametrize("units", ["kgf", "si"])


@pytest.mark.parametrize(("drift", "ok"), [("2.7 cm", True), ("27.1 mm", False)])
def test_drift_is_at_most_one_per_cent(units, drift, ok):
    found = check_results(PERU, "drift", units, height="2.7 m", drift=drift)
    assert (found["limit"], found["ok"]) == (pytest.approx(27), ok)


@pytest.mark.parametrize(
    ("inputs", "ok"),
    [
        # 3600 / 360 = 10, 3600 / 240 = 15 and 3600 / 180 = 20
        ({"live": "10 mm", "deferred": "5 mm"}, True),
        ({"live": "10.1 mm", "deferred": "0 mm"}, False),
        ({"live": "10 mm", "deferred": "5.1 mm"}, False),
        ({"live": "10 mm", "metal": True}, True),
        ({"live": "20 mm", "member": "roof"}, True),
        ({"live": "20.1 mm", "member": "roof"}, False),
        ({"live": "20 mm", "deferred": "10 mm", "cantilever": True}, True),
        ({"live": "20.1 mm", "metal": True, "cantilever": True}, False),
        ({"live": "15 mm", "deferred": "5 mm", "glass": True, "span": "9 m"}, True),
        ({"live": "15 mm", "deferred": "5.1 mm", "glass": True, "span": "9 m"}, False),
    ],
)
def test_table_6_and_glass(units, inputs, ok):
    assert check_results(PERU, "deflection", units, **{"member": "floor", "span": "3.6 m"} | inputs)["ok"] is ok


def test_glass_on_a_short_span_is_warned_of(units):
    project = with_check(
        PERU, "deflection", units, member="floor", span="3.6 m", live="15 mm", deferred="0 mm", glass=True
    )
    assert "would not meet Table 6" in notices_of(project, "warning")


@pytest.mark.parametrize(
    ("inputs", "cause"), [({}, "This is needed"), ({"metal": True, "deferred": "1 mm"}, "The chosen case does not use")]
)
def test_the_long_term_deflection_is_entered_just_where_it_counts(units, inputs, cause):
    project = with_check(PERU, "deflection", units, member="floor", span="4 m", live="1 mm", **inputs)
    assert f"deferred: {cause}" in refusal_of(project)
