import pytest

from loads import calculate
from tests.documents import buildup, layer
from tests.loads.plan.plans import building, by_member, picked, removed, storey, zone


def test_a_two_way_slab_gives_triangles_and_trapezoids():
    triangle, trapezoid = 4 * 2 / 2, (6 + 2) / 2 * 2
    found = picked(by_member(building()), "V 1/A-B", "V 2/A-B", "V A/1-2", "V B/1-2")
    assert found == pytest.approx([triangle, 2 * triangle, trapezoid, 2 * trapezoid])


def test_a_one_way_slab_loads_the_beams_across_its_span():
    floor = storey(zone(bays="*"), zone("B", bays="B-1", slab="y"))
    found = picked(by_member(building(floor, slab="x")), "V 1/A-B", "V 1/B-C", "V B/1-2", "V B/2-3")
    assert found == pytest.approx([0, 3 * 4, 2 * 6, 4 * 6])


def test_an_overhang_hangs_from_its_edge_beam_with_mitred_corners():
    found = by_member(building(slab="x", overhang_left="1 m", overhang_bottom="1 m"))
    assert picked(found, "V 1/A-B", "V 1/B-C", "V A/1-2") == pytest.approx([4 + 0.5, 4, (2 + 1) * 6 + 0.5])


def test_line_loads_are_the_mean_and_the_greatest():
    slab = buildup(layer(unit_weight="2400 kgf/m^3", thickness="0.2 m", role="cast_slab"))
    project = building(storey(name="2"), storey(), beam_section="30x50", parts={"buildups": [slab]})
    own = 0.3 * (0.5 - 0.2) * 2400
    mean, peak = (by_member(project, key)["V B/1-2"] for key in ("per_metre", "peak_per_metre"))
    assert (mean["D"], mean["L"]) == pytest.approx((16 * 480 / 6 + own, 16 * 200 / 6))
    assert (peak["D"], peak["L"]) == pytest.approx((4 * 480 + own, 4 * 200))


def test_secondary_beams_rest_on_every_girder_that_they_cross():
    project = building(slab="x", beam_section="25x40", columns=removed("B-1:B-3"))
    secondary = 24 * 500 + 6 * 240
    found = picked(by_member(project, "D"), "V B/1-2", "V 1/A-C", "V 2/A-C")
    # The girders run with the slab, and take only what lies on them.
    assert found == pytest.approx(
        [secondary, 8 * (240 + 0.125 * 500) + secondary / 2, 8 * (240 + 0.25 * 500) + secondary]
    )
    # A force at midspan bends as twice its mean does.
    for key in ("peak_per_metre", "equivalent_per_metre"):
        assert by_member(project, key)["V 2/A-C"]["L"] == pytest.approx(2 * 24 * 200 / 8 + 0.25 * 200)


def test_cantilevers_carry_the_beam_across_their_tips():
    found = by_member(building(y_spacings="2 6", slab="y", columns=removed("A-1:C-1")))
    assert picked(found, "V 1/A-B", "V A/1-2", "V B/1-2") == pytest.approx([4 * 1, 4 / 2, 2 * 4 / 2])


def test_beams_that_cross_with_no_column_say_so():
    notices = calculate(building(columns=removed("B-2"))).takedown.beam_notices["V 2/A-C"]
    assert "crosses V B/1-3" in str(notices[0].text)


def line(at, load=3000):
    return {"floor": "1", "at": at, "load": "D", "line_load": f"{load} kgf/m"}


@pytest.mark.parametrize(
    ("loads", "more"),
    [
        ([line("2 0:4 0")], 3000),
        ([line("0 0:2 0"), line("3 0:6 0", 1000)], 3000),
        ([line("0 0:3 0"), line("2 0:6 0", 1000)], 4000),
        ([line("2 1:4 1")], 3000 * 3 / 4),
        ([line("2 0:4 0", -300)], 0),
        # At the beam, 5 m of line to each 3 m of it.
        ([line("1 0:4 4")], 3000 * 5 / 3),
        # 1000 kgf/m² over 2 m, centred a quarter of the way across.
        ([{"kind": "dead", "floor": "1", "at": "1 0; 2 2", "dead": "2000 kgf"}], 2000 * 3 / 4),
    ],
)
def test_the_greatest_load_is_where_placed_loads_are_densest(loads, more):
    project = building(x_spacings="6", y_spacings="4", slab="y", loads=loads)
    assert by_member(project, "peak_per_metre")["V 1/A-B"]["D"] == pytest.approx(2 * 500 + more, rel=2e-3)


def test_a_short_line_on_a_named_beam_with_no_slab_keeps_its_load_per_metre():
    carries = [{"floor": "1", "load": "D", "line_load": "900 kgf/m", "length": "1 m"}]
    project = building(slab="x", parts={"members": [{"name": "V 1/A-B", "on_plan": True, "carries": carries}]})
    assert by_member(project, "peak_per_metre")["V 1/A-B"]["D"] == pytest.approx(900)


def test_a_slanting_line_loads_the_corners_that_it_joins_most():
    project = building(x_spacings="3", y_spacings="4", slab="y", loads=[line("0 0:3 4", 1200)])
    assert picked(by_member(project, "D"), "A-1", "B-1") == pytest.approx([1500 + 6000 / 3, 1500 + 6000 / 6], rel=1e-3)


def test_a_beam_along_the_span_carries_what_lies_on_it():
    slab = buildup(layer(unit_weight="2400 kgf/m^3", thickness="0.2 m", role="cast_slab"), layer(load="100 kgf/m^2"))
    found = by_member(building(slab="x", beam_section="30x50", parts={"buildups": [slab]}), "per_metre")["V 2/A-B"]
    assert (found["D"], found["L"]) == pytest.approx((0.3 * 0.5 * 2400 + 0.3 * 100, 0.3 * 200))


def test_beams_follow_their_moved_columns():
    columns = [{"at": "A-2:B-2", "dy": "2 m"}]
    project = building(x_spacings="5", y_spacings="5 5", slab="x", beam_section="25x40", columns=columns)
    names, per_metre = ("V A/1-2", "V A/2-3"), 2.5 * 500 + 240
    assert picked(by_member(project, "D"), *names) == pytest.approx([7 * per_metre, 3 * per_metre])
    assert [each["D"] for each in picked(by_member(project, "per_metre"), *names)] == pytest.approx([per_metre] * 2)


def test_ribs_end_on_a_beam_that_slants_after_its_column():
    found = by_member(building(x_spacings="5", y_spacings="5 5", slab="x", columns=[{"at": "A-2", "dy": "2 m"}]))
    # The 5 m × 2 m that it crosses are two triangles, and it takes half of each.
    assert picked(found, "V A/1-2", "V 2/A-B") == pytest.approx([5 * 2.5 + 5 / 2, 5])


@pytest.mark.parametrize("move", [{"dy": "0.3 m"}, {"dx": "-0.2 m", "dy": "0.3 m"}, {"dx": "0.3 m", "dy": "-0.3 m"}])
@pytest.mark.parametrize("walls", [[], [{"at": "A-3:B-3", "buildup": "Típico"}]])
def test_a_moved_column_changes_no_beams_name(move, walls):
    usual = building(walls=walls)
    assert by_member(building(walls=walls, columns=[{"at": "A-3", **move}])).keys() == by_member(usual).keys()


def test_a_load_short_of_a_moved_column_is_on_the_longer_beam():
    load = {"floor": "1", "at": "0 6", "load": "S", "force": "700 kgf"}
    project = building(y_spacings="5 5", columns=[{"at": "A-2", "dy": "2 m"}], loads=[load])
    assert picked(by_member(project, "S"), "V A/1-2", "V A/2-3", "A-1", "A-2") == pytest.approx([700, 0, 100, 600])


def test_ribs_with_no_direction_span_the_shorter_way():
    ribs = {"buildups": [buildup(layer(material="pe.aligerado.20"))]}
    assert picked(by_member(building(parts=ribs)), "V B/1-2", "V 2/A-B") == pytest.approx([24, 0])
    assert picked(by_member(building(parts=ribs, y_spacings="2x3")), "V B/1-2", "V 2/A-B") == pytest.approx([0, 12])
