"""A page that is put together from partial replies, with parts drawn earlier, is the page drawn from nothing."""

import json
import re
from contextlib import contextmanager
from random import Random

import pytest

from loads.cache import CACHE
from projects import store
from projects.editor.items import LONGEST_UNFOLDED
from tests.accounts import client_for
from tests.editor import FINISH, FLAT, Editor, Page, building
from tests.regions import Regions

TABS = ["floors/one/", "floors/top/", "plan/one/typed/", "plan/top/drawn/", "buildups/", "members/", "foundation/"]
TEXTS = {
    f"{FLAT}/live": ["300", "450", "", "1,100", "90000"],
    f"{FLAT}/name": ["Sala", "<!--/-->", "<!--0123456789abcdef-->"],
    f"{FLAT}/occupancy": ["office", "dwelling", "storage_light", ""],
    f"{FLAT}/bays": ["A-1", "*", "A-1:C-2", "Z-9"],
    f"{FINISH}/load": ["100", "120", "mucho"],
    "buildups/typical/name": ["Típico", "Losa"],
    "floors/one/name": ["Piso 1", "Primero"],
    "floors/top/height": ["3", "4"],
    "plan/x_spacings": ["5 5", "5 6"],
    "plan/column_section": ["40x40", "60x60", ""],
    "plan/slab": ["x", "y", ""],
    "plan/loads/n0/dead": ["500", "700", "x", ""],
    "plan/loads/n27/at": ["B-2", "3 4", "99 99"],
    "options/reduce_live": ["true", "false"],
    "units": ["si", "kgf"],
    "code": ["pe-e020", "pe-e020", "mx-ntc-2023"],
}
CLICKS = [
    ("duplicate", FLAT),
    ("down", FLAT),
    ("up", "floors/one"),
    ("delete", "plan/loads/n3"),
    ("duplicate", "plan/loads/n5"),
    ("add", "plan", "openings"),
    ("add", "floors/one", "areas"),
    *[("undo",)] * 3,
    ("redo",),
]


def planned(loads):
    placed = [
        {"id": f"n{n}", "name": f"Equipo {n}", "dead": f"{100 + n} kgf", "at": "B-2", "floor": "Piso 1"}
        for n in range(loads)
    ]
    document = building(plan={"x_spacings": "5 5", "y_spacings": "5 5", "column_section": "40x40", "loads": placed})
    for floor in document["floors"]:
        floor["areas"][0]["bays"] = "*"
    return document


@pytest.fixture
def plan(signed_in, user):
    """With just enough loads for their list to fold."""
    return Editor(signed_in, store.create(user, planned(LONGEST_UNFOLDED + 1)), "plan/one/typed/")


@contextmanager
def nothing_kept():
    kept = dict(vars(CACHE))
    CACHE.clear()
    yield
    vars(CACHE).update(kept)


def lasting(page):
    """The workspace, less what only the reply to a submission says."""
    workspace = page[page.index('<div id="workspace"') : page.index('<div class="toasts"')]
    return re.sub(r'data-(acknowledgement|showing)="[^"]*"', "", workspace)


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_the_page_equals_a_fresh_one(plan, colleague, seed):
    chance, other = Random(seed), Editor(client_for(colleague), plan.project, "settings/")

    def edit(editor):
        at = chance.choice(list(TEXTS))
        return editor.edit(at, chance.choice(TEXTS[at]))

    plan.open()
    for _ in range(30):
        match chance.randrange(12):
            case 0 | 1:
                plan.url = plan.project.get_absolute_url() + chance.choice(TABS)
            case 2:
                other.submit(edits=[edit(other)])
            case 3:
                # Its reply is lost.
                plan.client.post(plan.url, {"submission": json.dumps({"edits": [edit(plan)]})})
            case 4:
                plan.client.cookies["django_language"] = chance.choice(["es", "en"])
            case 5 | 6:
                plan.do(*chance.choice(CLICKS))
        typed = edit(plan)
        page = plan.submit(edits=[typed])
        with nothing_kept():
            # A page that is only fetched has no refused text, and no item in hand.
            if typed["at"] in page.acknowledgement["saved"] and not typed["at"].startswith("plan/loads"):
                fresh = plan.client.get(plan.url)
            else:
                fresh = plan.client.post(plan.url, {"submission": json.dumps({"edits": [typed]})})
        assert lasting(page.source) == lasting(Regions().read(fresh.text))


def test_a_reply_leaves_out_what_is_held_and_is_whole_otherwise(plan):
    plan.open()
    submission = json.dumps({"edits": [plan.edit("plan/loads/n0/dead", "750")]})
    partial = plan.client.post(plan.url, {"submission": submission, "held": plan.regions.held}).text
    whole = plan.client.post(plan.url, {"submission": submission}).text
    for unchanged in ('data-key="column:B-2"', "Equipo 30", 'id="stack-top"'):
        assert unchanged in whole
        assert unchanged not in partial
    assert lasting(plan.regions.read(partial)) == lasting(Regions().read(whole))


@pytest.mark.parametrize("tab", ["floors/one/", "buildups/"])
def test_each_figure_opens_its_own_working_after_partial_replies(editor, tab):
    editor.url = editor.project.get_absolute_url() + tab
    editor.open()
    copy = editor.do("duplicate", FLAT).acknowledgement["made"]
    editor.type(f"{copy}/live", "333")
    page = editor.do("up", copy)
    editor.project.refresh_from_db()
    figures = re.findall(r'data-figure="([^"]+)">([^<]+)<', page.source)
    assert len({name for name, _shown in figures}) == len(figures) >= 5
    for name, shown in figures:
        working = editor.client.get(editor.url, {"figure": name, "version": editor.project.version}).text
        last = Page(working.partition("</ol>")[0]).text.rpartition("=")[2]
        assert float(re.sub(r"[^\d.]", "", last.partition("kgf")[0].partition("m²")[0])) == float(
            shown.replace("\xa0", "")
        )


def unfolded(page):
    return re.findall(r'name="plan/loads/(\w+)/dead"', page.source)


def test_a_long_list_has_a_line_for_each_item_and_unfolds_the_one_in_hand(plan):
    page = plan.open()
    assert unfolded(page) == []
    assert page.source.count("data-select=") == LONGEST_UNFOLDED + 1
    assert "28. Dead load: Equipo 27 Dead load: 127 kgf · Where: B-2 · Floor: Piso 1" in page.text
    assert unfolded(plan.submit(selected="plan/loads/n27")) == ["n27"]
    assert unfolded(plan.submit(selected="plan/loads/n2/at", focus="plan/loads/n20/dead")) == ["n2", "n20"]
    copied = plan.do("duplicate", "plan/loads/n5")
    assert [f"plan/loads/{key}" for key in unfolded(copied)] == [copied.acknowledgement["made"]]
    plan.do("undo")
    assert len(unfolded(plan.do("delete", "plan/loads/n5"))) == LONGEST_UNFOLDED


def test_a_long_list_hides_no_refused_text_and_no_problem(plan):
    assert plan.type("plan/loads/n9/dead", "mucho").value("plan/loads/n9/dead") == "mucho"
    plan.type("plan/loads/n9/at", "99 99")
    page = plan.open()
    cause = re.search(r'data-focus="plan/loads/n9/at".*?</a>: (.*?)</li>', page.source)[1]
    assert cause in re.search(r'data-select="plan/loads/n9".*?</button>', page.source)[0]
