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
    assert by_member(project, "peak_per_metre")["V 2/A-C"]["L"] == pytest.approx(24 * 200 / 8 + 0.25 * 200)
    assert "comes from V B/1-2" in str(calculate(project).takedown.member("V 2/A-C").levels[0].storey.notices[0].text)


def test_cantilevers_carry_the_beam_across_their_tips():
    found = by_member(building(y_spacings="2 6", slab="y", columns=removed("A-1:C-1")))
    assert picked(found, "V 1/A-B", "V A/1-2", "V B/1-2") == pytest.approx([4 * 1, 4 / 2, 2 * 4 / 2])


def test_beams_that_cross_with_no_column_say_so():
    storey = calculate(building(columns=removed("B-2"))).takedown.member("V 2/A-C").levels[0].storey
    assert "crosses V B/1-3" in str(storey.notices[0].text)
