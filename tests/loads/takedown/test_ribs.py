"""Ribs every 0.40 m, under 300 kgf/m² dead and 200 live, that span 4 m."""

import pytest

from tests.documents import buildup, layer, results_of
from tests.loads.plan.plans import building, free, storey, wall, zone

RIBBED = {"buildups": [buildup(layer(material="pe.aligerado.20"))]}


def rib(*places, parts=RIBBED, **plan):
    loads = [{"floor": "1", "at": at, "load": "D", "line_load": "500 kgf/m", "name": "Tabique"} for at in places]
    (found,) = results_of(building(x_spacings="4", y_spacings="6", slab="x", loads=loads, parts=parts, **plan))["ribs"]
    return found


def test_a_rib_takes_its_spacing_of_the_slab():
    found = rib()
    assert (found["spacing"], found["length"]) == pytest.approx((0.4, 4))
    assert found["per_metre"] == pytest.approx({"D": 120, "L": 80, "Lr": 0, "S": 0})
    assert [each["D"] for each in found["reactions"]] == pytest.approx([240, 240])


def test_a_partition_across_the_ribs_is_a_point_load_on_each():
    found = rib("1 1:1 5")
    assert found["point_loads"] == [
        {"load": "D", "place": pytest.approx(1), "force": pytest.approx(200), "from": ["Tabique"]}
    ]
    # The shear, 390 − 200 − 120 x, is nil at 1.583 m.
    assert found["equivalent_per_metre"]["D"] == pytest.approx(8 * (190**2 / 240 + 200) / 16)


def test_a_slanting_partition_puts_more_of_its_length_on_a_rib():
    assert rib("0.5 1:3.5 5")["point_loads"][0]["force"] == pytest.approx(500 * 0.4 * 5 / 4)


def test_a_partition_along_the_ribs_is_all_on_one_and_one_on_a_beam_on_none():
    assert rib("0 2:4 2")["equivalent_per_metre"]["D"] == pytest.approx(120 + 500)
    assert rib("perimeter")["equivalent_per_metre"]["D"] == pytest.approx(120)


def test_the_rib_under_most_partitions_is_the_one_given():
    assert [each["place"] for each in rib("1 0.5:1 4", "3 3:3 5.5")["point_loads"]] == pytest.approx([1, 3])


def test_typed_ribs_have_their_own_spacing():
    ribs = {"kind": "ribbed", "depth": "0.2 m", "topping": "0.05 m", "rib_width": "0.1 m", "rib_spacing": "0.75 m"}
    found = rib(parts={"buildups": [buildup(layer(unit_weight="2400 kgf/m^3", **ribs))]})
    assert found["per_metre"]["L"] == pytest.approx(150)


def test_a_bearing_wall_that_stops_on_the_ribs_is_on_them():
    floors = [storey(zone(polygon="0 0; 4 6", slab="x"), name=name) for name in "21"]
    walls = [wall("M1", "0 0:0 6"), wall("M2", "4 0:4 6"), wall("M3", "2 0:2 6", floor="2")]
    lower = results_of(free(*floors, walls=walls, parts=RIBBED))["ribs"][1]
    assert {each["load"]: each["force"] for each in lower["point_loads"]}["L"] == pytest.approx(2 * 200 * 0.4)


def test_a_solid_slab_has_none():
    assert results_of(building(slab="x"))["ribs"] == []
