import pytest

from tests.documents import HONDURAS, KN, area_loads


@pytest.mark.parametrize(
    ("row", "fields", "added"),
    [
        ("dwelling", {}, 0),
        ("dwelling", {"movable_partitions": "half_height"}, 100),
        ("office", {}, 100),
        ("office", {"movable_partitions": "full_height"}, 100),
        ("hn.bathrooms", {"serves": "office"}, 100),
        ("hn.access_floors.office", {}, 150),
        ("hn.access_floors.computers", {}, 50),
    ],
)
def test_partitions_and_access_floors_are_dead_load(row, fields, added):
    assert area_loads(HONDURAS, row, **fields)["D"] == 500 + added
    assert area_loads(HONDURAS, row, "si", **fields)["D"] == pytest.approx(5 + added * KN)
