import ast
import re

import pytest
from django.utils import translation

from loads import as_json, calculate
from loads.messages import InvalidError
from loads.rules import all_codes
from projects.exporting.workbook import book, formulas
from projects.exporting.workbook.sheets import Heading
from projects.listing.starting import sample
from tests.documents import CODES, ECUADOR, HONDURAS, MEXICO, PERU, area, buildup, document, floor, layer
from tests.free_plans import levered, one_bay, two_walls
from tests.loads.plan.elastic_plans import on_walls, random_projects
from tests.projects.exporting.spreadsheets import (
    POISON,
    parts_of,
    poisoned,
    recalculated,
    retyped,
    row_of,
    sheets_of,
    table,
)

TEXTS = ["=1+1", "+x", "-2", "@a", "{=1}", "https://example.com", "mailto:a@example.com", "<r><t>a</t></r>", "a & 'b'!"]
AMOUNT = "Tributary area or amount"


def exported(project, language="en", **options):
    with translation.override(language):
        return book.workbook(calculate(project), **options)


def typed(code=PERU, thickness=0.15, tributary=25, **more):
    """A column under a roof and two floors of dwellings, with an uplift and a wind."""
    slab = layer(thickness=f"{thickness} m", unit_weight="2400 kgf/m^3", role="cast_slab")
    carries = [
        {"floor": "Azotea", "area": "A", "tributary": "25 m^2"},
        {"floor": "Piso 2", "area": "A", "tributary": f"{tributary} m^2"},
        {"floor": "Piso 1", "area": "A", "tributary": "25 m^2"},
        {"kind": "point", "floor": "Piso 1", "load": "L", "force": "-3000 kgf"},
        {"kind": "point", "floor": "Azotea", "load": "Wx", "force": "-40000 kgf"},
    ]
    second = [{"floor": "Piso 1", "area": "A", "tributary": "10 m^2"}]
    return document(
        code,
        layers=[slab, layer("Acabados", load="100 kgf/m^2")],
        options={"reduce_live": True, "soil_pressure": "2 kgf/cm^2"},
        floors=[floor(area("roof"), name="Azotea"), *(floor(area(area="900 m^2"), name=f"Piso {n}") for n in (2, 1))],
        members=[
            {"name": "C1", "kind": "interior_column", "carries": carries},
            {"name": "C2", "kind": "edge_column", "carries": second},
        ],
        **more,
    )


def transferred(thickness=0.15):
    """B-1 stops on the lower floor, and A-1 and C-1 take it."""
    plan = {
        "x_spacings": "6 6",
        "y_spacings": "8",
        "beam_section": "30x60",
        "column_section": "40x40",
        "columns": [{"at": "B-1", "floor": "Piso 1", "removed": True}],
        "transfers": [{"member": "B-1", "to": "A-1 25%; C-1 75%"}],
        "loads": [{"kind": "point", "floor": "Piso 2", "at": "B-1", "load": "L", "force": "-900 kgf"}],
    }
    floors = [floor({"name": "A", "occupancy": "office", "buildup": "Típico"}, name=f"Piso {n}") for n in (3, 2, 1)]
    slab = layer(thickness=f"{thickness} m", unit_weight="2400 kgf/m^3", role="cast_slab")
    return document(layers=[slab], floors=floors, plan=plan, options={"reduce_live": True})


def layered(thickness=0.02):
    """Each kind of layer, on a slope, with a range of weights and partitions listed before their wall."""
    materials = [row for code in all_codes().values() for row in code.tables.materials.values()]
    by_centimetre = next(row for row in materials if row.per == "centimetre")
    ranged = next(row for row in materials if row.per == "volume" and row.heaviest != row.lightest)
    ribs = {"depth": "25 cm", "topping": "5 cm", "rib_width": "10 cm", "rib_spacing": "40 cm"}
    project = typed(MEXICO, combinations=[{"name": "X", "formula": "1.2L - 0.9D"}])
    project["buildups"] = [
        buildup(
            layer(kind="waffle", unit_weight="24 kN/m^3", filler_material=ranged.id, **ribs),
            layer("Piso", material=by_centimetre.id, thickness=f"{thickness} m", role="mortar"),
            layer("Tabiques", kind="partitions", wall="Muro", length="20 m", height="2.5 m", over="100 m^2"),
        ),
        buildup(layer("Ladrillo", material=ranged.id, thickness="12 cm"), name="Muro"),
    ]
    project["floors"][0]["areas"][0] |= {"slope": "30 %", "along_slope": True}
    return project


def overhung(finish=290, live=200):
    """Two like floors, whose ribs overhang one of their two walls."""
    project = two_walls(ribbed=True)
    project["buildups"][0]["layers"][1]["load"] = f"{finish} kgf/m^2"
    slab = project["floors"][0]["areas"][0] | {"polygon": "0 0; 5 0; 5 5.5; 0 5.5"}
    upper = slab if live == 200 else slab | {"live": f"{live} kgf/m^2"}
    return project | {"floors": [floor(upper, name="P2"), floor(slab, name="P1")]}


def named_badly():
    return document(
        name=TEXTS[0],
        buildups=[buildup(layer(text, load="1 kgf/m^2", justification=text), name=text) for text in TEXTS],
        floors=[floor(area(name=text, buildup=text), name=text) for text in TEXTS],
        members=[
            {"name": text, "kind": "interior_column", "carries": [{"floor": text, "area": text, "tributary": "1 m^2"}]}
            for text in TEXTS
        ],
        combinations=[{"name": text, "formula": f"{index + 2}D"} for index, text in enumerate(TEXTS)],
    )


PROJECTS = {code: sample(all_codes()[code]) for code in CODES} | {
    "si": typed(units="si"),
    "typed": typed(),
    "raised-soil": typed(HONDURAS),
    "transferred": transferred(),
    "layered": layered(),
    "texts": named_badly(),
    "empty": document(floors=[], buildups=[]),
    "one-bay": one_bay(),
    "two-walls": two_walls(ribbed=True),
    "levered-si": levered() | {"units": "si"},
}
LEVERED = {f"levered-{code}": levered(code) for code in CODES}
PROJECTS |= LEVERED
ELASTIC = {
    "elastic": next(random_projects([3], alternate_spans=True)),
    "greater": next(random_projects([2], "greater", alternate_spans=True)),
}
PROJECTS |= ELASTIC
# A project, a constant retyped in its workbook, and the project that has that value.
CHANGES = {
    "thicker": (typed(), ("Build-ups", ["Losa"], "Thickness (m)", 0.25), typed(thickness=0.25)),
    "on-plan": (transferred(), ("Build-ups", ["Losa"], "Thickness (m)", 0.25), transferred(0.25)),
    "centimetres": (layered(), ("Build-ups", ["Piso"], "Thickness (m)", 0.05), layered(0.05)),
} | {
    f"{code}-{size}": (
        typed(code, tributary=60),
        ("Loads by floor", ["C1", "Piso 2"], AMOUNT, size),
        typed(code, 0.15, size),
    )
    # At each code's threshold, and far enough for its lower limit to govern.
    for code, size in ((PERU, 20), (PERU, 800), (ECUADOR, 8.75), (ECUADOR, 800), (MEXICO, 36), (MEXICO, 800))
}


@pytest.fixture(scope="module")
def workbooks():
    return {name: exported(project) for name, project in PROJECTS.items()} | {"es": exported(PROJECTS["layered"], "es")}


@pytest.fixture(scope="module")
def calculated(workbooks, tmp_path_factory):
    changed = {name: retyped(exported(before), *change) for name, (before, change, _after) in CHANGES.items()}
    # Ecuador's combinations take the parts of the live load, and not its cell.
    changed["halving"] = whole = exported(typed(ECUADOR) | {"options": {}})
    factor = next(key for key in table(sheets_of(whole)["Takedown"])[0] if key.endswith("reduction factor"))
    changed["finish"] = retyped(exported(overhung()), "Build-ups", ["Piso"], "Weight (kgf/m²)", 400)
    changed["live"] = retyped(exported(overhung()), "Areas", ["P2"], "Live load of the occupancy (kgf/m²)", 300)
    changed["halved"] = retyped(whole, "Takedown", ["C2"], factor, 0.5)
    return recalculated(workbooks | changed, tmp_path_factory.mktemp("calc"))


def assert_same(found, expected):
    for number, (row, wanted) in enumerate(zip(found, expected, strict=True), 1):
        near = [each if isinstance(each, str) else pytest.approx(each, rel=1e-9, abs=1e-7) for each in wanted]
        assert row == near, f"row {number}"


def test_the_stored_results_are_gone_before_libreoffice_opens_the_file(workbooks):
    row = row_of(sheets_of(poisoned(workbooks["typed"]))["Foundation"], "C1")
    assert set(list(row.values())[2:]) == {POISON}


@pytest.mark.parametrize("name", [*PROJECTS, "es"])
def test_every_formula_recalculates_to_the_number_stored_with_it(name, workbooks, calculated):
    stored = sheets_of(workbooks[name])
    assert list(calculated[name]) == list(stored)
    for sheet, rows in stored.items():
        assert_same(calculated[name][sheet], rows)


@pytest.mark.parametrize("name", [*CODES, "typed", "transferred", "layered", *LEVERED, *ELASTIC])
def test_the_recalculated_takedown_is_the_engines(name, calculated):
    results = as_json(calculate(PROJECTS[name]))
    levels = [(each["name"], level) for each in (*results["members"], *results["beams"]) for level in each["levels"]]
    for row, (member, level) in zip(table(calculated[name]["Takedown"]), levels, strict=True):
        dead, service = (next(row[key] for key in row if key.startswith(start)) for start in ("Dead", "Service, gr"))
        assert (row["Member"], row["Floor"]) == (member, level["name"])
        assert (dead or 0, service) == pytest.approx((level["D"], level["service"]))


@pytest.mark.parametrize("name", CHANGES)
def test_a_retyped_constant_flows_down_as_it_does_in_the_engine(name, calculated):
    before, _change, after = CHANGES[name]
    expected = sheets_of(exported(after))
    assert expected["Foundation"] != sheets_of(exported(before))["Foundation"]
    for sheet in ("Areas", "Takedown", "Foundation", "Combined at the base"):
        assert_same(calculated[name][sheet], expected[sheet])


def test_a_column_worked_by_hand(calculated):
    # D = 75 × (0.15 × 2400 + 100). Floors: 50 m², k = 2, f = 0.25 + 4.6/10. Roof: 25 m², f = 0.25 + 4.6/√50.
    dead, live, roof = 34500, 0.71 * 50 * 200, 0.9005382 * 25 * 100
    row = row_of(calculated["typed"]["Foundation"], "C1")
    assert row["Dead load CM (kgf)"] == pytest.approx(dead)
    assert row["Floor live load CV (kgf)"] == pytest.approx(live - 3000)
    assert row["Factored, greatest (kgf)"] == pytest.approx(1.25 * (dead + live + roof + 40000))
    assert row["Factored, least (kgf)"] == pytest.approx(0.9 * dead - 1.25 * 40000)
    # D + W, on 20 000 kgf/m².
    assert row["Area of footing (m²)"] == pytest.approx((dead + 40000) / 20000)
    assert row_of(calculated["thicker"]["Foundation"], "C1")["Dead load CM (kgf)"] == pytest.approx(75 * 700)


def test_a_footing_is_no_narrower_than_its_column():
    project = typed()
    # C2 needs (10 × 660 + 0.36 × 3 × 2400) / 20 000 m² at most, a square of 0.68 m.
    project["members"][1]["section"] = "30x120"
    workbook = exported(project)
    assert row_of(sheets_of(workbook)["Foundation"], "C2")["Side, or width of a strip (m)"] == pytest.approx(1.2)


def test_a_transfer_refers_to_the_member_that_stops(workbooks):
    takedown = parts_of(workbooks["transferred"])["xl/worksheets/sheet5.xml"]
    rows = table(sheets_of(workbooks["transferred"])["Takedown"])
    giver = 5 + rows.index(row_of(sheets_of(workbooks["transferred"])["Takedown"], "B-1", "Piso 2"))
    assert f"+0.25*C{giver}+" in takedown
    assert f"+0.75*C{giver}+" in takedown


def test_users_text_is_never_a_formula_or_a_link(workbooks, calculated):
    parts = parts_of(workbooks["texts"])
    written = [formula for part in parts.values() for formula in re.findall("<f[ >].*?</f>", part)]
    assert written
    assert not [each for each in written if re.search(r"1\+1|example|@|\+x", each)]
    assert not [name for name, part in parts.items() if "hyperlink" in part.lower() and "sheet" in name]
    for sheet in ("Build-ups", "Areas", "Takedown", "Foundation", "Combinations"):
        assert set(TEXTS) <= {row[0].strip() for row in calculated["texts"][sheet]}


def test_it_is_in_the_users_language(workbooks):
    sheets = sheets_of(workbooks["es"])
    assert {"Composiciones", "Áreas", "Metrado", "Cimentación", "Combinaciones", "Avisos"} <= set(sheets)
    assert "Espesor (m)" in table(sheets["Composiciones"])[0]
    results = calculate(PROJECTS["layered"])
    assert len(table(sheets["Avisos"])) == len(results.notices) + sum(not each.warns for each in results.uncarried)


def test_the_plans_beams_may_be_left_out():
    rows = table(sheets_of(exported(transferred(), with_beams=False))["Takedown"])
    assert {row["Member"] for row in rows} == {"A-1", "B-1", "C-1", "A-2", "B-2", "C-2"}


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(book, "MOST_ROWS", 10)
    with pytest.raises(InvalidError) as error:
        exported(typed())
    assert "the limit is 10" in error.value.cause


@pytest.mark.parametrize(
    ("python", "spreadsheet"),
    [
        ("-a ** 2", "(-(A1^2))"),
        ("a - (a - 1)", "A1-(A1-1)"),
        ("a / (2 * a)", "A1/(2*A1)"),
        ("a ** a ** 2", "A1^(A1^2)"),
        ("atan(a) * cos(a) * pi", "DEGREES(ATAN(A1))*COS(RADIANS(A1))*PI()"),
    ],
)
def test_an_expression_keeps_its_meaning(python, spreadsheet):
    assert formulas._expression(ast.parse(python, mode="eval").body, {"a": "A1"}) == spreadsheet


def test_text_that_xml_cannot_hold_survives():
    with book.Book("x") as file:
        sheet = book.Sheet(file, "Texts")
        sheet.head({"text": Heading("Text")}, "")
        for text in (" a < b & c ", "_x0041_", "🏠" * 20_000):
            sheet.add_row(text=text)
        found = [row["Text"] for row in table(sheets_of(file.packed())["Texts"])]
    # A cell holds 32,767 units of UTF-16.
    assert found == [" a < b & c ", "_x0041_", "🏠" * 16_383]


def test_a_factor_typed_where_nothing_is_reduced_reaches_the_foundation(calculated):
    heading = "Factored, greatest (kgf)"
    before, after = (row_of(calculated[name]["Foundation"], "C2")[heading] for name in ("halving", "halved"))
    assert after < before
    assert after == pytest.approx(row_of(calculated["halved"]["Takedown"], "C2")[heading])


def test_only_a_few_levels_are_opened():
    project = transferred()
    project["floors"][:0] = [project["floors"][0] | {"name": f"Piso {n}"} for n in range(20, 3, -1)]
    results = calculate(project)
    book.workbook(results)
    beams = results.takedown.of_beams
    assert len(beams._opened) < beams.totals.count / 4


def figures(row, start):
    return [value for heading, value in row.items() if heading.startswith(start)]


def test_a_beam_has_its_equivalent_load_and_reactions(calculated):
    row = row_of(calculated["one-bay"]["Beams"], "V1", "P1")
    # 2 m of slab, and 10 t at midspan: 1000 × 8² / 8 + 10 000 × 8 / 4.
    assert (row["Its start rests on"], row["Its end rests on"]) == ("C1", "C2")
    assert figures(row, "Greatest moment") == pytest.approx([28_000, 3200])
    assert figures(row, "Equivalent") == pytest.approx([3500, 400])
    assert figures(row, "Reaction") == pytest.approx([9000, 9000, 1600, 1600])


def test_a_beam_has_one_row_for_like_floors():
    rows = table(sheets_of(exported(transferred()))["Beams"])
    assert [(row["Floor"], row["Down to floor"]) for row in rows if row["Member"] == "V A/1-2"] == [
        ("Piso 3", "Piso 1")
    ]


def test_walls_ribs_and_a_core_worked_by_hand(calculated):
    sheets = calculated["two-walls"]
    # 10 m² of slab, and 5 × 2.8 m of wall at 300 kgf/m², less 2 m² of door. Its net section is 20 × 400 cm.
    dead = 5000 + 12 * 300
    wall = row_of(sheets["Walls"], "M1")
    assert wall["Service, axial stress (kgf/cm²)"] == pytest.approx((dead + 2000) / 8000)
    areas = row_of(sheets["Area of walls"], "P1")
    assert figures(areas, "Area of walls") + figures(areas, "Along") == pytest.approx([1.8, 0, 0.09, 0])
    assert row_of(sheets["Cores"], "N")["Service (kgf)"] == pytest.approx(2 * dead + 600 + 4000)
    rib = row_of(sheets["Ribs"], "P1", "A")
    assert figures(rib, "Equivalent") + figures(rib, "Reaction") == pytest.approx([200, 80, 400, 400, 160, 160])


def test_a_column_on_a_cantilevers_tip_lifts_the_back_support(calculated):
    rows = [row for row in table(calculated[f"levered-{PERU}"]["Transfers"]) if row["Column or wall that stops"] == "T"]
    # 2 m beyond a span of 6 m.
    assert {row["Taken by"]: row["Share of an even load"] for row in rows} == pytest.approx({"C1": -1 / 3, "C2": 4 / 3})


@pytest.mark.parametrize(("name", "after"), [("finish", overhung(finish=400)), ("live", overhung(live=300))])
def test_leverage_follows_the_load_of_its_own_area(name, after, calculated):
    expected = sheets_of(exported(after))
    assert any("leverage" in row["Area or load"] for row in table(expected["Loads by floor"]))
    for sheet in ("Foundation", "Walls", "Cores", "Ribs"):
        assert_same(calculated[name][sheet], expected[sheet])


def test_a_sheet_is_there_only_if_the_project_has_what_it_lists(workbooks):
    further = {"Transfers", "Beams", "Ribs", "Walls", "Area of walls", "Cores"}
    assert further.isdisjoint(sheets_of(workbooks["typed"]))
    assert further.intersection(sheets_of(workbooks["one-bay"])) == {"Beams"}
    assert further.difference(sheets_of(exported(levered(), with_beams=False))) == {"Beams"}


def test_both_methods_have_a_sheet():
    """Two spans of 5 m, 6 m wide, give their middle wall 10/8 of its tributary live load."""
    row = row_of(sheets_of(exported(on_walls(0, 5, 10)))["Both methods"], "M2")
    assert [force for key, force in row.items() if key.endswith(" CV kgf") or " CV " in key] == pytest.approx(
        [6000, 7500]
    )
