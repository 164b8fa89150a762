import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from projects import store
from projects.history import log
from projects.history.revisions import make_revision, restore_revision
from tests.accounts import client_for
from tests.editor import FINISH, Editor, Page, building

pytestmark = pytest.mark.both_databases

LOAD = f"{FINISH}/load"


def values(project):
    return [(entry["old"], entry["new"]) for change in project.changes.reverse() for entry in change.entries]


def loads(*pairs):
    return [(f"{old} kgf/m^2", f"{new} kgf/m^2") for old, new in pairs]


def read(project, user, language="en", **query):
    return Page(client_for(user, language).get(reverse("projects:changes", args=[project.pk]), query).text).text


def test_a_burst_of_typing_is_one_entry_in_either_language(editor, project, user):
    for text in ("1", "15", "150"):
        editor.type(LOAD, text)
    assert values(project) == loads((100, 150))
    said = "Ana Quispe Build-up “Típico” › Layer “Acabados” › Load: from 100 kgf/m² to 150 kgf/m²"
    assert said in read(project, user)
    assert "Capa “Acabados” › Carga: de 100 kgf/m² a 150 kgf/m²" in read(project, user, "es")
    assert "Ana Quispe Created the project." in read(project, user)


def test_typing_that_ends_where_it_began_leaves_nothing(editor, project):
    for text in ("10", "", "100"):
        editor.type(LOAD, text)
    assert [change.kind for change in project.changes.all()] == ["create"]


def test_a_burst_goes_on_in_a_request_that_starts_another(editor, project):
    editor.type(LOAD, "15")
    editor.submit(edits=[editor.edit(LOAD, "150"), editor.edit("client", "A")])
    editor.type("client", "ACME")
    assert values(project) == [*loads((100, 150)), (None, "ACME")]


@pytest.mark.parametrize("between", ["colleague", "revision", "pause"])
def test_what_ends_a_burst(editor, project, user, colleague, between):
    editor.type(LOAD, "150")
    if between == "colleague":
        Editor(client_for(colleague), project).type("client", "ACME")
    elif between == "revision":
        make_revision(project, user, "A", "Anteproyecto")
    else:
        project.changes.update(when=timezone.now() - log.BURST)
    editor.type(LOAD, "100")
    assert [each for each in values(project) if each[0]] == loads((100, 150), (150, 100))


def test_one_person_does_not_continue_anothers_burst(editor, project, colleague):
    editor.type(LOAD, "150")
    Editor(client_for(colleague), project).type(LOAD, "100")
    assert [each.user_name for each in project.changes.all()] == ["Rosa Huamán", "Ana Quispe", "Ana Quispe"]


def test_it_reads_the_same_when_the_item_and_the_person_are_gone(project, user, colleague):
    editor = Editor(client_for(colleague), project)
    editor.type(LOAD, "150")
    editor.do("delete", FINISH)
    colleague.full_name, colleague.is_active = "Nadie", False
    colleague.save()
    text = read(project, user)
    assert "Rosa Huamán Build-up “Típico” › Layer “Acabados” › Load: from 100" in text
    assert "Layer “Acabados” − Taken out Kind: Typed load; Load: 150 kgf/m²" in text


def test_a_restore_is_logged_above_the_copy_that_it_put_aside_and_typing_does_not_join_it(editor, project, user):
    revision = make_revision(project, user, "A", "Anteproyecto")
    editor.type(LOAD, "150")
    restore_revision(revision, user)
    editor.type(LOAD, "150")
    assert [each.kind for each in project.changes.all()] == ["edit", "restore", "edit", "create"]
    text = read(project, user)
    marks = ("Restored revision A.", "from 150 kgf/m² to 100", "Revision ~2", "Revision A", "Created the project.")
    assert sorted(marks, key=text.index) == list(marks)


def test_each_revision_is_on_exactly_one_page(editor, project, user, monkeypatch):
    monkeypatch.setattr("projects.history.views.revisions._CHANGES_PER_PAGE", 2)
    for name, load in zip("ABCD", ("110", "120", "130", "140"), strict=True):
        make_revision(project, user, name, "Motivo")
        editor.type(LOAD, load)
    pages = [read(project, user, page=number) for number in (1, 2, 3)]
    assert ["".join(name for name in "DCBA" if f"Revision {name}" in page) for page in pages] == ["D", "CB", "A"]


def test_the_queries_do_not_grow_with_the_differences(project, user):
    before, after = store.load(project), building()
    after["floors"][0]["areas"] = [{"id": f"a{n}", "name": f"A{n}"} for n in range(600)]
    with CaptureQueriesContext(connection) as queries:
        log.record(project, user, log.entries_between(before, after), timezone.now())
    assert len(queries) == 3
    assert len(project.changes.first().entries) == 601


@pytest.mark.parametrize("per_page", [1, 2, 20])
def test_archiving_binning_and_restoring_are_logged_in_their_places(project, user, colleague, monkeypatch, per_page):
    monkeypatch.setattr("projects.history.views.revisions._CHANGES_PER_PAGE", per_page)
    for name, statuses in [("A", ["archived", "archived", "active"]), ("B", ["binned", "active"])]:
        make_revision(project, user, name, "Motivo")
        for status in statuses:
            client_for(colleague).post(f"/projects/{project.pk}/status/", {"status": status})
    text = " ".join(read(project, user, page=number + 1) for number in range(-(-5 // per_page)))
    marks = ["Rosa Huamán Restored the project from the bin.", "Moved the project to the bin.", "Revision B"]
    marks += ["Unarchived the project.", "Archived the project.", "Revision A", "Created the project."]
    assert sorted(marks, key=text.index) == marks
    assert {text.count(mark) for mark in marks} == {1}
