from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from projects import store
from projects.history.revisions import make_revision
from projects.listing.finding import PAGE_SIZE
from projects.models import Project, Revision
from tests.accounts import client_for
from tests.editor import Page, building

pytestmark = pytest.mark.both_databases


def names(client, **query):
    return [row.project.name for row in client.get("/", query).context["found"].rows]


@pytest.fixture
def three(user):
    store.create(user, building(name="Torre Ñaña", client="INMOBILIARIA ÁVILA", place="Jesús María", number="24-017"))
    store.create(user, building("mx-ntc-2023", name="Bodega 100%", place="Coyoacán"))
    Project.objects.filter(pk=store.create(user, building(name="Torre vieja")).pk).update(status="archived")


@pytest.mark.parametrize("words", ["nana", "ÑAÑA", "ávila", "maria torre", "24-017"])
def test_search_ignores_accents_case_and_the_order_of_words(three, signed_in, words):
    assert names(signed_in, q=words) == ["Torre Ñaña"]


def test_a_wildcard_is_only_text(three, signed_in):
    assert (names(signed_in, q="%"), names(signed_in, q="_")) == (["Bodega 100%"], [])


def test_filters_combine(three, signed_in):
    assert names(signed_in) == ["Bodega 100%", "Torre Ñaña"]
    assert names(signed_in, under="pe-e020") == ["Torre Ñaña"]
    assert names(signed_in, q="torre", status="archived") == ["Torre vieja"]
    assert names(signed_in, under="mx-ntc-2023", status="archived") == []


@pytest.mark.parametrize("query", [{"page": "-1"}, {"page": "9" * 30}, {"status": "x"}, {"under": "x"}, {"q": "\0"}])
def test_a_mangled_address_shows_the_whole_list(three, signed_in, query):
    assert len(names(signed_in, **query)) == 2


def test_the_list_follows_the_settings(editor):
    editor.type("client", "Peña <b>")
    assert names(editor.client, q="pena") == ["Edificio"]
    assert "Peña &lt;b&gt;" in editor.client.get("/").text
    editor.type("client", "")
    assert names(editor.client, q="pena") == []


def test_pages_hold_each_project_once_and_keep_the_filters(project, signed_in, user):
    alike = {"firm": user.firm, "created_by": user, "code": "pe-e020", "changed": project.changed, "search": "edificio"}
    Project.objects.bulk_create(Project(name=str(number), **alike) for number in range(PAGE_SIZE))
    first, second = names(signed_in), names(signed_in, page=2)
    assert (len(first), len(second), len({*first, *second})) == (PAGE_SIZE, 1, PAGE_SIZE + 1)
    assert 'rel="next" href="?q=edi&page=2"' in unescape(signed_in.get("/", {"q": "edi"}).text)
    assert 'rel="next"' not in signed_in.get("/", {"page": 2}).text


def test_the_latest_revision_shows_but_not_a_copy_put_aside(project, user):
    for name, state in [("A", "issued"), ("B2", "submitted"), ("C3", "kept")]:
        Revision.objects.filter(pk=make_revision(project, user, name, "Motivo").pk).update(state=state)
    assert "B2 In review" in Page(client_for(user, "en").get("/").text).text


def test_more_projects_take_no_more_queries_and_none_counts(user, signed_in):
    def queries(more):
        for _each in range(more):
            make_revision(store.create(user, building()), user, "A", "Motivo")
        with CaptureQueriesContext(connection) as captured:
            signed_in.get("/")
        assert not any("COUNT(" in query["sql"] for query in captured)
        return len(captured)

    assert queries(1) == queries(3)
