from collections import Counter
from typing import get_args

import pytest

from cargas.api.exports import Extension
from projects import store
from projects.exporting.formats import CHOICES, FORMATS
from projects.history.revisions import make_revision
from projects.jobs import apart
from tests.api import error_of
from tests.documents import document
from tests.free_plans import levered


@pytest.fixture
def project(user):
    return store.create(user, document(name="Las Lomas"))


@pytest.fixture
def get(api, project):
    return lambda rest: api.call("GET", f"projects/{project.pk}/exports/{rest}")


def test_it_knows_every_format():
    assert set(get_args(Extension)) == set(FORMATS) == set(CHOICES)


@pytest.mark.parametrize("extension", get_args(Extension))
def test_each_format_is_a_named_file(get, extension):
    reply = get(extension)
    assert reply["Content-Disposition"] == f'attachment; filename="las-lomas.{extension}"'
    assert (reply["Content-Type"], reply["ETag"]) == (FORMATS[extension].content_type, '"1"')


def test_a_revision_is_exported_as_it_was(api, get, project, user):
    revision = make_revision(project, user, "A", "Licencia")
    with store.changing(project, user) as working:
        working["buildups"][0]["layers"][0]["load"] = "700 kgf/m^2"
    then, now = api.call("GET", f"revisions/{revision.pk}/exports/dxf?language=es").text, get("dxf").text
    assert all(words in then for words in ("Revisión A", "\n500.0\n", "Carga muerta"))
    assert all(words in now for words in ("Working copy", "\n700.0\n", "Dead load"))


def test_a_model_has_its_geometry_unless_that_is_declined(api, user):
    path = f"projects/{store.create(user, levered()).pk}/exports/s2k"
    assert b"JOINT COORDINATES" in api.call("GET", path).content
    bare = api.call("GET", f"{path}?geometry=false&sets=pe-e090&sets=pe-e060&self_weight=ours").content
    assert all(words in bare for words in (b"PE_E090", b"PE_E060", b"QuakeX"))
    assert not any(words in bare for words in (b"JOINT COORDINATES", b"SelfWtMult=1"))


@pytest.mark.parametrize(
    ("rest", "said"),
    [
        ("dwg", "xlsx, dxf"),
        ("dxf?geometry=0", "geometry"),
        ("xlsx?without_beams=perhaps", "without_beams"),
        ("e2k?sets=made-up", "made-up"),
        ("e2k?geometry=1", "no plan"),
    ],
)
def test_a_wrong_choice_is_refused(get, rest, said):
    assert error_of(reply := get(rest)) == (422, "refused")
    assert said in reply.text


def test_what_has_no_results_is_refused(api, get, project, user, monkeypatch):
    revision = make_revision(project, user, "A", "Licencia")
    with store.changing(project, user) as working:
        del working["floors"][0]["areas"][0]["occupancy"]
    assert error_of(reply := get("dxf")) == (422, "refused")
    assert reply.json()["problems"][0]["path"] == ["floors", 0, "areas", 0, "occupancy"]
    monkeypatch.setattr("projects.history.revisions.as_json", lambda results: {"floors": []})
    assert error_of(reply := api.call("GET", f"revisions/{revision.pk}/exports/dxf")) == (422, "refused")
    assert "does not give this revision" in reply.text


@pytest.mark.parametrize("kind", ["projects", "revisions"])
def test_a_large_one_is_handed_to_a_helper(api, project, user, monkeypatch, kind):
    row = project if kind == "projects" else make_revision(project, user, "A", "Licencia")
    path, serving = f"/api/v1/{kind}/{row.pk}/exports/dxf", {apart.WAITING: Counter()}
    assert api.client.get(path, **serving).status_code == 200
    monkeypatch.setattr(apart, "LARGE_PROJECT", 1)
    with pytest.raises(apart.HandOver):
        api.client.get(path, **serving)
