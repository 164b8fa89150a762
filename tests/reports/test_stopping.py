"""A worker that is told to stop just as it takes a memo."""

import time
from threading import Event

import pytest
from django.db import connection

from cargas import settings as real_settings
from projects.history.revisions import make_revision
from reports import preparing, worker
from reports.attempts import Attempt
from reports.models import Memo
from tests.memos import prepared

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.both_databases]


@pytest.fixture
def memo(project, user, settings, monkeypatch):
    settings.TASKS = real_settings.TASKS
    # A real worker's process ends once it has stopped. This one goes on to other tests.
    monkeypatch.setattr(Attempt, "_is_closed", False)
    return prepared(make_revision(project, user, "0", "Obra"), user, depth="summary")


def job(memo):
    memo.refresh_from_db()
    return memo.state, memo.attempt, memo.resumed


def test_a_memo_that_it_has_only_just_taken_is_handed_back(memo, monkeypatch):
    taken, stopped, ended, write = Event(), Event(), Event(), Attempt._write

    def write_and_linger(*arguments, **fields):
        done = write(*arguments, **fields)
        taken.set()
        time.sleep(0.3)
        return done

    def render(_memo):
        stopped.wait(60)
        raise Memo.DoesNotExist

    def render_once():
        Attempt(memo.pk, 1).run()
        connection.close()
        ended.set()

    monkeypatch.setattr(Attempt, "_write", write_and_linger)
    monkeypatch.setattr(worker, "_render_for_ever", render_once)
    monkeypatch.setattr(preparing, "render", render)
    monkeypatch.setattr(Memo.objects, "get", lambda **_key: memo)
    worker.work(lambda _seconds: taken.wait(60))
    stopped.set()
    assert ended.wait(60)
    assert job(memo) == ("waiting", 2, False)


def test_it_takes_no_memo_afterwards(memo, monkeypatch):
    stopped = Event()
    monkeypatch.setattr(worker, "_render_for_ever", lambda: stopped.wait(60))
    worker.work(lambda _seconds: True)
    stopped.set()
    Attempt(memo.pk, 1).run()
    assert job(memo) == ("waiting", 1, False)
