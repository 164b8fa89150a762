import pytest

from loads import calculate
from tests.documents import ECUADOR, PERU, one_area


@pytest.mark.parametrize("units", ["kgf", "si"])
@pytest.mark.parametrize(
    ("code", "row", "fields", "full"),
    [
        (ECUADOR, "dwelling", {}, False),
        (ECUADOR, "retail", {}, False),
        (ECUADOR, "retail", {"live": "4.81 kPa"}, True),
        (ECUADOR, "parking", {}, True),
        (ECUADOR, "ec.assembly.fixed_seats", {}, True),
        (ECUADOR, "ec.corridors.other_floors", {"serves": "ballroom"}, True),
        (PERU, "office", {"live": "4.8 kPa"}, False),
        (PERU, "retail", {}, True),
        (PERU, "pe.offices.corridors", {"movable_partitions": "full_height"}, True),
    ],
)
def test_which_live_loads_keep_their_whole_factor(code, row, fields, full, units):
    effects = calculate(one_area(code, row, units, **fields)).floors[0].areas[0].unit.effects
    assert ("Lh" in effects, "Lo" in effects) == (full, not full)
