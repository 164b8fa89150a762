import pytest

from tests.documents import CODES


def test_the_five_codes_are_listed(api):
    codes = api.rows("codes")
    assert set(codes) == set(CODES)
    assert codes["pe-e020"]["country"] == "Peru"
    assert api.rows("codes?language=es")["pe-e020"]["country"] == "Perú"


@pytest.mark.parametrize("code", CODES)
def test_every_row_of_every_table_has_its_clause(api, code):
    for table in ("occupancies", "materials", "combinations", "checks"):
        rows = api.get(f"codes/{code}/{table}")["items"]
        assert rows or table == "materials"
        assert all(row["id"] and row["name"] for row in rows)
        # Ecuador's code prints no service combinations.
        assert all(row["clause"] for row in rows if row["id"] != "ec-service")


def test_an_occupancy_has_the_values_printed_in_each_system(api):
    # Table 6.1.2.2, row a.
    for units, unit, printed in [("kgf", "kgf/m²", [190, 100, 80]), ("si", "kN/m²", [1.9, 1.0, 0.8])]:
        row = api.rows(f"codes/mx-ntc-2023/occupancies?units={units}")["mx.a"]
        assert [row[key] for key in ("live", "instantaneous", "mean")] == [{"value": n, "unit": unit} for n in printed]
    assert "dwelling" in row["uses"]


def test_a_load_that_is_not_one_number_is_not_given_as_one(api):
    rows = api.rows("codes/mx-ntc-2023/occupancies")
    assert rows["mx.h"]["live"] is None
    assert rows["mx.h"]["bands"][0]["live"]["value"] == 100
    assert (rows["mx.g"]["instantaneous_ratio"], rows["mx.g"]["mean_ratio"]) == (0.9, 0.8)


def test_a_material_has_its_weight(api):
    row = api.rows("codes/pe-e020/materials")["pe.concrete.reinforced"]
    assert row["weight"] == row["least_weight"] == {"value": 2400, "unit": "kgf/m³"}


def test_combinations_are_expanded(api):
    first = api.rows("codes/pe-e020/combinations")["pe-e060"]["combinations"][0]
    assert first == {"name": "U1", "factors": [{"D": 1.4, "L": 1.7, "Lr": 1.7}, {"D": 1.4, "L": 1.7, "S": 1.7}]}


def test_an_option_that_changes_the_factors_is_a_variant(api):
    found = api.rows("codes/mx-ntc-2023/combinations")["mx-uls"]
    [variant] = found["variants"]
    assert variant["options"] == {"group": "A"}
    usual, group_a = (each["combinations"][0]["factors"][0] for each in (found, variant))
    assert [(usual["D"], usual["L"]), (group_a["D"], group_a["L"])] == [(1.3, 1.5), (1.5, 1.7)]


def test_a_kind_of_check_has_its_inputs_and_results(api):
    wind = api.rows("codes/pe-e020/checks")["wind"]
    inputs = {each["id"]: each for each in wind["inputs"]}
    assert (inputs["speed"]["type"], inputs["speed"]["unit"]) == ("quantity", "km/h")
    assert [each["id"] for each in inputs["building_type"]["choices"]][:2] == [1, 2]
    assert inputs["building_type"]["default"] == 1
    assert "pressure" in [each["id"] for each in wind["results"]]
