import random
import re

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from loads import calculate
from loads.messages import InvalidError
from loads.takedown import mass_of
from projects import store
from tests.accounts import client_for
from tests.documents import document
from tests.loads.plan.free_plans import FreePlan, moved
from tests.projects.exporting.awkward import AWKWARD, COLUMNS, room
from tests.projects.exporting.models import SAMPLES, assert_carries_our_loads, read_back, sample_results, written
from tests.projects.exporting.reading_back import READERS, size_and_centre


def notes_of(results, query="geometry=1"):
    head = written(results, "s2k", query).decode("cp1252").partition("TABLE:")[0]
    return " ".join(head.split())


def downward(model, pattern):
    """Its force, and the place of that."""
    _, _, force, about_x, about_y, _ = model.resultants()[pattern].sum(axis=0)
    return pytest.approx([-force, -about_y / force, about_x / force], rel=1e-5, abs=1e-4)


@pytest.mark.parametrize(
    ("extension", "query"),
    [("e2k", "self_weight=program"), ("s2k", "self_weight=ours&decimal_comma=1")],
)
@pytest.mark.parametrize("name", SAMPLES)
def test_a_samples_loads_add_up_to_ours_by_pattern_and_floor(name, extension, query):
    results = sample_results(name)
    model = read_back(results, extension, query)
    resultants = model.resultants()
    assert_carries_our_loads(resultants, results, arm=0.002)
    assert not model.loose()
    # The mass source also has the lower half of the first storey, which the seismic weights leave to the ground.
    records = (each for floor in results.takedown.plan.floors for each in floor.records if each.position)
    mass = -sum(factor * resultants[pattern][:, 2].sum() for pattern, factor in model.masses.items())
    assert mass == pytest.approx(sum(mass_of(results.basis, each.load) for each in records), rel=3e-4)


@pytest.mark.parametrize("query", ["self_weight=program&decimal_comma=1", "self_weight=ours"])
@pytest.mark.parametrize("name", ["house", "shed"])
def test_both_files_are_the_same_model(name, query):
    etabs, sap = (read_back(sample_results(name), each, query) for each in READERS)
    for key in ("units", "levels", "axes", "fixed", "multipliers", "masses", "combos", "designed"):
        assert getattr(etabs, key) == getattr(sap, key)
    for key in ("frames", "areas"):
        assert sorted(map(repr, getattr(etabs, key).values())) == sorted(map(repr, getattr(sap, key).values()))
    assert sorted(map(sorted, etabs.diaphragms.values())) == sorted(map(sorted, sap.diaphragms.values()))
    ours, theirs = etabs.resultants(), sap.resultants()
    assert all(rows == pytest.approx(theirs[pattern], abs=1e-4) for pattern, rows in ours.items())


@pytest.mark.parametrize("extension", READERS)
def test_a_room_worked_by_hand(extension):
    loads = [
        {"floor": "P1", "at": "1.3 2.9", "load": "S", "force": "700 kgf"},
        {"floor": "P1", "at": "1 0:4 0", "load": "R", "line_load": "100 kgf/m"},
        {"floor": "P1", "at": "1 1:5 2", "load": "H", "line_load": "100 kgf/m"},
        {"floor": "P1", "at": "0.2 0.3; 2.2 3.3", "load": "F", "pressure": "50 kgf/m^2"},
    ]
    model = read_back(calculate(room(loads=loads, slab="y")), extension)
    # The slab, the beams and the columns, less the half of each beam and the quarter of each column that is slab.
    structure = 24 * 360 + 20 * 300 + 12 * 384 - (20 * 0.125 + 4 * 0.04) * 360
    assert downward(model, "Dead") == [structure, 3, 2]
    assert downward(model, "SuperDead") == [2400, 3, 2]
    assert downward(model, "Live") == [4800, 3, 2]
    assert [each[1:] for each in model.joint_loads if each[0] == "Snow"] == [((1.3, 2.9, 3), [0, 0, -700, 0])]
    [(ends, load)] = [(each.ends, x[1:]) for each in model.frames.values() for x in each.loads if x[0] == "Rain"]
    assert (ends, load) == (((0, 0, 3), (6, 0, 3)), pytest.approx((1 / 6, 4 / 6, 100), rel=1e-5))
    assert downward(model, "Earth") == [100 * 17**0.5, 3, 1.5]
    assert downward(model, "Liquid") == [300, 1.2, 1.8]
    assert {(x.section.thickness, x.section.across, x.angle) for x in model.areas.values()} == {(0.15, 0.05, 90)}
    assert model.fixed == {(0, 0, 0), (6, 0, 0), (6, 4, 0), (0, 4, 0)}
    assert list(model.diaphragms.values()) == [{x for each in model.areas.values() for x in each.corners}]


def test_sections_lie_as_on_the_plan():
    sections = "30x60", "30x60", "IPE 300", "L 60x60x30"
    columns = [each | {"section": section} for each, section in zip(COLUMNS, sections, strict=True)]
    columns[1]["angle"] = "30 deg"
    frames = {name: each for (name, _), each in read_back(calculate(room(columns=columns))).frames.items()}
    # A column's local axis 2, along which I33 resists, is X until it is turned. A beam's is upright.
    assert (frames["C1"].section.i33, frames["C1"].angle, frames["C2"].angle) == pytest.approx((0.00135, 0, 30))
    assert (frames["C3"].section.i33, frames["C3"].angle) == pytest.approx((8356e-8, 90), rel=1e-3)
    assert (frames["C4"].section.area, frames["C4"].angle) == pytest.approx((0.27, 315))
    assert frames["V.1"].section.i33 == pytest.approx(0.25 * 0.5**3 / 12)


@pytest.mark.parametrize("extension", READERS)
def test_a36_is_expected_to_yield_at_one_and_a_half_times_its_nominal_stress(extension):
    model = read_back(calculate(room(columns=[each | {"section": "IPE 300"} for each in COLUMNS])), extension)
    assert model.yields == {"A36": [2530e4, 3795e4]}


def test_an_opening_has_no_shell_and_its_load_goes_to_its_edge():
    load = {"floor": "P1", "at": "1 1; 3 2.5", "load": "S", "force": "900 kgf"}
    model = read_back(calculate(room(openings=[{"polygon": "1 1; 3 3"}], loads=[load])))
    assert sum(size_and_centre(each.corners)[0] for each in model.areas.values()) == pytest.approx(20)
    assert downward(model, "Snow") == [900, 2, 1.75]
    assert all(max(abs(x - 2), abs(y - 2)) == 1 and force[2] < 0 for _, (x, y, _), force in model.joint_loads)


def test_a_load_given_to_a_member_by_name_is_on_it():
    carries = [
        {"floor": "P1", "load": "S", "line_load": "100 kgf/m", "length": "2 m"},
        {"floor": "P1", "load": "R", "force": "300 kgf"},
    ]
    members = [
        {"name": "V.1", "on_plan": True, "carries": carries},
        {"name": "C3", "on_plan": True, "carries": [{"floor": "P1", "load": "Ex", "force": "2 t", "name": "Volteo"}]},
        {"name": "Suelta", "kind": "interior_column", "carries": [{"floor": "P1", "dead": "9 t"}]},
    ]
    model = read_back(results := calculate(room(members=members)))
    assert [x for x in model.frames["V.1", "P1"].loads if x[0] == "Snow"] == [
        ("Snow", pytest.approx(1 / 3, abs=1e-6), pytest.approx(2 / 3, abs=1e-6), pytest.approx(100, rel=1e-5))
    ]
    assert downward(model, "Rain") == [300, 3, 0]
    assert downward(model, "QuakeX") == [2000, 6, 4]
    assert downward(model, "SuperDead") == [2400, 3, 2]
    assert "not in the model or its totals. (Suelta)" in notes_of(results)
    assert "finds from the storey forces. (Volteo)" in notes_of(results)


@pytest.mark.parametrize("name", AWKWARD)
def test_members_are_joined_where_the_takedown_rests_them(name):
    results = calculate(AWKWARD[name])
    model = read_back(results)
    assert_carries_our_loads(model.resultants(), results)
    assert not model.loose()
    # Nothing hangs from the floor above: with that taken away, each foot is still held.
    feet = {each.ends[0] for each in model.frames.values() if each.ends[0][2] == 3 < each.ends[1][2]}
    model.frames = {key: each for key, each in model.frames.items() if each.ends[1][2] == 3}
    model.areas = {key: each for key, each in model.areas.items() if each.corners[2][2] == 3}
    model.joint_loads = [("", foot, ()) for foot in feet]
    assert not model.loose()


@pytest.mark.parametrize("seed", range(8))
def test_random_free_plans_far_from_the_origin(seed):
    chance = random.Random(seed)
    results = calculate(moved(FreePlan(chance).project(), chance.uniform(0, 90), (15_000, -800)))
    model = read_back(results, "s2k")
    assert_carries_our_loads(model.resultants(), results)
    assert not model.loose()


def test_each_case_of_a_roofs_wind_has_its_suction_and_its_tipping():
    results = sample_results("shed")
    resultants, (roofs,) = read_back(results).resultants(), results.roofs
    names = [name for name in resultants if name.startswith("RoofWind")]
    for name, case in zip(names, roofs.placed.wind, strict=True):
        (strips,) = case.strips.values()
        forces = [each.pressure * (each.end - each.start) * 30 for each in strips]
        # Each slope's horizontal part is 0.2 of its vertical one, at its mean height above the eaves: 0.84 m.
        moment = sum(force * (x.start + x.end) / 2 for force, x in zip(forces, strips, strict=True))
        moment += 0.2 * 0.84 * (forces[0] - forces[1])
        assert resultants[name][0][[0, 1, 2, 4]] == pytest.approx([0, 0, -sum(forces), moment], rel=1e-4)


def test_heaped_snow_is_a_pattern_that_is_added_to_the_even_snow():
    project = room() | {"options": {"ground_snow": "100 kgf/m^2"}}
    project["floors"][0]["areas"][0] |= {"occupancy": "roof", "ridge": "y", "slope": "25 deg"}
    results = calculate(project)
    resultants, (drifts,) = read_back(results).resultants(), results.roofs[0].placed.drifts.values()
    for number, drift in enumerate(drifts, 1):
        strips = [(x.pressure * (x.end - x.start) * 4, (x.start + x.end) / 2) for x in drift.strips]
        expected = [-sum(force for force, _ in strips), sum(force * place for force, place in strips)]
        assert resultants[f"SnowHeap{number}"][0][[2, 4]] == pytest.approx(expected, abs=1e-3)
    assert number == 2


def test_a_checks_alternative_results_are_never_added():
    check = {"name": "Viento", "kind": "wind_surface", "surface": "inclined", "slope": "10 deg"}
    check |= {"speed": "100 km/h", "height": "8 m"}
    loads = [
        {"kind": "check", "check": "Viento", "result": result, "floor": "P1", "at": "0 0; 3 4"}
        for result in ("windward", "windward_suction")
    ]
    results = calculate(room(loads=loads) | {"checks": [check]})
    model, given = read_back(results), results.checks[0].results
    for number, result in enumerate(("windward", "windward_suction"), 1):
        assert downward(model, f"WindXCase{number}") == [12 * given[result].value, 1.5, 2]
    taken = {frozenset(name for name in each if name.startswith("WindXCase")) for each in model.combos.values()}
    assert taken == {frozenset(), frozenset({"WindXCase1"}), frozenset({"WindXCase2"})}


@pytest.mark.parametrize("name", ["peru", "shed"])
def test_strength_combinations_are_for_design_and_twist_both_ways(name):
    results = sample_results(name)
    model = read_back(results)
    prefix = results.basis.strength.id.upper().replace("-", "_") + "-"
    strength = {each for each in model.combos if each.startswith(prefix)}
    assert model.designed == dict.fromkeys(["Concrete", *["Steel"] * (name == "shed")], strength)
    assert set() < strength < set(model.combos)
    shaken = [each for each in model.combos.values() if "QuakeX" in each or "QuakeY" in each]
    for factors in shaken:
        leading = max(("QuakeX", "QuakeY"), key=lambda each: abs(factors.get(each, 0)))
        assert abs(factors[f"{leading}Torsion"]) == abs(factors[leading])
        assert {key: -x if key.endswith("Torsion") else x for key, x in factors.items()} in shaken
    assert shaken


@pytest.mark.parametrize("extension", READERS)
def test_the_users_text_stays_text(extension):
    text = 'Ñu" $ END 雪 TABLE: "X" a=1,5 _'
    project = room(text, text.lower() + ".", "BASE", "雪", members=[{"name": text, "kind": "wall", "carries": []}])
    project["plan"]["columns"] = [COLUMNS[0] | {"name": 'C"1$'}, COLUMNS[1] | {"name": "c$1"}, *COLUMNS[2:]]
    project["buildups"][0] = {"name": text, "layers": [{"name": text, "load": "300 kgf/m^2"}]}
    project["floors"][0]["areas"][0]["buildup"] = text
    results = calculate(project)
    data = written(results, extension, "geometry=1&decimal_comma=1")
    model = READERS[extension](data, ",")
    assert list(model.levels)[:3] == ["Base", "Story1", "BASE_2"]
    assert list(model.levels)[-1] == "Nu_END_TABLE_X_a_1_5"
    assert_carries_our_loads(model.resultants(), results)
    assert not re.search(rb"\$ END [^O]|TABLE: \"X| a=1", data)


def test_what_was_assumed_is_at_the_head_of_the_file():
    assert "f'c = 210" in notes_of(sample_results("peru"))
    assert "nothing on the plan carries. Assign them in the program. (Muro_de_sotano)" in notes_of(
        sample_results("trapezoid")
    )
    assert all(each in notes_of(sample_results("house")) for each in ("Masonry is assumed", "Tie columns are not"))
    assert all(each in notes_of(sample_results("shed")) for each in ("lies flat", "only a weight", "internal pressure"))
    assert "Columns with no section" in notes_of(calculate(AWKWARD["no sections"]))
    assert "(C5)" in notes_of(calculate(AWKWARD["a column over a well, with typed shares"]))


def test_each_choice_is_honoured_alone():
    results = calculate(room())
    usual = written(results, "e2k", "")
    assert b"STORY" not in usual
    assert usual == written(results, "e2k", "geometry=0") == written(results, "e2k", "self_weight=program")
    assert written(results, "e2k", "decimal_comma=1") == re.sub(rb"(SF -?\d|\"  0)\.", rb"\1,", usual) != usual
    assert all(each in written(results, "e2k", "self_weight=ours") for each in (b"WindX", b"PE_E060", b"PE_E020"))
    assert b"SELFWEIGHT  1" not in written(results, "e2k", "self_weight=ours")
    assert b"PE_E060" not in written(results, "e2k", "sets=pe-e090")


def test_a_model_that_cannot_be_made_is_refused_with_its_cause():
    no_height = room(column_section=None)
    del no_height["floors"][0]["height"]
    island = room(openings=[{"polygon": "1 1; 5 1; 5 3; 1 3 | 2 1.5; 4 1.5; 4 2.5; 2 2.5"}])
    vast = document(floors=room(*"abcdefgh")["floors"], plan={"x_spacings": "3x200", "y_spacings": "3x200"})
    del vast["floors"][0]["areas"][0]["polygon"]
    causes = [
        (document(), "has no plan"),
        (no_height, "height of “P1”"),
        (island, "On “P1”, nothing joins the part at"),
    ]
    for project, cause in [*causes, (vast, "more than 150000 shells")]:
        with pytest.raises(InvalidError, match=cause):
            written(calculate(project), "e2k")


def test_the_page_gives_the_totals_and_says_why_a_file_is_refused(user):
    client, project = client_for(user, "en"), room("<b>P2", "P1", openings=[{"polygon": "1 1; 2 2"}])
    address = reverse("projects:export", args=[store.create(user, project).pk])
    page = client.get(address).text
    assert re.search(r'name="geometry" value="1"[^>]* checked', page)
    assert "Opening an .e2k makes a new model" in page
    assert "&lt;b&gt;P2" in page
    sums = [
        int(re.sub(r"\D", "", strip_tags(each)))
        for each in re.findall("<td>.*?</td>", page.partition("<tfoot>")[2])[:3]
    ]
    assert sums[1:] == [2 * 23 * 100, 2 * 23 * 200]
    assert 'id="by-area"' in client.get(address, {"geometry": "0"}).text
    assert "Choose at least one set" in client.get(f"{address}e2k/", {"chosen": "1"}).text
    project["plan"]["openings"] = [{"polygon": "1 1; 5 1; 5 3; 1 3 | 2 1.5; 4 1.5; 4 2.5; 2 2.5"}]
    refused = client.get(reverse("projects:export_s2k", args=[store.create(user, project).pk]), {"geometry": "1"})
    assert (refused.status_code, refused.text.count("nothing joins the part")) == (422, 1)
