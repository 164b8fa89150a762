"""What people type stays text on the pages of history, people, the library and the list."""

import re
from html.parser import HTMLParser

from django.test import Client

from projects import store
from projects.firms.models import Firm, User
from projects.history.review import take_step
from projects.history.revisions import make_revision, restore_revision
from projects.models import LibraryBuildup, LibraryMaterial
from tests.editor import FINISH, Editor, building
from tests.links import link_in

TEXT = "\"'><script x>{{ 7 }}"


class Reading(HTMLParser):
    """The text as a browser would show it, and the names of all attributes."""

    def __init__(self, source):
        super().__init__()
        self.text, self.attributes = "", set()
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.attributes |= {name for name, _value in attrs}
        self.text += "".join(value for name, value in attrs if name == "value" and value)

    def handle_data(self, data):
        self.text += data


def assert_shown_as_text(source, where):
    reading = Reading(source)
    assert TEXT in reading.text, where
    assert "<script x" not in source, where
    assert all(re.fullmatch(r"[\w:-]+", name) for name in reading.attributes), where
    assert "&lt;" not in reading.text, where


def named_all_over():
    document = building(name=TEXT, client=TEXT, place=TEXT, number=TEXT)
    for item in (document["buildups"][0], document["buildups"][0]["layers"][1], document["floors"][1]):
        item["name"] = TEXT
    for floor in document["floors"]:
        floor["areas"][0] |= {"name": TEXT, "buildup": TEXT}
    carries = [{"floor": TEXT, "area": TEXT, "tributary": "10 m^2"}]
    return document | {"members": [{"id": "c", "name": TEXT, "kind": "interior_column", "carries": carries}]}


def test_in_the_history_and_its_chart(signed_in, user, colleague):
    User.objects.update(full_name=TEXT)
    Firm.objects.update(name=TEXT)
    user.refresh_from_db()
    project = store.create(user, named_all_over())
    first = make_revision(project, user, TEXT, TEXT)
    take_step(first, user, "submit")
    take_step(first, colleague, "return", TEXT, (f"member:{TEXT}", TEXT))
    editor = Editor(signed_in, project)
    editor.type(f"{FINISH}/load", "150")
    editor.type("client", f"{TEXT}2")
    second = make_revision(project, user, "B", TEXT)
    restore_revision(first, user)
    base = project.get_absolute_url()
    pages = [f"{base}{page}/" for page in ("revisions", "changes", "compare", "trend")]
    for url in (*pages, first.get_absolute_url(), second.get_absolute_url()):
        assert_shown_as_text(signed_in.get(url, {"member": TEXT}).text.partition("<main")[2], url)
    assert_shown_as_text(
        re.search(r'class="trend">\s*(<svg.*?</svg>)', signed_in.get(pages[3]).text, re.DOTALL)[1], "chart"
    )
    sharing = signed_in.post(f"/revisions/{first.pk}/share/", {"recipient": TEXT, "days": 1}, follow=True).text
    assert_shown_as_text(sharing, "sharing")
    assert_shown_as_text(Client().get(re.search(r"/shared/[\w-]+/", sharing)[0]).text, "shared")


def test_in_the_list_and_the_bin(signed_in, user):
    base = store.create(user, named_all_over()).get_absolute_url()
    assert_shown_as_text(signed_in.get("/", {"q": TEXT}).text, "search")
    for status in ("archived", "binned"):
        reply = signed_in.post(f"{base}status/?status={status}", {"status": status}, follow=True)
        assert_shown_as_text(reply.text, status)
    assert_shown_as_text(signed_in.get(f"{base}destroy/").text, "destroy")
    assert_shown_as_text(signed_in.post(f"{base}destroy/", {"confirmed": 1}, follow=True).text, "destroyed")


def test_in_the_library(signed_in, user):
    Editor(signed_in, store.create(user, named_all_over()), "buildups/").do("to_library", "buildups/typical")
    material = {"name": TEXT, "unit": "volume-kgf", "weight": "1600", "source": TEXT}
    assert_shown_as_text(signed_in.post("/library/", material, follow=True).text, "materials")
    assert_shown_as_text(signed_in.post("/library/", material | {"weight": TEXT}).text, "refusal")
    items = (f"materials/{LibraryMaterial.objects.get().pk}/", f"buildups/{LibraryBuildup.objects.get().pk}/")
    for url in ("buildups/", *items):
        assert_shown_as_text(signed_in.get(f"/library/{url}").text, url)


def test_among_people(signed_in, colleague):
    User.objects.update(full_name=TEXT, title=TEXT, licence=TEXT)
    Firm.objects.update(name=TEXT, address=TEXT)
    link = link_in(signed_in.post("/people/", {"email": "o'hara@example.com", "role": "engineer"}).text)
    signed_in.post(f"/people/{colleague.pk}/", {"step": "remove"})
    for url in ("/people/", f"/people/{colleague.pk}/", "/profile/", "/firm/", link):
        assert_shown_as_text(signed_in.get(url).text, url)
