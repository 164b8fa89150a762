"""A plain HTTP visitor, for tests of a real server that need no browser."""

import re
from dataclasses import dataclass
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener


@dataclass
class Reply:
    status: int
    content_type: str
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    @property
    def csrf_token(self):
        return re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.text)[1]


class Visitor:
    """Keeps cookies and follows redirects."""

    def __init__(self):
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def open(self, url, form=None, **headers):
        body = form if isinstance(form, bytes) else urlencode(form).encode() if form else None
        request = Request(url, data=body, headers=headers)
        try:
            response = self._opener.open(request, timeout=60)
        except HTTPError as error:
            response = error
        with response:
            return Reply(response.status, response.headers.get_content_type(), response.read())
