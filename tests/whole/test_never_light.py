"""Properties of whole random projects, in each code."""

from random import Random

import numpy
import pytest
from django.utils import translation

from loads import calculate
from projects.exporting.workbook.book import workbook
from tests.documents import BOLIVIA, CODES, HONDURAS, KN, MEXICO, PERU
from tests.projects.exporting.spreadsheets import recalculated, row_of, sheets_of, table
from tests.reports.document.pages import chapter, tree_of, words
from tests.whole.random_projects import POOL, ROUTES, STAIR, loaded, results, weights, whole

every_project = pytest.mark.parametrize(("code", "seed"), [(code, seed) for code in CODES for seed in range(4)])
WEIGHING = ("D", "L_unreduced", "Lr_unreduced", "S", "F")


def envelopes(found, end):
    return {
        (member["name"], level["name"], name): envelope[end]
        for member in (*found["members"], *found["beams"])
        for level in member["levels"]
        for name, envelope in level["envelope"].items()
    }


def lowered(before, after, end, tolerance=0.0):
    now = envelopes(after, end)
    return {key: (x, now[key]) for key, x in envelopes(before, end).items() if now[key] < x - tolerance * abs(x) - 1e-6}


def levered(before, after):
    """The members that dead load on a cantilever has lifted."""
    dead = [
        {(x["name"], at["name"]): at["D"] for x in (*found["members"], *found["beams"]) for at in x["levels"]}
        for found in (before, after)
    ]
    return {key for key, was in dead[0].items() if dead[1][key] < was - 1e-9}


def on_foundation(found):
    footings = {each["name"] for each in found["foundation"]}
    bases = [member["levels"][-1] for member in found["members"] if member["name"] in footings]
    return sum(base.get(key, 0) for base in bases for key in WEIGHING)


def mass(found):
    return sum(each["weight"] for each in found["seismic_weights"])


def base_shear(found):
    return next(each for each in found["checks"] if each["kind"] == "earthquake")["results"]["base_shear_x"]


def moment(project):
    """About the origin, of the seismic weight that has a place."""
    masses = filter(None, calculate(project).lateral.masses)
    return sum((each.weight - each.unplaced) * numpy.array(each.centre) for each in masses)


def listed(found):
    return [each for each in found["uncarried"] if "Nueva" in each["what"] + each["place"]]


def ways(code, seed):
    """Every load, by two of the routes; the seeds take turns at them."""
    for number, weight in enumerate(weights(code).values()):
        for route in ROUTES[(number + seed) % 3 :: 3]:
            if project := loaded(whole(code, seed), weight.carry, route, weight.check):
                yield weight, route, project


@every_project
def test_a_downward_load_lowers_no_maximum_and_reaches_the_totals_or_the_list(code, seed):
    before = whole(code, seed).results
    scale = KN if before["units"]["force"] == "kN" else 1
    for weight, route, project in ways(code, seed):
        after, case = results(project), (weight, route)
        assert {key[:2] for key in lowered(before, after, "max")} <= levered(before, after), case
        if route in {"typed beam", "nowhere"}:
            assert listed(after), case
            assert any("Nueva" in str(each) for each in after["notices"] if each["level"] == "warning"), case
        else:
            assert on_foundation(after) - on_foundation(before) == pytest.approx(scale * weight.force), case
            assert after["equilibrium"]["holds"], case
        if route != "nowhere":
            assert scale * weight.mass - 1e-6 <= mass(after) - mass(before) <= scale * weight.force + 1e-6, case
        # The period does not depend on the weight.
        assert base_shear(after) / base_shear(before) == pytest.approx(mass(after) / mass(before)), case
        if route == "plan":
            column = calculate(project).takedown.member(whole(code, seed).crossing)
            added = (mass(after) - mass(before)) * numpy.array(column.levels[0].element.points[0])
            assert moment(project) - moment(whole(code, seed).project) == pytest.approx(added, abs=1e-4), case


@pytest.mark.parametrize("code", CODES)
def test_a_load_reaches_the_workbook_and_the_memo(code):
    random = Random(code)
    for _weight, route, project in random.sample([each for seed in range(4) for each in ways(code, seed)], 4):
        found, memo, calculated = results(project), tree_of(project), calculate(project)
        with translation.override("en"):
            sheets = sheets_of(workbook(calculated))
        if route in {"typed beam", "nowhere"}:
            assert "Nueva" in words(chapter(memo, "uncarried"))
            assert "Nueva" in str(sheets["Notices"])
        if route != "nowhere":
            assert any("Nueva" in row["Area or load"] for row in table(sheets["Loads by floor"]))
        for footing in (each for each in found["foundation"] if each["service"]):
            row = row_of(sheets["Foundation"], footing["name"])
            assert next(row[key] for key in row if key.startswith("Service, greatest")) == pytest.approx(
                footing["service"]
            )
            digits = 2 if found["units"]["force"] == "kN" else 0
            printed = words(chapter(memo, "foundation")).replace(" ", "").replace("−", "-")
            # A wall's is per metre.
            (member,) = (each for each in calculated.takedown.members if each.name == footing["name"])
            length = member.base.storey.length if member.kind == "wall" else None
            digits = max(digits, 1) if length else digits
            assert f"{footing['service'] / (length or 1) * (1 + 1e-14):.{digits}f}" in printed


def test_the_workbook_s_formulas_give_the_engine_s_numbers(tmp_path):
    with translation.override("en"):
        files = {f"{code}-{seed}": workbook(calculate(whole(code, seed).project)) for code in CODES for seed in (0, 1)}
    for name, sheets in recalculated(files, tmp_path).items():
        for title, sheet in sheets_of(files[name]).items():
            for stored, again in zip(sheet, sheets[title], strict=False):
                numbers = [(one, other) for one, other in zip(stored, again, strict=False) if isinstance(one, float)]
                assert [other for _, other in numbers] == pytest.approx([one for one, _ in numbers], abs=1e-6), (
                    name,
                    title,
                )


def numbers_of(found):
    return (
        envelopes(found, "max")
        | {(*key, "min"): value for key, value in envelopes(found, "min").items()}
        | {"mass": mass(found), "shear": base_shear(found)}
        | {(x["name"], way): at for x in found["seismic_weights"] for way, at in enumerate(x["centre"] or ())}
    )


def twins(code):
    """Pairs of ways to write one load."""
    tank = weights(code)["tank"].carry
    yield ({"dead": "1700 kgf"}, None), ({"load": "D", "force": "1.7 t"}, None)
    yield (tank | {"share": 0.5}, None), (tank | {"volume": "1500 L", "empty_weight": "100 kgf"}, None)
    for key, equal in (("pool", tank | {"empty_weight": "0"}), ("equipment", {"dead": "1900 kgf"})):
        if weight := weights(code).get(key):
            yield (weight.carry, weight.check), (equal, None)
    rows = {PERU: "pe.offices.corridors", BOLIVIA: "bo.offices.public_areas", HONDURAS: "hn.exits", MEXICO: "mx.d"}
    yield (STAIR | {"occupancy": "office"}, None), (STAIR | {"occupancy": rows.get(code, "ec.stairs")}, None)


@every_project
def test_one_load_entered_in_two_ways_gives_the_same_results(code, seed):
    project = whole(code, seed)
    for number, (one, other) in enumerate(twins(code)):
        route = ROUTES[(number + seed) % 5]
        if first := loaded(project, one[0], route, one[1]):
            second = loaded(project, other[0], route, other[1])
            assert numbers_of(results(first)) == pytest.approx(numbers_of(results(second))), (one, route)


@every_project
def test_a_load_on_a_column_is_the_same_placed_on_the_plan_or_given_to_the_member(code, seed):
    project = whole(code, seed)
    at_column = type(project)(project.project, project.results, project.floor, project.crossing, None, project.crossing)
    weight = Random(seed).choice(list(weights(code).values()))
    placed, given = (results(loaded(at_column, weight.carry, route, weight.check)) for route in ("plan", "support"))
    assert numbers_of(placed) == pytest.approx(numbers_of(given))


def emptied(project):
    """Without allowances, partitions that move, liquids and the live loads that were entered downwards."""
    project["buildups"][0]["layers"].pop(0)
    pools = {check["name"] for check in project["checks"] if check["kind"] == POOL["kind"]}
    for holder, key in ((project["plan"], "loads"), *((member, "carries") for member in project["members"])):
        holder[key] = [
            carry | {"volume": "1 L"} if carry.get("kind") == "tank" else carry
            for carry in holder[key]
            if carry.get("check") not in pools
            and not (carry.get("load") in {"L", "F"} and not str(carry.get("force")).startswith("-"))
        ]
    return project


@every_project
def test_taking_away_what_may_be_absent_lowers_no_minimum(code, seed):
    full = loaded(whole(code, seed), weights(code)["tank"].carry, "plan")
    for area in (area for floor in full["floors"] for area in floor["areas"] if code in {PERU, HONDURAS}):
        area["movable_partitions"] = "full_height"
    before = results(full)
    for area in (area for floor in full["floors"] for area in floor["areas"]):
        area.pop("movable_partitions", None)
    # The moment that the nearest supports leave is shared by the whole dead load, and not by its least.
    assert not lowered(before, results(emptied(full)), "min", 1e-3)
