import pytest
from django.urls import reverse

from projects.firms.models import User
from projects.history.review import take_step
from reports import issuing, preparing
from reports.models import Memo
from tests.accounts import client_for
from tests.alterations import unsigned
from tests.api import Caller
from tests.memos import approved, downloaded, issued, prepared, sign, text_of

ASKED = "The cover has no licence number of yours"


@pytest.fixture
def headings(monkeypatch):
    """Of each memo that is rendered, which is then not laid out."""
    seen = []
    monkeypatch.setattr(preparing, "memo_pdf", lambda _results, heading: seen.append(heading) or unsigned())
    return seen


def licensed(user, number):
    User.objects.filter(pk=user.pk).update(licence=number)


def read(user, row):
    return client_for(user, "en").get(row.get_absolute_url()).text


def renew(memo, user, **form):
    return client_for(user, "en").post(reverse("reports:credentials", args=[memo.pk]), form, follow=True)


def test_a_missing_licence_is_asked_for_and_reaches_the_cover(project, user, reviewer, tmp_path):
    revision = approved(project, user, reviewer)
    assert all("no-licence" in read(person, revision) for person in (user, reviewer))
    licensed(reviewer, "CIP 222")
    assert "no-licence" not in read(reviewer, revision)
    memo = prepared(revision, user, depth="summary")
    assert ASKED in read(user, memo)
    assert ASKED not in renew(memo, user, licence="CIP 111").text
    sign(memo, user)
    text = text_of(downloaded(memo, user), tmp_path)
    assert "Registro profesional: CIP 111" in text
    assert "Registro profesional: CIP 222" in text


@pytest.mark.parametrize("role", ["author", "checker"])
@pytest.mark.both_databases
def test_a_memo_prepared_before_the_number_was_entered_is_prepared_again(headings, project, user, reviewer, role):
    memo = prepared(approved(project, user, reviewer), user)
    assert "no licence number for Iván Soto" in read(user, memo)
    licensed(user if role == "author" else reviewer, "CIP 7")
    page = sign(memo, user).text
    assert "licence number has changed" in page
    assert reverse("reports:credentials", args=[memo.pk]) in page
    assert memo.state == "ready"
    for _click in range(2):
        renew(memo, user)
    sign(memo, user)
    assert memo.state == "issued"
    assert [getattr(each, role).licence for each in headings] == ["", "CIP 7"]


def test_the_record_keeps_what_the_cover_printed(headings, project, user, reviewer):
    revision = approved(project, user, reviewer)
    licensed(user, "CIP 1")
    memo = issued(revision, user)
    renew(memo, user, licence="CIP 2")
    assert len(headings) == 1
    assert Caller(user).get(f"revisions/{revision.pk}")["made_by"]["licence"] == "CIP 1"
    prepared(approved(project, user, reviewer, "B"), user)
    assert [line.author.licence for line in headings[-1].revisions] == ["CIP 1", "CIP 2"]


def test_a_changed_review_is_not_renewed(headings, project, user, colleague, reviewer):
    revision = approved(project, user, reviewer)
    memo = prepared(revision, user)
    for person, step in [(reviewer, "return"), (user, "submit"), (colleague, "approve")]:
        take_step(revision, person, step, "Otra vez")
    assert "The review or the earlier issues have changed" in renew(memo, user, licence="CIP 1").text
    assert len(headings) == 1


@pytest.mark.parametrize("number", ["", "a\x07", "9" * 61])
@pytest.mark.both_databases
def test_a_bad_number_is_refused(headings, project, user, reviewer, number):
    reply = renew(prepared(approved(project, user, reviewer), user), user, licence=number)
    assert (reply.status_code, list(reply.context["licence_form"].errors)) == (422, ["licence"])
    assert len(headings) == 1


def test_a_memo_that_an_earlier_release_prepared_can_be_signed(project, user, reviewer):
    revision = approved(project, user, reviewer)
    standing = {"checker": reviewer.as_signatory(), "issues": []}
    memo = Memo(project=project, revision=revision, is_draft=False, state="ready", standing=standing)
    assert issuing.obstacle(memo, user) == ""
