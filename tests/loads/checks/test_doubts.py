import pytest

from loads import RefusalError, read_document
from loads.calculation import calculate_draft
from loads.numbers import PRESSURE
from loads.rules import all_codes
from tests.documents import (
    BOLIVIA,
    CODES,
    ECUADOR,
    MEXICO,
    PERU,
    area,
    area_loads,
    buildup,
    document,
    floor,
    layer,
    notices_of,
    one_area,
    results_of,
    with_check,
)

RIBBED = {"kind": "ribbed", "unit_weight": "2400 kg/m3", "depth": "25 cm", "topping": "5 cm"}
RIBBED |= {"rib_width": "10 cm", "rib_spacing": "40 cm"}


def doubts(project):
    try:
        return list(calculate_draft(project).doubts)
    except RefusalError:
        return []


def said(project):
    return [(doubt.path[-1], str(doubt.cause).replace("\xa0", " ")) for doubt in doubts(project)]


def with_layer(name="Losa", code=PERU, **fields):
    return document(code, layers=[layer(name, **fields)], floors=[])


def with_member(*carries, **fields):
    carried = [{"floor": "Piso 1"} | carry for carry in carries]
    return document(members=[{"name": "C1", "kind": "interior_column", "carries": carried, **fields}])


def with_plan(**fields):
    return document(plan={"x_spacings": "5 5", "y_spacings": "10"} | fields)


def with_partitions(**fields):
    walls = {"kind": "partitions", "wall": "Muro", "length": "30 m", "height": "2.5 m", "over": "100 m2"} | fields
    return document(buildups=[buildup(layer("Muro", load="200 kg/m2"), name="Muro"), buildup(layer("T", **walls))])


def with_height(height):
    return document(floors=[floor() | {"height": height}])


@pytest.mark.parametrize(
    ("project", "key", "meant"),
    [
        (with_layer(thickness="15 m", unit_weight="2400 kg/m3"), "thickness", "15 cm"),
        (with_layer(thickness="150 m", material="pe.concrete.reinforced"), "thickness", "150 mm"),
        (with_layer(thickness="0.15 cm", unit_weight="2400 kg/m3"), "thickness", "0.15 m"),
        (with_layer("X", thickness="20 mm", unit_weight="2400 kg/m3", role="cast_slab"), "thickness", "20 cm"),
        (with_layer("X", thickness="0.15 cm", material="pe.concrete.reinforced"), "thickness", "0.15 m"),
        (with_layer("Porcelanato", thickness="1 m", unit_weight="2400 kg/m3"), "thickness", "1 cm or 1 mm"),
        (with_layer("Acabados", load="100 kN/m2"), "load", "100 kgf/m²"),
        (with_layer("Acabados", load="1 kg/m2"), "load", "1 kN/m²"),
        (with_layer("X", load="0.1 kg/m2"), "load", "0.1 kN/m² or 0.1 tf/m² or 0.1 kgf/cm²"),
        (
            with_layer("Concreto", thickness="15 cm", unit_weight="2.4 kg/m3"),
            "unit_weight",
            "2.4 tf/m³ or 2400 kgf/m³ (a thousands mark read as a decimal one)",
        ),
        (with_layer("Hormigón armado", thickness="15 cm", unit_weight="24 kg/m3"), "unit_weight", "24 kN/m³"),
        (with_layer(thickness="15 cm", unit_weight="2400 kN/m3"), "unit_weight", "2400 kgf/m³"),
        (with_layer(**RIBBED | {"topping": "5 mm"}), "topping", "5 cm"),
        (with_layer(**RIBBED | {"rib_spacing": "40 m"}), "rib_spacing", "40 cm"),
        (with_partitions(height="250 m"), "height", "250 cm"),
        (with_height("270 m"), "height", "270 cm"),
        (with_height("27 m"), "height", "2.7 m (a misplaced decimal mark)"),
        (one_area(area="1.200 m2"), "area", "1200 m² (a thousands mark read as a decimal one)"),
        (one_area(MEXICO, area="125,500 m2"), "area", "125.5 m² (a decimal mark read as a thousands one)"),
        (one_area(live="250 kN/m2"), "live", "250 kgf/m²"),
        (one_area(PERU, "roof", snow="0.8 kg/m2"), "snow", "0.8 kN/m²"),
        (with_member(section="30x50 mm"), "section", "30 x 50 cm"),
        (with_member(length="450 m"), "length", "450 cm or 450 mm"),
        (with_member({"area": "A", "tributary": "22.5 cm2"}), "tributary", "22.5 m²"),
        (with_member({"dead": "16 kg"}), "dead", "16 kN or 16 tf"),
        (with_member({"load": "Wx", "force": "-2 kg"}), "force", "-2 kN or -2 tf"),
        (with_member({"load": "D", "line_load": "450 kN/m"}), "line_load", "450 kgf/m"),
        (with_member({"kind": "stair", "waist": "15 mm"}), "waist", "15 cm"),
        (with_member({"kind": "tank", "volume": "2500 m3"}), "volume", "2500 L"),
        (with_plan(overhang_left="1.2 cm"), "overhang_left", "1.2 m"),
        (with_plan(x_spacings="4.5 150"), "x_spacings", "150 cm"),
        (with_plan(columns=[{"at": "A-1", "section": "D40 mm"}]), "section", "40 cm"),
        (document(options={"soil_pressure": "20 kg/cm2"}), "soil_pressure", "20 tf/m²"),
        (document(options={"soil_pressure": "2 kg/m2"}), "soil_pressure", "2 kgf/cm²"),
        (document(options={"ground_snow": "40 kN/m2"}), "ground_snow", "40 kgf/m²"),
        (document(ECUADOR, options={"hail_depth": "10 m"}), "hail_depth", "10 cm or 10 mm"),
        (document(ECUADOR, options={"altitude": "2.850 m"}), "altitude", "2850 m (a thousands mark"),
        (with_check(PERU, "wind", speed="21 km/h", height="9 m"), "speed", "21 m/s"),
        (with_check(ECUADOR, "wind", speed="75 m/s", height="9 m"), "speed", "75 km/h"),
        (with_check(PERU, "wind", speed="75 km/h", height="25 cm"), "height", "25 m"),
    ],
)
@pytest.mark.parametrize("units", ["kgf", "si"])
def test_the_likely_slip_is_named(project, key, meant, units):
    [(found, cause)] = said(project | {"units": units})
    assert found == key
    assert f"Did you mean {meant}" in cause


def test_with_no_slip_to_explain_it_the_usual_range_is_given():
    assert said(with_height("1.7 m")) == [("height", "1.7 m is unusually low. The usual range is from 1.8 to 15 m.")]
    assert said(with_height("9e6 m"))[0][1].endswith("unusually high. The usual range is from 1.8 to 15 m.")


def test_a_total_is_doubted_by_its_use_when_each_of_its_parts_is_plausible():
    layers = [layer("X", thickness="0.2 m", unit_weight="24 kg/m3")]
    assert said(one_area(layers=layers)) == [
        (0, "It comes to 4.8 kgf/m², and the usual range is from 20 to 4000 kgf/m². Its sizes or units may be wrong.")
    ]
    assert not doubts(one_area(occupancy="roof", layers=layers))
    # 200 × 30 × 2.5 / 10
    assert said(with_partitions(over="10 m2"))[0][1].startswith("It comes to 1500 kgf/m²")


def test_it_is_a_warning_with_its_place_and_the_value_is_used():
    layers = [layer("Acabados", load="10000 kg/m2")]
    project = one_area(layers=layers)
    assert area_loads(layers=layers)["D"] == 10_000
    assert doubts(project)[0].path == ("buildups", 0, "layers", 0, "load")
    first = results_of(project)["notices"][0]
    assert (first["level"], first["places"]) == ("warning", ["Build-up “Típico” › Layer “Acabados” › Load"])
    assert str(calculate_draft(project).notices[0].text) == first["text"]


def test_a_document_whose_form_is_wrong_has_no_doubts():
    assert doubts(with_height("27 m") | {"floor": []}) == []


def test_only_a_hundred_are_listed_among_the_notices():
    project = document(floors=[floor(*(area(name=f"A{n}", area=f"{50_000 + n} m2") for n in range(130)))])
    warnings = [each["text"] for each in results_of(project)["notices"] if each["level"] == "warning"]
    assert len(doubts(project)) == 130
    assert warnings[100:] == ["Further unusual values, not listed here: 30."]


@pytest.mark.parametrize(
    "project",
    [
        with_layer("X", thickness="20 cm", unit_weight="15 kg/m3"),
        with_layer("Losa de poliestireno", thickness="5 cm", unit_weight="15 kg/m3"),
        with_layer("X", thickness="0.4 mm", unit_weight="7850 kg/m3"),
        with_layer("Losa de acero", thickness="0.76 mm", unit_weight="7850 kg/m3", role="structure"),
        with_layer("Protección de la losa", thickness="3 mm", unit_weight="1100 kg/m3"),
        with_layer("Policarbonato", load="1.3 kg/m2"),
        with_layer("Tierra vegetal", thickness="1.8 m", unit_weight="1800 kg/m3"),
        with_layer("Nada", load="0"),
        with_layer(**RIBBED, filler_unit_weight="10 kg/m3"),
        with_member(section="2x3 in", unit_weight="600 kg/m3"),
        with_partitions(),
        document(ECUADOR, options={"altitude": "4 m"}),
        with_check(PERU, "wind", speed="30 km/h", height="0 m"),
        with_height("1800 mm"),
    ],
)
def test_real_things_are_not_doubted(project):
    assert said(project) == []


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("units", ["kgf", "si"])
def test_nothing_that_a_code_brings_is_doubted(code, units):
    tables = all_codes()[code].tables
    sample = read_document((all_codes()[code].folder / "sample.json").read_bytes())
    assert said(sample | {"units": units}) == []
    buildups = [{"name": each["name"], "layers": each["layers"]} for each in tables.ready_buildups]
    for row in tables.materials.values():
        size = {} if row.per == "area" else {"thickness": "5 cm"}
        typed = {"unit_weight" if row.per == "volume" else "load": f"{row.weight('kgf', ''):f} {row.kind.kgf}"}
        for name in (row.name.es, row.name.en):
            layers = [layer(name[:120], material=row.id, **size)]
            layers += [] if row.per == "centimetre" else [layer(name[:120], **typed, **size)]
            assert said(document(code, units, layers=layers, floors=[])) == [], name
    loads = [row.load.value(PRESSURE, "kgf") for row in tables.occupancies.values() if row.load]
    areas = [area(name=str(number), live=f"{load:f} kg/m2") for number, load in enumerate(loads)]
    assert said(document(code, units, buildups=buildups, floors=[floor(*areas)])) == []


@pytest.mark.parametrize(
    ("code", "parts", "meant"),
    [
        (ECUADOR, {"carry": {"dead": "25.000 kgf"}}, "25000"),
        (BOLIVIA, {"carry": {"load": "D", "line_load": "12.500 kg/m", "length": "2 m"}}, "12500"),
        (PERU, {"carry": {"dead": "25.000 kgf"}}, "25000"),
        (ECUADOR, {"options": {"altitude": "3.000 m"}}, "3000"),
        (
            BOLIVIA,
            {
                "checks": [
                    {
                        "name": "K",
                        "kind": "entered_earthquake",
                        "force_x": "30.000 kgf",
                        "force_y": "0",
                        "justification": "A",
                    }
                ]
            },
            "30000",
        ),
        (ECUADOR, {"carry": {"dead": "25.0000 kgf"}}, None),
        (ECUADOR, {"carry": {"dead": "2.500 t"}}, None),
        (MEXICO, {"carry": {"dead": "1.500 kN"}}, None),
    ],
)
def test_a_point_that_may_mark_thousands_is_doubted_where_both_values_are_usual(code, parts, meant):
    carries = [{"floor": "Piso 1", **parts.get("carry", {"dead": "1 t"})}]
    others = {key: value for key, value in parts.items() if key != "carry"}
    said = notices_of(document(code, members=[{"name": "M", "kind": "simple_beam", "carries": carries}], **others))
    assert f"1000 times too low: write {meant}" in said if meant else "1000 times" not in said
