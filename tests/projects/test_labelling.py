import pytest
from django.urls import reverse

from loads.messages import Problem
from projects import store
from projects.wording import labelled
from tests.editor import Page, building


@pytest.mark.parametrize(
    ("route", "posted"),
    [
        ("projects:export", None),
        ("projects:revisions", {"name": "A", "reason": "Licencia"}),
        ("reports:of_project", {"purpose": "draft", "language": "es", "paper": "A4", "depth": "full"}),
        ("reports:placards", None),
    ],
)
def test_what_a_project_lacks_is_named_as_the_editor_labels_it(signed_in, user, route, posted):
    project = store.create(user, building("mx-ntc-2023", checks=[{"id": "k", "name": "K", "kind": "hail"}]))
    signed_in.cookies["django_language"] = "es"
    url = reverse(route, args=[project.pk])
    response = signed_in.post(url, posted) if posted else signed_in.get(url)
    assert "Verificación “K” › Pendiente: Falta este dato" in Page(response.content.decode()).text


@pytest.mark.parametrize("path", [("floors", 7, "height"), ("floors",), ("plan", "later_key"), ()])
def test_a_problem_at_no_field_stays_as_it_is_and_so_does_the_document(path):
    document, problem = building(), Problem(path, "Place", "Cause")
    assert labelled([problem], document) == [problem]
    assert document == building()
