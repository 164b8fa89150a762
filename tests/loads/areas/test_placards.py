import pytest

from loads import calculate
from loads.areas import placards
from tests.documents import HONDURAS, MEXICO, PERU, area, document, floor, one_area


def placards_of(project):
    results = calculate(project)
    return placards(results.basis.code, results.floors)


@pytest.mark.parametrize(("code", "expected"), [(HONDURAS, ["Tienda", "Aula"]), (MEXICO, ["Tienda"]), (PERU, [])])
def test_which_areas_need_one(code, expected):
    mixed = floor(area("retail", "Tienda"), area("classroom", "Aula"), area("dwelling", "Casa"), area("roof", "Techo"))
    project = document(code, floors=[mixed, floor(area("classroom"), name="Escuela")])
    assert [placard.area for placard in placards_of(project)] == expected


@pytest.mark.parametrize(
    ("code", "units", "fields", "number"),
    [
        (HONDURAS, "kgf", {}, "625"),
        # 625 × 0.00980665 = 6.129
        (HONDURAS, "si", {}, "6.12"),
        (HONDURAS, "kgf", {"live": "799.9 kgf/m2"}, "799"),
        (MEXICO, "kgf", {}, "350"),
        (MEXICO, "si", {}, "3.5"),
        (MEXICO, "si", {"live": "4.1 kPa"}, "4.1"),
    ],
)
def test_it_shows_the_design_load_and_never_more(code, units, fields, number):
    assert [each.number for each in placards_of(one_area(code, "storage_light", units, **fields))] == [number]
