import pytest

from tests.documents import HONDURAS, document, notices_of, one_area


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("roof", "The roof must be anchored"),
        ("hn.factories.light", "Machinery and its impact"),
        ("hn.assembly.stages", "catwalks take 200"),
        ("hn.residential.balconies", "Railings and parapets"),
        ("storage_light", "Racks taller"),
        ("office", "durable metal signs"),
    ],
)
def test_a_duty_appears_only_with_its_use(row, words):
    assert words in notices_of(one_area(HONDURAS, row), "duty")
    assert words not in notices_of(one_area(HONDURAS, "dwelling"))


@pytest.mark.parametrize("words", ["complete path", "alternate spans", "must resist wind and earthquake"])
def test_a_building_s_duties_need_a_building(words):
    assert words in notices_of(document(HONDURAS), "duty")
    assert words not in notices_of(document(HONDURAS, floors=[]))


RAILING = {"kind": "railing", "use": "other", "height": "1 m", "spacing": "1 m"}
VEHICLE = {"kind": "vehicle_load", "occupancy": "hn.garages.private_cars", "vehicle_weight": "2 t"}
SPANS = {"spans": "2x4", "width": "2 m", "dead": "300 kg/m2", "self_weight": "0"}


@pytest.mark.parametrize(
    ("row", "words", "check"),
    [
        ("office", "in the checks of load patterns", {"kind": "floor_patterns", "occupancy": "hn.offices", **SPANS}),
        ("roof", "If light-gauge", {"kind": "roof_patterns", "slope": "5 %", **SPANS}),
        ("hn.assembly.stages", "catwalks take", {"kind": "special_floor", "use": "catwalk", "area_live": "0"}),
        ("hn.assembly.stages", "over a stage takes", {"kind": "ceiling", "location": "stage"}),
        ("office", "square of 75 cm", {"kind": "concentrated_load", "occupancy": "hn.offices"}),
        ("parking", "two or more point loads", VEHICLE),
        ("parking", "square of 50 cm", VEHICLE),
        ("parking", "Vehicle barriers take", {"kind": "vehicle_barrier"}),
        ("dwelling", "Each stair tread", {"kind": "stair_tread", "span": "1 m", "support": "cantilever"}),
        ("hn.grandstands", "Crowd sway", {"kind": "grandstand", "length": "9 m"}),
        ("hn.exits", "Railings and parapets", RAILING),
        ("hn.exits", "Handrails take", {"kind": "handrail", "arm": "8 cm"}),
        ("storage_light", "Racks taller", {"kind": "storage_rack", "height": "3 m", "weight": "0", "contents": "1 t"}),
    ],
)
def test_a_reminder_goes_with_its_own_check(row, words, check):
    project = one_area(HONDURAS, row)
    assert words in notices_of(project | {"checks": [{"name": "K", "kind": "equipment", "weight": "1 t"}]})
    assert words not in notices_of(project | {"checks": [{"name": "K", **check}]})
