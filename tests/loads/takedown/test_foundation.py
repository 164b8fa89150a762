from math import sqrt

import pytest

from tests.documents import HONDURAS, PERU, results_of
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
