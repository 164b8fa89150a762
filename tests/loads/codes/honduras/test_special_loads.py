"""Table 1.4-2, category by category."""

import pytest

from tests.documents import HONDURAS, KN, check_results, document, notices_of, refusal_of, results_of, with_check

CRANE = {"bridge_weight": "6 t", "trolley_weight": "1 t", "capacity": "5 t", "wheel_load": "4 t"}
RACK = {"weight": "200 kgf", "contents": "4000 kgf"}
RAILING = {"height": "1.1 m", "spacing": "2 m"}
ELEVATOR = {"weight": "2500 kgf", "capacity": "600 kgf"}


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
@pytest.mark.parametrize(
    ("kind", "inputs", "expected"),
    [
        ("stair_tread", {"span": "1.2 m", "support": "both_ends"}, {"force": 150, "moment": 150 * 1.2 / 4}),
        ("stair_tread", {"span": "1.2 m", "support": "cantilever"}, {"moment": 150 * 1.2}),
        ("special_floor", {"use": "site_access", "area_live": "500 kgf/m2"}, {"pressure": 750, "added": 250}),
        ("special_floor", {"use": "catwalk", "area_live": "0 kgf/m2"}, {"pressure": 200, "added": 200}),
        ("special_floor", {"use": "control_room", "area_live": "300 kgf/m2"}, {"pressure": 250, "added": 0}),
        ("grandstand", {"length": "20 m"}, {"vertical": 180, "parallel": 35, "perpendicular": 15}),
        ("grandstand", {"length": "20 m"}, {"vertical_total": 3600, "parallel_total": 700, "perpendicular_total": 300}),
        ("ceiling", {"location": "stage"}, {"pressure": 100}),
        ("ceiling", {"location": "other"}, {"pressure": 50}),
        ("ceiling", {"location": "other", "no_entry": True}, {"pressure": 0}),
        (
            "interior_wall",
            {"height": "3 m", "width": "40 cm"},
            {"pressure": 25, "reaction": 25 * 1.5, "moment": 25 * 0.4 * 9 / 8},
        ),
        ("elevator", ELEVATOR, {"total": 2 * 3100, "dead": 2500, "live": 2500 + 2 * 600}),
        ("equipment", {"weight": "800 kgf"}, {"dead": 800}),
        (
            "crane",
            CRANE,
            {"vertical": 1.25 * 12000, "wheel": 1.25 * 4000, "longitudinal": 0.1 * 12000, "transverse": 0.2 * 6000},
        ),
        (
            "crane",
            CRANE | {"pendant": True, "bridge_weight": "2 t"},
            {"vertical": 1.25 * 8000, "wheel": 1.1 * 4000, "longitudinal": 0.1 * 8000, "transverse": 0.2 * 6000},
        ),
        ("railing", RAILING | {"use": "exit"}, {"line_load": 75, "force": 150, "moment": 150 * 1.1}),
        (
            "railing",
            RAILING | {"use": "other", "component_area": "0.8 m2"},
            {"line_load": 30, "component_pressure": 125, "component_force": 100},
        ),
        ("vehicle_barrier", {}, {"force": 3000, "moment": 3000 * 0.45, "contact_pressure": 3000 / 0.09}),
        ("vehicle_barrier", {"depth": "10 cm"}, {"moment": 3000 * 0.55}),
        ("handrail", {"arm": "8 cm"}, {"force": 100, "moment": 8}),
        ("storage_rack", RACK | {"height": "4 m", "floor_area": "3 m2"}, {"total": 4200, "pressure": 1400}),
        ("sprinkler_support", {"pipe_weight": "24 kgf/m", "spacing": "3 m"}, {"total": 197, "dead": 72, "live": 125}),
    ],
)
def test_the_loads(kind, inputs, expected, units, scale):
    found = check_results(HONDURAS, kind, units, **inputs)
    assert {key: found[key] / scale for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize(("height", "is_tall"), [("2.4 m", False), ("241 cm", True)])
def test_only_a_tall_rack_has_further_rules(height, is_tall):
    notices = notices_of(with_check(HONDURAS, "storage_rack", height=height, **RACK))
    assert ("Table 3.7-1" in notices, "The uprights must be protected" in notices) == (is_tall, is_tall)


def test_refusals():
    assert "whatever its access" in refusal_of(with_check(HONDURAS, "ceiling", location="stage", no_entry=True))
    assert "whole crane" in refusal_of(with_check(HONDURAS, "crane", **CRANE | {"wheel_load": "13 t"}))


def test_an_elevator_s_impact_never_holds_a_member_down():
    carries = [{"kind": "check", "floor": "Piso 1", "check": "E", "result": result} for result in ("dead", "live")]
    project = document(
        HONDURAS,
        checks=[{"name": "E", "kind": "elevator", **ELEVATOR}],
        members=[{"name": "C", "kind": "interior_column", "carries": carries}],
    )
    envelope = results_of(project)["members"][0]["levels"][0]["envelope"]["hn-asd"]
    assert (envelope["max"], envelope["min"]) == (2 * 3100, 2500)
