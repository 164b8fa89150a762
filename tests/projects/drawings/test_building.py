import random
from xml.etree import ElementTree

import pytest
from django.utils import translation

from loads import calculate, language
from loads.calculation import calculate_draft
from projects import store
from projects.drawings.building import axonometric, elevation, has_views
from projects.listing.starting import sample_of
from tests.documents import document
from tests.loads.plan.free_plans import FreePlan, moved
from tests.loads.plan.plans import building, removed, storey


@pytest.fixture(autouse=True)
def in_english():
    with translation.override("en"), language("en"):
        yield


def words(picture):
    return [each.text.replace("\xa0", " ") for each in ElementTree.fromstring(picture).findall(".//{*}text")]


def stopping():
    """B-1 holds 12 m² of the upper floor, at 700 kgf/m², and stops on the lower."""
    return calculate(building(storey(name="<2>"), storey(), columns=removed("B-1", floor="1")))


@pytest.mark.parametrize("view", [elevation, axonometric])
def test_a_view_has_the_floors_the_transfers_and_the_loads(view):
    found = words(view(stopping()))
    assert {"<2>", "+6.00", "+3.00", "B-1", "8400"} <= set(found)


def test_the_axonometric_view_names_each_column_with_its_load():
    found = words(axonometric(stopping()))
    # A-2 has 12 m² of each floor.
    assert found[found.index("A-2") + 1] == "16 800"


def test_an_elevation_has_the_heaviest_column_of_each_line_in_each_storey():
    found = words(elevation(calculate(building(storey(name="2"), storey()))))
    assert found[found.index("B-2") + 1] == "33 600"
    assert "16 800" in found
    assert "B-1" not in found


def test_a_turned_plan_is_seen_along_its_own_axes():
    project = FreePlan(random.Random(6)).project()
    straight, turned = (words(elevation(calculate(each), 1)) for each in (project, moved(project, 30, (3e5, 8e6))))
    assert any("at 120° from X" in each for each in turned)
    assert [each for each in turned if each.startswith("C")] == [each for each in straight if each.startswith("C")]


def test_there_are_none_without_a_whole_plan():
    assert not has_views(calculate(document()))
    assert not has_views(calculate_draft(building(frame="walls")))


def test_the_page_has_them(signed_in, user):
    project = store.create(user, building())
    assert signed_in.get(f"/projects/{project.pk}/building/").text.count('class="drawing building"') == 3


def test_a_roof_with_a_ridge_rises_above_its_eaves():
    picture = ElementTree.fromstring(elevation(calculate(sample_of("shed"))))
    (roofs,) = (each.get("d") for each in picture.findall(".//{*}path") if each.get("class") == "roofs")
    (x1, y1), (x2, y2), _ = (map(float, each.split(",")) for each in roofs.split("M")[1].split())
    assert (y1 - y2) / (x2 - x1) == pytest.approx(0.2, abs=0.005)
