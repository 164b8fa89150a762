import pytest

from loads.messages import InvalidError
from projects.history.review import obstacle, take_step
from projects.history.revisions import make_revision
from projects.listing import lifecycle
from tests.accounts import client_for
from tests.api import Caller
from tests.editor import FLAT, Editor, Page
from tests.memos import approved

pytestmark = pytest.mark.both_databases


@pytest.fixture
def revision(project, user):
    return make_revision(project, user, "A", "Anteproyecto")


def post(revision, user, step, **form):
    reply = client_for(user, "en").post(revision.get_absolute_url(), {"step": step, **form}, follow=True)
    revision.refresh_from_db()
    return Page(reply.text)


def test_a_comment_names_its_area_and_stays_text(revision, reviewer):
    page = post(revision, reviewer, "comment", subject=FLAT, text="<b>Falta</b> tabiquería")
    assert "Iván Soto commented · Piso 1 › A" in page.text
    assert "&lt;b&gt;Falta" in page.source


def test_a_comment_on_something_that_is_not_there_is_refused_and_kept(revision, reviewer):
    assert "No perder esto" in post(revision, reviewer, "comment", subject="floors/x", text="No perder esto").text
    assert not revision.remarks.exists()


def test_changes_are_requested_with_a_reason_which_the_next_revision_shows(revision, user, reviewer):
    post(revision, user, "submit")
    assert "Write your comment" in post(revision, reviewer, "return").text
    post(revision, reviewer, "return", text="Suba los acabados")
    assert revision.state == "returned"
    following = make_revision(revision.project, user, "B", "Observaciones")
    assert "Suba los acabados" in client_for(reviewer).get(following.get_absolute_url()).text


def test_nobody_approves_their_own_revision_nor_one_that_is_not_submitted(revision, user, reviewer):
    assert "cannot be done" in post(revision, reviewer, "approve").text
    post(revision, user, "submit")
    assert "Nobody approves their own" in post(revision, user, "approve").text
    post(revision, reviewer, "approve")
    assert (revision.state, revision.checked_by["name"]) == ("approved", "Iván Soto")


def test_requesting_changes_takes_an_approval_back(project, user, reviewer):
    revision = approved(project, user, reviewer)
    take_step(revision, reviewer, "return", "Me equivoqué")
    assert (revision.checker, revision.checked_by) == (None, None)


def test_only_a_one_person_firm_issues_without_approval(revision, user, colleague):
    with pytest.raises(InvalidError):
        take_step(revision, user, "issue")
    colleague.is_active = False
    colleague.save()
    assert obstacle(revision, user, "issue") == ""


def test_the_page_cannot_issue_without_a_signature(project, user, reviewer):
    revision = approved(project, user, reviewer)
    post(revision, user, "issue")
    assert revision.state == "approved"


def test_a_reviewer_reads_the_editor_with_every_field_disabled(project, reviewer):
    source = Editor(client_for(reviewer), project).submit().source
    assert source.count("data-base=") == source.count(" disabled") > 0


def test_an_archived_project_keeps_what_is_typed_unsaved(editor):
    editor.project.status = "archived"
    editor.project.save()
    assert "archived or in the bin" in editor.type(f"{FLAT}/area", "7").text
    assert editor.raw(f"{FLAT}/area") == "100 m^2"


def page_of(revision, user):
    return client_for(user, "en").get(revision.get_absolute_url()).text


def test_approving_ones_own_edits_is_said_before_and_after(project, user, colleague, reviewer):
    Editor(client_for(colleague), project).type(f"{FLAT}/area", "7")
    revision = make_revision(project, user, "A", "Anteproyecto")
    take_step(revision, user, "submit")
    assert "holds edits of yours" in page_of(revision, colleague)
    assert "holds edits of yours" not in page_of(revision, reviewer)
    take_step(revision, colleague, "approve")
    assert "approved their own edits" in page_of(revision, reviewer)
    assert Caller(user).get(f"revisions/{revision.pk}")["checker_edited"] is True


def test_edits_that_were_issued_already_or_came_later_are_not_ones_own(project, user, colleague):
    editor = Editor(client_for(colleague), project)
    editor.type(f"{FLAT}/area", "7")
    take_step(approved(project, user, colleague), user, "issue")
    Editor(client_for(user), project).type(f"{FLAT}/area", "8")
    for status in ("archived", "active"):
        lifecycle.set_status(project, colleague, status)
    second = approved(project, user, colleague, "B")
    Editor(client_for(colleague), project).type(f"{FLAT}/area", "9")
    assert project.changes.first().user == colleague
    assert "approved their own edits" not in page_of(second, user)


def test_a_comment_follows_the_revisions_until_a_later_one_is_approved(revision, project, user, reviewer):
    take_step(revision, reviewer, "comment", "Falta el tanque")
    make_revision(project, user, "B", "Avance")
    third = approved(project, user, reviewer, "C")
    take_step(third, reviewer, "comment", "Para la próxima")
    take_step(revision, reviewer, "comment", "Dicho tarde")
    assert "Falta el tanque" in page_of(third, user)
    fourth = make_revision(project, user, "D", "Avance")
    page = Page(page_of(fourth, user)).text
    assert "Falta el tanque" not in page
    marks = ["Said of revision A", "Dicho tarde", "Said of revision C", "Para la próxima"]
    assert sorted(marks, key=page.index) == marks
    take_step(third, reviewer, "return", "Me equivoqué")
    assert "Falta el tanque" in page_of(fourth, user)


def test_somebody_alone_closes_comments_by_issuing_a_later_revision(revision, project, user):
    take_step(revision, user, "comment", "Falta el tanque")
    take_step(revision, user, "issue")
    second = make_revision(project, user, "B", "Avance")
    take_step(second, user, "issue")
    assert "Falta el tanque" in page_of(second, user)
    assert "Falta el tanque" not in page_of(make_revision(project, user, "C", "Avance"), user)
