"""Each load goes down from its true place. Slabs weigh 500 kgf/m², and carry 200."""

import pytest

from loads import calculate
from loads.document import LoadType
from loads.numbers import steps
from tests.documents import BOLIVIA, buildup, layer, notices_of, results_of
from tests.loads.plan.plans import building, by_member, free, named, picked, removed, slab, storey, wall, zone

ONE_BAY = {"x_spacings": "4", "y_spacings": "5"}
DEAD, LIVE = LoadType.DEAD, LoadType.LIVE


def line(at, load=2000):
    return {"floor": "1", "at": at, "load": "D", "line_load": f"{load} kgf/m"}


def force(at, size, load="D"):
    return {"floor": "1", "at": at, "load": load, "force": f"{size} kgf"}


def balcony(**plan):
    """A span of 4 m between two walls 6 m long, and 2 m beyond the second."""
    return free(slab("0 0; 6 6", slab="x"), walls=[wall("M1", "0 0:0 6"), wall("M2", "4 0:4 6")], **plan)


def test_a_cantilever_levers_on_its_root():
    assert picked(by_member(balcony(), "L"), "M1", "M2") == pytest.approx([36 * 200 / 4, 36 * 200 * 3 / 4])
    assert picked(by_member(balcony()), "M1", "M2") == pytest.approx([12, 24])
    assert notices_of(balcony(), "warning") == ""


def test_live_load_on_a_cantilever_does_not_lighten_the_support_behind():
    dead, envelope = 9 * 500 + 18 * 500, by_member(balcony(), "envelope")["M1"]["pe-e020-asd"]
    assert envelope["max"] == pytest.approx(dead + 12 * 200)
    assert envelope["min"] <= dead - 3 * 200


def test_a_cantilever_may_lift_its_back_support():
    project = balcony(loads=[line("6 0:6 6", 6000)])
    assert by_member(project, "D")["M1"] == pytest.approx(27 * 500 - 36_000 * 2 / 4)
    assert "pulls up on its footing" in notices_of(project, "warning")


def test_leverage_is_no_load_on_the_floor():
    tank = {"kind": "tank", "floor": "1", "at": "5 3", "volume": "2 m^3", "empty_weight": "0 kgf"}
    results = results_of(balcony(code=BOLIVIA, loads=[tank], parts={"options": {"seismic_fraction": 0}}))
    assert [each["F"] for each in results["foundation"]] == pytest.approx([-500, 2500])
    assert results["equilibrium"]["taken"] == pytest.approx(36 * 700 + 36 * 500 + 2000)
    assert results["seismic_weights"][0]["weight"] == pytest.approx(36 * 500 + 18 * 500 + 2000)


@pytest.mark.parametrize("plan", [{}, {"slab": "x"}, {"slab": "y"}, {"frame": "flat_slab"}])
def test_a_wall_on_the_tip_of_an_overhang(plan):
    project = building(**ONE_BAY, **plan, overhang_bottom="1.5 m", loads=[line("0 -1.5:4 -1.5")])
    assert by_member(project, "D")["A-1"] == pytest.approx(2 * 500 * 6.5**2 / 2 / 5 + 4000 * 6.5 / 5)


def test_a_corner_of_overhang_levers_both_ways():
    found = by_member(building(**ONE_BAY, overhang_left="1 m", overhang_bottom="1 m"), "D")
    # 5 m × 6 m, with its centre 1.5 m and 2 m from A-1.
    assert found["A-1"] + found["A-2"] == pytest.approx(30 * 500 * 2.5 / 4)
    assert found["A-1"] + found["B-1"] == pytest.approx(30 * 500 * 3 / 5)


def test_a_cantilever_beam_levers_on_its_column():
    project = building(
        x_spacings="4", y_spacings="2 6", slab="x", columns=removed("A-1:B-1"), loads=[force("A-1", 9000)]
    )
    root = 1000 * 8**2 / 2 / 6 + 9000 * 8 / 6
    assert picked(by_member(project, "D"), "A-2", "A-3") == pytest.approx([root, 8000 + 9000 - root])


def test_a_slanting_cantilever_is_held_by_the_beams_at_its_root():
    columns, beams = named("C", "0 0", "4 0", "4 5", "0 5"), named("V", "C1:C2:C3:C4:C1", "C1:-1 -1")
    found = by_member(free(slab("0 0; 4 5"), columns=columns, beams=beams, loads=[force("-1 -1", 1000, "S")]), "S")
    assert picked(found, "C1", "C2", "C4") == pytest.approx([1000 + 250 + 200, -250, -200])


@pytest.mark.parametrize("plan", [{}, {"slab": "x"}, {"slab": "y"}, {"frame": "flat_slab"}])
def test_a_heavy_half_of_a_bay(plan):
    floor = storey(zone(bays="*"), zone("B", "pe.libraries.stacks", polygon="2 0; 4 5"))
    found = by_member(building(floor, **ONE_BAY, **plan), "L")
    assert picked(found, "A-1", "B-1") == pytest.approx([5 * (200 * 0.75 + 750 * 0.25), 5 * (200 * 0.25 + 750 * 0.75)])


def test_an_opening_in_half_a_bay():
    found = by_member(building(x_spacings="6", y_spacings="5", slab="x", openings=[{"polygon": "0 0; 3 5"}]))
    assert picked(found, "A-1", "B-1") == pytest.approx([15 / 4 / 2, 15 * 3 / 4 / 2])


def test_a_heavy_corner_of_a_triangle_on_three_columns():
    floor = storey(zone(polygon="0 0; 3 0; 3 3; 0 6"), zone("B", "pe.libraries.stacks", polygon="3 0; 6 0; 3 3"))
    found = by_member(free(floor, columns=named("C", "0 0", "6 0", "0 6"), beams=[{"at": "C1:C2:C3:C1"}]), "L")
    # 550 kgf/m² more on 4.5 m², centred at (4, 1).
    assert picked(found, "C2", "C3") == pytest.approx([1200 + 2475 * 4 / 6, 1200 + 2475 / 6], rel=1e-3)


def test_slab_to_secondary_beam_to_girder_to_column():
    columns = named("C", "0 0", "8 0", "8 6", "0 6")
    beams = named("V", "C1:C2", "C4:C3", "2 0:2 6", "2 2:8 2", "C2:C3")
    found = by_member(
        free(slab("0 0; 8 6", slab="y"), columns=columns, beams=beams, loads=[force("4 2", 3600, "S")]), "S"
    )
    assert picked(found, "V4", "V3", "V5", "V1", "C1") == pytest.approx([3600, 2400, 1200, 1600, 1200])


def diagram(project, name):
    return calculate(project).takedown.member(name).last.diagram


def test_a_beam_has_its_trapezoid_its_point_load_and_their_effects():
    beam = diagram(building(x_spacings="4", y_spacings="6", loads=[force("0 2", 9000, "L")]), "V A/1-2")
    assert beam.trapezoids(LIVE) == [
        pytest.approx(x, abs=1e-6) for x in ((0, 2, 0, 400), (2, 4, 400, 400), (4, 6, 400, 0))
    ]
    assert [each[:2] for each in beam.point_loads(LIVE)] == [pytest.approx((2, 9000))]
    assert beam.reactions(LIVE) == pytest.approx((800 + 6000, 800 + 3000))
    moment = 6800 * 2 - 400 * 2 / 3
    assert (beam.moment(LIVE), beam.equivalent(LIVE)) == pytest.approx((moment, 8 * moment / 36))
    # A trapezoid's own: w (1 − 4 a² / 3 l²).
    assert beam.equivalent(DEAD) == pytest.approx(1000 * (1 - 4 * 4 / (3 * 36)))
    assert "greatest moment, 2\xa0m from the start" in " ".join(str(x.title) for x in steps(beam.equivalent(LIVE)))


def test_a_force_at_midspan_is_not_smeared():
    project = building(**ONE_BAY, slab="x", loads=[force("0 2.5", 10_000, "L")])
    for key in ("equivalent_per_metre", "peak_per_metre"):
        assert by_member(project, key)["V A/1-2"]["L"] == pytest.approx(400 + 2 * 10_000 / 5)
    assert [(x["on"], x["L"]) for x in by_member(project, "reactions")["V A/1-2"]] == [
        ("A-1", pytest.approx(6000)),
        ("A-2", pytest.approx(6000)),
    ]


def test_a_wall_across_a_beam_is_a_point_load():
    beam = diagram(building(**ONE_BAY, slab="x", loads=[line("0 1:4 1")]), "V A/1-2")
    assert [each[:2] for each in beam.point_loads(DEAD)] == [pytest.approx((1, 4000))]


def test_a_force_on_a_named_beam_is_at_midspan():
    member = {"name": "V A/1-2", "on_plan": True, "carries": [{"floor": "1", "load": "Wx", "force": "-500 kgf"}]}
    found = by_member(building(**ONE_BAY, parts={"members": [member]}), "equivalent_per_metre")
    assert found["V A/1-2"]["Wx"] == pytest.approx(-200)


def test_a_cantilevers_equivalent_load_gives_the_moment_at_its_root():
    project = building(
        x_spacings="4", y_spacings="2 6", slab="x", columns=removed("A-1:B-1"), loads=[force("A-1", 9000)]
    )
    beam = diagram(project, "V A/1-2")
    assert beam.reactions(DEAD) == (None, pytest.approx(11_000))
    assert (beam.moment(DEAD), beam.equivalent(DEAD)) == pytest.approx((20_000, 10_000))


def test_a_girders_diagram_has_the_column_that_stops_on_it():
    project = building(storey(name="2"), storey(), x_spacings="2 6", slab="x", columns=removed("B-1", floor="1"))
    ((place, size, names),) = diagram(project, "V 1/A-C").point_loads(LIVE)
    assert (place, size) == pytest.approx((2, 2 * 12 * 200))
    assert set(map(str, names)) == {"V B/1-2", "Transfer from B-1"}


def test_an_allowance_on_a_cantilever_does_not_lighten_the_support_behind():
    allowance = buildup(layer(load="400 kgf/m^2"), layer("Tabiques", load="100 kgf/m^2", role="allowance"))
    envelope = by_member(balcony(parts={"buildups": [allowance]}), "envelope")["M1"]["pe-e020-asd"]
    # 12 m² of slab and 18 of wall, less the leverage of 3 m².
    assert envelope["max"] == pytest.approx(30 * 500 - 3 * 400 + 12 * 200)


FLAT_COLUMNS = "0 0", "5 0", "10 0", "0 5", "5 5", "10 5"


@pytest.mark.parametrize(("inset", "section"), [(0.01, "40x40"), (0.2, "40x40"), (0.4, "80x80")])
def test_a_flat_slab_drawn_to_its_columns_faces_rests_on_them_all(inset, section):
    """Each bay's slab goes to its two lines of columns by the lever rule."""
    columns = named("C", *FLAT_COLUMNS, section=section)
    found = by_member(free(slab(f"{inset} {inset}; {10 - inset} {5 - inset}"), frame="flat_slab", columns=columns))
    corner = (5 - 2 * inset) / 2 * (5 - inset) ** 2 / 10
    assert found["C1"] == pytest.approx(corner, rel=0.02)
    assert found["C2"] == pytest.approx((10 - 2 * inset) * (5 - 2 * inset) / 2 - 2 * corner, rel=0.02)


def test_large_columns_at_the_corners_of_an_irregular_flat_slab_hold_it():
    columns = named("C", "0 0", "4 0.4", "10 0", "0 5", "6 4.6", "10 5", section="80x80")
    found = by_member(free(slab("0.4 0.4; 9.6 4.6"), frame="flat_slab", columns=columns))
    assert min(found.values()) > 2
    assert sum(found.values()) == pytest.approx(9.2 * 4.2)


def test_columns_that_a_flat_slab_stops_short_of_are_named():
    project = free(slab("1 0; 9 5"), frame="flat_slab", columns=named("C", *FLAT_COLUMNS, section="40x40"))
    assert "The slab stops short of these columns, so they take none of it: C1, C3, C4, C6." in notices_of(project)
