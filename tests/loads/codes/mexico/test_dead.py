import pytest

from tests.documents import (
    MEXICO,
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


@pytest.mark.parametrize(("units", "load", "scale"), [("kgf", "100 kg/m2", 1), ("si", "1 kPa", 0.01)])
@pytest.mark.parametrize(
    ("roles", "increase"),
    [
        ([None, "structure"], 0),
        (["cast_slab"], 20),
        (["structure", "mortar"], 20),
        (["cast_slab", "mortar"], 40),
        (["cast_slab", "cast_slab", "mortar", "mortar"], 40),
    ],
)
def test_the_increase_comes_once_each_and_not_where_weight_is_favourable(roles, increase, units, load, scale):
    layers, bare = [layer(load=load, role=role) for role in roles], 100 * len(roles) * scale
    loads = area_loads(MEXICO, units=units, layers=layers)
    assert (loads["D"], loads["envelope"]["mx-uls"]["min"]) == pytest.approx((bare + increase * scale, 0.9 * bare))
    assert area_loads(PERU, units=units, layers=layers)["D"] == pytest.approx(bare)


@pytest.mark.parametrize(("weight", "expected"), [("1800 kg/m3", 180 + 15), ("3600 kg/m3", 360 + 30)])
def test_it_is_in_proportion_to_the_unit_weight(weight, expected):
    slab = layer(unit_weight=weight, normal_weight="2400 kg/m3", thickness="10 cm", role="cast_slab")
    assert area_loads(MEXICO, layers=[slab])["D"] == pytest.approx(expected)


@pytest.mark.parametrize(
    "fields",
    [{"unit_weight": "3600 kg/m3", "thickness": "10 cm"}, {"material": "pe.aligerado.20", "normal_weight": "24 kN/m3"}],
)
def test_a_proportion_that_cannot_be_worked_is_refused(fields):
    assert "Layer “Losa” › normal_weight: " in refusal_of(one_area(MEXICO, layers=[layer(role="cast_slab", **fields)]))


def test_a_walls_mortar_takes_none():
    walls = layer(kind="partitions", wall="Muro", length="10 m", height="3 m", over="30 m2")
    buildups = [buildup(walls), buildup(layer(load="200 kg/m2", role="mortar"), name="Muro")]
    assert results_of(document(MEXICO, buildups=buildups))["floors"][0]["areas"][0]["D"] == pytest.approx(200)


@pytest.mark.parametrize(
    ("role", "warned"), [(None, True), ("mortar", True), ("cast_slab", False), ("structure", False)]
)
def test_a_floor_with_no_slab_is_warned_about(role, warned):
    assert ("5.1.2" in notices_of(one_area(MEXICO, layers=[layer(load="3 kPa", role=role)]), "warning")) is warned
