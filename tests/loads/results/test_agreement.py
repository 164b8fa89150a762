from copy import copy

import pytest

from loads import as_json, calculate
from loads.results import disagreements, shortfalls
from tests.documents import one_area


def places(stored, fresh):
    return [each.place for each in disagreements(stored, fresh)]


def test_noise_wording_and_later_keys_are_no_difference():
    stored = {"D": 0.1 + 0.2, "why_not": "Apagada", "notices": [{"text": "a"}], "L": 200}
    assert places(stored, {"D": 0.3, "why_not": "Off", "notices": [], "L": 200.0, "new": 1.0}) == []


@pytest.mark.parametrize("fresh", [200.001, None, "200", [200.0], True])
def test_any_other_number_is_one_and_is_named_by_its_item(fresh):
    assert places({"floors": [{"name": "P1", "L": 200.0}]}, {"floors": [{"name": "P1", "L": fresh}]}) == [
        "floors › P1 › L"
    ]


def test_a_missing_item_and_a_changed_verdict_are_differences():
    assert places({"checks": [{"ok": True}]}, {"checks": [{"ok": False}, {}]}) == ["checks › #", "checks › 1 › ok"]


def test_a_verdict_is_not_a_number():
    assert places({"a": True, "b": 1}, {"a": 1.0, "b": True}) == ["a", "b"]


def trimmed(value):
    """Each way of leaving out, nulling or emptying one part."""
    for key in value if isinstance(value, dict) else range(len(value)):
        part = value[key]
        without = copy(value)
        del without[key]
        yield without
        if key == "notices":
            continue
        inner = [type(part)(), *trimmed(part)] if part and isinstance(part, dict | list) else []
        for other in [*inner, *([] if part is None else [None])]:
            changed = copy(value)
            changed[key] = other
            yield changed


def faults(stored, fresh, same_release):
    return [
        each.place for each in (*disagreements(stored, fresh), *shortfalls(stored, fresh, same_release=same_release))
    ]


def test_nothing_can_be_trimmed_from_the_results_of_this_release():
    fresh = as_json(calculate(one_area()))
    assert faults(fresh, fresh, True) == []
    assert all(faults(stored, fresh, True) for stored in trimmed(fresh))
    assert faults(fresh | {"notices": [{}] * 99}, fresh, True) == ["notices › #"]


def test_an_earlier_release_may_lack_later_keys_only():
    fresh = {"code": "pe-e020", "floors": [{"name": "P1", "drift": 2.0, "totals": {"L": 1.0, "envelope": {"a": {}}}}]}
    stored = {"code": "pe-e020", "floors": [{"name": "P1", "totals": {"L": 1.0, "envelope": {"a": {}}}}]}
    assert faults(stored, fresh, False) == []
    assert faults(stored, fresh, True) == ["floors › P1 › drift"]
    assert faults({"code": "ec", "floors": [{"name": "P2", "totals": {"envelope": {}}}]}, fresh, False) == [
        "code",
        "floors › P1 › name",
        "floors › P1 › totals › L",
        "floors › P1 › totals › envelope › a",
    ]
