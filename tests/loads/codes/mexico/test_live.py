import pytest

from tests.documents import MEXICO, area_loads


def intensities(row, units="kgf", **fields):
    loads = area_loads(MEXICO, row, units, **fields)
    return [loads["L"] + loads["Lr"], loads["Wa"], loads["W"]]


@pytest.mark.parametrize(
    ("row", "slope", "expected"),
    [
        ("dwelling", None, [190, 100, 80]),
        ("office", None, [250, 180, 100]),
        ("retail", None, [350, 315, 280]),
        *(("roof", slope, [100, 70, 15]) for slope in (None, "5 %", "5.5 %", "3°")),
        *(("roof", slope, [60, 30, 10]) for slope in ("6 %", "10 %", "10.5 %")),
        *(("roof", slope, [40, 20, 5]) for slope in ("11 %", "20 %")),
        *(("roof", slope, [30, 20, 5]) for slope in ("20.1 %", "12°")),
    ],
)
def test_the_three_intensities(row, slope, expected):
    assert intensities(row, slope=slope) == pytest.approx(expected)
    assert intensities(row, "si", slope=slope) == pytest.approx([value / 100 for value in expected])


@pytest.mark.parametrize(("row", "expected"), [("retail", [500, 450, 400]), ("office", [500, 360, 200])])
def test_a_higher_wm_raises_the_other_two(row, expected):
    assert intensities(row, live="500 kg/m2") == pytest.approx(expected)
