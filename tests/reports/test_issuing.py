import pytest
from django.db.models import ProtectedError

from projects.history.review import superseded_by, take_step
from projects.history.revisions import make_revision
from projects.models.revisions import ImmutableError
from tests.editor import FINISH
from tests.memos import approved, downloaded, issued, prepared, sign, text_of
from tests.poppler import VALID, pdfsig

pytestmark = pytest.mark.both_databases


def test_a_one_person_firm_issues_directly_and_the_memo_shows_no_checker(project, user, tmp_path):
    memo = issued(make_revision(project, user, "0", "Obra"), user)
    text = text_of(downloaded(memo, user), tmp_path)
    assert "Ana Quispe" in text
    assert "Revisó" not in text


def test_an_issued_memo_is_served_byte_for_byte_and_cannot_be_destroyed(editor, user):
    memo = issued(make_revision(editor.project, user, "0", "Obra"), user)
    before = downloaded(memo, user)
    editor.type(f"{FINISH}/load", "300")
    editor.type("name", "Otro nombre")
    after = downloaded(memo, user)
    assert after.content == before.content
    assert after["Content-Disposition"] == 'attachment; filename="memoria-edificio-rev-0.pdf"'
    with pytest.raises(ProtectedError):
        editor.project.delete()
    for change in (memo.files.get().save, memo.files.get().delete):
        with pytest.raises(ImmutableError):
            change()


def test_the_checker_and_nobody_else_countersigns_once(project, user, colleague, reviewer, tmp_path):
    memo = issued(approved(project, user, reviewer), user)
    first = downloaded(memo, user).content
    assert "Only the checker" in sign(memo, colleague).text
    sign(memo, reviewer)
    assert "not waiting for a signature" in sign(memo, reviewer).text
    both = downloaded(memo, user)
    assert both.content.startswith(first)
    assert "Iván Soto" in text_of(both, tmp_path)
    assert pdfsig(tmp_path / "memo.pdf").count(VALID) == 2


@pytest.mark.usefixtures("same_pdf")
def test_a_memo_whose_checker_has_changed_since_it_was_rendered_is_not_issued(project, user, colleague, reviewer):
    revision = approved(project, user, reviewer)
    memo = prepared(revision, user)
    take_step(revision, reviewer, "return", "No")
    take_step(revision, user, "submit")
    take_step(revision, colleague, "approve")
    assert "Prepare it again" in sign(memo, user).text
    assert memo.state == "ready"


@pytest.mark.usefixtures("same_pdf")
def test_a_later_issue_supersedes_even_once_it_is_withdrawn(project, user):
    first, second = (make_revision(project, user, name, "Obra") for name in "01")
    for revision in (first, second):
        issued(revision, user)
    assert (superseded_by(first), superseded_by(second)) == (second, None)
    take_step(second, user, "withdraw", "Error en un dato")
    assert superseded_by(first) == second
