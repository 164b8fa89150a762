from math import pi

import pytest

from tests.documents import BOLIVIA, ECUADOR, PERU, area, floor, notices_of, refusal_of
from tests.loads.takedown.members import base, down, stack, use

# 360 kgf/m² of slab, and 460 in all.
SLAB = {"name": "Losa", "thickness": "15 cm", "unit_weight": "2400 kg/m3", "role": "cast_slab"}
CAST = {"layers": [SLAB, {"name": "Piso", "load": "100 kg/m2"}]}


def only(*carries, **member):
    return stack(use(), use(), use(), member={"carries": list(carries), **member})


def test_a_level_for_each_floor_that_is_carried_from_the_top_down():
    project = only({"floor": "3", "dead": "30 kgf"}, {"floor": "1", "dead": "10 kgf"})
    assert (down(project, "name"), down(project, "D")) == (["1", "3"], [10, 40])


@pytest.mark.parametrize(("first", "last"), [("1", "3"), ("3", "1")])
def test_a_range_of_floors(first, last):
    assert down(only({"floor": first, "to_floor": last, "area": "A", "tributary": "2 m2"}), "D") == [1000, 2000, 3000]


@pytest.mark.parametrize(
    ("code", "units", "slab", "concrete"),
    [(PERU, "kgf", 500, 2400), (BOLIVIA, "kgf", 500, 2500), (ECUADOR, "si", 5, 24)],
)
def test_a_column_weighs_the_code_s_concrete(code, units, slab, concrete):
    level = base(stack(use(size=10), code=code, units=units, member={"section": "D40"}))
    assert level["D"] == pytest.approx(10 * slab + concrete * pi * 0.2**2 * 3)


def test_a_column_weighs_on_a_floor_that_it_only_passes():
    project = only({"floor": "1", "dead": "0 kgf"}, {"floor": "3", "dead": "0 kgf"}, section="50x50")
    assert down(project, "D") == pytest.approx([1800, 3600, 5400])


@pytest.mark.parametrize(("kind", "covered"), [("interior_column", 1), ("edge_column", 0.5), ("corner_column", 0.25)])
def test_the_slab_is_not_counted_again_in_a_column(kind, covered):
    level = base(stack(use(size=20), kind=kind, member={"section": "40x50"}, parts=CAST))
    column = 2400 * 0.2 * (3 - 0.15 * covered)
    assert (level["D"], level["self_weight"]) == pytest.approx((20 * 460 + column, 20 * 360 + column))


@pytest.mark.parametrize(("kind", "covered"), [("interior_beam", 1), ("edge_beam", 0.5)])
def test_nor_in_a_beam(kind, covered):
    level = base(stack(use(size=20), kind=kind, member={"section": "30x50", "length": "5 m"}, parts=CAST))
    assert level["per_metre"]["D"] == pytest.approx(4 * 460 + 2400 * 0.3 * (0.5 - 0.15 * covered))


def test_nor_in_the_beams_that_a_column_carries_whatever_their_order():
    project = stack(use(size=20), parts=CAST)
    project["members"][0]["carries"].insert(0, {"floor": "1", "kind": "beam", "section": "30x50", "length": "9 m"})
    assert base(project)["D"] == pytest.approx(20 * 460 + 2400 * 0.3 * 0.35 * 9)


@pytest.mark.parametrize(("section", "parts", "dead"), [("30x50", {}, 10_000 + 1800), ("30x10", CAST, 9200 + 360)])
def test_nothing_is_deducted_for_a_slab_that_the_beam_does_not_displace(section, parts, dead):
    project = stack(use(size=20), kind="interior_beam", member={"section": section, "length": "5 m"}, parts=parts)
    assert base(project)["D"] == pytest.approx(dead)
    assert "is not deducted" in notices_of(project)


def test_a_bearing_wall_stands_up_to_the_slab():
    level = base(stack(use(size=12), kind="wall", member={"buildup": "Típico", "length": "4 m"}, parts=CAST))
    assert (level["per_metre"]["D"], level["per_metre"]["L"]) == pytest.approx((3 * 460 + 2.85 * 460, 3 * 200))


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (only({"floor": "9", "dead": "1 kgf"}), "floor: There is no floor named “9”"),
        (only({"floor": "1", "area": "Z", "tributary": "1 m2"}), "area: “1” has no area named “Z”"),
        (only(*[{"floor": "1", "area": "A", "tributary": "1001 m2"}] * 2), "more than the whole of “A”"),
        (stack(use(), kind=None), "Member “M” › kind"),
        (stack(use(), kind="interior_beam", member={"section": "30x50"}), "Member “M” › length"),
        (stack(use(), kind="wall", member={"section": "30x50"}), "section: A wall or a slab"),
        (stack(use(), member={"buildup": "Típico"}), "buildup: Only a bearing wall"),
        (stack(use(), member={"unit_weight": "2400 kg/m3"}), "unit_weight: This weighs nothing without a section"),
        (stack(use(), member={"on_plan": True}), "on_plan: The project has no plan"),
        (
            stack(use(), member={"section": "30x30"}, parts={"floors": [floor(area(), name="1") | {"height": None}]}),
            "section: The storey height of “1” is needed",
        ),
    ],
)
def test_refused(project, message):
    assert message in refusal_of(project)
