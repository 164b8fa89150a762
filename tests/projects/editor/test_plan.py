"""The plan's page, as the server sends it."""

import html
import json
import re
from pathlib import Path

from projects import store
from projects.editor.toolbar import words
from tests.editor import Editor, building

SCRIPTS = Path(__file__).parents[3] / "static" / "js" / "plan"


def test_a_link_to_a_load_opens_the_lists_on_its_floor(signed_in, user):
    load = {"id": "pump", "kind": "dead", "at": "B-2", "floor": "Piso 1"}
    project = store.create(user, building(plan={"x_spacings": "5 5", "y_spacings": "4", "loads": [load]}))
    source = Editor(signed_in, project, "plan/").open().source
    assert 'id="typed"' not in source
    address, url = re.search(r'data-focus="(plan/loads/[^"]+)" href="([^"]+)"', source).groups()
    source = signed_in.post(html.unescape(url), {"submission": json.dumps({"selected": address})}).text
    assert f'name="{address}"' in source
    assert re.search(r'id="stage"[^>]* data-floor="one"', source)


def test_with_no_floor_it_says_where_to_start(signed_in, user):
    project = store.create(user, building() | {"floors": [], "members": []})
    assert "Add the first floor" in Editor(signed_in, project, "plan/").open().text


def test_the_script_is_given_each_word_that_it_names():
    script = "".join(file.read_text(encoding="utf-8") for file in SCRIPTS.glob("*.js"))
    named = set(re.findall(r'(?:word|complain|Unreadable)\("([\w-]+)"', script))
    assert named
    assert named <= json.loads(words(is_editable=True)).keys()
