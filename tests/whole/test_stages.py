"""The arrays, the working that is laid out from them, and a calculation that reuses another, all say the same."""

import copy
import math
from dataclasses import FrozenInstanceError, replace
from random import Random

import pytest
import shapely

from loads import as_json, calculate, language
from loads.cache import Cache, afresh
from loads.calculation import calculate_draft, take_down, weigh
from loads.document import GRAVITY, DeadPart, LoadType, Model, value_at
from loads.messages import Text
from loads.numbers import Sum, ancestry, total
from loads.rules import AreaLoads, CheckKind, Output, all_codes
from loads.takedown.terms import LEVERAGE
from tests.documents import CODES, PERU, refusal_of
from tests.loads.lateral.buildings import BRICK
from tests.loads.plan.plans import building, storey, zone
from tests.whole.random_projects import whole


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-7)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("code", CODES)
def test_every_levels_working_gives_the_figures_of_the_arrays(code, seed):
    project = whole(code, seed)
    takedown, seen = calculate(project.project).takedown, set()
    listed = (*project.results["members"], *project.results["beams"])
    for member, in_json in zip((*takedown.members, *takedown.beams), listed, strict=True):
        for level, figures in zip(member.levels, in_json["levels"], strict=True):
            worked = {load: level[load] for load in {*GRAVITY, *level.effects} if not load.part_of}
            worked |= {"D_min": level[DeadPart.LEAST], "tributary": level.tributary}
            worked |= {f"{load}_unreduced": level.unreduced(load) for load in (LoadType.LIVE, LoadType.ROOF)}
            assert worked == close({key: figures[key] for key in worked})
            for name, envelope in level.envelopes.items():
                ends = figures["envelope"][name]
                assert (envelope.greatest, envelope.least) == close((ends["max"], ends["min"]))
            applied = [each.get("factor") or each.get("load") or -1 for each in figures["reductions"]]
            assert [each.applied or -1 for each in level.reductions] == close(applied)
            peaks = figures.get("peak_per_metre", {})
            assert {x: peak for x in GRAVITY if (peak := level.peak_per_metre(x)) is not None} == close(peaks)
            for value in (each for root in level.sums.values() for each in ancestry(root, seen)):
                if isinstance(value.working, Sum):
                    factors = value.working.factors or [1] * len(value.inputs)
                    assert math.fsum(a * b for a, b in zip(factors, value.inputs, strict=True)) == close(value)
    for footing in takedown.footings:
        if footing.area:
            assert footing.area == close(footing.area.inputs[0] / footing.area.inputs[1])


def edit(project, random):
    """One change such as the editor makes. It may leave the project with a problem."""
    plan, floors = project["plan"], project["floors"]
    floor = random.choice(floors)
    area, load = random.choice(floor["areas"]), random.choice(plan["loads"] or [{}])
    changes = [
        lambda: area.update(live=f"{random.randint(6, 9)} kPa"),
        lambda: area.update(occupancy=random.choice(["dwelling", "office", "parking", "roof"])),
        lambda: area.update(name=f"Zona {random.randint(1, 99)}"),
        lambda: area.update(slab=random.choice(["x", "y", "two_way"])),
        lambda: floor.update(height=f"{random.randint(25, 40) / 10} m"),
        lambda: floor.update(column_section=random.choice(["30x30", "D50"])),
        lambda: plan.update(beam_section=random.choice(["25x50", "30x70"])),
        lambda: plan.update(unit_weight=random.choice(["2.4 t/m^3", "2400 kgf/m^3", "25 kN/m^3"])),
        lambda: load.update(floor=floor["name"]),
        lambda: plan["loads"].insert(0, {"floor": floor["name"], "at": "perimeter", "load": "D", "line_load": "1 t/m"}),
        lambda: random.shuffle(plan["loads"]),
        lambda: plan["loads"].remove(load) if load else None,
        lambda: project["buildups"][0]["layers"][0].update(load=f"{random.randint(50, 200)} kgf/m^2"),
        lambda: project["options"].update(reduce_live=random.random() < 0.5),
        lambda: project["members"][0]["carries"][0].update(force=f"{random.randint(-9, 9)} t"),
        lambda: project["members"][0].update(kind=random.choice(["interior_column", "corner_column"])),
        lambda: project["members"][1].update(length=f"{random.randint(2, 6)} m"),
        lambda: project["combinations"][0].update(formula=f"1,{random.randint(1, 5)}D + 1,6L"),
        lambda: [each.update(depth=f"{random.randint(1, 3)} m") for each in project["checks"] if "depth" in each],
        lambda: next(x for x in project["checks"] if x["name"] == "Sismo").update(ground_floor=floor["name"]),
        lambda: project["buildups"][1].update(
            layers=[{**BRICK["layers"][0], "thickness": f"{random.randint(9, 30)} cm"}]
        ),
        lambda: plan.update(column_modulus="20 GPa", wall_modulus=f"{random.randint(2, 20)} GPa"),
        lambda: project.update(units=random.choice(["kgf", "si"])),
    ]
    random.choice(changes)()


def said(project):
    with language("en"):
        results = calculate_draft(project)
        return list(map(str, results.problems)) or as_json(results)


@pytest.mark.parametrize("code", CODES)
def test_what_the_cache_drops_in_the_middle_of_a_calculation_changes_no_result(code, monkeypatch):
    project = whole(code, 0).changed()
    expected = said(project)
    monkeypatch.setattr("loads.cache.CACHE", Cache(400))
    assert said(project) == expected


@pytest.mark.parametrize("code", CODES)
def test_after_any_edits_a_draft_equals_a_calculation_from_scratch(code, monkeypatch):
    random, project, calculated = Random(code), whole(code, 0).changed(), 0
    for _ in range(12):
        before = copy.deepcopy(project)
        edit(project, random)
        reused = said(project)
        with monkeypatch.context() as patch:
            patch.setattr("loads.cache.CACHE", Cache(math.inf))
            with afresh():
                assert reused == said(copy.deepcopy(project))
        calculated += isinstance(reused, dict)
        project = project if isinstance(reused, dict) else before
    assert calculated >= 6


def three_storeys(**plan):
    return building(*(storey(zone(), name=name) for name in "321"), column_section="30x30", **plan)


def test_an_edit_recalculates_its_own_floor_and_a_final_calculation_every_one():
    project = three_storeys()
    before = calculate_draft(project).takedown.plan.floors
    project["floors"][1]["areas"][0]["live"] = "300 kgf/m^2"
    after = calculate_draft(project).takedown.plan.floors
    assert [one is other for one, other in zip(before, after, strict=True)] == [True, False, True]
    assert not {floor.loads for floor in after} & set(calculate(project).floors)


def test_a_later_stage_changes_nothing_of_an_earlier_one():
    weighed = weigh(three_storeys(loads=[{"floor": "1", "at": "99 99", "dead": "1 t"}]))
    notices, results = weighed.notices, take_down(weighed)
    assert [problem.path for problem in results.problems] == [("plan", "loads", 0, "at")]
    assert (weighed.problems, weighed.notices) == ((), notices)
    results.notices.clear()
    assert results.notices
    with pytest.raises(FrozenInstanceError):
        results.problems = ()


def test_a_load_keeps_its_position_and_its_source():
    loads = [
        {"floor": "3", "at": "1 2", "dead": "800 kgf"},
        {"floor": "3", "at": "0 9:8 9", "load": "D", "line_load": "100 kgf/m"},
    ]
    project = three_storeys(beam_section="25x50", loads=loads)
    records = calculate(project).takedown.plan.floors[0].records
    centres = {}
    for record in records:
        centre = shapely.GeometryCollection(list(record.position)).centroid
        centres.setdefault(record.source, set()).add((round(centre.x, 6), round(centre.y, 6)))
    # The floor is 8 m by 12, and symmetrical but for its two loads.
    assert centres == {
        **dict.fromkeys([("plan", "columns"), ("plan", "beams"), ("floors", 0, "areas", 0)], frozenset({(4, 6)})),
        ("plan", "loads", 0): {(1, 2)},
        ("plan", "loads", 1): {(4, 9)},
    }


@pytest.mark.parametrize("code", CODES)
def test_every_record_is_wholly_taken_and_lies_on_the_plan(code):
    project = whole(code, 1).project
    for floor in calculate(project).takedown.plan.floors:
        levered = 0.0
        for record in floor.records:
            amount = record.load.size if isinstance(record.load, AreaLoads) else record.load.amount
            if LEVERAGE in getattr(record.load, "flags", ()):
                levered += sum(record.takers.values()) * record.scale * record.load.intensity
                continue
            taken = sum(record.takers.values()) * record.scale
            if taken != pytest.approx(amount, rel=1e-6):
                # It presses on a cantilever's root by as much more as another record lifts.
                assert record in floor.standing
                levered += (taken - amount) * record.load.intensity
            assert record.position
            assert value_at(project, record.source) or record.source[1:] in {("columns",), ("beams",)}
        assert levered == pytest.approx(0, abs=1e-3)


@pytest.fixture
def with_weighing_check(monkeypatch):
    def weighed(_inputs, case):
        return {"weight": total("P", "kgf", case.building.seismic_weights, "")}

    kind = CheckKind("weighs", Text("Weight"), "", "service", Model, {"weight": Output("")}, weighed)
    monkeypatch.setitem(all_codes()[PERU].check_kinds, "weighs", replace(kind, needs_weights=True))
    return building(parts={"checks": [{"name": "K", "kind": "weighs"}], "options": {"category": "C"}})


def test_a_check_that_needs_weights_runs_after_the_takedown(with_weighing_check):
    assert weigh(with_weighing_check).checks == (None,)
    # 96 m² with 500 kgf/m² of dead load, and a quarter of 200 of live.
    assert calculate(with_weighing_check).checks[0].results["weight"].value == close(96 * (500 + 0.25 * 200))


def test_such_a_check_says_so_when_the_takedown_has_a_problem(with_weighing_check):
    with_weighing_check["plan"]["loads"] = [{"floor": "1", "at": "99 99", "dead": "1 t"}]
    assert "“K”: This needs the weight of every floor" in refusal_of(with_weighing_check)
