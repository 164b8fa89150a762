from copy import copy, deepcopy

import pytest

from loads import as_json, calculate
from loads.messages import language
from loads.results import Reassessment, disagreements, shortfalls
from loads.results.checklist import Point
from tests.documents import one_area
from tests.free_plans import levered, one_bay, two_walls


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


def reassessed(stored, project, release="1.0.0"):
    results = calculate(project)
    return Reassessment(release, stored, results, as_json(results))


def test_items_with_no_name_are_known_by_what_they_are_of():
    fresh = as_json(calculate(levered()))
    stored = deepcopy(fresh)
    stored["transfers"] = [each for each in stored["transfers"] if each["member"] != "T"]
    stored["ribs"][0]["reactions"][0]["D"] += 1
    on = fresh["ribs"][0]["reactions"][0]["on"]
    assert places(stored, fresh) == ["transfers › #", "transfers › T › P2", f"ribs › P3 › A › reactions › {on} › D"]


@pytest.mark.parametrize(
    ("part", "key", "value"),
    [("transfers", "member", "X"), ("transfers", "rests_on", ["X"]), ("ribs", "area", "X"), ("cores", "walls", ["X"])],
)
def test_what_they_are_of_cannot_be_changed(part, key, value):
    fresh = as_json(calculate(levered()))
    stored = deepcopy(fresh)
    stored[part][0][key] = value
    assert faults(stored, fresh, True)


def test_a_member_may_be_named_as_a_key_is():
    stored, fresh = ({"transfers": [{"shares": {"notices": share}}]} for share in (0.4, 0.5))
    assert faults(stored, fresh, True) == ["transfers › 1 › shares › notices"]


def test_a_load_that_moves_is_heavier_in_the_span_and_on_the_end_that_it_nears():
    found = reassessed(as_json(calculate(one_bay(place=2))), one_bay(place=4)).heavier
    of_beam = {each.path[4:]: (each.stored, each.fresh) for each in found if each.path[0] == "beams"}
    # At 2 m the moment is greatest under the load: 11 500 × 2 − 1000 × 2² / 2 = 21 000.
    assert of_beam["equivalent_per_metre", "D"] == pytest.approx((2625, 3500))
    assert of_beam["reactions", "C2", "D"] == pytest.approx((6500, 9000))
    assert ("reactions", "C1", "D") not in of_beam


def test_a_wider_door_lightens_a_wall_but_raises_its_stress_and_takes_its_area():
    found = reassessed(as_json(calculate(two_walls())), two_walls(door=2)).heavier
    figures = {each.path: (each.stored, each.fresh) for each in found}
    assert figures["members", "M1", "levels", "P1", "stress", "D"] == pytest.approx((8900 / 0.8, 8300 / 0.6))
    assert figures["wall_areas", "P1", "area_x"] == pytest.approx((1.8, 1.6))


def test_results_that_lack_what_a_plan_now_gives_and_have_a_warning_that_has_gone_still_agree():
    def without(part):
        later = {"transfers", "ribs", "wall_areas", "cores", "equivalent_per_metre", "reactions", "stress"}
        if isinstance(part, dict):
            return {key: without(value) for key, value in part.items() if key not in later}
        return list(map(without, part)) if isinstance(part, list) else part

    stored = without(as_json(calculate(levered())))
    stored["notices"].append({"clause": "", "text": "Un voladizo hace palanca.", "level": "warning", "places": []})
    today = reassessed(stored, levered())
    assert (faults(stored, today.fresh, False), today.heavier, today.warnings) == ([], [], [])
    stored["foundation"][0]["D"] -= 100
    today = reassessed(stored, levered())
    assert today.is_explained
    assert "statics" in [each.id for each in today.corrections]


@pytest.mark.parametrize(
    ("now", "first"),
    [
        ("El apeo de Z no se usa", "La transferencia de Z no se usa"),
        ("Carried by nothing: Self-weight", "Carried by nothing: Own weight"),
    ],
)
def test_a_warning_that_was_only_reworded_is_not_new(now, first):
    project = levered()
    project["plan"]["transfers"] = [{"member": "Z", "to": "Y 100%"}]
    carry = {"floor": project["floors"][0]["name"], "dead": "1 t"}
    beam = {"name": "Viga", "kind": "edge_beam", "section": "21x37", "length": "4 m", "carries": [carry]}
    project["members"] = [beam]
    with language("es" if now.startswith("El") else "en"):
        stored = as_json(calculate(project))
    (warning,) = (each for each in stored["notices"] if each["text"].startswith(now))
    warning["text"] = warning["text"].replace(now, first)
    assert reassessed(stored, project).warnings == []


def test_a_decision_outlives_the_rewording_of_its_warning():
    now, first = (
        Point("warning", "", f"Carried by nothing: {name} · Dead load", ()) for name in ("Self-weight", "Own weight")
    )
    assert now.key == first.key
