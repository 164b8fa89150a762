"""Designing with either method. Slabs over walls are 6 m wide, and take 200 kgf/m² of live load: 1200 kgf/m."""

import copy
import json
import math

import pytest

from loads import as_json, calculate
from loads.calculation import calculate_draft
from loads.document import LoadType
from loads.results import as_text, disagreements
from loads.rules import all_codes
from tests.documents import CODES, ECUADOR, MEXICO, buildup, layer, notices_of, results_of
from tests.loads.plan.elastic_plans import concrete, on_walls, random_projects, solved, two_bays
from tests.loads.plan.plans import by_member, free, named, picked, slab, storey, wall, zone

# The least of E.020 art. 19 is 0.67 (D + L), as its eighth combination has no other load here.
REDUCED = {"options": {"reduce_live": True, "soil_pressure": "2 kgf/cm^2"}}


def stacked(project, count):
    return project | {"floors": [project["floors"][0] | {"name": str(number)} for number in range(count, 0, -1)]}


def told(project, level=None):
    return notices_of(project, level).splitlines()


def footing(project, name):
    return next(each for each in results_of(project)["foundation"] if each["name"] == name)


def test_tributary_areas_stay_the_default_and_add_no_key():
    project = two_bays()
    del project["plan"]["method"]
    results = results_of(project)
    assert footing(project, "B-2")["L"] == pytest.approx(7200)
    assert "elastic" not in results
    assert "methods" not in results["foundation"][0]


@pytest.mark.parametrize(
    ("method", "end", "middle"), [("compared", 3000, 6000), ("elastic", 2250, 7500), ("greater", 3000, 7500)]
)
def test_each_method_designs_with_its_loads_and_shows_both(method, end, middle):
    project = on_walls(0, 5, 10, method=method)
    assert picked(by_member(project, "L"), "M1", "M2") == pytest.approx([end, middle])
    both = footing(project, "M2")["methods"]
    assert (both["tributary"]["L"], both["elastic"]["L"]) == pytest.approx((6000, 7500))
    # Of 500 kgf/m², over 6.25 m instead of 5.
    assert both["elastic"]["D"] - both["tributary"]["D"] == pytest.approx(500 * 6 * 1.25)
    assert results_of(project)["equilibrium"]["holds"]


def test_the_footing_follows_the_elastic_load():
    found = footing(on_walls(0, 5, 10) | {"options": {"soil_pressure": "2 kgf/cm^2"}}, "M2")
    service = 700 * 6 * 6.25 + 500 * 6 * 2.8
    assert (found["service"], found["footing_area"]) == pytest.approx((service, service / 20_000))


def test_reduction_goes_by_the_tributary_area():
    project = stacked(on_walls(0, 5, 10), 2) | REDUCED
    level = {key: by_member(project, key)["M2"] for key in ("tributary", "L", "L_unreduced")}
    assert level == pytest.approx({"tributary": 30, "L_unreduced": 15_000, "L": 15_000 * (0.25 + 4.6 / math.sqrt(120))})


def test_a_roof_is_reduced_on_its_tributary_area():
    project = on_walls(0, 5, 10) | REDUCED | {"floors": [slab("0 0; 10 6", slab="x", occupancy="roof")]}
    assert by_member(project, "Lr")["M2"] == pytest.approx(100 * 37.5 * (0.25 + 4.6 / math.sqrt(60)))


def test_the_working_of_a_level_adds_up_to_its_elastic_load():
    level = calculate(on_walls(0, 5, 10)).takedown.member("M2").last
    (added,) = [each for each in level.storey.terms if each.load == "L"]
    assert (str(added.title), added.force) == ("Elastic analysis, less tributary areas", pytest.approx(1500))
    assert level[LoadType.LIVE] == pytest.approx(7500)


def test_the_greater_is_that_of_each_levels_sum_and_not_of_each_floor():
    """Above, a force that lifts the far span presses on M1, by 3/32. Below, M1 takes 13/32 of a force and not half."""
    project = stacked(on_walls(0, 5, 10, method="greater"), 2)
    project["plan"]["loads"] = [{"at": "2.5 3", "floor": "1", "load": "D", "force": "32000 kgf"}]
    project["plan"]["loads"].append({"at": "7.5 3", "floor": "2", "load": "D", "force": "-64000 kgf"})
    for level in next(each for each in results_of(project)["members"] if each["name"] == "M1")["levels"]:
        both = level["methods"]
        assert level["D"] == pytest.approx(max(both["tributary"]["D"], both["elastic"]["D"]))
    # Elastic less tributary: -1875 + 6000 above, and -1875 - 3000 below.
    assert both["elastic"]["D"] - both["tributary"]["D"] == pytest.approx(-750)


def test_the_greater_live_load_leaves_out_what_a_cantilever_lifts():
    """Tributary areas design M1 for half of its span, since the cantilever may be empty."""
    found = footing(on_walls(0, 4, length=6, method="greater"), "M1")
    assert found["L"] == pytest.approx(2400)
    assert found["envelope"]["pe-e020-asd"]["min"] == pytest.approx(0.67 * (found["D"] - 600))


@pytest.mark.parametrize("alternate_spans", [False, True])
def test_the_greater_is_never_less_severe_than_either_method(alternate_spans):
    for project in random_projects(range(4), alternate_spans=alternate_spans):
        each = [
            results_of(project | {"plan": project["plan"] | {"method": x}}) for x in ("greater", "elastic", "tributary")
        ]
        for greater, *others in zip(*(x["foundation"] for x in each), strict=True):
            for name, ends in greater["envelope"].items():
                assert ends["max"] >= max(x["envelope"][name]["max"] for x in others) - 1e-6
                assert ends["min"] <= min(x["envelope"][name]["min"] for x in others) + 1e-6


def test_alternate_spans_give_each_support_its_greatest_and_least():
    """One of two spans gives its end 7/16, and lifts the far one by 1/16."""
    project = on_walls(0, 5, 10, alternate_spans=True)
    end, middle = footing(project, "M1"), footing(project, "M2")
    assert picked(end["methods"]["elastic"], "L", "L_max", "L_min") == pytest.approx([2250, 2625, -375])
    assert picked(middle["methods"]["elastic"], "L_max", "L_min") == pytest.approx([7500, 0], abs=1e-6)
    assert end["L"] == pytest.approx(2250)
    assert end["service"] == pytest.approx(end["D"] + 2625)
    assert end["envelope"]["pe-e020-asd"]["min"] == pytest.approx(0.67 * (end["D"] - 375))


def test_a_support_that_is_lifted_is_named_and_its_live_load_does_not_help():
    project = on_walls(0, 2, 8)
    (notice,) = [each for each in told(project, "warning") if "pulls these supports up" in each]
    # 0.75 m of 700 kgf/m², over 6 m.
    assert "M1 at “1” (3150" in notice.replace("\xa0", "")
    found = footing(project, "M1")
    assert (found["L"], found["service"]) == pytest.approx((-900, found["D"]))


def test_comparing_warns_of_the_members_that_tributary_areas_leave_light():
    (notice,) = [x for x in told(two_bays(method="compared"), "warning") if "gives these members more" in x]
    assert "B-2 at “1”" in notice
    assert "A-1" not in notice
    assert not any("gives these members more" in each for each in told(two_bays(method="greater")))


def test_the_warning_on_continuity_offers_the_method_and_gives_way_to_it():
    (notice,) = [each for each in told(on_walls(0, 2, 8, method="tributary")) if "A short span" in each]
    assert notice.endswith("The plan's elastic method calculates that for columns and walls.")
    assert not any("A short span" in each for each in told(on_walls(0, 2, 8)))


def test_a_column_that_stops_is_taken_elastically_with_its_tributary_area():
    """C1 holds up half of a slab of 2.5 × 2 m, in the middle of the first span below."""
    project = on_walls(0, 5, 10)
    project["floors"].insert(0, slab("2.5 2; 5 4", slab="two_way") | {"name": "2"})
    project["plan"]["columns"] = named("C", "2.5 3", floor="2")
    results = results_of(project)
    levels = {each["name"]: each["levels"] for each in results["members"]}
    stopped = levels["C1"][0]["L"]
    assert stopped == pytest.approx(500)
    assert levels["M1"][-1]["L"] == pytest.approx(2250 + stopped * 13 / 32)
    assert levels["M3"][-1]["L"] == pytest.approx(2250 - stopped * 3 / 32)
    assert levels["M1"][-1]["reductions"][0]["area"] == pytest.approx(15 + 2.5 / 2, abs=0.1)


def test_a_wall_that_stops_is_a_line_load_and_typed_shares_still_override():
    project = stacked(on_walls(0, 5, 10), 2)
    project["floors"][0] = slab("0 0; 2.5 6", slab="x") | {"name": "2"}
    project["plan"]["walls"].append(wall("M4", "2.5 0:2.5 6", floor="2"))
    assert by_member(project, "L")["M3"] == pytest.approx(2250 - 1500 * 3 / 32)
    project["plan"]["transfers"] = [{"member": "M4", "to": "M2 60%; M3 40%"}]
    assert by_member(project, "L")["M3"] == pytest.approx(2250 + 1500 * 0.4)


@pytest.mark.parametrize("code", CODES)
def test_every_figure_of_a_load_follows_it_under_each_code(code):
    tributary, elastic = (
        next(x for x in results_of(on_walls(0, 5, 10, method=method) | {"code": code})["members"] if x["name"] == "M2")
        for method in ("tributary", "elastic")
    )
    area = results_of(on_walls(0, 5, 10) | {"code": code})["floors"][0]["areas"][0]
    for key in ("D", "L", "D_min", "self_weight", *(("Wa", "W") if code == MEXICO else ())):
        assert elastic["levels"][0][key] - tributary["levels"][0][key] == pytest.approx(7.5 * area[key])


def test_the_seismic_weight_is_the_same_by_any_method():
    weights = [results_of(two_bays(method=each))["seismic_weights"] for each in ("tributary", "greater")]
    assert weights[0] == weights[1]


def test_a_roof_with_a_ridge_is_left_to_statics():
    roof = zone(occupancy="roof", ridge="y", shape="two_slopes", slope="15 deg", purlin_spacing="1.5 m")
    project = two_bays(storey(roof, name="2"), storey()) | {"code": ECUADOR}
    level = next(each for each in results_of(project)["members"] if each["name"] == "B-2")["levels"][0]
    assert level["methods"]["elastic"] == level["methods"]["tributary"]
    assert any("shared out by statics in both methods" in each for each in told(project))


def test_a_draft_that_is_not_solved_has_tributary_loads_and_says_so():
    takedown = calculate_draft(two_bays(), solves=False).takedown
    assert (takedown.is_pending, takedown.methods, takedown.member("B-2").last[LoadType.LIVE]) == (
        True,
        None,
        pytest.approx(7200),
    )
    assert not calculate_draft(two_bays(method="tributary"), solves=False).takedown.is_pending


def test_an_edit_gives_what_a_fresh_calculation_does():
    project = two_bays(storey(name="2"), storey(), method="greater", parts=REDUCED)
    calculate_draft(project)
    project["buildups"] = [concrete(0.25)]
    project["floors"][0]["areas"][0]["occupancy"] = "office"
    assert as_json(calculate_draft(project))["foundation"] == results_of(project)["foundation"]


@pytest.mark.parametrize(
    ("method", "factor", "agrees"), [("elastic", 1.0005, True), ("elastic", 1.002, False), ("tributary", 1.0005, False)]
)
def test_stored_elastic_results_agree_within_a_thousandth(method, factor, agrees):
    fresh = results_of(two_bays(method=method))
    stored = copy.deepcopy(fresh)
    stored["foundation"][0]["D"] *= factor
    assert any(disagreements(stored, fresh)) != agrees


def test_the_terminal_has_both_methods():
    text = as_text(calculate(on_walls(0, 5, 10, method="compared"))).replace("\xa0", "")
    assert "6000 / 7500" in text.split("Tributary / elastic, unreduced, kgf")[1]


def two_areas(first, second, width=6):
    """One on each of two spans of 5 m. The first gives M1 7/16 of its load, and the second lifts it by 1/16."""
    areas = zone(polygon=f"0 0; 5 {width}", **first), zone("B", polygon=f"5 0; 10 {width}", **second)
    return on_walls(0, 5, 10, width=width) | {"floors": [storey(*areas, slab="x")]}


def placed(project, *loads):
    listed = [{"at": at, "floor": "1", "load": load, "force": f"{force} kgf"} for load, force, at in loads]
    return project | {"plan": project["plan"] | {"loads": listed}}


def test_a_roof_that_only_lifts_a_member_is_reduced_with_the_rest():
    project = two_areas({"occupancy": "roof"}, {"occupancy": "roof", "buildup": "Muro"}, width=12) | REDUCED
    assert by_member(project, "Lr")["M1"] == pytest.approx(100 * 60 * 6 / 16 * (0.25 + 4.6 / math.sqrt(60)))


def test_snow_that_lifts_a_member_does_not_lighten_it():
    project = two_areas({}, {"exposed": True}) | {"options": {"ground_snow": "100 kgf/m^2"}}
    project["floors"].insert(0, slab("0 0; 5 6", slab="x") | {"name": "2"})
    snow = results_of(project)["floors"][1]["areas"][1]["S"]
    level = calculate(project).takedown.member("M1").last
    above = level.above[LoadType.SNOW]
    assert snow > 0
    assert level.effects[LoadType.SNOW] == pytest.approx((above, -snow * 30 / 16))


def test_an_allowance_that_lifts_a_member_is_left_out_of_its_greatest_load():
    project = two_areas({}, {"buildup": "Otro"})
    allowance = layer("Extra", load="160 kgf/m^2", role="allowance")
    project["buildups"].append(buildup(*concrete()["layers"], allowance, name="Otro"))
    bare = footing(on_walls(0, 5, 10), "M1")["D"]
    level = calculate(project).takedown.member("M1").last
    assert level.effects[LoadType.DEAD] == pytest.approx((bare, bare - 160 * 30 / 16))


@pytest.mark.parametrize("load", ["L", "F"])
def test_an_upward_load_presses_on_the_far_wall(load):
    project = placed(on_walls(0, 5, 10), (load, -3200, "2.5 3"))
    assert calculate(project).takedown.member("M3").last.effects[LoadType(load)] == pytest.approx(
        (300 + 2250 * (load == "L"), 0), abs=0.1
    )
    assert results_of(project)["equilibrium"]["holds"]


def test_a_load_beside_a_column_is_taken_once():
    project = placed(two_bays(overhang_left="1 m"), ("D", 100_000, "-0.015 0"))
    applied, taken = picked(results_of(project)["equilibrium"], "applied", "taken")
    assert taken == pytest.approx(applied)


def test_the_greater_with_alternate_spans_is_the_worse_method_and_not_a_sum_of_both():
    """Alternate spans give M1 2625, which is still less than its tributary 3000."""
    found = footing(on_walls(0, 5, 10, method="greater", alternate_spans=True), "M1")
    assert found["service"] == pytest.approx(found["D"] + 3000)


def test_the_greater_has_the_worse_of_each_end_of_a_liquid():
    """By tributary areas M3 takes half of the second force. Elastically the first lifts it by 3/32."""
    project = placed(on_walls(0, 5, 10, method="greater"), ("F", 32_000, "2.5 3"), ("F", 3200, "7.5 3"))
    assert calculate(project).takedown.member("M3").last.effects[LoadType.LIQUID] == pytest.approx((1600, -3000), abs=1)


def test_alternate_spans_above_a_transfer_swap_ends_on_the_support_that_it_lifts():
    """M3 ends two spans of 2 m, so it has 7/16 or -1/16 of one. At the tip below, it lifts M1 by half of that."""
    floors = [slab("2 0; 6 6", slab="x") | {"name": "2"}, slab("0 0; 6 6", slab="x")]
    project = on_walls(0, 4, length=6, alternate_spans=True) | {"floors": floors}
    project["plan"]["walls"][0]["floor"] = "1"
    project["plan"]["walls"] += [wall("M3", "6 0:6 6", floor="2"), wall("M4", "2 0:2 6", floor="2")]
    project["plan"]["transfers"] = [{"member": "M4", "to": "M2 100%"}]
    found = footing(project, "M1")["methods"]["elastic"]
    assert picked(found, "L_max", "L_min") == pytest.approx([2400 + 2400 / 16 / 2, -600 - 2400 * 7 / 16 / 2])


def test_a_short_line_load_on_a_named_beam_lies_at_its_middle():
    """Nearly a force in the middle of the first of two spans, which lifts the far column by 3/32 and not 1/16."""
    columns = named("C", *(f"{x} {y}" for y in (0, 4) for x in (0, 6, 12)))
    beams = named("V", "0 0:12 0", "0 4:12 4", section="30x50")
    project = solved(free(slab("0 0; 12 4", slab="y"), columns=columns, beams=beams))
    carry = {"kind": "line", "floor": "1", "load": "L", "line_load": "10000 kgf/m", "length": "0.1 m"}
    loaded = project | {"members": [{"name": name, "on_plan": True, "carries": [carry]} for name in ("V1.1", "V2.1")]}
    assert by_member(loaded, "L")["C3"] - by_member(project, "L")["C3"] == pytest.approx(-1000 * 3 / 32, rel=0.01)


@pytest.mark.parametrize("code", CODES)
def test_a_samples_stairs_tanks_and_walls_reach_the_foundation_whole(code):
    project = json.loads((all_codes()[code].folder / "sample.json").read_bytes())
    tributary, elastic = results_of(project), results_of(project | {"plan": project["plan"] | {"method": "elastic"}})
    for key in ("D", "L_unreduced", "Lr_unreduced", "S", "F"):
        sums = [sum(x["levels"][-1].get(key, 0) for x in each["members"]) for each in (tributary, elastic)]
        assert sums[1] == pytest.approx(sums[0], rel=1e-6)
    assert elastic["seismic_weights"] == tributary["seismic_weights"]
