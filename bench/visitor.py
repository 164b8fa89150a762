"""A signed-in person's browser, without the browser."""

import gzip
import html
import itertools
import json
import re
import time
from collections.abc import Iterable
from dataclasses import dataclass
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlencode, urlsplit

from tests.regions import Regions

_CSRF = "0" * 32


@dataclass(frozen=True)
class Reply:
    status: int
    location: str
    body: bytes
    # Bytes on the wire, with the headers; and the time from asking to having the body unzipped.
    size: int = 0
    seconds: float = 0


class Visitor:
    """Keeps its connection open, and follows no redirect."""

    def __init__(self, url: str, session: str) -> None:
        self.session = session
        self._connection = HTTPConnection(urlsplit(url).netloc, timeout=120)
        self._headers = {
            "Cookie": f"cargas_session={session}; csrftoken={_CSRF}",
            "X-CSRFToken": _CSRF,
            "Accept-Encoding": "gzip, deflate, br, zstd",
        }

    def ask(self, path: str, form: dict[str, str] | None = None, *, htmx: bool = False) -> Reply:
        headers = self._headers | {"Content-Type": "application/x-www-form-urlencoded"}
        headers |= {"HX-Request": "true"} if htmx else {}
        start = time.perf_counter()
        try:
            self._connection.request("POST" if form else "GET", path, urlencode(form) if form else None, headers)
            response = self._connection.getresponse()
            sent = response.read()
        except Exception:
            self._connection.close()
            raise
        body = gzip.decompress(sent) if response.getheader("Content-Encoding") else sent
        took, size = time.perf_counter() - start, len(sent) + len(str(response.headers))
        return Reply(response.status, response.getheader("Location", ""), body, size, took)

    def expect(self, status: int, path: str, form: dict[str, str] | None = None, *, htmx: bool = False) -> Reply:
        reply = self.ask(path, form, htmx=htmx)
        if reply.status != status:
            raise RuntimeError(f"{path} answered {reply.status}")
        return reply


def edit(at: str, text: str, held: object) -> dict[str, str]:
    """The form that the editor sends for a field of a Peruvian project, which held `held`."""
    base = json.dumps(held, ensure_ascii=False)
    typed = {"at": at, "text": text, "base": base, "origin": base, "code": "pe-e020", "units": "kgf"}
    return {"submission": json.dumps({"edits": [typed], "focus": at})}


class Typing:
    """One field of a page of the editor, which gets another text each time, as the page's script would send it."""

    def __init__(self, path: str, at: str, held: object, texts: Iterable[str]) -> None:
        self.path, self._at, self._held, self._texts = path, at, held, iter(texts)
        self._regions: Any = None

    def type(self, visitor: Visitor) -> Reply:
        """The first time, it also opens the page."""
        if self._regions is None:
            self._regions = Regions()
            self._regions.read(visitor.expect(200, self.path).body.decode())
        form = edit(self._at, next(self._texts), self._held) | {"held": self._regions.held}
        reply = visitor.expect(200, self.path, form, htmx=True)
        page = self._regions.read(reply.body.decode())
        saved = json.loads(html.unescape(re.findall(r'data-acknowledgement="([^"]*)"', page)[0]))["saved"]
        if self._at not in saved or json.loads(saved[self._at]) == self._held:
            raise RuntimeError(f"The edit of {self._at} was not saved")
        self._held = json.loads(saved[self._at])
        return reply


def typing_live_load(project: str, document: dict[str, Any]) -> Typing:
    """That of one area of a middle floor. `project` is the address of the stored `document`."""
    floor = _middle_floor(document)
    area, loads = floor["areas"][0], (f"{load} kgf/m^2" for load in itertools.count(510))
    at = f"floors/{floor['id']}/areas/{area['id']}/live"
    return Typing(f"{project}floors/{floor['id']}/", at, area.get("live"), loads)


def typing_spacing(project: str, document: dict[str, Any]) -> Typing:
    """The first bay grows by a centimetre, so every floor has a shape that it never had."""
    held = document["plan"]["x_spacings"]
    first, rest = held.split(" ", 1)
    spacings = (f"{float(first) + more / 100:.2f} {rest}" for more in itertools.count(1))
    return Typing(_plan_tab(project, _middle_floor(document)), "plan/x_spacings", held, spacings)


def typing_beam_section(project: str, document: dict[str, Any]) -> Typing:
    sections = (f"30x{depth}" for depth in itertools.count(61))
    held = document["plan"]["beam_section"]
    return Typing(_plan_tab(project, _middle_floor(document)), "plan/beam_section", held, sections)


def typing_placed_load(project: str, document: dict[str, Any]) -> Typing:
    """The force of the plan's first load, with its floor in sight."""
    load, forces = document["plan"]["loads"][0], (f"{force} kgf" for force in itertools.count(2001))
    floor = next(floor for floor in document["floors"] if floor["name"] == load["floor"])
    return Typing(_plan_tab(project, floor), f"plan/loads/{load['id']}/force", load["force"], forces)


def _middle_floor(document: dict[str, Any]) -> Any:
    return document["floors"][len(document["floors"]) // 2]


def _plan_tab(project: str, floor: dict[str, Any]) -> str:
    return f"{project}plan/{floor['id']}/typed/"
