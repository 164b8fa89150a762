import pytest

from loads.agreement import disagreements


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
