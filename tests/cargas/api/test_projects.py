import json

import pytest

from projects import store
from projects.models import Project
from tests.api import error_of
from tests.editor import FINISH, building
from tests.processes import ROOT

pytestmark = pytest.mark.both_databases


def with_finish(load):
    document = building()
    document["buildups"][0]["layers"][1]["load"] = load
    return document


def dead_load(api, project):
    return api.get(f"projects/{project.pk}/results")["floors"][1]["areas"][0]["D"]


def test_a_new_project_keeps_its_ids_and_is_logged_under_the_owner(api, colleague):
    reply = api.call("POST", "projects", building(client="Municipalidad"))
    project, body = Project.objects.get(), reply.json()
    assert (reply.status_code, reply["ETag"], reply["Location"]) == (201, '"1"', f"/api/v1/projects/{project.pk}")
    assert (body["client"], body["place"], body["status"]) == ("Municipalidad", None, "active")
    assert [floor["id"] for floor in body["document"]["floors"]] == ["top", "one"]
    assert api.get(f"projects/{project.pk}") == body
    assert (project.firm, project.changes.get().user) == (colleague.firm, colleague)
    assert dead_load(api, project) == pytest.approx(460)


def test_an_incomplete_project_is_kept_and_its_results_say_what_it_lacks(api):
    document = building()
    del document["floors"][0]["areas"][0]["area"]
    reply = api.call("GET", f"projects/{api.call('POST', 'projects', document).json()['id']}/results")
    assert error_of(reply) == (422, "refused")
    assert reply.json()["problems"][0]["path"] == ["floors", 0, "areas", 0, "area"]


@pytest.mark.parametrize("version", ['"1"', 'W/"1"', "1"])
def test_a_replacement_is_saved_and_logged(api, project, colleague, version):
    reply = api.put(project, with_finish("150 kgf/m^2"), version)
    assert (reply["ETag"], reply.json()["version"]) == ('"2"', 2)
    assert dead_load(api, project) == pytest.approx(510)
    assert api.call("GET", f"projects/{project.pk}/results")["ETag"] == '"2"'
    change = project.changes.first()
    assert (change.user, len(change.entries)) == (colleague, 1)


def test_what_a_replacement_leaves_out_is_gone(api, project, signed_in):
    bare = {"format": 1, "name": "Vacío", "code": "hn-choc-08", "units": "si"}
    stored = api.put(project, bare, "1").json()["document"]
    assert stored == bare | {"options": {}, "buildups": [], "floors": [], "members": []}
    assert signed_in.get(project.get_absolute_url(), follow=True).status_code == 200


@pytest.mark.parametrize("sample", sorted(ROOT.glob("loads/codes/*/sample.json")), ids=lambda path: path.parent.name)
def test_writing_back_what_was_read_changes_nothing(api, user, sample):
    project = store.create(user, json.loads(sample.read_bytes()))
    read = api.get(f"projects/{project.pk}")
    assert api.put(project, read["document"], "1").json() == read


def test_a_colleagues_edit_is_never_overwritten(api, project, editor):
    tag = api.call("GET", f"projects/{project.pk}")["ETag"]
    editor.type(f"{FINISH}/load", "120")
    assert error_of(api.put(project, with_finish("150 kgf/m^2"), tag)) == (412, "stale_version")
    assert dead_load(api, project) == pytest.approx(480)


@pytest.mark.parametrize("version", ["", "*", '"1", "2"', "9" * 5000], ids=["none", "any", "two", "long"])
def test_a_write_must_name_one_version(api, project, version):
    assert error_of(api.put(project, with_finish("150 kgf/m^2"), version)) == (428, "version_needed")
    assert dead_load(api, project) == pytest.approx(460)


@pytest.mark.parametrize("status", ["archived", "binned"])
def test_a_project_that_is_put_away_is_read_only(api, project, status):
    Project.objects.update(status=status)
    assert error_of(api.put(project, with_finish("150 kgf/m^2"), "1")) == (409, "read_only")
    assert dead_load(api, project) == pytest.approx(460)
    assert not api.rows("projects")
    assert list(api.rows(f"projects?status={status}")) == [project.pk]


@pytest.mark.parametrize(
    ("check", "key"),
    [
        ({"kind": "wnid"}, "kind"),
        ({"kind": "wind", "speed": "fast"}, "speed"),
        ({"kind": "wind", "shape_factor": float("nan")}, "shape_factor"),
        ({"kind": "wind", "sped": "\0"}, "sped"),
    ],
)
def test_a_document_of_the_wrong_form_is_not_stored(api, project, check, key):
    document = building(checks=[{"name": "Fachada", **check}])
    for reply in (api.call("POST", "projects", document), api.put(project, document, "1")):
        assert error_of(reply) == (422, "refused")
        assert reply.json()["problems"][0]["path"] == ["checks", 0, key]
    assert Project.objects.get().version == 1


def test_projects_are_searched_and_paged(api, user):
    made = [store.create(user, building(name=f"Torre Ñandú {n}")).pk for n in range(26)]
    store.create(user, building(name="Casa"))
    first, second = (api.get(f"projects?search=nandu+TORRE&page={page}") for page in (1, 2))
    assert (len(first["items"]), first["next_page"], second["next_page"]) == (25, 2, None)
    assert [each["id"] for each in first["items"] + second["items"]] == made[::-1]
