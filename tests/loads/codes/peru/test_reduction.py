from math import sqrt

import pytest

from tests.documents import KN
from tests.loads.takedown.members import base, down, stack, use, why_not

K = dict.fromkeys(["interior_column", "edge_column", "corner_column", "wall", "interior_beam", "edge_beam"], 2)
K |= dict.fromkeys(["edge_column_cantilever", "corner_column_cantilever"], 2)
K |= dict.fromkeys(["cantilever_beam", "edge_beam_cantilever", "roof_truss", "two_way_slab", "one_way_slab"], 1)
K |= dict.fromkeys(["precast_beam", "unconnected_beam", "simple_beam"], 1)
LIMITED = {"parking": 250, "ballroom": 400, "reading_room": 300, "storage_light": 500, "retail": 500}
LIMITED |= {"pe.offices.archives": 500, "pe.theatres.dressing_rooms": 200, "pe.assembly.fixed_seats": 300}


def factor(influence):
    return 0.25 + 4.6 / sqrt(influence)


@pytest.mark.parametrize(("units", "live"), [("kgf", 200), ("si", 2.0)])
@pytest.mark.parametrize(("kind", "k"), K.items())
def test_table_3(kind, k, units, live):
    level = base(stack(use(size=50), kind=kind, units=units, member={"length": "6 m"}))
    assert (level["L"], level["L_unreduced"]) == pytest.approx((50 * live * factor(k * 50), 50 * live))


def test_a_the_influence_area_must_be_above_40():
    assert down(stack(use(size=20))) == [20 * 200]
    assert "40 m²" in why_not(stack(use(size=20)))
    assert down(stack(use(size=20.01))) == pytest.approx([20.01 * 200 * factor(40.02)])
    assert not why_not(stack(use(size=20.01)))


def test_a_areas_that_add_up_to_40_with_rounding_noise():
    assert down(stack(*[use(size=size) for size in (6.4, 9.8, 3.8)]))[-1] == pytest.approx(20 * 200)


def test_b_half_is_the_least():
    # 0.25 + 4.6 / √400 = 0.48
    assert down(stack(use(size=200))) == pytest.approx([200 * 200 * 0.5])


def test_c_floors_pool_their_area_and_one_factor_takes_all_of_their_load():
    project = stack(use("office", 15), use("dwelling", 17), use("classroom", 18))
    assert down(project) == pytest.approx([3750, (3750 + 3400) * factor(64), (3750 + 3400 + 4500) * 0.71])


def test_d_punching_shear_takes_each_floor_alone_and_whole():
    project = stack(use("roof", 100), use(size=100), use(size=100), kind="punching")
    assert (down(project), down(project, "Lr")) == ([0, 20_000, 20_000], [10_000, 0, 0])
    assert "punching" in why_not(project)


@pytest.mark.parametrize("kind", ["corner_column", "wall"])
@pytest.mark.parametrize(("occupancy", "live"), LIMITED.items())
def test_e_f_a_fifth_at_most_and_from_two_floors_on(occupancy, live, kind):
    assert down(stack(use(occupancy, 60), use(occupancy, 60), kind=kind)) == pytest.approx(
        [60 * live, 0.8 * 120 * live]
    )
    assert "one floor" in why_not(stack(use(occupancy, 60), kind=kind))


def test_e_f_the_formula_holds_where_it_reduces_less():
    assert down(stack(*[use("parking", 12.5)] * 2))[-1] == pytest.approx(25 * 250 * factor(50))
    assert down(stack(*[use("parking", 10)] * 2))[-1] == 20 * 250


def test_e_f_never_on_a_beam():
    project = stack(*[use("parking", 60)] * 2, kind="interior_beam")
    assert down(project)[-1] == 120 * 250
    assert "only on columns and walls" in why_not(project)


def test_e_f_two_areas_on_one_floor_are_one_floor():
    assert down(stack([use("parking", 60), use("retail", 60)])) == [60 * 250 + 60 * 500]


def test_e_f_a_floor_with_no_tributary_area_is_not_counted():
    assert down(stack(use("parking", 0), use("parking", 60))) == [0, 60 * 250]


@pytest.mark.parametrize(
    ("units", "live", "expected"),
    [
        ("kgf", "499 kgf/m2", 499 * 0.71),
        ("kgf", "500 kgf/m2", 500),
        ("kgf", "5 kPa", 5 / KN),
        ("si", "4.99 kPa", 4.99 * 0.71),
        ("si", "5 kPa", 5),
        ("si", "500 kgf/m2", 500 * KN),
        ("si", "0.5 t/m2", 500 * KN),
    ],
)
def test_f_any_use_is_heavy_from_500(units, live, expected):
    assert down(stack(use("office", 50, live=live), units=units)) == pytest.approx([50 * expected])


def test_f_a_row_that_refers_to_assembly():
    assert down(stack(use("pe.roof.terrace", 50, serves="ballroom"))) == [50 * 400]


@pytest.mark.parametrize(
    ("roof", "kind", "expected"),
    [
        (use("roof", 20), "interior_column", 20 * 100),
        (use("roof", 22.5, slope="2 deg"), "interior_column", 22.5 * 100 * factor(45)),
        (use("roof", 50, slope="9 deg"), "interior_column", 50 * 70 * 0.71),
        (use("roof", 400), "interior_column", 400 * 100 * 0.5),
        (use("roof", 100, roof_type="light"), "roof_truss", 100 * 30 * 0.71),
        (use("roof", 40, roof_type="curved"), "roof_truss", 40 * 50),
    ],
)
def test_g_roofs(roof, kind, expected):
    assert down(stack(roof, kind=kind), "Lr") == pytest.approx([expected])


def test_g_roofs_pool_neither_with_floors_nor_with_each_other():
    level = base(stack(use("roof", 15), [use("roof", 15), use(size=15)]))
    assert (level["Lr"], level["L"]) == (3000, 3000)


def test_snow_and_movable_partitions_are_never_reduced():
    project = stack(use("roof", 50), use("office", 50, movable_partitions="half_height"), ground_snow="120 kgf/m2")
    level = base(project)
    assert (level["S"], level["L"]) == pytest.approx((50 * 120, 50 * (250 * 0.71 + 50)))
    assert level["envelope"]["pe-e060"]["max"] == pytest.approx(1.4 * 50_000 + 1.7 * (50 * (250 * 0.71 + 50) + 6000))


@pytest.mark.parametrize(("span", "counted"), [(6, 54), (10, 100)])
def test_h_a_one_way_slab_counts_a_strip_of_one_and_a_half_spans(span, counted):
    project = stack(use(size=100), kind="one_way_slab", member={"length": f"{span} m"})
    assert down(project) == pytest.approx([100 * 200 * factor(counted)])


@pytest.mark.parametrize(("member", "reason"), [({}, "clear span"), ({"length": "5 m"}, "37.5")])
def test_h_no_span_or_a_short_one(member, reason):
    project = stack(use(size=100), kind="one_way_slab", member=member)
    assert down(project) == [20_000]
    assert reason in why_not(project)


def test_each_class_keeps_its_own_area_and_floors():
    project = stack(use(size=50), use("retail", 50), [use(size=22), use("pe.sidewalks", 50)], use("parking", 50))
    homes = 72 * 200 * factor(144)
    assert down(project) == pytest.approx(
        [7100, 7100 + 25_000, homes + 50_000, homes + 25_000 + 0.8 * (25_000 + 12_500)]
    )
    assert "Table 1" in why_not(project)
