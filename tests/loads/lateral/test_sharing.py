import math

import numpy
import pytest

from loads import calculate
from tests.documents import BOLIVIA, ECUADOR, MEXICO, PERU, notices_of, refusal_of, results_of
from tests.loads.lateral.buildings import (
    WIND,
    boxed,
    brick,
    levels_of,
    planned,
    quake,
    shaken,
    tower,
    wall_stiffness,
    warnings_of,
)
from tests.loads.lateral.statics import acting, assert_working_agrees, sizes_of, solved
from tests.loads.plan.free_plans import line, moved
from tests.loads.plan.plans import named, storey, zone

ENDS = {"S": (0, 0, 12, 0), "N": (0, 6, 12, 6), "W": (0, 0, 0, 6), "E": (12, 1.5, 12, 4.5), "D": (3, 1, 7, 4)}
GRID = {"x_spacings": "2x6", "y_spacings": "6", "column_section": "40x40"}


def springs(*names):
    found = {}
    for name in names:
        start, end = numpy.reshape(ENDS[name], (2, 2))
        length = math.dist(start, end)
        found[name] = [((start + end) / 2, (end - start) / length, wall_stiffness(length))]
    return found


def shears(results, load, floor="1"):
    return {name: level["shear"][load] for name, level in levels_of(results, floor).items()}


def test_four_walls_by_hand():
    results = results_of(shaken(boxed()))
    # 55.8 t at x = 324 / 55.8. The walls along Y have 7 / 9 and 2 / 9 of the stiffness, whose centre is at x = 8 / 3.
    shear, eccentricity, long = 0.2 * 55_800, 324 / 55.8 - 8 / 3, 0.2 / 0.8125
    turning = 18 * long + 0.1 * (8 / 3) ** 2 + 0.2 / 7 * (28 / 3) ** 2
    twist = shear * (eccentricity + 0.6) / turning
    expected = {
        "W": 7 / 9 * shear,
        "E": 2 / 9 * shear + twist * 0.2 / 7 * 28 / 3,
        **dict.fromkeys("SN", twist * long * 3),
    }
    assert shears(results, "Ey") == pytest.approx(expected)
    assert results["storey_shears"][0]["loads"]["Ey"] == pytest.approx(
        {
            "shear": shear,
            "eccentricity": eccentricity,
            "torsion": shear * eccentricity,
            "accidental_torsion": 0.6 * shear,
        }
    )


@pytest.mark.parametrize("load", ["Ex", "Ey"])
def test_storeys_whose_centres_differ_with_a_skew_wall(load):
    loads = [{"floor": "3", "at": "11 5", "dead": "30 t"}, {"floor": "2", "at": "1 1", "dead": "20 t"}]
    skew = brick("D", line(ENDS["D"][:2], ENDS["D"][2:]), floor="2", to_floor="1")
    results, moments = results_of(shaken(boxed(3, more=[skew], loads=loads))), dict.fromkeys(ENDS, 0)
    for index, (floor, names) in enumerate({"3": "SNWE", "2": "SNWED", "1": "SNWED"}.items()):
        expected = sizes_of(solved(springs(*names), *acting(results, load, index)))
        assert shears(results, load, floor) == pytest.approx(expected)
        for name, level in levels_of(results, floor).items():
            moments[name] += 3 * expected[name]
            assert level["overturning"][load] == pytest.approx(moments[name])


def test_wind_on_a_setback_acts_at_the_middle_of_each_face():
    floors = storey(zone(bays="A-1"), name="2", height="4 m"), storey()
    results = results_of(planned(*floors, **GRID) | {"checks": [WIND]})
    # Faces of 6 m by 4 at x = 3, and the upper half of 12 m by 3 at x = 6. The lower half goes to the ground.
    assert shears(results, "Wy", "2") == pytest.approx(dict.fromkeys(("A-1", "A-2", "B-1", "B-2"), 1200 / 4))
    found = results["storey_shears"][1]["loads"]["Wy"]
    assert found == pytest.approx(
        {"shear": 4200, "eccentricity": -7200 / 4200, "torsion": -7200, "accidental_torsion": 0}
    )
    twist = 7200 / (4 * 36 + 6 * 9)
    own = shears(results, "Wy")
    assert [own["A-1"], own["C-1"]] == pytest.approx([math.hypot(700 + 6 * twist, 3 * twist), 700])


@pytest.mark.parametrize(
    ("walls", "unshared", "why"),
    [
        (["0 0:12 0", "0 6:12 6"], ["Ey"], "no stiffness along Y"),
        (["0 0:0 6", "12 0:12 6"], ["Ex"], "no stiffness along X"),
        (["0 0:3 6", "9 0:12 6"], ["Ex", "Ey"], "no stiffness along"),
        (["0 3:12 3", "6 0:6 6"], ["Ex", "Ey"], "nothing keeps the floor from turning"),
    ],
)
def test_a_storey_that_cannot_take_a_load_is_named(walls, unshared, why):
    columns = named("C", "0 0", "12 0", "12 6", "0 6")
    project = shaken(boxed(walls=named("M", *walls, buildup="Ladrillo"), columns=columns))
    results = results_of(project)
    assert results["storey_shears"][0]["unshared"] == unshared
    assert any(why in each and "Floor “1”" in each for each in warnings_of(project).splitlines())
    assert levels_of(results)["M1"].get("shear", {}).keys() == {"Ex", "Ey"} - {*unshared}


def test_a_floor_that_is_nearly_free_is_warned_of():
    walls = named("M", "0 0:12 0", "0 0.5:12 0.5", "0 0:0 6", buildup="Ladrillo")
    assert "nearly free" in warnings_of(shaken(boxed(walls=walls, columns=named("C", "12 6"))))
    assert "nearly free" not in warnings_of(shaken(boxed()))


def test_the_method_is_stated_and_so_is_where_it_does_not_fit():
    assert "by the hand method" in notices_of(shaken(boxed()), "reading")
    assert "hand method" not in warnings_of(shaken(boxed(5)))
    assert "tall for the hand method" in warnings_of(shaken(boxed(6)))
    assert "frames and walls act together" in warnings_of(shaken(boxed(columns=named("C", "6 3", section="90x90"))))
    assert "With no plan it is not shared" in results_of(tower(PERU))["uncarried"][0]["why"]


def test_no_shear_is_shared_below_the_base():
    results = results_of(shaken(boxed(3), ground_floor="1"))
    assert [each["name"] for each in results["storey_shears"]] == ["3", "2"]
    assert "shear" not in levels_of(results)["S"]


def thirty(lead, other):
    return lead + 0.3 * other


@pytest.mark.parametrize(
    ("code", "inputs", "rule", "both_twist", "factors"),
    [
        (PERU, {}, thirty, False, {"pe-e060": 1, "pe-e020-asd": 0.7}),
        (PERU, {"edition": "2018"}, lambda lead, _: lead, True, {"pe-e060": 1}),
        (PERU, {"edition": "2018", "irregularity_plan": 0.9}, math.hypot, True, {"pe-e060": 1}),
        (ECUADOR, {}, math.hypot, True, {None: 1}),
        (MEXICO, {}, thirty, True, {None: 1.1, "mx-sls": 1}),
        (BOLIVIA, {}, lambda lead, _: lead, True, {None: 1}),
    ],
)
def test_each_code_s_rule_for_two_directions(code, inputs, rule, both_twist, factors):
    project = shaken(boxed(code=code, more=[brick("D", "3 1:7 4")]), **inputs)
    results, calculated, sizes = results_of(project), calculate(project), {}
    for load in ("Ex", "Ey"):
        forces, accidental = acting(results, load, 0)
        sizes[load] = [sizes_of(solved(springs(*ENDS), forces, x)) for x in (accidental, accidental * both_twist)]
    for name, level in levels_of(results).items():
        most = max(rule(sizes[a][0][name], sizes[b][1][name]) for a, b in (("Ex", "Ey"), ("Ey", "Ex")))
        for key, factor in factors.items():
            found = level["horizontal"][key or calculated.basis.strength.id]
            assert [*found["shear"], found["overturning"]] == pytest.approx([factor * most, 3 * factor * most])
    assert_working_agrees(calculated)


def test_each_combination_has_its_own_factors_and_its_vertical_load():
    project = shaken(boxed(code=PERU), edition="2018")
    project["checks"].append({"name": "Viento", "kind": "wind_building", "speed": "100 km/h"})
    results = calculate(project)
    figures, level = levels_of(results_of(project))["W"], results.takedown.member("W").levels[0]
    dead, live, shear = figures["D"], figures["L"], figures["shear"]
    found = {
        (each.name, each.loads[0][0]): (each.greatest, *each.shears)
        for each in results.lateral.of(level).together(results.basis.strength, level)
    }
    for name, kind, vertical, factor in (
        ("U2", "W", 1.25 * (dead + live), 1.25),
        ("U3", "W", 0.9 * dead, 1.25),
        ("U4", "E", 1.25 * (dead + live), 1),
        ("U5", "E", 0.9 * dead, 1),
    ):
        for load in (f"{kind}x", f"{kind}y"):
            assert found.pop((name, load)) == pytest.approx((vertical, factor * shear[load]))
    assert not found


@pytest.mark.parametrize(("formula", "x", "y"), [("D ± 2Ey", 0.6, 2), ("D ± 2Ey ± 1.5Ex", 1.5, 2)])
def test_the_engineer_s_combination_takes_the_code_s_rule_unless_it_has_both_directions(formula, x, y):
    project = shaken(boxed(code=MEXICO)) | {"combinations": [{"name": "Propia", "formula": formula}]}
    level = levels_of(results_of(project))["E"]
    found = level["horizontal"]["own-strength"]
    assert found["shear"] == pytest.approx([x * level["shear"]["Ex"] + y * level["shear"]["Ey"]])
    assert found["by"] == ["Propia"]


def test_of_two_checks_each_direction_takes_the_greater():
    project = shaken(boxed())
    project["checks"].append(quake(BOLIVIA, name="Otro", coefficient_x=0.3, coefficient_y=0.05))
    loads = results_of(project)["storey_shears"][0]["loads"]
    assert [loads["Ex"]["shear"], loads["Ey"]["shear"]] == pytest.approx([0.3 * 55_800, 0.2 * 55_800])
    assert all(f"the members take that of “{name}”" in warnings_of(project) for name in ("Sismo", "Otro"))


@pytest.mark.parametrize(
    ("below", "shares", "stops"),
    [
        ({"W": "0 0:0 6"}, [1], False),
        ({"A": "0 6:0 0"}, [1], False),
        ({"A": "0 0:0 2", "B": "0 2:0 6"}, [1 / 3, 2 / 3], False),
        ({"A": "0 0:0 2", "B": "0 3:0 6"}, [0.4, 0.6], True),
    ],
)
def test_walls_take_the_moment_of_the_one_that_stands_on_them(below, shares, stops):
    project = shaken(boxed(2))
    project["plan"]["walls"][2:3] = [brick("W", "0 0:0 6", floor="2"), *(brick(*x, floor="1") for x in below.items())]
    results = results_of(project)
    upper = 3 * levels_of(results, "2")["W"]["shear"]["Ey"]
    for level, share in zip(map(levels_of(results).get, below), shares, strict=True):
        assert level["overturning"]["Ey"] == pytest.approx(share * upper + 3 * level["shear"]["Ey"])
    assert ("stop" in warnings_of(project)) is stops
    assert_working_agrees(calculate(project))


def test_a_column_that_changes_its_name_does_not_stop():
    columns = [{"name": f"C{floor}", "at": "6 3", "floor": floor, "section": "20x20"} for floor in "21"]
    assert "stop" not in warnings_of(shaken(boxed(2, columns=columns)))


def stability(project, kind, **inputs):
    """The check comes before the one that it names."""
    project = shaken(project)
    project["checks"].insert(0, {"name": "K", "kind": kind, "check": "Sismo", **inputs})
    return project


def safety(*arguments, **inputs):
    return results_of(stability(*arguments, **inputs))["checks"][0]["results"]["safety_factor"]


# 36 t of slab and 39.6 t of walls, whose moment about x = 0 is 432 t·m. The seismic weight is 59.4 t.
SHEAR = 0.45 * 2.5 / 8 * 59_400


def test_overturning_and_sliding_take_their_inputs_from_the_earthquake():
    project = boxed(code=PERU)
    assert safety(project, "overturning", direction="x") == pytest.approx(432_000 / (3 * SHEAR))
    assert safety(project, "overturning", direction="y") == pytest.approx(75_600 * 3 / (3 * SHEAR))
    assert safety(project, "overturning", direction="y", arm="1 m", moment="10 t-m") == pytest.approx(7.56)
    assert safety(project, "sliding", direction="x", friction=0.4) == pytest.approx(0.4 * 75_600 / SHEAR)


def test_a_turned_building_overturns_about_its_side_and_not_its_far_corner():
    found = safety(moved(boxed(code=PERU), 45), "overturning", direction="x")
    assert found == pytest.approx(75_600 * 3 / (3 * SHEAR * math.sqrt(0.5)), rel=1e-5)


@pytest.mark.parametrize(
    ("inputs", "said"),
    [
        ({}, "direction: This is needed"),
        ({"direction": "x", "check": "Nada"}, "check: No check “Nada”"),
        ({"direction": "x", "check": "K"}, "check: No check “K”"),
    ],
)
def test_a_stability_check_that_lacks_its_source_is_refused(inputs, said):
    assert f"“K” › {said}" in refusal_of(stability(boxed(code=PERU), "overturning", **inputs))


def test_wind_on_a_top_floor_with_no_slab_acts_at_the_middle_of_the_building():
    floors = {"name": "2", "height": "3 m", "areas": []}, storey()
    project = planned(*floors, **GRID) | {"checks": [WIND | {"length_x": "12 m", "length_y": "6 m"}]}
    assert results_of(project)["storey_shears"][1]["loads"]["Wy"]["eccentricity"] == pytest.approx(0)


def test_walls_in_line_that_are_entered_apart_are_warned_of():
    assert "entered apart: E, E2." in warnings_of(shaken(boxed(more=[brick("E2", "12 4.5:12 6")])))
    assert "entered apart" not in warnings_of(shaken(boxed(more=[brick("E2", "12 5:12 6")])))


def test_a_load_cannot_name_the_earthquake():
    loads = [{"kind": "check", "check": "Sismo", "floor": "1", "at": "3 3"}]
    assert "“Sismo” has no result that a member can carry" in refusal_of(shaken(boxed(loads=loads)))
