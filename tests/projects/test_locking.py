"""Nothing slow starts while a transaction is open."""

import json
import sys
from contextlib import contextmanager

import pytest
from django.db import connection, transaction
from django.test import Client

import loads
from projects import store
from projects.firms import first_start, invitations, passwords
from projects.firms.models import Role, User
from projects.history.revisions import make_revision
from projects.jobs import apart
from projects.models import Import, LibraryBuildup, Project, Revision, Snapshot
from tests.accounts import FIRST_START_FORM
from tests.api import Caller
from tests.editor import FINISH, Editor, building
from tests.memos import SETTING, sign
from tests.projects.editing.drafting import Drafter, framed

# By their module and name, so that no way of importing one escapes.
_SLOW = {
    *(("loads.calculation", name) for name in ("calculate", "calculate_draft", "weigh", "take_down")),
    (loads.as_json.__module__, "as_json"),
    (Snapshot.__module__, "pack"),
    (Snapshot.__module__, "content"),
    ("django.contrib.auth.hashers", "make_password"),
}
_NAMES = {name for _module, name in _SLOW}
_WORDING = "entries_between"


@contextmanager
def watched(also=""):
    """Gives the names of the slow functions that were started in a transaction, and of those outside one."""
    inside, outside, depth = set(), set(), len(connection.atomic_blocks)

    def trace(frame, _event, _argument):
        name = frame.f_code.co_name
        if name == also or (name in _NAMES and (frame.f_globals["__name__"], name) in _SLOW):
            (inside if len(connection.atomic_blocks) > depth else outside).add(name)

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        yield inside, outside
    finally:
        sys.settrace(previous)


@contextmanager
def unlocked(also=""):
    with watched(also) as (inside, outside):
        yield
    assert not inside
    assert outside


def test_the_watch_sees_a_calculation_in_a_transaction(db):
    with watched() as (inside, _outside), transaction.atomic():
        loads.calculate(building())
    assert "calculate" in inside


@pytest.mark.parametrize("largest", [apart.LARGE_PROJECT, -1], ids=["in the request", "as jobs"])
def test_making_and_restoring_revisions(signed_in, editor, project, monkeypatch, largest):
    monkeypatch.setattr(apart, "LARGE_PROJECT", largest)
    with unlocked():
        signed_in.post(f"/projects/{project.pk}/revisions/", {"name": "A", "reason": "Obra"})
    editor.type(f"{FINISH}/load", "300")
    with unlocked(_WORDING):
        signed_in.post(f"/revisions/{project.revisions.get().pk}/restore/")
    assert [each.name for each in project.revisions.all()] == ["~2", "A"]


def test_issuing_a_revision_of_an_earlier_release(signed_in, project, user):
    with unlocked():
        form = SETTING | {"depth": "summary", "purpose": "issue", "name": "A", "reason": "Obra"}
        signed_in.post(f"/projects/{project.pk}/memo/", form)
    Revision.objects.update(engine_version="0.9.0")
    with unlocked("drift_to_show"):
        sign(memo := project.memos.get(), user)
    assert memo.state == "issued"


def test_rechecking(signed_in, project, user):
    revision = make_revision(project, user, "A", "Obra")
    with unlocked():
        signed_in.get(f"/revisions/{revision.pk}/today/")
    assert revision.rechecks.exists()


def test_starting_copying_and_importing_projects(signed_in, project):
    with unlocked():
        signed_in.post("/projects/sample/", {"code": "pe-e020", "csrfmiddlewaretoken": "one"})
        signed_in.post(f"/projects/{project.pk}/duplicate/")
        whole = Import.objects.create(user=project.created_by, kind="project", content=json.dumps(building()).encode())
        signed_in.post(whole.get_absolute_url(), {"do": "confirm"})
    assert Project.objects.count() == 4
    pasted = {"pasted": "Piso\tAmbiente\tUso\tÁrea (m2)\tCM (kg/m2)\nPiso 1\tB\tOficinas\t100\t500"}
    preview = signed_in.post(f"/projects/{project.pk}/import/", pasted, follow=True)
    with unlocked(_WORDING):
        signed_in.post(preview.redirect_chain[-1][0], {"do": "confirm", "seen": preview.context["preview"].digest})
    assert project.changes.first().kind == "import"


def test_the_apis_writes(user, project):
    client, body = Caller(user).client, json.dumps(building(name="Otro"))
    with unlocked(_WORDING):
        made = client.post("/api/v1/projects", body, "application/json")
        put = client.put(f"/api/v1/projects/{project.pk}", body, "application/json", headers={"If-Match": "1"})
    assert (made.status_code, put.status_code) == (201, 200)


def test_gestures_even_after_an_edit(signed_in, user):
    drafter = Drafter(editor := Editor(signed_in, store.create(user, framed())))
    with unlocked("perform"):
        editor.submit(edits=[editor.edit(f"{FINISH}/load", "120")], gestures=[drafter.gesture("turn", (1, 1))])
    assert (editor.raw(f"{FINISH}/load"), len(drafter.areas())) == ("120 kgf/m^2", 2)


def test_the_editors_actions_that_need_the_engine(signed_in, user):
    document = building(plan={"x_spacings": "5 5", "y_spacings": "4"})
    project = store.create(user, document)
    editor = Editor(signed_in, project, "buildups/")
    with unlocked():
        editor.do("to_library", "buildups/typical")
        editor.do("measure", "plan")
    area = store.load(project)["floors"][1]["areas"][0]
    assert ("area" in area, LibraryBuildup.objects.count()) == (False, 1)


def test_hashing_passwords(db):
    with unlocked():
        Client().post(first_start.link_path(), FIRST_START_FORM)
        ana = User.objects.get()
        invitation = invitations.invite(ana, "rosa@example.com", Role.ENGINEER)[0]
        rosa = invitations.accept(invitation, full_name="Rosa", title="", licence="", password="una clave larga")
        passwords.new_link(rosa)
        assert passwords.reset(rosa.reset_links.get(), "otra clave larga")
    assert User.objects.get(pk=rosa.pk).check_password("otra clave larga")


@pytest.mark.parametrize("size", [10, 2**18 - 40, 2**18, 2**20])
def test_a_snapshots_document_is_read_without_its_results(size):
    document = {"name": "ñ" * (size // 2)}
    snapshot = Snapshot(packed=Snapshot.pack({"document": document, "results": [0] * 2**22}))
    assert snapshot.document == document
    assert "content" not in vars(snapshot)
