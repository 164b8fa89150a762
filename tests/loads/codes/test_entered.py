import pytest

from tests.documents import HONDURAS, KN, MEXICO, document, notices_of, refusal_of, results_of, with_check

SOURCE = {"justification": "Estudio del sitio"}
FACES = {"windward": "80 kg/m2", "leeward": "-40 kg/m2", "length_x": "20 m", "length_y": "10 m", **SOURCE}
QUAKE = {"kind": "entered_earthquake", "force_x": "0", "force_y": "2000 kgf", **SOURCE}
WIND = {"kind": "entered_wind", "pressure": "-100 kg/m2", **SOURCE}


@pytest.mark.parametrize("code", [MEXICO, HONDURAS])
@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
def test_wind_on_the_building(code, units, scale):
    found = results_of(document(code, units, checks=[{"name": "K", "kind": "wind_building", **FACES}]))
    shears = [found["checks"][0]["results"][f"base_shear_{way}"] / scale for way in "xy"]
    assert shears == pytest.approx([(80 + 40) * 10 * 3, (80 + 40) * 20 * 3])


@pytest.mark.parametrize(
    ("code", "name", "ends"),
    [
        (MEXICO, "mx-uls", (1.3 * 5000 + 1.5 * 1900, 0.9 * 5000 - 1.1 * 2000)),
        (HONDURAS, "hn-asd", (5000 + 2000 + 2000, 5000 - 2000)),
    ],
)
@pytest.mark.parametrize(
    ("check", "carry"), [(QUAKE, {"result": "force_y"}), (WIND, {"result": "pressure", "over": "20 m2"})]
)
def test_entered_loads_are_combined_both_ways(code, name, ends, check, carry):
    carries = [
        {"floor": "Piso 1", "area": "A", "tributary": "10 m2"},
        {"floor": "Piso 1", "kind": "check", "check": "K", **carry},
    ]
    members = [{"name": "C", "kind": "interior_column", "carries": carries}]
    project = document(code, members=members, checks=[{"name": "K", **check}])
    envelope = results_of(project)["members"][0]["levels"][0]["envelope"][name]
    assert (envelope["max"], envelope["min"]) == pytest.approx(ends)


@pytest.mark.parametrize(
    ("code", "check", "why"),
    [
        (MEXICO, WIND, "from NTC-Viento"),
        (MEXICO, QUAKE, "from NTC-Sismo"),
        (HONDURAS, WIND, "Section 2, on wind, is missing"),
        (HONDURAS, QUAKE, "Section 3, on earthquake, is missing"),
    ],
)
def test_it_says_why_the_value_is_entered(code, check, why):
    assert why in notices_of(with_check(code, **check))


@pytest.mark.parametrize(
    ("check", "field"),
    [
        ({"kind": "wind_building", **FACES, "leeward": "40 kg/m2"}, "leeward"),
        ({"kind": "entered_wind", "pressure": "50 kg/m2"}, "justification"),
        ({"kind": "entered_earthquake", "force_x": "1 t", **SOURCE}, "force_y"),
    ],
)
def test_refusals(check, field):
    assert f"{field}: " in refusal_of(with_check(HONDURAS, **check))
