from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

import loads
from projects import store
from projects.history import rechecking, revisions
from projects.history.review import take_step
from projects.history.revisions import make_revision
from projects.models import Recheck, Snapshot
from reports import issuing
from reports.preparing import standing_of
from tests.accounts import client_for
from tests.corrections import correct, earlier_release
from tests.editor import Page
from tests.memos import approved

pytestmark = pytest.mark.both_databases

AFFECTED = reverse("projects:affected")
# 460 kgf/m² of dead load on 100 m²: 1.4 × 46 000 + 1.7 × 15 000, and then with 20 000.
FACTORED = "Floor “Piso 1” › Totals › Factored kgf 89 900 98 400 +8500 +9.5 %"


@pytest.fixture(autouse=True)
def correction(monkeypatch):
    correct(monkeypatch)


@pytest.fixture
def issue(project, user, colleague):
    def issued(name="A", live=150):
        with earlier_release(live):
            revision = approved(project, user, colleague, name)
        take_step(revision, user, "issue")
        return revision

    return issued


def read(user, path, language="en"):
    reply = client_for(user, language).get(path)
    assert reply.status_code == 200
    return " ".join(Page(reply.text).text.split())


def recheck_all():
    return sum(1 for _ in iter(rechecking.recheck_next, False))


@pytest.mark.parametrize("who", ["user", "colleague", "reviewer"])
def test_the_firm_sees_which_where_by_how_much_and_why(issue, request, who):
    person, revision = request.getfixturevalue(who), issue()
    assert recheck_all() == 1
    for path in ("/", reverse("projects:revisions", args=[revision.project_id])):
        assert "corrects loads in revisions that the firm has issued" in read(person, path)
    assert "Edificio · Revision A" in read(person, AFFECTED)
    for path in (AFFECTED, revision.get_absolute_url(), reverse("projects:recheck", args=[revision.pk])):
        text = read(person, path)
        assert "Dwellings take 200 kgf/m²." in text
        assert FACTORED in text
    assert "Area “A” › Floor live load kgf/m² 150.0 200.0 +50.0 +33.3 %" in text
    assert "Las viviendas llevan 200" in read(person, AFFECTED, "es")


def test_another_firm_sees_nothing(issue, stranger):
    revision = issue()
    for _ in range(2):
        assert AFFECTED not in stranger.get("/").text
        assert "Edificio" not in stranger.get(AFFECTED).text
        assert stranger.get(reverse("projects:recheck", args=[revision.pk])).status_code == 404
        recheck_all()


def test_nothing_is_said_where_nothing_issued_is_heavier(issue, project, user, colleague, signed_in):
    issue("same", live=200), issue("lighter today", live=300)
    take_step(issue("withdrawn"), user, "withdraw", "Un error")
    take_step(approved(project, user, colleague, "of today"), user, "issue")
    with earlier_release():
        make_revision(project, user, "draft", "Avance")
    assert recheck_all() == 2
    assert AFFECTED not in signed_in.get("/").text


def test_a_superseded_issue_stays_listed(issue, project, user, colleague):
    issue()
    take_step(approved(project, user, colleague, "B"), user, "issue")
    recheck_all()
    assert "that were later superseded" in read(user, "/")
    assert "Revision A Superseded" in read(user, AFFECTED)


def test_lists_calculate_nothing_and_a_revision_is_calculated_once_for_each_release(issue, user, monkeypatch):
    calls, revision = [], issue()
    monkeypatch.setattr(revisions, "calculate", lambda document: calls.append(1) or loads.calculate(document))
    assert "still to be calculated again" in read(user, "/")
    assert "Not yet calculated again (1)" in read(user, AFFECTED)
    assert not calls
    for _ in range(2):
        assert FACTORED in read(user, reverse("projects:recheck", args=[revision.pk]))
    assert (recheck_all(), len(calls)) == (0, 1)
    monkeypatch.setattr(loads, "__version__", "9.0.0")
    assert (recheck_all(), len(calls)) == (1, 2)


def test_a_new_warning_is_enough(project, user, colleague):
    with store.changing(project, user) as document:
        document["floors"][1]["areas"][0]["area"] = "900000 m^2"
    with earlier_release(live=200):
        revision = approved(project, user, colleague)
    content = revision.snapshot.content
    content["results"]["notices"] = []
    Snapshot.objects.update(packed=Snapshot.pack(content))
    take_step(revision, user, "issue")
    recheck_all()
    assert "New warnings" in read(user, AFFECTED)
    assert "Today's engine has new warnings" in read(user, revision.get_absolute_url())


def test_a_difference_that_no_correction_explains_is_said_to_be_so(issue, user, monkeypatch):
    issue()
    correct(monkeypatch, applies=False)
    recheck_all()
    assert "No known correction accounts for" in read(user, AFFECTED)


def test_a_revision_that_is_now_refused_is_listed(issue, user, monkeypatch):
    monkeypatch.setitem(vars(issue().project.design_code.tables.occupancy("dwelling")), "load", None)
    recheck_all()
    assert "It now refuses this project" in read(user, AFFECTED)


def test_a_revision_that_breaks_the_engine_is_listed_and_stops_no_other(issue, user):
    issue("A")
    Snapshot.objects.filter(revision=issue("B")).update(packed=Snapshot.pack({}))
    assert recheck_all() == 2
    text = read(user, AFFECTED)
    assert "could not calculate this revision" in text
    assert FACTORED in text


@pytest.mark.parametrize(("tries", "outcome"), [(1, "affected"), (2, "failed")])
def test_one_that_a_worker_left_is_tried_once_more(issue, tries, outcome):
    Recheck.objects.create(revision=issue(), engine_version=loads.__version__, tries=tries)
    assert recheck_all() == 0
    Recheck.objects.update(started=timezone.now() - timedelta(hours=1))
    assert (recheck_all(), Recheck.objects.get().outcome) == (1, outcome)


def test_the_memos_page_says_so(issue, user):
    revision = issue()
    memo = revision.memos.create(project=revision.project, is_draft=False, requested_by=user, state="issued")
    recheck_all()
    assert "does not confirm all of this memo's loads" in read(user, memo.get_absolute_url())


@pytest.mark.parametrize(("live", "is_refused"), [(150, True), (200, False)])
def test_a_memo_prepared_before_a_correction_cannot_be_signed(project, user, colleague, live, is_refused):
    with earlier_release(live):
        revision = approved(project, user, colleague)
    waiting = {"is_draft": False, "requested_by": user, "state": "ready", "standing": standing_of(revision)}
    assert bool(issuing.obstacle(revision.memos.create(project=project, **waiting), user)) == is_refused
