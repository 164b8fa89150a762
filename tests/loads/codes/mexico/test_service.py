import pytest

from tests.documents import (
    MEXICO,
    check_results,
    notices_of,
    refusal_of,
    with_check,
)


@pytest.mark.parametrize(
    ("elements", "displacement", "limit", "holds"),
    [
        ("attached", "6 mm", 6, True),
        ("attached", "6.1 mm", 6, False),
        ("separated", "1.2 cm", 12, True),
        ("separated", "12.1 mm", 12, False),
    ],
)
def test_drift(units, elements, displacement, limit, holds):
    found = check_results(MEXICO, "drift", units, height="3 m", displacement=displacement, elements=elements)
    assert (found["limit"], found["ok"]) == (limit, holds)


@pytest.mark.parametrize(
    ("change", "recovery", "holds", "told"),
    [
        ({}, 75, True, "approved beforehand"),
        ({"damage": True}, 75, True, "Repair it"),
        ({"residual": "5.2 mm"}, 74, False, "Repeat the test"),
        ({"residual": "5.2 mm", "test": 2, "hours_between": 72}, 74, False, "has failed"),
        ({"test": 2, "hours_between": 72}, 75, True, "approved beforehand"),
        ({"test": 2, "hours_between": 71}, 75, False, "at least 72 h"),
        ({"hours_loaded": 23}, 75, False, "at least 24 h"),
        ({"hours_loaded": 1, "purpose": "other"}, 75, True, "is not used"),
        ({"failure": True}, 75, False, "has failed"),
    ],
)
def test_load_test(units, change, recovery, holds, told):
    inputs = {"deflection": "20 mm", "residual": "5 mm", "hours_loaded": 24, **change}
    found = check_results(MEXICO, "load_test", units, **inputs)
    assert (found["recovery"], found["ok"]) == (pytest.approx(recovery), holds)
    assert told in notices_of(with_check(MEXICO, "load_test", units, **inputs))


def test_more_residual_than_deformation_is_refused():
    assert "more than" in refusal_of(with_check(MEXICO, "load_test", deflection="2 mm", residual="3 mm"))
