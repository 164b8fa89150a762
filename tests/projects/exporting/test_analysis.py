import re
import shlex

import pytest
from django.utils import translation

from loads import calculate
from loads.rules import all_codes
from projects.exporting.analysis.files import e2k, s2k
from projects.exporting.analysis.model import load_model
from projects.listing.starting import sample
from tests.documents import CODES, ECUADOR, HONDURAS, MEXICO, area, document, floor, layer

LATERAL = ("Wx", "Wy", "Ex", "Ey")
SLAB = [layer(thickness="0.15 m", unit_weight="2400 kgf/m^3", role="cast_slab"), layer("Piso", load="100 kgf/m^2")]


def model_of(project, sets=None, further=(), **options):
    results = calculate(project)
    with translation.override("en"):
        return load_model(
            results, [results.basis.sets[name] for name in sets or results.basis.sets], further, **options
        )


def read_e2k(data):
    """The self-weight multiplier of each pattern, and each combination's factors by pattern."""
    patterns, cases, combos = {}, {}, {}
    for line in data.decode("cp1252").split("\r\n"):
        match [] if line.startswith("$") else shlex.split(line):
            case ["LOADPATTERN", name, "TYPE", _, "SELFWEIGHT", multiplier]:
                patterns[name] = float(multiplier)
            case ["LOADCASE", name, "LOADPAT", pattern, "SF", "1"]:
                cases[name] = pattern
            case ["COMBO", name, "TYPE", "Linear Add"]:
                assert name.lower() not in map(str.lower, [*combos, *cases])
                combos[name] = {}
            case ["COMBO", name, "LOADCASE", case, "SF", factor]:
                assert cases[case] not in combos[name]
                combos[name][cases[case]] = float(factor)
    return patterns, combos


def read_s2k(data):
    tables = {}
    for name, body in re.findall(r'TABLE:  "(.+?)"\r\n(.*?)\r\n\r\n', data.decode("cp1252"), re.DOTALL):
        tables[name] = [dict(field.split("=") for field in shlex.split(line)) for line in body.split("\r\n")]
    cases = {row["Case"]: row["LoadName"] for row in tables["CASE - STATIC 1 - LOAD ASSIGNMENTS"]}
    combos = {}
    for row in tables["COMBINATION DEFINITIONS"]:
        assert ("ComboType" in row) == ("AutoDesign" in row) == (row["ComboName"] not in combos)
        combos.setdefault(row["ComboName"], {})[cases[row["CaseName"]]] = float(row["ScaleFactor"])
    return {row["LoadPat"]: float(row["SelfWtMult"]) for row in tables["LOAD PATTERN DEFINITIONS"]}, combos


def evaluated(model, **loads):
    assert read_e2k(e2k(model)) == read_s2k(s2k(model))
    patterns, combos = read_e2k(e2k(model))
    assert set(patterns) == set(loads)
    return {name: sum(factor * loads[each] for each, factor in factors.items()) for name, factors in combos.items()}


def assigned(project, model, number=0):
    target = calculate(project).floors[0].areas[number]
    return {each.name: each.on(target) for each in model.patterns if each.on(target)}


def test_the_files_are_spelled_as_the_programs_save_them():
    model = model_of(document(layers=SLAB), ["pe-e060"], ["Ex"])
    with translation.override("es"):
        etabs, sap = e2k(model), s2k(model)
    for line in [
        '$ CONTROLS\r\n  UNITS  "KGF"  "M"  "C"',
        '$ LOAD PATTERNS\r\n  LOADPATTERN "Dead"  TYPE  "Dead"  SELFWEIGHT  1',
        '  LOADPATTERN "QuakeX"  TYPE  "Seismic"  SELFWEIGHT  0',
        '$ LOAD CASES\r\n  LOADCASE "Dead"  TYPE  "Linear Static"  INITCOND  "PRESET"',
        '  LOADCASE "Dead"  LOADPAT  "Dead"  SF  1',
        '$ LOAD COMBINATIONS\r\n  COMBO "PE_E060-U1"  TYPE "Linear Add"',
        '  COMBO "PE_E060-U1"  LOADCASE "Dead"  SF 1.4',
    ]:
        assert f"\r\n{line}\r\n".encode() in etabs
    for line in [
        'TABLE:  "PROGRAM CONTROL"\r\n   ProgramName=SAP2000   Version=22.0.0   CurrUnits="Kgf, m, C"',
        'TABLE:  "LOAD PATTERN DEFINITIONS"\r\n   LoadPat=Dead   DesignType=Dead   SelfWtMult=1',
        "   LoadPat=QuakeX   DesignType=Quake   SelfWtMult=0",
        'TABLE:  "LOAD CASE DEFINITIONS"\r\n   Case=Dead   Type=LinStatic   InitialCond=Zero',
        '   Case=Dead   LoadType="Load pattern"   LoadName=Dead   LoadSF=1',
        '   ComboName=PE_E060-U1   ComboType="Linear Add"   AutoDesign=No   CaseName=Dead   ScaleFactor=1.4',
        "   ComboName=PE_E060-U1   CaseName=Live   ScaleFactor=1.7",
    ]:
        assert f"\r\n{line}\r\n".encode() in sap
    assert sap.endswith(b"\r\nEND TABLE DATA\r\n")
    assert not re.search(b"[^\r]\n", etabs + sap)


def test_peru_worked_by_hand():
    project = document(layers=SLAB)
    model = model_of(project, ["pe-e060"], ["Ex"])
    assert assigned(project, model) == pytest.approx({"Dead": 360, "SuperDead": 100, "Live": 200})
    values = evaluated(model, Dead=360, SuperDead=100, Live=200, QuakeX=50)
    expected = {"U1": 984, "U4-1": 875, "U4-2": 775, "U5-1": 464, "U5-2": 364}
    assert {name: values[f"PE_E060-{name}"] for name in expected} == pytest.approx(expected)
    assert (max(values.values()), min(values.values())) == pytest.approx((984, 364))


def test_with_multiplier_zero_the_whole_dead_load_is_assigned():
    project = document(layers=SLAB)
    model = model_of(project, ["pe-e060"], program_weighs=False)
    assert read_e2k(e2k(model))[0] == {"Dead": 0, "Live": 0}
    assert assigned(project, model) == pytest.approx({"Dead": 460, "Live": 200})
    assert evaluated(model, Dead=460, Live=200)["PE_E060-U1"] == pytest.approx(984)


def test_mexico_takes_wm_or_wa_and_drops_what_would_help():
    project = document(MEXICO, layers=SLAB)
    model = model_of(project, ["mx-uls"], ["Ex"])
    loads = {"Dead": 360, "SuperDead": 120, "DeadRelief": 20, "Live": 190, "LiveInst": 100}
    assert assigned(project, model) == pytest.approx(loads)
    values = evaluated(model, **loads, QuakeX=500).values()
    for expected in (1.3 * 480 + 1.5 * 190, 1.1 * (480 + 100 + 500), 0.9 * 480 + 1.1 * (100 - 500)):
        assert pytest.approx(expected) in list(values)
    assert min(values) == pytest.approx(0.9 * 460 - 1.1 * 500)
    assert not [each for each in model.combos if {"Live", "LiveInst"} <= set(each.factors)]


def test_live_load_that_keeps_its_full_factor_has_a_pattern_of_its_own():
    project = document(layers=SLAB, floors=[floor(area(), area("parking", "B"))])
    model = model_of(project, ["pe-e060", "pe-e090"], ["Ex"])
    assert assigned(project, model, 1) == pytest.approx({"Dead": 360, "SuperDead": 100, "LiveFull": 250})
    values = evaluated(model, Dead=360, SuperDead=100, Live=200, LiveFull=250, QuakeX=50)
    assert values["PE_E060-U1"] == pytest.approx(1.4 * 460 + 1.7 * 450)
    assert values["PE_E090-5-1"] == pytest.approx(1.2 * 460 + 50 + 0.5 * 200 + 250)
    assert "LiveFull" not in [each.name for each in model_of(project, ["pe-e060"]).patterns]


@pytest.mark.parametrize("program_weighs", [True, False])
@pytest.mark.parametrize("code", CODES)
def test_the_combinations_give_each_areas_envelope(code, program_weighs):
    project = sample(all_codes()[code])
    if code == ECUADOR:
        project["options"]["half_live"] = True
    results = calculate(project)
    for name, each in results.basis.sets.items():
        model = load_model(results, [each], LATERAL, program_weighs=program_weighs)
        multipliers, combos = read_s2k(s2k(model))
        assert sum(multipliers.values()) == program_weighs
        for target in (target for level in results.floors for target in level.areas):
            loads = {pattern.name: pattern.on(target) for pattern in model.patterns}
            values = [sum(loads[load] * by for load, by in one.items()) for one in combos.values() if "Dead" in one]
            envelope = target.unit.envelopes[name]
            assert (max(values), min(values)) == pytest.approx((envelope.max, envelope.min))


def test_the_engineers_names_become_safe_and_unique():
    names = ['a "b"', "A_B", "a-b-1", "u1", "雪", "雨", "Diseño $ = ñ", "x" * 60, "x" * 59]
    own = [{"name": name, "formula": f"{index + 2}D + 0.00001L"} for index, name in enumerate(names)]
    model = model_of(document(layers=SLAB, combinations=own), ["own-strength"])
    values = evaluated(model, Dead=1, SuperDead=0, Live=100000)
    assert {round(value, 6) for value in values.values()} >= set(range(3, 12))
    assert all(re.fullmatch("[A-Za-z0-9_-]{1,32}", name) for name in values)
    assert b"SF 0.00001\r\n" in e2k(model)


def test_a_slab_that_is_not_marked_is_warned_of_only_if_the_program_weighs_it():
    [warning] = model_of(document()).warnings
    assert "“Típico” marks no layer as structure" in warning
    assert model_of(document(), program_weighs=False).warnings == model_of(document(layers=SLAB)).warnings == []


def test_a_load_that_no_combination_has_is_warned_of():
    carries = [{"kind": "point", "floor": "Piso 1", "load": "T", "force": "5 kgf"}]
    project = document(HONDURAS, layers=SLAB, members=[{"name": "C", "kind": "interior_column", "carries": carries}])
    [warning] = model_of(project).warnings
    assert "No chosen combination has the pattern Temperature" in warning
