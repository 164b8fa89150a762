import pytest

from loads.calculation import check_limits, read, weigh
from tests.documents import area, document, floor, refusal_of

ALL = {"floor": "P0", "to_floor": "P199"}


def tall(floors=200, **parts):
    return document(floors=[floor(name=f"P{level}") for level in range(floors)], **parts)


def columns(count, last="P199"):
    carry = {"floor": "P0", "to_floor": last, "area": "A", "tributary": "2 m2"}
    return [{"name": f"C{number}", "kind": "interior_column", "carries": [carry]} for number in range(count)]


def grid(bays, **lists):
    return {"x_spacings": f"{bays}x5", "y_spacings": f"{bays}x5", **lists}


def test_a_typed_member_counts_once_a_level_and_the_plans_members_on_every_floor():
    assert read(tall(30, members=columns(2000, "P29"))).levels == 2000 * 30
    # 3 × 3 crossings and 12 beams, and a load over one bay on one floor.
    assert read(tall(5, plan=grid(2, loads=[{"floor": "P0", "at": "1 1:2 2", "dead": "1 t"}]))).levels == 21 * 5 + 1


def test_a_column_that_weighs_counts_on_the_floors_between_its_loads():
    carries = [{"floor": name, "dead": "1 t"} for name in ("P0", "P199")]
    member = {"name": "C", "kind": "interior_column", "carries": carries}
    assert [read(tall(members=[member | more])).levels for more in ({}, {"section": "40x40"})] == [2, 200]


def test_the_refusal_names_the_count_the_limit_and_the_cause():
    refusal = refusal_of(tall(members=columns(2000))).replace("\xa0", " ")
    assert "400 000 members, and bays under loads, on all floors together, and the limit is 200 000" in refusal


def zigzag(corners):
    return "; ".join(f"{1 + number / 1000:.4f} {1 + 290 * (number == 0)}" for number in range(corners - 1)) + "; 290 1"


def each_floor_different():
    project = tall(60, plan=grid(19))
    for number, each in enumerate(project["floors"]):
        each["overhang_left"] = f"{number} cm"
    return project


@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (tall(plan=grid(59)), "bays under loads"),
        (each_floor_different(), "parts of lines"),
        (
            tall(plan=grid(9, loads=[ALL | {"load": "D", "line_load": "1 t/m", "at": "1 1:44 44"}] * 20)),
            "parts of lines",
        ),
        (tall(plan=grid(9, loads=[ALL | {"at": "1 1:44 44", "dead": "1 t"}] * 10)), "bays under loads"),
        (tall(plan=grid(9, loads=[ALL | {"kind": "wall", "at": "perimeter"}] * 10)), "parts of lines"),
        (tall(1, plan=grid(59, openings=[{"polygon": "1 1:290 290"}] * 2000)), "parts of lines"),
        (tall(1, plan=grid(59, openings=[{"polygon": zigzag(500)}] * 30)), "times the bays"),
        (
            tall(1, plan=grid(59, beams=[{"at": " ".join(f"A-{n}:BH-60" for n in range(1, 60))}] * 400)),
            "times the bays",
        ),
        (
            tall(members=[{"name": "A-1", "on_plan": True, "carries": [ALL | {"dead": "1 t"}] * 1300}] * 2),
            "loads on members",
        ),
        (tall(members=[columns(1)[0] | {"carries": columns(1)[0]["carries"] * 2000}] * 6), "tributary areas"),
    ],
)
def test_a_small_document_that_asks_for_too_much_is_refused(project, cause):
    assert cause in refusal_of(project)


@pytest.mark.parametrize(
    "project", [tall(plan=grid(9)), tall(30, plan=grid(44)), tall(members=columns(900)), tall(60, plan=grid(19))]
)
def test_large_real_buildings_are_within_the_limit(project):
    assert 0 < check_limits(project).levels <= 200_000


def test_the_larger_the_project_the_fewer_alternatives_its_own_combinations_may_have():
    own = [{"name": f"X{n}", "formula": "(D|2D|3D|4D) + (L|2L|3L|4L) + (Lr|2Lr|3Lr|4Lr)"} for n in range(40)]
    [small] = weigh(document(floors=[floor(area())], combinations=own)).problems
    assert small.path == ("combinations", 31, "formula")
    assert "2048 alternatives, and the limit for a project of this size is 2000" in str(small)
    # 40 000 000 / (500 × 200)
    [large] = weigh(tall(members=columns(500), combinations=own)).problems
    assert "448 alternatives, and the limit for a project of this size is 400" in str(large)
