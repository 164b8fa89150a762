import pytest

from tests.documents import (
    MEXICO,
    document,
    floor,
    notices_of,
    one_area,
    results_of,
)


@pytest.mark.parametrize(
    ("clause", "applies", "does_not"),
    [
        ("3.5.2 a", {"occupancy": "ballroom"}, {"occupancy": "office"}),
        ("3.5.2 a", {"occupancy": "retail"}, {"occupancy": "storage_light"}),
        ("6.3.1", {"occupancy": "mx.g"}, {"occupancy": "retail"}),
        ("2.2.2", {"live": "300 kg/m2"}, {}),
        ("6.1.1.2", {}, {"occupancy": "roof"}),
        ("6.2.3.1", {"area": "901 m2"}, {"area": "900 m2"}),
        ("7.3.5.5", {"exposed": True}, {}),
    ],
)
def test_by_area(clause, applies, does_not):
    assert f"NTC 2023 {clause}" in notices_of(one_area(MEXICO, **applies))
    assert f"NTC 2023 {clause}" not in notices_of(one_area(MEXICO, **does_not))


@pytest.mark.parametrize(
    ("slope", "expected"),
    [
        ("1.9 %", {"7.3.4.2 a", "7.3.5.1"}),
        ("2 %", {"7.3.4.2 a"}),
        ("7.9 %", {"7.3.4.2 b, d"}),
        ("8 %", {"7.3.4.2 c, d"}),
        ("6°", {"7.3.4.2 c, d", "7.3.3"}),
    ],
)
def test_by_slope(slope, expected):
    clauses = {
        each["clause"].removeprefix("NTC 2023 ")
        for each in results_of(one_area(MEXICO, "roof", slope=slope))["notices"]
    }
    assert {clause for clause in clauses if clause.startswith("7.3")} == {"7.3.5.5", *expected}


@pytest.mark.parametrize(("storeys", "told"), [(10, False), (11, True)])
def test_a_building_over_30_m_high(storeys, told):
    project = document(MEXICO, floors=[floor(name=str(number)) for number in range(storeys)])
    assert ("6.2.3.1" in notices_of(project)) is told


def test_a_project_with_no_floors_has_none():
    assert notices_of(document(MEXICO, floors=[]), "duty") == ""


@pytest.mark.parametrize(("spacings", "told"), [("3x10", False), ("4x10", True)])
def test_a_plan_over_30_m_long(spacings, told):
    assert ("6.2.3.1" in notices_of(document(MEXICO, plan={"x_spacings": spacings, "y_spacings": "10"}))) is told
