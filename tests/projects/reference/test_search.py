import pytest

from loads.rules import all_codes

CODES = list(all_codes().values())


@pytest.mark.parametrize("units", ["kgf", "si"])
@pytest.mark.parametrize("code", CODES, ids=lambda code: code.id)
def test_a_code_shows_all_that_it_declares(visit, code, units):
    page = visit(code=code.id, units=units)
    assert page.all("data-row") == [*code.tables.occupancies, *code.tables.materials]
    assert page.all("data-set") == [each["id"] for each in code.tables.read("combinations")["sets"]]
    assert sorted(page.all("data-check")) == sorted(code.check_kinds)
    for row in (*code.tables.occupancies.values(), *code.tables.materials.values()):
        for note in row.notes:
            assert " ".join(note.text.en.split()) in page.text


def test_no_table_has_a_column_that_the_page_leaves_out():
    shown = {"id", "name", "group", "clause", "load", "concentrated", "suggested", "least", "refers", "cap", "flags"}
    shown |= {"notes", "instant", "mean", "instant_ratio", "mean_ratio", "bands"}
    shown |= {"by_area", "method_2", "rate", "max_reduction", "circulation"}
    for row in (row for code in CODES for row in code.tables.occupancies.values()):
        assert set(row.columns).union(*row.columns.get("bands", ())) <= shown, row.id


def test_a_value_printed_twice_is_not_converted(visit):
    assert visit(q="pe.dwellings", units="kgf").number("live") == 200
    assert visit(q="pe.dwellings", units="si").number("live") == 2.0
    assert visit(q="bo.dwellings.general", units="si").number("live") == pytest.approx(200 * 9.80665e-3, abs=1e-4)


def test_further_columns_and_bands(visit):
    page = visit(**{"in": "occupancies"})
    assert "250 180 100" in page.row("mx.b")
    assert "350 0.9 Wm 0.8 Wm" in page.row("mx.g")
    assert "Slope of 6 to 10% 60 30 10" in page.row("mx.h")
    assert "80 kgf/m² up to 20 m², 70 kgf/m² up to 60 m², 60 kgf/m² above" in page.row("hn.roof")
    assert "r = 0.06 %, greatest reduction R = 25 %" in page.row("hn.roof")


def test_rows_with_no_load_say_where_it_comes_from(visit):
    page = visit(**{"in": "occupancies"})
    assert "that it serves. It need not exceed 300 kgf/m²" in page.row("pe.bathrooms")
    assert "Takes the load of: Places of assembly" in page.row("pe.hotels.public_rooms")
    assert "The engineer enters the load. By inference, 250 kgf/m²" in page.row("hn.assembly.fixed_seats")


def test_concentrated_load(visit):
    assert "8.9 kN" in visit(q="ec.roof.truss_joints", units="si").row("ec.roof.truss_joints")


def test_ranges_and_misprints(visit):
    assert "29–30 kN/m³" in visit(q="basalto", units="si").row("ec.rocks.basalt")
    assert "390–930 kgf/m³ Misprint." in visit(q="aceites").row("bo.liquids.vegetable_oils")


def test_a_variant_of_the_combinations_is_shown(visit):
    assert "Group A: Fp = 1.5; Fv = 1.7." in visit(q="combinaciones", code="mx-ntc-2023").text


@pytest.mark.parametrize("typed", ["pórfido", "PORFIDO", " rocas  porf ", "porphyry", "ecuador Pórf"])
def test_search_ignores_accents_case_order_and_language(visit, typed):
    assert "ec.rocks.porphyry" in visit(q=typed).all("data-row")


def test_search_in_one_code_or_all(visit):
    def prefixes(**query):
        return {row[:2] for row in visit(q="oficina", **query).all("data-row")}

    assert prefixes() == {code.prefix for code in CODES}
    assert prefixes(code="hn-choc-08") == {"hn"}
    assert prefixes(**{"in": "combinations"}) == set()


def test_a_footnote_is_found_by_its_own_words(visit):
    page = visit(q="contrachapado", code="mx-ntc-2023")
    assert "A floor is light if" in page.text
    assert "1 result." in page.text


def test_only_a_check_that_needs_no_building_is_a_link(visit):
    page = visit(q="viento", code="pe-e020", units="si")
    assert {"wind", "wind_building"} <= set(page.all("data-check"))
    assert "/reference/pe-e020/si/checks/wind/" in page.all("href")
    assert "checks/wind_building/" not in page.html


def test_what_is_typed_stays_text_and_unknown_filters_are_dropped(visit):
    page = visit(q='"><b>x\0', code="none", units="stone", **{"in": "none"})
    assert "<b>x" not in page.html
    assert "Nothing matches" in page.text
