from datetime import timedelta

import pytest
from django.utils import timezone

from reports.models import Memo

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.both_databases]


def test_it_needs_no_login_no_https_and_no_known_host(client, settings):
    settings.SECURE_SSL_REDIRECT, settings.SECURE_SSL_HOST = True, "cargas.example.com"
    reply = client.get("/health", HTTP_HOST="192.0.2.7:8000")
    assert (reply.status_code, reply.json()) == (200, {"database": "ok", "memos": "ok"})
    assert "no-store" in reply["Cache-Control"]
    assert not reply.cookies
    assert [client.head("/health/").status_code, client.post("/health").status_code] == [200, 405]
    assert client.get("/healthy").status_code == 301


@pytest.mark.parametrize(
    ("state", "minutes", "said"),
    [("waiting", 0, "ok"), ("waiting", 3, "late"), ("rendering", 3, "late"), ("ready", 3, "ok")],
)
def test_it_says_whether_memos_are_late(client, project, user, state, minutes, said):
    since = timezone.now() - timedelta(minutes=minutes)
    Memo.objects.create(project=project, is_draft=True, requested_by=user, state=state, heartbeat=since)
    reply = client.get("/health")
    assert (reply.status_code, reply.json()["memos"]) == (200, said)
