"""A real server on the benchmark's own database, and firms to work in it."""

import itertools
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass

from django.conf import settings
from django.test import Client

from bench.visitor import Visitor, edit
from cargas.installation import datadir
from projects import store
from projects.firms.models import Firm, Role, User
from projects.models import Project
from tests.processes import serving


@dataclass(frozen=True)
class Site:
    url: str

    def visitor(self, user: User) -> Visitor:
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return Visitor(self.url, client.cookies[settings.SESSION_COOKIE_NAME].value)


@contextmanager
def running() -> Iterator[Site]:
    # What the server printed is echoed when it stops, and does not belong in the table.
    with redirect_stdout(sys.stderr), serving(datadir.location(), command=(sys.executable, "-m", "bench.server")) as it:
        yield Site(it.url)


def lone_engineer() -> User:
    firm = Firm.objects.create(name="Oficina")
    email = f"{secrets.token_hex(4)}@example.com"
    return User.objects.create_user(email, full_name="Ingeniera", firm=firm, role=Role.ADMINISTRATOR)


class Typist:
    """Changes the live load of one area of a middle floor, to another value each time."""

    def __init__(self, project: Project) -> None:
        floors = store.load(project)["floors"]
        floor = floors[len(floors) // 2]
        self.path = f"{project.get_absolute_url()}floors/{floor['id']}/"
        self._at = f"floors/{floor['id']}/areas/{floor['areas'][0]['id']}/live"
        self._held = floor["areas"][0].get("live")
        self._loads = itertools.cycle(range(510, 990))

    def next_form(self) -> dict[str, str]:
        held, self._held = self._held, f"{next(self._loads)} kgf/m^2"
        return edit(self._at, self._held, held)

    def type(self, visitor: Visitor) -> None:
        if b'id="unsaved"' in visitor.expect(200, self.path, self.next_form(), htmx=True).body:
            raise RuntimeError("The edit was refused")
