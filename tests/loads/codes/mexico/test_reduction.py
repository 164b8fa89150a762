from functools import partial
from math import sqrt

import pytest

from tests.documents import MEXICO, notices_of
from tests.loads.takedown import members
from tests.loads.takedown.members import base, down, use, why_not

stack = partial(members.stack, code=MEXICO)


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", 0.01)])
@pytest.mark.parametrize(
    ("occupancy", "size", "expected"),
    [
        ("dwelling", 36, 190),
        ("dwelling", 36.1, 60 + 780 / sqrt(36.1)),
        ("dwelling", 100, 60 + 78),
        ("dwelling", 900, 60 + 26),
        ("office", 36, 250),
        ("office", 36.8, 250),
        ("office", 37, 110 + 850 / sqrt(37)),
        ("office", 100, 110 + 85),
    ],
)
def test_notes_1_and_2(occupancy, size, expected, units, scale):
    assert down(stack(use(occupancy, size), units=units, kind="cantilever_beam")) == pytest.approx(
        [size * expected * scale]
    )


def test_each_row_pools_its_own_area():
    project = stack(use("dwelling", 32), use("office", 32), use("hospital_room", 32), use("office", 68))
    homes = 64 * (60 + 780 / 8)
    assert down(project) == pytest.approx([32 * 190, 32 * 440, homes + 32 * 250, homes + 100 * 195])


def test_wa_and_w_are_not_reduced():
    level = base(stack(use("roof", 100), use("office", 100)))
    assert [level[key] for key in ("L", "Lr", "Wa", "W")] == pytest.approx(
        [19_500, 10_000, 18_000 + 7000, 10_000 + 1500]
    )


@pytest.mark.parametrize(
    ("carried", "whole", "reason"),
    [
        (use("dwelling", 36), 36 * 190, "not above 36 m²"),
        (use("classroom", 100), 25_000, "Only rows a and b"),
        (use("parking", 100), 25_000, "Only rows a and b"),
        (use("roof", 100), 10_000, "Only rows a and b"),
        (use("office", 100, live="300 kg/m2"), 30_000, "not a greater one"),
    ],
)
def test_what_is_not_reduced_says_why(carried, whole, reason):
    level = base(stack(carried))
    assert level["L"] + level["Lr"] == whole
    assert reason in why_not(stack(carried))


def test_a_note_is_cited_only_where_it_is_used():
    text = notices_of(stack(use("dwelling", 100), use("office", 30)))
    assert ("780/√A" in text, "850/√A" in text) == (True, False)
    assert "√A" not in notices_of(stack(use("dwelling", 100), reduce_live=False))
