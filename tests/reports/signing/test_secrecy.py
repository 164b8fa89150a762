import tempfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.urls import reverse

from projects.history.revisions import make_revision
from reports import issuing
from tests.accounts import client_for
from tests.certificates import PASSWORD, p12, person
from tests.memos import prepared, sign


@pytest.fixture
def memo(project, user, same_pdf):
    return prepared(make_revision(project, user, "0", "Obra"), user)


def upload(content):
    return SimpleUploadedFile("firma.p12", content)


@pytest.mark.both_databases
def test_neither_key_nor_password_is_kept_logged_or_shown(memo, user, caplog, settings):
    caplog.set_level("DEBUG")
    own, written = person(), []
    file, secret = p12(own), own.key.private_numbers().private_value

    def note(execute, sql, parameters, many, context):
        # PostgreSQL's driver wraps bytes.
        values = [getattr(each, "obj", each) for each in parameters or ()]
        written.extend(bytes(each) if isinstance(each, bytes | memoryview) else str(each).encode() for each in values)
        return execute(sql, parameters, many, context)

    with connection.execute_wrapper(note):
        replies = [
            sign(memo, user, method="p12", p12=upload(file), password=each) for each in (f"{PASSWORD}x", PASSWORD)
        ]
    assert [reply.status_code for reply in replies] == [422, 200]
    assert bytes(memo.files.get().content) in written
    for reply in replies:
        written += [reply.content, f"{reply.client.cookies} {dict(reply.client.session)}".encode()]
    written += [caplog.text.encode(), *(path.read_bytes() for path in settings.DATA_DIR.glob("*.pem"))]
    everything = b"".join(written)
    for needle in (PASSWORD.encode(), file[-200:], secret.to_bytes(32), f"{secret:x}".encode(), str(secret).encode()):
        assert needle not in everything


def test_not_even_a_huge_upload_reaches_a_temporary_file(memo, user, monkeypatch):
    monkeypatch.setattr(tempfile, "_mkstemp_inner", lambda *_arguments: pytest.fail("A temporary file was made"))
    reply = sign(memo, user, method="p12", p12=upload(bytes(3_000_000)), other=upload(bytes(3_000_000)))
    assert "too large to be a certificate or a key, which have less than 100 kB.</p>" in reply.text


@pytest.mark.parametrize("accept", ["text/html", "text/plain"])
def test_an_unforeseen_error_shows_no_secret_even_in_debug_mode(memo, user, settings, monkeypatch, caplog, accept):
    def failing(*_arguments, **_options):
        held = PASSWORD
        try:
            raise KeyError(held)
        except KeyError as error:
            raise RuntimeError(held) from error

    settings.DEBUG = True
    monkeypatch.setattr(issuing, "sign_pdf", failing)
    client = client_for(user)
    client.raise_request_exception = False
    fields = {"method": "p12", "p12": upload(p12(person())), "password": PASSWORD}
    reply = client.post(reverse("reports:sign", args=[memo.pk]), fields, headers={"Accept": accept})
    assert reply.status_code == 500
    assert "RuntimeError at" in reply.text
    assert "in failing" in caplog.text
    assert PASSWORD not in reply.text + caplog.text
    assert reply.exc_info[1].__context__ is None


def test_the_csrf_check_still_holds(memo, user):
    client = Client(enforce_csrf_checks=True)
    client.force_login(user)
    assert client.post(reverse("reports:sign", args=[memo.pk]), {"method": "installation"}).status_code == 403
    assert not memo.files.exists()
