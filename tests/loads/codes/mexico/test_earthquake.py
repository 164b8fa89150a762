import pytest

from tests.documents import MEXICO, notices_of
from tests.loads.lateral.buildings import checked, column, tower, warnings_of


@pytest.mark.parametrize(
    ("shares", "eccentricities"),
    [((1,), (0.1,)), ((2 / 3, 1 / 3), (0.1, 0.05)), ((3 / 6, 2 / 6, 1 / 6), (0.1, 0.075, 0.05))],
)
def test_forces_and_an_eccentricity_that_grows_upwards(shares, eccentricities):
    found = checked(tower(MEXICO, [3] * len(shares)))
    # With the instantaneous live load, of 100 kgf/m².
    weight = 60_000 * len(shares)
    for way, coefficient, across in (("x", 0.6 / 3, 20), ("y", 0.6 / 6, 10)):
        forces = [coefficient * weight * share for share in shares]
        assert column(found, "force", way) == pytest.approx(forces)
        torsions = [force * each * across for force, each in zip(forces, eccentricities, strict=True)]
        assert column(found, "torsion", way) == pytest.approx(torsions)


@pytest.mark.parametrize(
    ("inputs", "highest"),
    [
        ({}, 30),
        ({"zone": "B"}, 30),
        ({"zone": "A"}, 40),
        ({"zone": "C", "regularity": "irregular"}, 20),
        ({"zone": "A", "regularity": "irregular"}, 30),
        ({"sizes": (100, 100, 200, 100, 100)}, 20),
    ],
)
def test_the_range_of_the_static_method(inputs, highest):
    for height in (highest, highest + 0.1):
        said = warnings_of(tower(MEXICO, [height / 5] * 5, **inputs))
        assert ("needs a dynamic analysis" in said) is (height > highest)


@pytest.mark.parametrize("inputs", [{"options": {"group": "A"}}, {"regularity": "strongly_irregular"}])
def test_it_is_never_for_group_a_or_a_strongly_irregular_building(inputs):
    assert "static method is not allowed" in warnings_of(tower(MEXICO, [3], **inputs))


def test_it_says_what_is_not_confirmed():
    said = notices_of(tower(MEXICO))
    assert "rest on secondary sources" in said
    assert "any least base shear and any penalty for irregularity are left to the engineer" in said
