"""Which memo is the current one, and who may sign it, on every page that says so."""

import pytest
from django.urls import reverse

from projects.history.review import obstacle, take_step
from projects.listing import lifecycle
from projects.models import Revision
from reports import preparing
from reports.models import Memo
from tests.accounts import client_for
from tests.alterations import unsigned
from tests.api import Caller
from tests.editor import Page
from tests.memos import SETTING, approved, issued, prepared, sign

pytestmark = pytest.mark.both_databases


@pytest.fixture(autouse=True)
def _no_layout(monkeypatch):
    monkeypatch.setattr(preparing, "memo_pdf", lambda _results, _heading: unsigned())


def read(user, path):
    reply = client_for(user, "en").get(path)
    assert reply.status_code == 200
    return Page(reply.text).text


def prepare(revision, user):
    url = reverse("reports:of_revision", args=[revision.pk])
    return client_for(user, "en").post(url, SETTING | {"purpose": "issue"}, follow=True).text


@pytest.fixture
def two(project, user, reviewer):
    return [issued(approved(project, user, reviewer, name), user) for name in "AB"]


def test_an_older_revision_is_not_issued_after_a_newer_one(project, user, reviewer):
    older, newer = (approved(project, user, reviewer, name) for name in "CD")
    waiting = prepared(older, user)
    issued(newer, user)
    why = "Revision D is newer and has been issued"
    page = read(user, older.get_absolute_url())
    assert why in page
    assert "Prepare to sign" not in page
    assert why in sign(waiting, user).text
    assert why in prepare(older, user)
    assert [memo.state for memo in older.memos.all()] == ["ready"]

    take_step(newer, user, "withdraw", "Un error")
    assert "Current:" in read(user, f"/v/{issued(older, user).code}")


def test_a_superseded_memo_stays_so_when_its_successor_is_withdrawn(two, user):
    first, second = two
    take_step(second.revision, user, "withdraw", "Un error")
    public = read(user, f"/v/{first.code}")
    assert "Current:" not in public
    assert "which was later withdrawn" in public
    for each in (first, first.revision):
        assert "Superseded by revision B. That one was withdrawn" in read(user, each.get_absolute_url())
    api = Caller(user)
    memos, revisions = (api.rows(f"projects/{first.project_id}/{kind}").values() for kind in ("memos", "revisions"))
    assert [each["standing"] for each in memos] == ["withdrawn", "superseded"]
    assert [each["superseded_by"] for each in revisions] == [None, second.revision_id]


@pytest.mark.parametrize("route", ["projects:revisions", "projects:changes", "reports:of_project"])
def test_each_list_marks_the_superseded_issue(two, project, user, route):
    page = client_for(user, "en").get(reverse(route, args=[project.pk])).text
    assert (page.count('superseded">Superseded<'), page.count('issued">Issued<')) == (1, 1)
    assert page.index('issued">Issued<') < page.index('superseded">Superseded<')


def test_issues_that_an_earlier_release_made_out_of_order_keep_their_standing(two, user):
    first, second = two
    assert "B Issued" in read(user, "/")
    Revision.objects.filter(name="B").update(issued=first.revision.created)
    assert "B Superseded" in read(user, "/")
    assert Caller(user).rows(f"projects/{first.project_id}/memos")[first.pk]["standing"] == "current"
    assert "Superseded by a memo" in read(user, f"/v/{second.code}")


def test_only_the_current_memo_is_offered_for_countersigning(two, user, reviewer):
    first, second = two
    assert "Countersign it" in read(reviewer, second.revision.get_absolute_url())
    assert "Countersign it" not in read(reviewer, first.revision.get_absolute_url())
    assert "Sign with" not in read(reviewer, first.get_absolute_url())
    assert "A superseded memo cannot be countersigned" in sign(first, reviewer).text
    assert first.files.count() == 1
    take_step(second.revision, user, "withdraw", "Un error")
    assert "Countersign it" not in read(reviewer, second.revision.get_absolute_url())


def test_the_checker_signs_second_and_never_first(project, user, colleague):
    revision = approved(project, user, colleague)
    why = "somebody else signs it first"
    assert why in prepare(revision, colleague)
    assert not Memo.objects.exists()
    memo = prepared(revision, user)
    assert "Sign with" not in read(colleague, memo.get_absolute_url())
    assert why in sign(memo, colleague).text
    for person in (user, colleague):
        sign(memo, person)
    assert [file.user for file in memo.files.all()] == [user, colleague]


def test_a_checker_who_is_left_alone_can_take_the_approval_back_and_issue(project, user, colleague):
    revision = approved(project, user, colleague)
    user.is_active = False
    user.save()
    take_step(revision, colleague, "return", "Ana ya no está")
    assert obstacle(revision, colleague, "issue") == ""


def test_whoever_signs_for_the_author_is_told_so(project, user, colleague, reviewer):
    url = prepared(approved(project, user, reviewer), user).get_absolute_url()
    assert "The cover names Ana Quispe as the author" in read(colleague, url)
    assert "The cover names" not in read(user, url)


def test_a_binned_project_is_countersigned_only_once_it_is_restored(project, user, reviewer):
    memo = issued(approved(project, user, reviewer), user)
    lifecycle.set_status(project, user, "binned")
    assert "Countersign it" not in read(reviewer, memo.revision.get_absolute_url())
    assert "Restore it before you countersign" in read(reviewer, memo.get_absolute_url())
    sign(memo, reviewer)
    assert memo.files.count() == 1
    lifecycle.set_status(project, user, "active")
    sign(memo, reviewer)
    assert memo.files.count() == 2
