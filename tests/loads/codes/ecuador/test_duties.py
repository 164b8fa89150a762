import pytest

from tests.documents import ECUADOR, area, document, floor, notices_of


def test_wind_and_earthquake_are_asked_of_a_building_only():
    assert "must also resist wind" in notices_of(document(ECUADOR), "duty")
    assert "must also resist wind" not in notices_of(document(ECUADOR, floors=[]))


@pytest.mark.parametrize(("height", "told"), [("150 m", False), ("150.1 m", True)])
def test_a_building_taller_than_table_5(height, told):
    assert ("needs its own study" in notices_of(document(ECUADOR, floors=[floor() | {"height": height}]))) is told


@pytest.mark.parametrize(
    ("uses", "told"),
    [
        (["roof", "storage_light"], True),
        (["roof", "ec.factories.heavy"], True),
        (["roof", "office", "storage_light"], False),
        (["office", "storage_light"], False),
    ],
)
def test_a_roof_straight_over_a_work_floor(uses, told):
    floors = [floor(area(use), name=use) for use in uses]
    assert ("over a factory or a warehouse" in notices_of(document(ECUADOR, floors=floors))) is told
