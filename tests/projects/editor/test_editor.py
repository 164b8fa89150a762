import re

import pytest

from loads.rules import all_codes
from projects import store
from projects.listing import starting
from tests.editor import FLAT, Page


@pytest.mark.parametrize("page", ["", "buildups/", "settings/", "memo/"])
def test_a_project_needs_a_login_in_its_firm(project, client, stranger, page):
    url = project.get_absolute_url() + page
    assert client.post(url).url.startswith("/login/")
    assert stranger.post(url).status_code == 404


@pytest.mark.parametrize("body", ["{", "[]", '{"edits": [{}]}', '{"action": {"do": "drop"}}'])
def test_a_malformed_request_is_refused(editor, body):
    assert editor.client.post(editor.url, {"submission": body}).status_code == 400


def working(editor, load):
    figure = re.search(rf'data-load="{load}"><button[^>]*data-figure="([^"]+)"', editor.open().source)[1]
    return {"figure": figure, "version": editor.project.version}


def test_a_number_opens_to_its_formula_substitution_and_clause(editor):
    text = Page(editor.client.get(editor.url, working(editor, "factored")).content.decode()).text
    assert "U = 1.4 CM + 1.7 CV = 1.4 × 460 kgf/m² + 1.7 × 200 kgf/m² = 984 kgf/m²" in text
    assert "E.060 9.2" in text
    assert "2400 kgf/m³ × 0.15 m = 360 kgf/m²" in text


def test_a_number_of_an_older_version_does_not_open_to_another(editor):
    query = working(editor, "D")
    editor.do("duplicate", FLAT)
    assert "has just changed" in editor.client.get(editor.url, query).content.decode()


def test_an_empty_project_says_what_to_do(editor):
    for at in ("floors/top", "floors/one", "buildups/typical"):
        page = editor.do("delete", at)
    assert "Add the first one" in page.text


def test_the_lists_show_each_value(signed_in):
    uses = Page(signed_in.get("/catalogue/occupancy/pe-e020/si/").content.decode()).text
    materials = Page(signed_in.get("/catalogue/material/mx-ntc-2023/kgf/").content.decode()).text
    assert "Aulas 2.50 kN/m²" in uses
    assert "Hormigón armado 2500 kgf/m³ NBDS-2006" in materials
    assert signed_in.get("/catalogue/material/xx/kgf/").status_code == 404


def test_every_link_between_the_editors_pages_leads_somewhere(signed_in, user):
    project = store.create(user, starting.sample(all_codes()["pe-e020"]))
    tabs = [f"{project.get_absolute_url()}{tab}" for tab in ("", "buildups/", "plan/", "checks/")]
    links = {link for tab in tabs for link in re.findall(r'data-page href="([^"]+)"', signed_in.get(tab).text)}
    assert sum("/floors/" in link for link in links) == 5
    assert {link for link in links if signed_in.get(link).status_code != 200} == set()
