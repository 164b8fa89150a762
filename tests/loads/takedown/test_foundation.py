from math import sqrt

import pytest

from loads import calculate
from loads.results.corrections import corrections_since
from tests.documents import HONDURAS, PERU, buildup, layer, results_of
from tests.loads.takedown.members import forces, stack, use

SOIL = {"soil_pressure": "2 kgf/cm2"}


def footing(project):
    found = results_of(project)["foundation"][0]
    return found["footing_area"], found["footing_width"]


def test_a_square_footing_for_the_reduced_service_load():
    needed = (25_000 + 10_000 * 0.71) / 20_000
    assert footing(stack(use(), use(), **SOIL)) == pytest.approx((needed, sqrt(needed)))


def test_the_pressure_is_converted_exactly():
    assert footing(stack(use(size=10), units="si", **SOIL))[0] == pytest.approx(70 / 196.133)


def test_a_wall_has_a_strip():
    assert footing(stack(use(size=20), kind="wall", member={"length": "2 m"}, **SOIL)) == pytest.approx((0.7, 0.35))


@pytest.mark.parametrize(
    ("code", "quake", "needed"),
    [(PERU, 10_000, 12_000 / 20_000), (HONDURAS, 2000, 7000 / 20_000), (HONDURAS, 10_000, 17_000 / (20_000 * 4 / 3))],
)
def test_only_honduras_raises_the_pressure_with_earthquake(code, quake, needed):
    assert footing(stack(use(size=10), code=code, carries=forces(Ex=quake), **SOIL))[0] == pytest.approx(needed)


def test_no_size_without_a_pressure_or_a_load():
    assert footing(stack(use())) == footing(stack(use(size=0), **SOIL)) == (None, None)


def test_a_beam_has_no_footing():
    assert results_of(stack(use(), kind="interior_beam", **SOIL))["foundation"] == []


def test_a_footing_is_no_narrower_than_its_column():
    project = stack(use(size=1), member={"section": "30x60"}, **SOIL)
    # 700 of floor and 0.18 × 3 × 2400 of column need 0.0998 m², a square of 0.32 m.
    assert footing(project) == pytest.approx((0.0998, 0.6))
    assert "narrow-footings" in [each.id for each in corrections_since("1.0.0", calculate(project))]


def test_a_footing_that_the_soil_sizes_is_not_corrected():
    project = stack(use(), member={"section": "30x60"}, reduce_live=False, **SOIL)
    assert footing(project)[1] == pytest.approx(sqrt((17_500 + 1296) / 20_000))
    assert "narrow-footings" not in [each.id for each in corrections_since("1.0.0", calculate(project))]


def test_a_strip_is_no_narrower_than_its_wall():
    project = stack(use(size=1), kind="wall", member={"length": "2 m", "buildup": "Muro"}, **SOIL)
    layers = [layer(thickness=size, unit_weight="2000 kgf/m^3") for size in ("0.23 m", "2 cm")]
    project["buildups"].append(buildup(*layers, name="Muro"))
    # 700 of floor and 2 × 3 × 500 of wall need 0.185 m², a strip of 0.0925 m.
    assert footing(project) == pytest.approx((0.185, 0.25))
