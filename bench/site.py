"""A real server on the benchmark's own database, and firms to work in it."""

import gzip
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.conf import settings
from django.test import Client

from bench.report import quiet
from bench.visitor import Reply, Visitor, typing_live_load
from cargas.installation import datadir
from projects import store
from projects.firms.models import Firm, Role, User
from projects.models import Project
from tests.processes import serving


@dataclass(frozen=True)
class Site:
    url: str

    def visitor(self, user: User) -> Visitor:
        return Visitor(self.url, _signed_in(user).cookies[settings.SESSION_COOKIE_NAME].value)


@contextmanager
def running() -> Iterator[Site]:
    with quiet(), serving(datadir.location(), command=(sys.executable, "-m", "bench.probe")) as it:
        yield Site(it.url)


def lone_engineer() -> User:
    firm = Firm.objects.create(name="Oficina")
    email = f"{secrets.token_hex(4)}@example.com"
    return User.objects.create_user(email, full_name="Ingeniera", firm=firm, role=Role.ADMINISTRATOR)


class Typist:
    """Changes the live load of one area of a middle floor, to another value each time."""

    def __init__(self, project: Project) -> None:
        self.type = typing_live_load(project.get_absolute_url(), store.load(project)).type


class InProcess(Visitor):
    """Calls Django with no server, so that a profile or a count of queries sees what a request does."""

    def __init__(self, user: User) -> None:
        self._client = _signed_in(user)

    def ask(self, path: str, form: dict[str, str] | None = None, *, htmx: bool = False) -> Reply:
        headers = {"Host": "localhost", "Accept-Encoding": "gzip"} | ({"HX-Request": "true"} if htmx else {})
        response = (self._client.post if form else self._client.get)(path, form, headers=headers)
        body = gzip.decompress(response.content) if "Content-Encoding" in response else response.content
        return Reply(response.status_code, response.get("Location", ""), body)


def _signed_in(user: User) -> Client:
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client
