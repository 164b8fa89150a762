"""The database fails at each query of a request in turn. tests/faults has real outages."""

import itertools
import json
import sqlite3
from contextlib import contextmanager

import psycopg
import pytest
from django.db import connection, transaction
from django.http import HttpResponse
from django.template import Context, Template
from django.urls import path

from cargas import urls
from projects.models import Project
from reports.signing.secrecy import discreetly
from tests.accounts import EMAIL, PASSWORD
from tests.editor import FLAT
from tests.outages import FILE_FAULTS, file_errors

pytestmark = pytest.mark.both_databases


def swallowing(request):
    return HttpResponse(
        Template("{% if not projects %}None{% endif %}").render(Context({"projects": Project.objects.all()}))
    )


def hiding(request):
    return HttpResponse(discreetly(Project.objects.count))


def mistaken(request):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SELECT * FROM nowhere")


urlpatterns = [*(path(f"{view.__name__}/", view) for view in (swallowing, hiding, mistaken)), *urls.urlpatterns]


@pytest.fixture(autouse=True)
def routes(settings):
    settings.ROOT_URLCONF = type("Routes", (), {"urlpatterns": urlpatterns})


def disk_full():
    if connection.vendor != "sqlite":
        return psycopg.errors.DiskFull("disk is full")
    error = sqlite3.OperationalError("disk is full")
    error.sqlite_errorname = "SQLITE_FULL"
    return error


@contextmanager
def failing_from(number, error):
    """Gives the queries that it refused."""
    numbers, refused = itertools.count(), []

    def fail(execute, sql, *more):
        if "SAVEPOINT" not in sql and next(numbers) >= number:
            refused.append(sql)
            with connection.wrap_database_errors:
                raise error
        return execute(sql, *more)

    with transaction.atomic(), connection.execute_wrapper(fail):
        yield refused
        transaction.set_rollback(True)


def failures(client, ask, error=None):
    client.raise_request_exception, replies = False, []
    for number in range(200):
        with failing_from(number, error or disk_full()) as refused:
            reply = ask()
        if not refused:
            break
        replies.append(reply)
    assert {(reply.status_code, len(reply.cookies)) for reply in replies} == {(503, 0)}
    return replies


def test_an_edit_is_never_acknowledged_and_the_log_has_one_line(editor, caplog):
    form = {"submission": json.dumps({"edits": [editor.edit(f"{FLAT}/area", "120")]})}
    replies = failures(editor.client, lambda: editor.client.post(editor.url, form, HTTP_HX_REQUEST="true"))
    assert len(replies) > 10
    assert all("<h1>Not saved</h1>" in reply.text and "disk is full" not in reply.text for reply in replies)
    lines = [(record.getMessage(), record.exc_info) for record in caplog.records]
    assert lines == [("The database cannot be used (requests refused: 1): disk is full", None)]


@pytest.mark.parametrize("fault", FILE_FAULTS)
def test_a_file_that_postgresql_cannot_use_is_an_outage(editor, caplog, monkeypatch, fault):
    # So that the run on SQLite knows these errors too.
    monkeypatch.setattr(connection, "Database", psycopg)
    form = {"submission": json.dumps({"edits": [editor.edit(f"{FLAT}/area", "120")]})}
    replies = failures(editor.client, lambda: editor.client.post(editor.url, form), file_errors()[fault])
    assert all("<h1>Not saved</h1>" in reply.text for reply in replies)
    [line] = caplog.records
    assert 'file "base/' in line.getMessage()
    assert not line.exc_info


@pytest.mark.parametrize("address", ["/", "/nowhere/", "/swallowing/", "/hiding/"])
def test_no_page_is_drawn_from_part_of_its_data(signed_in, address):
    assert "No disponible por ahora" in failures(signed_in, lambda: signed_in.get(address))[-1].text


def test_signing_in_is_not_called_a_bad_request_or_a_wrong_password(client, user):
    replies = failures(client, lambda: client.post("/login/", {"username": EMAIL, "password": PASSWORD}))
    assert all("Sin guardar" in reply.text and PASSWORD not in reply.text for reply in replies)


def test_the_api_answers_in_its_own_shape(client, db):
    bearer = {"Authorization": f"Bearer cargas_{'a' * 43}"}
    [reply] = failures(client, lambda: client.get("/api/v1/projects", headers=bearer))
    assert (reply.json()["error"], reply["Retry-After"]) == ("unavailable", "2")


def test_a_wrong_query_keeps_its_traceback(signed_in, caplog):
    signed_in.raise_request_exception = False
    assert signed_in.get("/mistaken/").status_code == 500
    assert caplog.records[-1].exc_info
