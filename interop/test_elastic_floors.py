"""PyNite solves whole floors with its own plates and members, and finds the same live load on each support."""

import pytest

from tests.loads.plan.plans import by_member
from tests.pynite_floors import Floor, Model, framed


def with_secondary_beam():
    floor = framed((0, 3.5, 7, 12), (0, 6, 11), (0.3, 0.6), (0.3, 0.6), forces={(1, 1): 3000}, depth=0.1)
    floor.columns = {at: own for at, own in floor.columns.items() if at[0] != 1}
    floor.beams[(1, 0), (1, 2)] = 0.25, 0.45
    return floor


def with_an_opening():
    floor = framed((0, 5, 7, 9, 13), (0, 4, 6, 10), None, openings=[(2, 1)], forces={(1, 1): 1500})
    floor.columns = {at: None for at in floor.columns if at[0] in {0, 2, 4} and at[1] in {0, 1, 3}}
    return floor


FLOORS = {
    "uneven frame with oblong columns": framed((0, 4, 11, 16), (0, 6.5, 10), (0.3, 0.7), (0.25, 0.55)),
    "secondary beam under a point load": with_secondary_beam(),
    "flat slab with cantilevers": framed((0, 1.5, 7, 12, 13.5), (0, 1.2, 6, 11, 12.2), (0.4, 0.4), within=(1, 1)),
    "flat slab with an opening": with_an_opening(),
    "trapezoid": framed((0, 5, 11), (0, 4.5, 10), (0.4, 0.4), (0.3, 0.5), warp=lambda x, y: (x * (1 - y / 40), y)),
    "one-way slab on frames": framed((0, 4, 9.5, 13), (0, 5, 11), (0.3, 0.5), (0.3, 0.5), is_one_way=True),
    "walls and columns": Floor(
        (0, 5, 11), (0, 4, 8), walls=[((0, 0), (0, 2)), ((2, 0), (2, 2))], columns={(1, 1): (0.3, 0.3)}
    ),
    "four walls": Floor(
        (0, 4), (0, 6.5), walls=[((0, 0), (0, 1)), ((1, 0), (1, 1)), ((0, 0), (1, 0)), ((0, 1), (1, 1))]
    ),
}


@pytest.mark.parametrize("name", FLOORS)
def test_pynite_finds_the_same_reactions(name):
    floor = FLOORS[name]
    theirs, ours = Model(floor, 8 if floor.cells[1:] else 24).reactions(), by_member(floor.project(), "L")
    print(name, f"{max(abs(ours[each] / theirs[each] - 1) for each in theirs):.2%}")
    assert {each: ours[each] for each in theirs} == pytest.approx(theirs, rel=0.04)
