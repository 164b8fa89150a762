import pytest
from django.urls import reverse

from projects.models import Project

pytestmark = pytest.mark.both_databases

FORM = {"csrfmiddlewaretoken": "one page", "name": "Sol", "code": "pe-e020", "storeys": "2", "use": "dwelling"}


@pytest.mark.parametrize("route", ["projects:list", "projects:sample"])
def test_the_same_form_twice_makes_one_project(signed_in, route):
    first, second = (signed_in.post(reverse(route), FORM | {"sending_mark": mark}) for mark in "ab")
    assert first.url == second.url == Project.objects.get().get_absolute_url()


@pytest.mark.parametrize("other", [{"storeys": "3"}, {"csrfmiddlewaretoken": "another page"}])
def test_another_form_makes_another_project(signed_in, other):
    signed_in.post("/", FORM)
    signed_in.post("/", FORM | other)
    assert Project.objects.count() == 2


def test_a_project_that_was_worked_on_is_not_taken_for_a_new_one(signed_in):
    signed_in.post("/", FORM)
    Project.objects.update(version=2)
    signed_in.post("/", FORM)
    assert Project.objects.count() == 2


@pytest.mark.parametrize(
    ("page", "back"), [("http://testserver/?q=sol", "/%3Fq%3Dsol"), ("https://elsewhere.example/x", "/")]
)
def test_signing_in_leads_back_to_the_page_of_the_form_if_it_is_ours(client, db, page, back):
    reply = client.post("/", FORM | {"sending_mark": "abc"}, headers={"Referer": page})
    assert reply.url == f"/login/?next={back}"
    assert "cargas_received" not in reply.cookies


@pytest.mark.parametrize(
    ("path", "mark", "receipt"), [("/", "abc", "abc"), ("/nowhere/", "abc", None), ("/", "<b>", None)]
)
def test_only_a_form_that_arrived_gets_a_receipt(signed_in, path, mark, receipt):
    cookies = signed_in.post(path, FORM | {"sending_mark": mark}).cookies
    assert getattr(cookies.get("cargas_received"), "value", None) == receipt
