import re

import pytest
from django.urls import reverse
from django.utils import translation

from loads import calculate
from loads.rules import all_codes
from projects import store
from projects.exporting.analysis.files import e2k, s2k
from projects.exporting.analysis.model import load_model
from projects.listing.starting import sample
from tests.accounts import client_for
from tests.documents import BOLIVIA, CODES, ECUADOR, HONDURAS, MEXICO, PERU, area, document, floor
from tests.editor import Page, building
from tests.free_plans import levered, one_bay
from tests.projects.exporting.test_analysis import SLAB, assigned, evaluated, model_of

TANK = {"kind": "tank", "name": "Tanque", "floor": "Piso 1", "volume": "2 m^3", "empty_weight": "100 kgf"}


def masses(model):
    """As both files give them."""
    etabs = re.findall(r'MASSSOURCELOAD  "MsSrc1"  "(\w+)"  (\S+)', e2k(model).decode("cp1252"))
    assert etabs == re.findall(r"MassSource=MSSSRC1 .*LoadPat=(\w+)   Multiplier=(\S+)", s2k(model).decode("cp1252"))
    return {name: float(factor) for name, factor in etabs}


def carrying(code, *carries, **parts):
    column = {"name": "C", "kind": "interior_column", "carries": list(carries)}
    return document(code, layers=SLAB, members=[column], **parts)


def point(load, force):
    return {"kind": "point", "name": "Carga", "floor": "Piso 1", "load": load, "force": force}


@pytest.mark.parametrize(
    ("program_weighs", "dead"), [(True, {"Dead": 1, "SuperDead": 1}), (False, {"Dead": 1})], ids=["program", "ours"]
)
def test_self_weight_is_mass_once_under_either_choice(program_weighs, dead):
    model = model_of(document(layers=SLAB, options={"category": "C"}), ["pe-e060"], program_weighs=program_weighs)
    assert masses(model) == dead | {"Live": 0.25}
    assert b'MASSSOURCE  "MsSrc1"    INCLUDEELEMENTS "No"    INCLUDEADDEDMASS "No"    INCLUDELOADS "Yes"' in e2k(model)
    assert b"MSSSRC1   Elements=No   Masses=No   Loads=Yes   IsDefault=Yes   LoadPat=Dead   Multiplier=1" in s2k(model)
    assert e2k(model).index(b"$ LOAD PATTERNS") < e2k(model).index(b"$ MASS SOURCE") < e2k(model).index(b"$ LOAD CASES")


def test_a_store_and_a_tank_get_patterns_of_their_own_with_the_same_load_factors():
    floors = [floor(area(), area("storage_light", "Depósito", live="500 kgf/m^2"))]
    project = carrying(PERU, TANK, floors=floors, options={"category": "A"})
    model = model_of(project, ["pe-e060"], program_weighs=False)
    assert masses(model) == {"Dead": 1, "Live": 0.5, "LiveMass80": 0.8, "LiveMass100": 1}
    assert assigned(project, model) == pytest.approx({"Dead": 460, "Live": 200})
    assert assigned(project, model, 1) == pytest.approx({"Dead": 460, "LiveMass80": 500})
    assert "“Tanque”" in model.patterns[-1].meaning
    assert evaluated(model, Dead=0, Live=1, LiveMass80=10, LiveMass100=100)["PE_E060-U1"] == pytest.approx(1.7 * 111)


def test_fixed_equipment_counts_whole_and_its_impact_as_live_load():
    motor = {"name": "K", "kind": "motor", "reaction": "2 t", "drive": "electric"}
    carry = {"kind": "check", "floor": "Piso 1", "check": "K", "result": "vertical"}
    project = carrying(PERU, carry, checks=[motor], options={"category": "C"})
    # (2000 + 0.25 × 500) / 2500.
    assert masses(model_of(project, ["pe-e060"], program_weighs=False)) == {"Dead": 1, "Live": 0.25, "LiveMass85": 0.85}


def test_bolivias_tank_water_is_a_liquid_of_which_all_is_mass():
    model = model_of(carrying(BOLIVIA, TANK, options={"seismic_fraction": 0.3}), program_weighs=False)
    assert masses(model) == {"Dead": 1, "Live": 0.3, "Liquid": 1}


def test_a_building_that_is_all_storage_keeps_one_pattern():
    project = document(ECUADOR, layers=SLAB, floors=[floor(area("storage_light"))])
    assert masses(model_of(project, program_weighs=False)) == {"Dead": 1, "Live": 0.25}


def test_mexico_takes_wa_whichever_sets_are_chosen():
    project = document(MEXICO, layers=SLAB)
    for name in calculate(project).basis.sets:
        assert masses(model_of(project, [name])) == {"Dead": 1, "SuperDead": 1, "LiveInst": 1}


@pytest.mark.parametrize("code", [BOLIVIA, HONDURAS])
def test_without_the_engineers_fraction_all_live_load_is_mass_and_the_files_say_so(code):
    unset, given = (model_of(document(code, options=options)) for options in ({}, {"seismic_fraction": 0.3}))
    assert (masses(unset)["Live"], masses(given)["Live"]) == (1, 0.3)
    for write in (e2k, s2k):
        assert b"has not been given" in write(unset)
        assert b"has not been given" not in write(given)


def test_a_liquid_counts_whole_and_what_lifts_takes_no_mass_away():
    model = model_of(carrying(PERU, point("F", "900 kgf"), point("F", "-50 kgf"), point("L", "-70 kgf")), ["pe-e060"])
    assert masses(model) == {"Dead": 1, "SuperDead": 1, "Live": 0.5, "Liquid": 1}
    assert {"LiveMass0", "LiquidMass0"} <= {each.name for each in model.patterns}
    assert "thrust on walls" in model.mass_notes[-1]


def test_the_combinations_also_come_without_a_liquid_that_would_help():
    model = model_of(carrying(PERU, point("F", "900 kgf")), ["pe-e060"], ["Ex"], program_weighs=False)
    # E.060: 0.9 CM − CS with the tank empty, and 1.4 CM + 1.7 CV with no uplift.
    assert min(evaluated(model, Dead=1000, Live=0, Liquid=900, QuakeX=100).values()) == pytest.approx(800)
    assert max(evaluated(model, Dead=1000, Live=200, Liquid=-900, QuakeX=0).values()) == pytest.approx(1740)


@pytest.mark.parametrize("program_weighs", [True, False])
@pytest.mark.parametrize("code", CODES)
def test_the_samples_areas_have_the_engines_seismic_weight(code, program_weighs):
    project = sample(all_codes()[code])
    if code in {BOLIVIA, HONDURAS}:
        project["options"]["seismic_fraction"] = 0.3
    sizes = [[each.size for each in level.areas] for level in calculate(project).floors]
    for level, areas in zip(project["floors"], sizes, strict=True):
        for each, size in zip(level["areas"], areas, strict=True):
            each.pop("bays", None), each.pop("polygon", None)
            each["area"] = f"{size:.2f} m^2"
    results = calculate({key: value for key, value in project.items() if key not in {"plan", "members", "checks"}})
    model = load_model(results, list(results.basis.sets.values()), program_weighs=program_weighs)
    factors = masses(model)
    weights = [
        sum(each.size * one.on(each) * factors.get(one.name, 0) for each in level.areas for one in model.patterns)
        for level in results.floors
    ]
    assert weights == pytest.approx([each.weight for each in results.takedown.seismic])


def test_the_page_shows_the_mass_source_and_what_it_assumes(user):
    project = store.create(user, building(HONDURAS))
    text = Page(client_for(user, "en").get(reverse("projects:export", args=[project.pk])).text).text
    assert "so the mass source takes all of the live load" in text
    assert "1 Dead + 1 SuperDead + 1 Live" in text


def test_the_warning_in_spanish_fits_the_files_encoding():
    results = calculate(document(BOLIVIA))
    with translation.override("es"):
        model = load_model(results, [results.basis.service])
    assert "fracción de carga viva".encode("cp1252") in e2k(model)


def test_what_a_cantilever_lifts_is_no_load_and_gets_no_pattern():
    project = one_bay()
    project["plan"]["beams"][0]["at"] = "0 0:10 0"
    project["plan"]["loads"][0] |= {"at": "10 0", "load": "L"}
    model = model_of(project | {"options": {"category": "C"}}, ["pe-e060"], program_weighs=False)
    assert masses(model) == {"Dead": 1, "Live": 0.25}
    assert [pattern.name for pattern in model.patterns] == ["Dead", "Live"]


@pytest.mark.parametrize("program_weighs", [True, False])
def test_transfers_need_no_relief_and_tie_columns_are_told_of_where_the_program_weighs(program_weighs):
    model = model_of(levered(), ["pe-e060"], program_weighs=program_weighs)
    assert "DeadRelief" not in [pattern.name for pattern in model.patterns]
    assert any("Tie columns" in each for each in model.warnings) == program_weighs
