"""The database's queue, with this process as the worker."""

from datetime import timedelta
from types import SimpleNamespace

import psycopg
import pytest
from django.db import Error, OperationalError, connection
from django.db.utils import DatabaseErrorWrapper
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from projects.firms.models import Firm, User
from projects.history.review import take_step
from projects.history.revisions import make_revision
from projects.jobs.attempts import Attempt
from projects.jobs.work import JOBS, discard_next
from projects.models import Snapshot
from reports import jobs, preparing
from reports.jobs import MEMOS
from reports.models import Memo, Rendering
from tests.accounts import client_for
from tests.editor import FINISH
from tests.memos import approved, downloaded, prepared, sign
from tests.outages import FILE_FAULTS, file_errors

# The worker manages its own connection, which a test's enclosing transaction would not survive.
pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.both_databases]


@pytest.fixture(autouse=True)
def queue(settings):
    settings.WORKS_AT_ONCE = False


@pytest.fixture
def memo(project, user):
    return prepared(make_revision(project, user, "0", "Obra"), user, depth="summary")


def page_of(memo, user):
    return client_for(user, "en").get(memo.get_absolute_url()).text


def state_of(memo):
    memo.refresh_from_db()
    return memo.state


def retry(memo, user):
    return client_for(user).post(reverse("reports:retry", args=[memo.pk]))


def fall_silent(memo, **fields):
    Memo.objects.filter(pk=memo.pk).update(heartbeat=timezone.now() - timedelta(seconds=16), **fields)


def lose_worker(memo):
    fall_silent(memo, state="rendering")


@pytest.mark.usefixtures("same_pdf")
def test_a_memo_waits_then_is_read_signed_and_shown_with_its_code(memo, user):
    assert "Waiting for its turn" in page_of(memo, user)
    assert downloaded(memo, user).status_code == 404
    assert "not waiting for a signature" in sign(memo, user).text
    assert MEMOS.run_next()
    assert "Read the unsigned memo" in page_of(memo, user)
    assert "sin-firmar" in downloaded(memo, user)["Content-Disposition"]
    page = sign(memo, user).text
    assert memo.printed_code in page
    assert f'href="http://testserver/v/{memo.code}"' in page


def test_only_a_memo_to_issue_has_a_public_address(project, user, settings):
    settings.PUBLIC_URL = "https://cargas.example"
    revision = make_revision(project, user, "0", "Obra")
    memo = prepared(revision, user)
    assert memo.verify_url == f"https://cargas.example/v/{memo.code}"
    assert prepared(revision, user, "draft").verify_url == ""


def test_an_idle_worker_only_reads():
    with CaptureQueriesContext(connection) as queries:
        assert not MEMOS.run_next()
        MEMOS.recover_interrupted()
        assert not JOBS.needs_worker()
        assert not discard_next()
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_the_page_follows_each_step_and_no_transaction_is_open(memo, user, monkeypatch):
    follow, seen = jobs._Steps.filter, []

    def watch(steps, record):
        follow(steps, record)
        Attempt.current.beat()
        seen.append((*Memo.objects.values_list("stage", "page").get(), connection.in_atomic_block))
        if seen[-1] == ("laying_out", 2, False):
            assert "Laying out page 2…" in page_of(memo, user)

    monkeypatch.setattr(jobs._Steps, "filter", watch)
    MEMOS.run_next()
    assert state_of(memo) == "ready"
    steps = list(dict.fromkeys(seen))
    assert steps[:3] == [("composing", 0, False), ("laying_out", 1, False), ("laying_out", 2, False)]
    assert steps[-1] == ("writing", 0, False)


def test_polling_answers_only_with_news(memo, signed_in):
    url = reverse("reports:progress", args=[memo.pk])
    shown = {"shown": signed_in.get(url).context["shown"]}
    assert signed_in.get(url, shown).status_code == 204
    Memo.objects.update(state="rendering", stage="calculating")
    assert "Calculando las cargas" in signed_in.get(url, shown).text
    Memo.objects.update(state="failed")
    assert signed_in.get(url, shown)["HX-Refresh"] == "true"


def test_a_long_wait_blames_the_worker_only_if_none_is_busy(memo, user):
    fall_silent(memo)
    assert "No worker is running" in page_of(memo, user)
    Memo.objects.create(
        project=memo.project, is_draft=True, requested_by=user, state="rendering", started=timezone.now()
    )
    assert "Waiting for its turn" in page_of(memo, user)


@pytest.mark.usefixtures("same_pdf")
def test_an_interrupted_memo_is_resumed_once_then_fails_and_can_be_retried(memo, user):
    lose_worker(memo)
    assert "The preparation was interrupted" in page_of(memo, user)
    MEMOS.recover_interrupted()
    assert (state_of(memo), memo.attempt) == ("waiting", 2)
    lose_worker(memo)
    MEMOS.recover_interrupted()
    assert "It was interrupted twice" in page_of(memo, user)
    assert not MEMOS.run_next()
    retry(memo, user)
    retry(memo, user)
    assert (state_of(memo), memo.attempt) == ("waiting", 3)
    MEMOS.run_next()
    assert state_of(memo) == "ready"


def test_a_live_render_is_left_alone(memo, user):
    Memo.objects.update(state="rendering")
    MEMOS.recover_interrupted()
    retry(memo, user)
    assert (state_of(memo), memo.attempt) == ("rendering", 1)


@pytest.mark.usefixtures("same_pdf")
def test_a_cancelled_memo_is_not_rendered_until_it_is_retried(memo, user, reviewer):
    address = reverse("reports:cancel", args=[memo.pk])
    assert (address in page_of(memo, user), address in page_of(memo, reviewer)) == (True, False)
    client_for(user).post(address)
    assert not MEMOS.run_next()
    assert "It was cancelled" in page_of(memo, user)
    assert "Cancelled" in client_for(user, "en").get(memo.revision.get_absolute_url()).text
    retry(memo, user)
    MEMOS.run_next()
    client_for(user).post(address)
    assert state_of(memo) == "ready"


@pytest.mark.parametrize("ending", [lambda: b"stale", lambda: 1 / 0])
@pytest.mark.parametrize("newer", ["rendering", "ready"])
def test_a_worker_given_up_for_dead_changes_nothing(memo, monkeypatch, ending, newer):
    def overtaken(_memo):
        fall_silent(memo)
        MEMOS.recover_interrupted()
        Memo.objects.update(state=newer)
        return ending()

    monkeypatch.setattr(preparing, "render", overtaken)
    MEMOS.run_next()
    assert (state_of(memo), memo.attempt, memo.failure) == (newer, 2, "")
    assert not Rendering.objects.exists()


def test_a_deleted_memo_is_dropped_at_its_next_step(memo, monkeypatch, caplog):
    follow, steps = jobs._Steps.filter, []

    def delete(own, record):
        steps.append(follow(own, record))
        Memo.objects.all().delete()
        Attempt.current.beat()

    monkeypatch.setattr(jobs._Steps, "filter", delete)
    MEMOS.run_next()
    assert len(steps) == 1
    assert "no longer wanted" in caplog.text


@pytest.mark.parametrize(("error", "cause"), [(KeyError, "unexpected error"), (MemoryError, "ran out of memory")])
def test_a_failure_is_plain_on_the_page_and_whole_in_the_log(memo, user, reviewer, monkeypatch, caplog, error, cause):
    def fail(*_arguments):
        raise error("insides")

    monkeypatch.setattr(preparing, "memo_pdf", fail)
    MEMOS.run_next()
    page = page_of(memo, user)
    assert cause in page
    assert "insides" not in page
    assert "Traceback" in caplog.text
    assert "insides" in caplog.text
    assert "Retry" in page
    assert "Retry" not in page_of(memo, reviewer)
    assert retry(memo, reviewer).status_code == 403
    assert "Failed" in client_for(user, "en").get(memo.revision.get_absolute_url()).text


@pytest.mark.parametrize("fault", [None, *FILE_FAULTS])
@pytest.mark.usefixtures("same_pdf")
def test_a_file_that_cannot_be_stored_leaves_the_memo_to_be_resumed(memo, monkeypatch, fault):
    def refuse(**_fields):
        if fault is None:
            raise OperationalError("database or disk is full")
        with DatabaseErrorWrapper(SimpleNamespace(Database=psycopg)):
            raise file_errors()[fault]

    with monkeypatch.context() as patch:
        patch.setattr(Rendering.objects, "create", refuse)
        with pytest.raises(Error):
            MEMOS.run_next()
    assert state_of(memo) == "rendering"
    fall_silent(memo)
    MEMOS.recover_interrupted()
    MEMOS.run_next()
    assert state_of(memo) == "ready"


def test_numbers_that_drift_after_the_request_get_no_memo(memo, user):
    content = memo.revision.snapshot.content
    content["document"]["buildups"][0]["layers"][1]["load"] = "101 kgf/m^2"
    with connection.cursor() as cursor:
        cursor.execute(f"UPDATE {Snapshot._meta.db_table} SET packed = %s", [Snapshot.pack(content)])
    MEMOS.run_next()
    assert "does not give this revision" in page_of(memo, user)
    assert not Rendering.objects.exists()


def test_a_review_that_changes_after_the_request_gets_no_memo(project, user, reviewer):
    memo = prepared(approved(project, user, reviewer), user)
    take_step(memo.revision, reviewer, "return", "No")
    MEMOS.run_next()
    assert "changed while it waited" in page_of(memo, user)


def test_an_issued_memo_outlives_changes_and_stray_jobs(memo, editor, user):
    MEMOS.run_next()
    sign(memo, user)
    before = downloaded(memo, user).content
    editor.type(f"{FINISH}/load", "300")
    User.objects.update(full_name="Otra Persona")
    Firm.objects.update(name="Otra Oficina", address="Otra calle", logo=b"another logo")
    fall_silent(memo)
    retry(memo, user)
    MEMOS.run(memo)
    MEMOS.recover_interrupted()
    MEMOS.run_next()
    assert state_of(memo) == "issued"
    assert downloaded(memo, user).content == before
