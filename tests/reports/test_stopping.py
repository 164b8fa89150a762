"""A worker that is told to stop just as it takes a memo."""

import time
from threading import Event

import pytest
from django.db import connection

from projects.history.revisions import make_revision
from projects.jobs import worker
from projects.jobs.attempts import Attempt
from projects.jobs.queues import Queue
from reports.jobs import MEMOS
from reports.models import Memo
from tests.memos import prepared

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.both_databases]


@pytest.fixture
def memo(project, user, settings, monkeypatch):
    settings.WORKS_AT_ONCE = False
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

    def render_once(*_arguments):
        Queue(Memo, lambda *_arguments: stopped.wait(60)).run(memo)
        connection.close()
        ended.set()

    monkeypatch.setattr(Attempt, "_write", write_and_linger)
    monkeypatch.setattr(worker, "_run", render_once)
    worker.work(MEMOS, lambda _seconds: taken.wait(60))
    stopped.set()
    assert ended.wait(60)
    assert job(memo) == ("waiting", 2, False)


def test_it_takes_no_memo_afterwards(memo, monkeypatch):
    stopped = Event()
    monkeypatch.setattr(worker, "_run", lambda *_arguments: stopped.wait(60))
    worker.work(MEMOS, lambda _seconds: True)
    stopped.set()
    MEMOS.run(memo)
    assert job(memo) == ("waiting", 1, False)
