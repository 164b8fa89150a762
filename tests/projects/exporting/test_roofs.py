import re

import pytest
from django.urls import reverse
from django.utils import translation

from loads import as_json, calculate
from projects import store
from projects.exporting.analysis.files import e2k, s2k
from tests.accounts import client_for
from tests.documents import BOLIVIA, CODES, ECUADOR, HONDURAS, MEXICO, PERU, area, floor
from tests.naves import naves, steel_shed
from tests.projects.exporting.spreadsheets import recalculated, retyped, row_of, sheets_of, table
from tests.projects.exporting.test_analysis import model_of, read_e2k, read_s2k
from tests.projects.exporting.test_workbook import assert_same, exported


def on_a_building():
    """Over an office, with steel members and a wind that is entered on one column."""
    project = naves(HONDURAS, cladding="Típico")
    office = area("office")
    del office["area"]
    project["floors"].append(floor(office))
    wind = {"kind": "point", "floor": "Techo", "at": "A-1", "load": "Wx", "force": "300 kgf"}
    project["plan"] |= {"column_section": "HEB 200", "beam_section": "30 kg/m", "loads": [wind]}
    return project


PROJECTS = {code: naves(code) for code in CODES} | {
    "shed": steel_shed(),
    "building": on_a_building(),
    "curved": naves(ECUADOR, shape="curved", slope="20 deg"),
    "sawtooth": naves(MEXICO, shape="one_slope", slope="20 deg"),
}
RECALCULATED = {PERU: "en", "shed": "es", "building": "en", "curved": "en", "sawtooth": "es"}
CHANGES = {
    # The leeward slope then lifts more than the windward one, so the wind from the other side governs.
    "suction": (
        naves(BOLIVIA, 1),
        ("Roof cases", "leeward slope", -90),
        naves(BOLIVIA, 1, wind={"roof_leeward": "-90 kgf/m^2"}),
    ),
    "sheet": (naves(), ("Build-ups", ["Chapa"], "Weight (kgf/m²)", 30), naves(sheet=30)),
    "trusses": (naves(), ("Data", ["Típico", "Weight of the trusses"], "Value", 9), naves(trusses="9 kgf/m^2")),
    "snow": (
        naves(count=1, slope="20 deg"),
        ("Areas", ["Techo", "Nave 1"], "Snow Q_t (kgf/m²)", 80),
        naves(count=1, slope="20 deg", options={"ground_snow": "100 kgf/m^2"}),
    ),
}


def changed(project, change):
    data = exported(project)
    if change[0] != "Roof cases":
        return retyped(data, *change)
    row = next(row for row in table(sheets_of(data)["Roof cases"]) if row["Surface"] == change[1])
    return retyped(data, "Roof cases", list(row.values())[:5], "Pressure (kgf/m²)", change[2])


@pytest.fixture(scope="module")
def workbooks():
    return {name: exported(PROJECTS[name], language) for name, language in RECALCULATED.items()}


@pytest.fixture(scope="module")
def calculated(workbooks, tmp_path_factory):
    retyped = {name: changed(before, change) for name, (before, change, _after) in CHANGES.items()}
    return recalculated(workbooks | retyped, tmp_path_factory.mktemp("calc"))


@pytest.mark.parametrize("name", RECALCULATED)
def test_every_formula_recalculates_to_the_number_stored_with_it(name, workbooks, calculated):
    for sheet, rows in sheets_of(workbooks[name]).items():
        assert_same(calculated[name][sheet], rows)


@pytest.mark.parametrize("name", CHANGES)
def test_a_retyped_load_reaches_purlins_trusses_and_footings_as_in_the_engine(name, calculated):
    before, _change, after = CHANGES[name]
    expected = sheets_of(exported(after))
    assert expected["Foundation"] != sheets_of(exported(before))["Foundation"]
    for sheet in ("Roof cases", "Purlins and girts", "Loads on trusses", "Trusses", "Takedown", "Foundation"):
        assert_same(calculated[name][sheet], expected[sheet])


def test_a_footing_and_a_purlin_worked_by_hand(calculated):
    sheets = calculated["suction"]
    # A-2 has 5 m of ridge, which is 6 m high. Its slope pulls up 90 × 40 at 4 m from it, and outwards 90 × 30 at a
    # height of 3 m; the other 45 × 40 at 12 m, and 45 × 30 the opposite way.
    wind = -(3600 * 12 + 1800 * 4 - (2700 - 1350) * 3) / 16
    row = row_of(sheets["Foundation"], "A-2")
    assert [value for key, value in row.items() if "along X, least" in key] == pytest.approx([wind])
    expected = as_json(calculate(CHANGES["suction"][2]))["foundation"][1]
    assert row["Weight that holds it down (kgf)"] == pytest.approx(expected["holding_weight"])
    assert row["Uplift (kgf)"] > 0
    # 10 kgf/m² over 2 m in plan, at 3 in 4; and (−90 − 10) × 2.5.
    rows = [row for row in table(sheets["Purlins and girts"]) if row["Member"] == "Nave 1: Inner purlin"]
    assert list(rows[0].values())[4:] == pytest.approx([20, 16, 12])
    assert min(list(row.values())[5] for row in rows if row["Symbol"]) == pytest.approx(-250)


def test_a_project_with_no_ridge_has_none_of_this():
    project = naves()
    for each in project["floors"][0]["areas"]:
        for key in ("shape", "ridge", "purlin_spacing", "trusses", "girt_spacing"):
            del each[key]
    sheets, model = sheets_of(exported(project)), model_of(project)
    assert not [name for name in sheets if "oof" in name or "russ" in name or "urlin" in name]
    assert "Uplift (kgf)" not in table(sheets["Foundation"])[0]
    assert model.roof_patterns == model.roof_notes == model.weight_notes == []


def files_of(project, language="en", **options):
    with translation.override(language):
        model = model_of(project, **options)
        assert read_e2k(e2k(model)) == read_s2k(s2k(model))
        notes = (line[2:] for line in e2k(model).decode("cp1252").split("\r\n") if line.startswith("$ "))
        return *read_e2k(e2k(model)), " ".join(notes)


@pytest.mark.parametrize("name", PROJECTS)
def test_each_case_is_a_pattern_that_is_never_reversed_or_added_to_another(name):
    patterns, combos, _notes = files_of(PROJECTS[name], "es", further=["Wx", "Wy"])
    cases = {each for each in patterns if each.startswith("RoofWind")}
    assert len(cases) == len(calculate(PROJECTS[name]).roofs[0].placed.wind)
    assert cases <= {pattern for factors in combos.values() for pattern in factors}
    for factors in combos.values():
        own, wind = cases & set(factors), factors.get("WindX", 0) + factors.get("WindY", 0)
        assert [factors[each] * (1 if "Pos" in each else -1) for each in own] == [wind] * bool(wind)
        assert all(factors[each] > 0 for each in own)
        assert sum("Heap" in each for each in factors) <= 1


def test_the_combinations_give_a_valleys_column_the_engines_envelope():
    results, model = calculate(naves()), model_of(naves(), ["pe-e060"], ["Wx", "Wy"], program_weighs=False)

    def reaction(pattern):
        """On B-2, at X = 16, by moments about the outer columns."""
        found = pattern.on(results.floors[0].areas[0]) * 16 * 5
        for each in (each for each in getattr(pattern, "surfaces", ()) if each.where.startswith("Roof")):
            start = float(each.where.split()[3])
            tipping = 30 * 3 * (1 if start in {0, 24} else -1) * pattern.name.startswith("RoofWind")
            found += each.pressure * (40 * (16 - abs(start + 4 - 16)) + tipping) / 16
        return found

    loads = {each.name: reaction(each) for each in model.patterns}
    sums = [sum(factor * loads[name] for name, factor in combo.factors.items()) for combo in model.combos]
    envelope = results.takedown.planned.of("B-2", 0).envelopes["pe-e060"]
    assert (max(sums), min(sums)) == pytest.approx((envelope.max, envelope.min))
    heaped = max(value for name, value in loads.items() if "Heap" in name)
    assert loads["Snow"] + heaped == pytest.approx(envelope.effects["S"][0])
    assert heaped > 0


def test_a_combination_with_wind_in_one_sense_takes_the_roofs_cases_from_both():
    project = naves(BOLIVIA) | {"combinations": [{"name": "X", "formula": "0.9D - 1.3Wx"}]}
    own = [each.factors for each in model_of(project, further=["Wx"]).combos if "-X" in each.name]
    assert [(each["WindX"], list(each.items())[-1]) for each in own] == [
        (-1.3, ("RoofWindXPos1", 1.3)),
        (-1.3, ("RoofWindXNeg1", 1.3)),
    ]


def test_one_wind_blows_on_the_roofs_of_two_floors():
    project = naves(PERU, 2)
    upper, lower = project["floors"][0]["areas"]
    project["floors"] = [floor(upper, name="Alto"), floor(lower | {"ridge": "x"}, upper, name="Bajo")]
    del project["floors"][1]["areas"][1]
    patterns = [each for each in model_of(project).roof_patterns if each.name.startswith("RoofWind")]
    assert len(patterns) == 8
    assert all({each.number for each in pattern.surfaces} == {1, 2} for pattern in patterns)


def test_the_files_list_pressures_and_what_no_pattern_has():
    notes = files_of(naves(HONDURAS))[2]
    assert "RoofWindXNeg1 1: Roof: X from 8 to 16 m, Y from 0 to 15 m: -45 kgf/m²" in notes
    assert "RoofWindXNeg1 1: Wall to leeward: X from 0 to 16 m, Y from 0 to 15 m: -25 kgf/m²" in notes
    assert "cladding: 10 kgf/m²; -10 kgf/m²." in notes
    assert "alternate spans" in notes
    assert "Nave" not in notes
    _patterns, combos, notes = files_of(steel_shed())
    assert "any one purlin must take: 1.4 kN" in notes
    assert all(each.get("Snow") == each.get("SnowStrips") for each in combos.values())
    assert "RainStrips" in files_of(naves(MEXICO, slope="20 deg"))[0]


def test_steel_is_weighed_once():
    patterns, _combos, notes = files_of(on_a_building())
    assert (patterns["Dead"], patterns["SuperDead"]) == (1, 0)
    assert re.search(r"the difference to SuperDead: 61\.3\d* kgf/m; 30 kgf/m\.", notes)
    assert "with a ridge, 5 kgf/m² in plan, is not in SuperDead" in notes
    assert "cladding of the walls, 10 kgf/m², to SuperDead" in notes
    patterns, _combos, notes = files_of(on_a_building(), program_weighs=False)
    assert patterns["Dead"] == 0
    assert "SuperDead" not in notes
    assert "cladding of the walls, 10 kgf/m², to Dead" in notes


def test_the_page_lists_each_patterns_pressures(user):
    shed = naves(BOLIVIA, 1)
    shed["floors"][0]["areas"][0]["name"] = "<u>Nave</u>"
    page = (
        client_for(user, "en")
        .get(reverse("projects:export", args=[store.create(user, shed).pk]), {"geometry": "0"})
        .text
    )
    assert "<b>RoofWindXPos1</b> · Wind towards +X" in page
    assert '&lt;u&gt;Nave&lt;/u&gt;</td><td class="words">Roof: X from 0 to 8 m, Y from 0 to 15 m</td><td>−45' in page
    assert "<u>" not in page
