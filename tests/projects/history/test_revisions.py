import pytest
from django.urls import reverse

from loads.rules import Printed
from projects.history.revisions import make_revision, next_name
from projects.models import Snapshot
from projects.models.revisions import ImmutableError
from tests.accounts import client_for
from tests.editor import FINISH, FLAT, Page

pytestmark = pytest.mark.both_databases


@pytest.fixture
def revision(project, user):
    return make_revision(project, user, "A", "Anteproyecto")


def page_of(revision, user):
    return Page(client_for(user, "en").get(revision.get_absolute_url()).text)


def make(editor, **form):
    return editor.client.post(reverse("projects:revisions", args=[editor.project.pk]), form)


def test_it_keeps_its_numbers_and_its_author_when_the_project_and_the_profile_change(revision, editor, user):
    editor.type(f"{FINISH}/load", "300")
    user.full_name = "Otra Persona"
    user.save()
    page = page_of(revision, user)
    assert "A Dwellings (E.020 Tabla 1) 100.00 460.0 200.0 – – 660.0 984.0" in page.text
    assert "Author Ana Quispe" in page.text
    assert 'id="drift"' not in page.source


def test_if_the_engine_changes_both_numbers_are_shown(revision, user, monkeypatch):
    row = revision.project.design_code.tables.occupancy("dwelling")
    monkeypatch.setitem(vars(row), "load", Printed(250, 2.5))
    text = page_of(revision, user).text
    assert text == page_of(revision, user).text
    assert "Today's engine would give other numbers" in text
    assert "Floor “Piso 1” › Area “A” › Floor live load 200 250" in text
    assert "100.00 460.0 200.0" in text


def test_it_still_reads_if_the_engine_now_refuses_it(revision, user, monkeypatch):
    monkeypatch.setitem(vars(revision.project.design_code.tables.occupancy("dwelling")), "load", None)
    text = page_of(revision, user).text
    assert "It now refuses this project" in text
    assert "100.00 460.0 200.0" in text


def test_neither_it_nor_its_content_can_be_changed(revision):
    revision.reason = "Otro"
    for change in (revision.save, lambda: revision.save(update_fields=["reason"]), Snapshot.objects.get().save):
        with pytest.raises(ImmutableError):
            change()


def test_a_name_is_used_once_and_what_was_typed_stays(revision, editor):
    page = Page(make(editor, name="A", reason="Un motivo largo").text)
    assert "There is already a revision named “A”" in page.text
    assert "Un motivo largo" in page.text


def test_an_incomplete_project_cannot_be_a_revision(editor):
    editor.type(f"{FLAT}/area", "")
    assert "Floor “Piso 1”" in Page(make(editor, name="A", reason="x").text).text
    assert not editor.project.revisions.exists()


@pytest.mark.parametrize(("last", "following"), [("A", "B"), ("0", "1"), ("R09", "R10"), ("Z", "")])
def test_the_next_name_follows_the_last(project, user, last, following):
    make_revision(project, user, last, "x")
    assert next_name(project) == following


@pytest.mark.parametrize("area", ["150", ""], ids=["complete", "incomplete"])
def test_restoring_puts_the_working_copy_aside_and_that_restores_too(revision, editor, user, area):
    original = editor.document
    editor.type(f"{FLAT}/area", area)
    editor.do("add", "buildups/typical", "layers", "load") if not area else editor.do("duplicate", "floors/one")
    changed = editor.document
    editor.client.post(reverse("projects:restore", args=[revision.pk]))
    assert editor.document == original
    kept = editor.project.revisions.get(state="kept")
    assert "Put aside" in page_of(kept, user).text
    editor.client.post(reverse("projects:restore", args=[kept.pk]))
    assert editor.document == changed
