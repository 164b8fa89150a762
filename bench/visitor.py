"""A signed-in person's browser, without the browser."""

import json
from dataclasses import dataclass
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

_CSRF = "0" * 32


@dataclass(frozen=True)
class Reply:
    status: int
    location: str
    body: bytes


class Visitor:
    """Keeps its connection open, and follows no redirect."""

    def __init__(self, url: str, session: str) -> None:
        self.session = session
        self._connection = HTTPConnection(urlsplit(url).netloc, timeout=120)
        self._headers = {"Cookie": f"cargas_session={session}; csrftoken={_CSRF}", "X-CSRFToken": _CSRF}

    def ask(self, path: str, form: dict[str, str] | None = None, *, htmx: bool = False) -> Reply:
        headers = self._headers | {"Content-Type": "application/x-www-form-urlencoded"}
        headers |= {"HX-Request": "true"} if htmx else {}
        try:
            self._connection.request("POST" if form else "GET", path, urlencode(form) if form else None, headers)
            response = self._connection.getresponse()
            return Reply(response.status, response.getheader("Location", ""), response.read())
        except Exception:
            self._connection.close()
            raise

    def expect(self, status: int, path: str, form: dict[str, str] | None = None, *, htmx: bool = False) -> Reply:
        reply = self.ask(path, form, htmx=htmx)
        if reply.status != status:
            raise RuntimeError(f"{path} answered {reply.status}")
        return reply


def edit(at: str, text: str, held: object) -> dict[str, str]:
    """The form that the editor sends for a field of a Peruvian project, which held `held`."""
    base = json.dumps(held, ensure_ascii=False)
    typed = {"at": at, "text": text, "base": base, "origin": base, "code": "pe-e020", "units": "kgf"}
    return {"submission": json.dumps({"edits": [typed]})}
