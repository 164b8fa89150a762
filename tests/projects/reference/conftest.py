import html
import re

import pytest


class Page:
    def __init__(self, response):
        assert response.status_code == 200
        self.context = response.context
        self.html = response.content.decode()
        self.text = words_of(self.html)

    def number(self, key):
        return float(re.sub(r"\s", "", self._inside("td", f'data-load="{key}"')).replace("−", "-"))

    def row(self, row_id):
        return self._inside("tbody", f'data-row="{row_id}"')

    def why(self, address):
        return self._inside("p", f'id="f-{address}-why"')

    def all(self, attribute):
        return re.findall(rf' {attribute}="([^"]*)"', self.html)

    def _inside(self, tag, attribute):
        return words_of(re.search(rf"<{tag} [^>]*{re.escape(attribute)}[^>]*>(.*?)</{tag}>", self.html, re.DOTALL)[1])


def words_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("</td>", " "))).split())


@pytest.fixture
def visit(signed_in):
    """Opens a reference page in English."""
    signed_in.cookies["django_language"] = "en"
    return lambda path="", **query: Page(signed_in.get(f"/reference/{path}", query, follow=True))
