import pytest

from tests.documents import (
    BOLIVIA,
    ECUADOR,
    HONDURAS,
    KN,
    PERU,
    area_loads,
    buildup,
    document,
    layer,
    notices_of,
    one_area,
    refusal_of,
    results_of,
)

RIBS = {"depth": "25 cm", "topping": "5 cm", "rib_width": "10 cm", "rib_spacing": "50 cm", "unit_weight": "2.4 t/m3"}
WALLS = {"kind": "partitions", "wall": "Muro", "length": "20 m", "height": "2.5 m", "over": "100 m2"}


@pytest.mark.parametrize(
    ("fields", "kgf", "si"),
    [
        ({"load": "100 kgf/m2"}, 100, 100 * KN),
        ({"load": "0"}, 0, 0),
        ({"unit_weight": "2400 kg/m3", "thickness": "15 cm"}, 360, 360 * KN),
        # Peru prints both columns; Bolivia and Ecuador print one, which converts exactly.
        ({"material": "pe.concrete.reinforced", "thickness": "15 cm"}, 360, 3.6),
        ({"material": "pe.aligerado.20"}, 300, 3),
        ({"material": "bo.concrete.reinforced", "thickness": "0.1 m"}, 250, 250 * KN),
        ({"material": "ec.concrete.reinforced", "thickness": "0.1 m"}, 2.4 / KN, 2.4),
        ({"material": "ec.flooring.ceramic_tile", "thickness": "25 mm"}, 0.5 / KN, 0.5),
        # Concrete: 0.05 + 0.2 × 0.1 / 0.5 = 0.09 m one way, and 0.25 − 0.2 × 0.4² / 0.5² = 0.122 m both ways.
        ({"kind": "ribbed", **RIBS}, 216, 216 * KN),
        ({"kind": "waffle", **RIBS}, 292.8, 292.8 * KN),
        ({"kind": "ribbed", **RIBS, "filler_unit_weight": "500 kg/m3"}, 296, 296 * KN),
        ({"kind": "waffle", **RIBS, "filler_material": "pe.concrete.plain_pumice"}, 497.6, 292.8 * KN + 2.048),
        ({"kind": "waffle", **RIBS, "rib_width": "0.5 m"}, 600, 600 * KN),
        ({"kind": "ribbed", **RIBS, "topping": "250 mm"}, 600, 600 * KN),
    ],
)
@pytest.mark.parametrize("code", [PERU, HONDURAS])
def test_weights(code, fields, kgf, si):
    found = [area_loads(code, units=units, layers=[layer(**fields)])["D"] for units in ("kgf", "si")]
    assert found == pytest.approx([kgf, si])


def test_partitions_spread_a_wall_that_is_listed_after_them():
    wall = buildup(layer(material="bo.walls.brick_15"), layer("Revoque", load="40 kg/m2"), name="Muro")
    loads = results_of(document(buildups=[buildup(layer(**WALLS)), wall]))["floors"][0]["areas"][0]
    assert (loads["D"], loads["D_min"]) == pytest.approx((300 / 2, 270 / 2))


def test_a_range_gives_its_top_and_where_weight_stabilises_its_bottom():
    layers = [layer(material="ec.rocks.basalt", thickness="0.1 m")]
    loads = area_loads(ECUADOR, units="si", layers=layers)
    assert (loads["D"], loads["envelope"]["ec-lrfd"]["min"]) == pytest.approx((3.0, 0.9 * 2.9))
    assert "gives a range" in notices_of(one_area(ECUADOR, layers=layers))


@pytest.mark.parametrize(
    ("material", "printed", "physical"),
    [
        ("bo.liquids.vegetable_oils", 390, 930),
        ("bo.metals.barium", 2195, 3510),
        ("bo.metals.magnesium_alloys", 9797, 1800),
        ("bo.metals.molybdenum", 13550, 10200),
    ],
)
def test_a_wrong_density_is_a_warning_and_the_greater_value_is_used(material, printed, physical):
    layers = [layer(material=material, thickness="1 m")]
    loads = area_loads(BOLIVIA, layers=layers)
    assert (loads["D"], loads["D_min"]) == (max(printed, physical), min(printed, physical))
    assert str(printed) in "".join(notices_of(one_area(BOLIVIA, layers=layers), "warning").split())


@pytest.mark.parametrize(
    ("fields", "field", "cause"),
    [
        ({}, "material", "Choose a material"),
        ({"kind": "load"}, "load", "needed"),
        ({"load": "-1 kPa"}, "load", "below the least"),
        ({"unit_weight": "24 kN/m3"}, "thickness", "needed"),
        ({"material": "ec.flooring.ceramic_tile"}, "thickness", "needed"),
        ({"material": "pe.aligerado.20", "thickness": "25 cm"}, "thickness", "whatever its thickness"),
        ({"material": "pe.concrete.plain", "unit_weight": "24 kN/m3"}, "material", "Keep one"),
        ({"material": "concreto"}, "material", "in no table"),
        ({"kind": "ribbed", **RIBS, "topping": "26 cm"}, "topping", "thicker"),
        ({"kind": "ribbed", **RIBS, "rib_width": "51 cm"}, "rib_width", "wider"),
        ({"kind": "ribbed", **RIBS, "filler_material": "pe.aligerado.20"}, "filler_material", "per volume"),
        (WALLS, "wall", "no build-up named"),
        (WALLS | {"wall": "Típico"}, "wall", "not a wall"),
    ],
)
def test_refusals(fields, field, cause):
    (line,) = refusal_of(one_area(layers=[layer(**fields)])).splitlines()
    assert line.startswith(f"Build-up “Típico” › Layer “Losa” › {field}: ")
    assert cause in line


@pytest.mark.parametrize(
    ("weight", "role", "doubted"),
    [
        ("2.400 kg/m3", None, True),
        ("24 kg/m3", "cast_slab", True),
        ("12 kg/m3", None, False),
        ("4 kN/m3", "structure", False),
    ],
)
@pytest.mark.parametrize("units", ["kgf", "si"])
def test_a_unit_weight_that_slipped_by_a_mark_or_a_unit_is_doubted(units, weight, role, doubted):
    project = one_area(units=units, layers=[layer("Capa", unit_weight=weight, thickness="0.2 m", role=role)])
    assert ("unusually low" in notices_of(project, "warning")) is doubted


def test_a_typed_weight_asks_for_its_justification_and_an_empty_buildup_is_a_warning():
    assert "justification" not in notices_of(one_area())
    assert "justification" in notices_of(one_area(layers=[layer(load="1 kPa")]))
    assert "weighs nothing" in notices_of(one_area(layers=[]), "warning")
