"""What a shed's roof places by itself reaches the foundation, the equilibrium and the seismic weight."""

from random import Random

import pytest

from tests.documents import CODES, ECUADOR, KN, results_of
from tests.loads.roofs.sheds import RandomShed
from tests.whole.random_projects import OPTIONS
from tests.whole.test_never_light import lowered, mass


def on_foundation(found, load):
    return sum(each[load] for each in found["foundation"])


@pytest.mark.parametrize(("code", "seed"), [(code, seed) for code in CODES for seed in range(2)])
def test_cladding_and_trusses_are_followed_all_the_way(code, seed):
    made = RandomShed(Random(f"{code} {seed}"), code)
    made.options |= OPTIONS[code]
    for each in made.roofs:
        each |= {"shape": "two_slopes", "slope": "20 %", "cladding": None, "trusses": None}
    before = results_of(made.project())
    for each in made.roofs:
        each |= {"cladding": "Muro", "trusses": "8 kgf/m^2"}
    after, width, length = results_of(made.project()), sum(made.spans), sum(made.bays)
    walls = 2 * 4 * (width + length) + sum(2 * span * 0.1 * span / 2 for span in made.spans)
    scale, size = KN if made.units == "si" else 1, (width + sum(made.eaves)) * (length + sum(made.verges))
    added = scale * (10 * walls + 8 * size)
    assert on_foundation(after, "D") - on_foundation(before, "D") == pytest.approx(added)
    assert scale * (5 * walls + 8 * size) - 1e-6 <= mass(after) - mass(before) <= added + 1e-6
    assert after["equilibrium"]["holds"]
    assert not {key for key in lowered(before, after, "max") if not key[0].startswith("V")}


@pytest.mark.parametrize("seed", range(4))
def test_every_strip_of_hail_reaches_the_foundation(seed):
    made = RandomShed(Random(seed), ECUADOR)
    made.units = "si"
    for each in made.roofs:
        each["shape"] = "two_slopes"
    found, length = results_of(made.project()), sum(made.bays) + sum(made.verges)
    strips = sum(2 * max(1, span / 10) for span in made.spans) * length
    assert on_foundation(found, "S") == pytest.approx(found["totals"]["S"] + strips)
    assert found["equilibrium"]["holds"]
