"""The three pages that read a project's history: its log, its comparison and its chart."""

import pytest
from django.urls import reverse

from projects import store
from projects.firms.models import User
from projects.history.revisions import make_revision, restore_revision
from projects.models import Project
from tests.accounts import client_for
from tests.editor import FINISH, FLAT, Editor, Page, building
from tests.free_plans import two_walls

NAME = "C<i>1"
ROUTES = ("changes", "compare", "trend")


@pytest.fixture
def project(user):
    carries = [{"floor": floor, "area": "A", "tributary": "10 m^2"} for floor in ("Azotea", "Piso 1")]
    column = {"id": "c", "name": NAME, "kind": "interior_column", "carries": carries}
    return store.create(user, building(members=[column]))


@pytest.fixture
def first(project, user, editor):
    """Revision A, after which the finish goes from 100 to 150 kgf/m²."""
    revision = make_revision(project, user, "A", "Anteproyecto")
    editor.type(f"{FINISH}/load", "150")
    return revision


def beamed():
    document = building(plan={"x_spacings": "4", "y_spacings": "4"})
    for floor in document["floors"]:
        del floor["areas"][0]["area"]
        floor["areas"][0]["bays"] = "*"
    return document


def get(client, route, project, query=None):
    return client.get(reverse(f"projects:{route}", args=[project.pk]), query)


def page(route, project, query=None):
    return Page(get(client_for(project.created_by, "en"), route, project, query).text)


@pytest.mark.parametrize("route", ROUTES)
def test_the_whole_firm_reads_them_and_nobody_else(route, project, first, user, colleague, reviewer, stranger, client):
    assert [get(client_for(each), route, project).status_code for each in (user, colleague, reviewer)] == [200] * 3
    assert get(stranger, route, project).status_code == 404
    client.logout()
    assert get(client, route, project).status_code == 302


@pytest.mark.parametrize("route", ROUTES)
def test_names_stay_text(route, project, first, editor):
    editor.type("members/c/name", f"{NAME}<i>")
    source = page(route, project).source
    assert "C&lt;i&gt;1" in source
    assert "<i>" not in source


@pytest.mark.parametrize("key", ["from", "to"])
def test_only_this_projects_revisions_can_be_named(key, project, first, user, signed_in, stranger):
    owners = (user, User.objects.exclude(firm=user.firm).get())
    others = [make_revision(store.create(owner, building()), owner, "A", "Otro").pk for owner in owners]
    for value in (*others, "x", "9" * 30, "\0"):
        assert get(signed_in, "compare", project, {key: value}).status_code == 404


def test_the_latest_revision_is_compared_with_the_working_copy(project, first):
    text = page("compare", project).text
    assert "Revision A → Working copy" in text
    assert "Load: from 100 kgf/m² to 150 kgf/m²" in text
    # 50 / 460 = 10.9 %. The column takes 2 × 10 m².
    assert "460.0 → 510.0 ▲ increase +10.9 %" in text
    assert "Piso 1 See 2 levels" in text
    assert "4600 → 5100" not in text
    assert "4600 → 5100" in page("compare", project, {"member": NAME}).text


def test_a_wider_door_shows_in_the_walls_stress_and_in_the_area_of_walls(user):
    project = store.create(user, two_walls())
    make_revision(project, user, "A", "Anteproyecto")
    with store.changing(project, user) as document:
        document["plan"]["walls"][0]["doors"] = "1 2x2"
    text = page("compare", project).text
    assert "Doors: from 1 1x2 to 1 2x2" in text
    # 10 900 kgf on 20 × 400 cm, and then 10 300 on 20 × 300.
    assert "1.36 → 1.72 ▲" in text
    assert "1.80 → 1.60 ▽" in text


def test_revisions_are_compared_as_stored(project, first, user, monkeypatch):
    second = make_revision(project, user, "B", "Acabados")
    monkeypatch.setattr("projects.history.views.compare.calculate", None)
    assert "460.0 → 510.0 ▲" in page("compare", project, {"to": second.pk}).text
    assert "510.0 → 460.0 ▽ decrease" in page("compare", project, {"from": second.pk, "to": first.pk}).text
    assert "no earlier revision" in page("compare", project, {"to": first.pk}).text


def test_an_incomplete_copy_gives_its_inputs_and_says_why_no_loads(project, first, editor, user):
    editor.type(f"{FLAT}/area", "")
    text = page("compare", project).text
    assert "Area: from 100 m² to not given" in text
    assert "Working copy is incomplete, so it has no loads to compare. Floor “Piso 1” › Area “A”" in text
    kept = restore_revision(first, user)
    assert f"Revision {kept.name} is incomplete" in page("compare", project, {"to": kept.pk}).text


def test_the_chart_converts_units_and_breaks_where_the_member_is_absent(project, first, editor, user):
    editor.type("units", "si")
    make_revision(project, user, "B", "En kN")
    editor.do("delete", "members/c")
    make_revision(project, user, "C", "Sin columna")
    found = page("trend", project)
    # 9200 and 10 200 kgf, × 0.00980665.
    assert " 90.22 " in found.text
    assert "▲ increase 100.03" in found.text
    assert "No member of this name" in found.text
    # Four lines of one stretch each.
    assert found.source.count('stroke-width="1.5"') == 4


def test_the_chart_takes_the_latest_revisions(project, first, user, monkeypatch):
    monkeypatch.setattr("projects.history.views.trend._LATEST", 1)
    second = make_revision(project, user, "B", "Acabados")
    source = page("trend", project).source
    assert second.get_absolute_url() in source
    assert first.get_absolute_url() not in source


def test_a_beam_of_the_plan_is_charted_and_shown_in_its_revision(user):
    project = store.create(user, beamed())
    make_revision(project, user, "A", "Anteproyecto")
    Editor(client_for(user), project).type(f"{FINISH}/load", "150")
    second, query = make_revision(project, user, "B", "Acabados"), {"member": "V 1/A-B"}
    # A quarter of a two-way bay of 4 × 4 m is 4 m²: × 460, then × 510 kgf/m², and × 200 of live load.
    text = page("trend", project, query).text
    assert " 1840 800 " in text
    assert "▲ increase 2040 800 " in text
    stored = Page(client_for(user).get(second.get_absolute_url(), query).text)
    assert "V 1/A-B Piso 1 2040 800 " in stored.text
    assert 'id="stored-beams" open' in stored.source


@pytest.mark.parametrize("route", [*ROUTES, "revisions"])
def test_they_say_when_the_project_is_put_away(route, project):
    assert "archived or in the bin" not in page(route, project).text
    Project.objects.update(status=Project.Status.ARCHIVED)
    assert "archived or in the bin" in page(route, project).text


def test_with_no_revisions_the_pages_say_so(project):
    assert "The chart needs a revision" in page("trend", project, {"member": "x"}).text
    assert "no earlier revision" in page("compare", project).text
