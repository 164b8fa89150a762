import pytest

from tests.documents import MEXICO, area_loads, layer


@pytest.mark.parametrize(
    ("group", "slope", "expected"),
    [
        ("A", "0°", 148.5),
        ("temporary", "0°", 81),
        ("B", "5°", 112.5),
        ("B", "8 %", 112.5),
        ("B", "18°", 90),
        ("B", "100 %", 112.5 * 25 / 65),
        ("B", "55°", 112.5 * 15 / 65),
        ("B", "56°", 25),
        ("B", "70°", 25),
        ("B", "71°", 25),
    ],
)
def test_uniform_hail(group, slope, expected):
    found = [area_loads(MEXICO, "roof", units, slope=slope, options={"group": group})["S"] for units in ("kgf", "si")]
    assert found == pytest.approx([expected, expected / 100])


def test_it_governs_a_light_roof_with_no_live_load_beside_it():
    loads = area_loads(MEXICO, "roof", slope="18°", layers=[layer(load="20 kg/m2")])
    assert (loads["factored"], loads["envelope"]["mx-uls"]["max_by"]) == (pytest.approx(1.1 * (20 + 90)), "b3")


def test_none_falls_indoors():
    assert area_loads(MEXICO)["S"] == 0
