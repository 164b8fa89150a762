import pytest

from loads.calculation import calculate_draft, check_limits
from loads.effort import check_effort
from tests.documents import area, document, floor, refusal_of

ALL = {"floor": "P0", "to_floor": "P199"}


def tall(floors=200, **parts):
    return document(floors=[floor(name=f"P{level}") for level in range(floors)], **parts)


def columns(count, last="P199"):
    carry = {"floor": "P0", "to_floor": last, "area": "A", "tributary": "2 m2"}
    return [{"name": f"C{number}", "kind": "interior_column", "carries": [carry]} for number in range(count)]


def grid(bays, **lists):
    return {"x_spacings": f"{bays}x5", "y_spacings": f"{bays}x5", **lists}


def test_a_member_counts_once_a_level_and_a_tributary_area_a_tenth():
    # 30 areas, a layer at a half, and 2000 × 30 × 1.1.
    assert check_effort(tall(30, members=columns(2000, "P29")), None) == pytest.approx(66_030.5)


def test_a_column_that_weighs_counts_on_the_floors_between_its_loads():
    carries = [{"floor": name, "dead": "1 t"} for name in ("P0", "P199")]
    member = {"name": "C", "kind": "interior_column", "carries": carries}
    bare, weighed = (check_effort(tall(members=[member | more]), None) for more in ({}, {"section": "40x40"}))
    assert weighed - bare == pytest.approx(198)


def test_the_refusal_names_the_count_the_limit_and_the_cause():
    refusal = refusal_of(tall(members=columns(2000))).replace("\xa0", " ")
    assert "at least 440 201 units of work, and the limit is 200 000" in refusal
    assert "the typed members" in refusal


def each_floor_different():
    project = tall(60, plan=grid(19))
    for number, each in enumerate(project["floors"]):
        each["overhang_left"] = f"{number} cm"
    return project


@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (tall(plan=grid(59)), "columns and beams"),
        (each_floor_different(), "columns and beams"),
        (tall(plan=grid(9, loads=[ALL | {"at": "1 1:44 44", "dead": "1 t"}] * 10)), "plan's loads"),
        (tall(plan=grid(9, loads=[ALL | {"kind": "wall", "at": "perimeter"}] * 10)), "plan's loads"),
        (tall(1, plan=grid(59, openings=[{"polygon": "1 1:2 2"}] * 2000)), "openings"),
        (tall(1, plan=grid(59, beams=[{"at": "A-1:BH-60 " * 1900}] * 5)), "changes"),
        (tall(members=[{"name": "A-1", "on_plan": True, "carries": [ALL] * 600}]), "typed members"),
    ],
)
def test_a_small_document_that_asks_for_too_much_is_refused(project, cause):
    assert cause in refusal_of(project).partition("largest part")[2]


@pytest.mark.parametrize(
    "project", [tall(plan=grid(9)), tall(30, plan=grid(44)), tall(members=columns(900)), tall(60, plan=grid(19))]
)
def test_large_real_buildings_are_within_the_limit(project):
    assert check_limits(project) is None


def test_the_larger_the_project_the_fewer_alternatives_its_own_combinations_may_have():
    own = [{"name": f"X{n}", "formula": "(D|2D|3D|4D) + (L|2L|3L|4L) + (Lr|2Lr|3Lr|4Lr)"} for n in range(40)]
    [small] = calculate_draft(document(floors=[floor(area())], combinations=own)).problems
    assert small.path == ("combinations", 31, "formula")
    assert "2048 alternatives, and the limit for a project of this size is 2000" in str(small)
    # 40 000 000 / (200.5 + 500 × 200 × 1.1)
    [large] = calculate_draft(tall(members=columns(500), combinations=own)).problems
    assert "384 alternatives, and the limit for a project of this size is 362" in str(large)
