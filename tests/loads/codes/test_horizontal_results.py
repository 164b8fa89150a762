"""Which results of Mexico and Honduras may join a member's weight."""

import pytest

from tests.documents import HONDURAS, MEXICO, document, refusal_of, results_of

POSTS = {"kind": "railing", "post_spacing": "1.5 m"}
TANK = {"kind": "liquid_pressure", "depth": "3 m"}
RAILING = {"kind": "railing", "use": "exit", "height": "1 m", "spacing": "1.5 m", "component_area": "0.4 m2"}
WALL = {"kind": "interior_wall", "height": "3 m"}
SEATS = {"kind": "grandstand", "length": "10 m"}
CRANE = {"kind": "crane", "bridge_weight": "4 t", "trolley_weight": "1 t", "capacity": "5 t", "wheel_load": "4 t"}
DEAD = {"floor": "Piso 1", "dead": "100 kgf"}
OVER, ALONG = {"over": "2 m2"}, {"length": "2 m"}


def beam(code, check, result, extent, *others):
    carries = [{"kind": "check", "check": "K", "result": result, "floor": "Piso 1", **extent}, *others]
    members = [{"name": "V", "kind": "simple_beam", "carries": carries}]
    return document(code, checks=[{"name": "K", **check}], members=members)


def service_load(project):
    return results_of(project)["members"][0]["levels"][0]["service"]


@pytest.mark.parametrize(
    ("code", "check", "result", "extent", "force"),
    [
        (MEXICO, POSTS, "line_load", ALONG, 100 * 2),
        (MEXICO, POSTS, "post_force", {}, 100 * 1.5),
        (MEXICO, TANK, "wall_pressure", OVER, 3000 * 2),
        (MEXICO, TANK, "thrust", ALONG, 3000 * 3 / 2 * 2),
        (HONDURAS, RAILING, "line_load", ALONG, 75 * 2),
        (HONDURAS, RAILING, "force", {}, 75 * 1.5),
        (HONDURAS, RAILING, "component_pressure", OVER, 125 * 2),
        (HONDURAS, RAILING, "component_force", {}, 125 * 0.4),
        (HONDURAS, {"kind": "vehicle_barrier"}, "force", {}, 3000),
        (HONDURAS, WALL, "pressure", OVER, 25 * 2),
        (HONDURAS, WALL, "reaction", ALONG, 25 * 3 / 2 * 2),
        (HONDURAS, SEATS, "parallel", ALONG, 35 * 2),
        (HONDURAS, SEATS, "perpendicular_total", {}, 15 * 10),
        (HONDURAS, CRANE, "longitudinal", {}, 0.1 * 10000),
        (HONDURAS, CRANE, "transverse", {}, 0.2 * 6000),
    ],
)
def test_a_horizontal_result_is_carried_alone(code, check, result, extent, force):
    assert service_load(beam(code, check, result, extent)) == pytest.approx(force)
    assert "This result is horizontal" in refusal_of(beam(code, check, result, extent, DEAD))


@pytest.mark.parametrize(
    ("code", "check", "result", "extent", "force"),
    [
        (MEXICO, POSTS, "vertical", ALONG, 100 * 2),
        (MEXICO, TANK, "pressure", OVER, 3000 * 2),
        (HONDURAS, {"kind": "handrail", "arm": "8 cm"}, "force", {}, 100),
    ],
)
def test_one_that_can_act_downwards_joins_the_weight(code, check, result, extent, force):
    assert service_load(beam(code, check, result, extent, DEAD)) == pytest.approx(100 + force)
