import pytest

from loads import RefusalError, read_document
from loads.calculation import calculate_draft
from loads.document import LoadType
from tests.documents import area, buildup, document, floor, layer, refusal_of

KEYS = {f"k{number}": 1 for number in range(41)}


@pytest.mark.parametrize(
    ("parts", "refusal"),
    [
        ({"floors": [floor()] * 301}, "floors: That makes 301 floors, and the limit is 300."),
        ({"floors": [floor(*[area()] * 201)]}, "Floor “Piso 1” › areas: That makes 201 areas on a floor"),
        ({"members": [0] * 5001}, "5001 typed members, and the limit is 5000"),
        ({"members": [{"carries": [{}] * 2001}]}, "Member 1 › carries: That makes 2001 loads on a member"),
        ({"members": [{"carries": [{}] * 999}] * 251, "floors": [], "buildups": []}, "251\xa0000 items in all lists"),
        ({"buildups": [buildup(*[layer()] * 51)]}, "51 layers in a build-up, and the limit is 50"),
        ({"checks": [{}] * 301}, "301 checks"),
        ({"combinations": [{}] * 201}, "201 combinations"),
        ({"plan": {"openings": [{}] * 2001}}, "Plan › openings: That makes 2001 items"),
        ({"options": KEYS}, "options: That makes 41 keys in one object, and the limit is 40."),
        ({"floors": [floor(area(remembered={"a": KEYS}))]}, "remembered: That makes 42 keys"),
    ],
)
def test_past_a_count_the_refusal_names_it_and_the_limit(parts, refusal):
    assert refusal in refusal_of(document(**parts))


def tall(**fields):
    return [floor(*(area(name=f"A{n}", **fields) for n in range(50)), name=f"P{level}") for level in range(200)]


def test_two_hundred_floors_of_fifty_areas_are_calculated():
    assert calculate_draft(document(floors=tall())).totals[LoadType.LIVE] == 200 * 50 * 100 * 200


def test_a_fault_in_a_long_list_keeps_its_place():
    floors = tall()
    floors[150]["areas"][7]["area"] = "-1 m2"
    assert refusal_of(document(floors=floors)).startswith("Floor “P150” › Area “A7” › area: ")


def test_of_thousands_of_problems_the_first_are_listed():
    lines = refusal_of(document(floors=tall(buildup="Otro")[:30])).splitlines()
    assert lines[50:] == ["Further problems, not listed here: 1450."]


def test_a_file_of_millions_of_values_is_refused_unread():
    with pytest.raises(RefusalError, match="about 2\xa0000\xa0002 values, and the limit is 2\xa0000\xa0000"):
        read_document("[" + "{}," * 1_000_000 + "{")


def test_deep_nesting_inside_a_project_is_refused_in_its_place():
    deep = []
    for _ in range(100_000):
        deep = [deep]
    assert refusal_of(document(notes=deep)).startswith("notes: ")
    assert "snow: " in refusal_of(document(floors=[floor(area("roof", snow=deep))]))
