import json

import pytest
from django.urls import reverse

from projects import store
from projects.exporting.sources import project_file
from projects.history.revisions import make_revision
from tests.accounts import client_for
from tests.documents import document
from tests.projects.exporting.spreadsheets import row_of, sheets_of

CALCULATED = ("export_workbook", "export_dxf", "export_e2k", "export_s2k")


@pytest.fixture
def project(user):
    return store.create(user, document(name='Ñu "1"; ../=x <b>'))


@pytest.fixture
def get(reviewer, project):
    client = client_for(reviewer, "en")
    return lambda route, **query: client.get(reverse(f"projects:{route}", args=[project.pk]), query)


def test_the_project_file_is_readable_and_keeps_any_text():
    project = document(name="Ñuñoa \ud800")
    assert '\n  "name": "Ñuñoa'.encode() in project_file(project)
    assert json.loads(project_file(project).decode()) == project


@pytest.mark.parametrize(
    ("route", "extension"), list(zip(("export_json", *CALCULATED), ("json", "xlsx", "dxf", "e2k", "s2k"), strict=True))
)
def test_a_reviewer_downloads_each_under_a_plain_name(get, route, extension):
    assert get(route)["Content-Disposition"] == f'attachment; filename="nu-1-x-b.{extension}"'


@pytest.mark.parametrize("route", ["export", "export_json", *CALCULATED])
def test_another_firm_finds_nothing(stranger, project, route):
    assert stranger.get(reverse(f"projects:{route}", args=[project.pk])).status_code == 404


def test_a_revision_is_exported_as_it_was(get, project, user):
    revision, before = make_revision(project, user, "A/1", "Licencia"), store.load(project)
    with store.changing(project, user) as working:
        working["buildups"][0]["layers"][0]["load"] = "700 kgf/m^2"
    assert get("export_json", revision=revision.pk).json() == before
    assert get("export_json").json() == store.load(project) != before
    for query, dead in (({"revision": revision.pk}, 500), ({}, 700)):
        areas = sheets_of(get("export_workbook", **query).content)["Areas"]
        assert row_of(areas, "Piso 1")["Dead load CM (kgf/m²)"] == dead
    assert "-rev-a1.e2k" in get("export_e2k", revision=revision.pk)["Content-Disposition"]
    cards = get("export", revision=revision.pk).text.partition('class="exports"')[2].split("<form")[1:]
    assert len(cards) >= 4
    assert all(f'name="revision" value="{revision.pk}"' in each for each in cards)


def test_only_the_projects_own_revisions_are_found(get, user):
    other = make_revision(store.create(user, document()), user, "A", "Licencia")
    assert {get("export_json", revision=each).status_code for each in (other.pk, "x", "²", "9" * 30)} == {404}


def test_a_revision_that_drifted_exports_only_its_file(get, project, user, monkeypatch):
    revision = make_revision(project, user, "A", "Licencia")
    monkeypatch.setattr("projects.history.revisions.as_json", lambda results: {"floors": []})
    assert get("export_json", revision=revision.pk).status_code == 200
    for route in CALCULATED:
        response = get(route, revision=revision.pk)
        assert response.status_code == 422
        assert "does not give this revision" in response.text


def test_an_incomplete_project_says_what_it_lacks(get, project, user):
    with store.changing(project, user) as working:
        del working["floors"][0]["areas"][0]["occupancy"]
    assert get("export_json").json() == store.load(project)
    assert {get(route).status_code for route in CALCULATED} == {422}
    page = get("export").text
    assert "Piso 1" in page.partition("lacks this:")[2]
    assert "occupancy" in page.partition("lacks this:")[2].lower()
    assert ".xlsx" not in page


def test_wind_and_earthquake_are_on_until_unticked(get):
    assert all(name in get("export_e2k").content for name in (b"WindX", b"WindY", b"QuakeX", b"QuakeY"))
    chosen = get("export_s2k", self_weight="ours", sets="pe-e090", further="T").content
    assert not any(text in chosen for text in (b"Wind", b"Quake", b"SelfWtMult=1", b"PE_E060"))
    assert b"Temperature" in chosen


def test_the_page_warns_and_refuses(get):
    page = get("export").text
    assert "has not been tried in the programs" in page
    assert "marks no layer as structure" in page
    assert "<b>" not in page.partition("<h1>")[2].partition("</h1>")[0]
    refused = get("export_e2k", self_weight="program", chosen="1")
    assert refused.status_code == 422
    assert "Choose at least one set" in refused.text
