import pytest

from tests.documents import BOLIVIA, ECUADOR, MEXICO, PERU, notices_of, one_area, refusal_of, results_of


@pytest.mark.parametrize(
    ("code", "fields", "owner"),
    [
        (MEXICO, {"roof_type": "light"}, "E.020"),
        (BOLIVIA, {"movable_partitions": "full_height"}, "CHOC-08"),
        (PERU, {"rise_ratio": 0.5}, "CHOC-08"),
        (ECUADOR, {"options": {"ground_snow": "1 kPa"}}, "E.020"),
        (PERU, {"options": {"group": "A"}}, "NTC 2023"),
    ],
)
def test_a_key_of_another_code_changes_nothing_and_is_a_warning(code, fields, owner):
    project = one_area(code, "roof", **fields)
    assert results_of(project)["floors"] == results_of(one_area(code, "roof"))["floors"]
    assert f"belongs to {owner}" in notices_of(project, "warning")


def test_an_empty_one_is_no_warning():
    assert not notices_of(one_area(rise_ratio=None, options={"half_live": False}), "warning")


def test_a_wrong_one_is_refused_all_the_same():
    assert refusal_of(one_area(options={"group": "C"})).startswith("options › group: ")
