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
        ("1.9 %", {"7.3.4.2 a", "7.3.5.1", "7.3.5.2"}),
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


FRAMING = dict.fromkeys(["primary_span", "secondary_span", "spacing"], "2 m")
INERTIAS = dict.fromkeys(["primary_inertia", "secondary_inertia"], "900 cm4")
WORKS = dict.fromkeys(["materials", "equipment", "floors_above"], "0")
SAG = {"slope": "1 %", "span": "6 m", "deflection": "9 mm"}


@pytest.mark.parametrize(
    ("words", "fields", "kind", "inputs"),
    [
        ("drains to a valley", {"slope": "18°"}, "hail_valley", {"slope": "18°", "length": "9 m"}),
        *(("span/240", {"slope": slope}, "hail_deflection", SAG) for slope in ("1 %", "5 %", "9 %")),
        ("checked against ponding", {}, "ponding", FRAMING | INERTIAS),
        ("Parapets and railings", {}, "railing", {}),
        ("such as solar panels", {}, "solar_panels", {"weight": "15 kg/m2", "slope": "0°", "height": "0.3 m"}),
        ("behind blocked drains", {}, "ponding_water", {}),
        ("checked during construction", {}, "construction", WORKS),
        ("measures over 30 m", {"area": "901 m2"}, "temperature_exemption", {"length": "31 m"}),
        (
            "must have a load test",
            {"occupancy": "ballroom"},
            "load_test",
            {"deflection": "9 mm", "residual": "1 mm", "hours_loaded": 24},
        ),
    ],
)
def test_a_reminder_goes_with_its_own_check(words, fields, kind, inputs):
    project = one_area(MEXICO, **{"occupancy": "roof", **fields})
    assert words in notices_of(project | {"checks": [{"name": "K", "kind": "shrinkage", "length": "9 m"}]})
    assert words not in notices_of(project | {"checks": [{"name": "K", "kind": kind, **inputs}]})
