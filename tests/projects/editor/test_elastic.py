"""The elastic method on the screens: two bays of 6 m each way, with 375 kgf/m² of slab and 200 of live load."""

import html
import re
from collections import Counter

import pytest

from projects import store
from projects.history.revisions import make_revision
from projects.jobs import apart
from projects.jobs.models import Job
from tests.editor import Editor, Page
from tests.projects.editor.four_bays import four_bays

MIDDLE = {"picked": ["column:B-2"]}
PAGES = "plan/", "plan/typed/", "members/", "foundation/", "building/", "comparison/", "checks/", "shears/", "roofs/"
PROVISIONAL = "Provisional loads, by tributary areas: not for design."


@pytest.fixture
def opened(signed_in, user):
    return lambda method, page="plan/", **plan: Editor(signed_in, store.create(user, four_bays(method, **plan)), page)


def showing(page):
    return html.unescape(re.search(r'data-showing="([^"]*)"', page.source)[1])


def again(editor, page, query="", **more):
    response = editor.client.post(editor.url + query, {"showing": showing(page), **more}, HTTP_HX_REQUEST="true")
    assert response.status_code == 200
    return Page(response.text)


def solved(editor, **submission):
    return again(editor, editor.submit(**submission), solves="")


def number(text):
    return float(re.sub(r"\s", "", text).replace("−", "-").replace("–", "0"))


def cells(page, method):
    found = re.findall(rf'data-method="{method}">(.*?)</td>', page.source, re.DOTALL)
    return [Page(each).text for each in found]


def test_nothing_that_the_user_waits_for_solves(opened, monkeypatch):
    monkeypatch.setattr("loads.takedown.building.methods_of", lambda *_: pytest.fail("It solved"))
    editor = opened("elastic")
    for page in PAGES:
        shown = Editor(editor.client, editor.project, page).open()
        assert PROVISIONAL in shown.text
        assert " data-pending" in shown.source
    assert "The building weighs" in editor.type("plan/x_spacings", "6 7").text
    assert "Undone" in editor.do("undo").text
    page = editor.submit(**MIDDLE)
    assert (number(page.load("CV")[0]), cells(page, "elastic")) == (7200, ["pending", "pending"])


@pytest.mark.parametrize(("method", "corner_is_tributary"), [("elastic", False), ("greater", True)])
def test_the_page_asked_for_again_has_the_design_loads_and_both_methods(opened, method, corner_is_tributary):
    editor = opened(method)
    page = solved(editor, **MIDDLE)
    assert " data-pending" not in page.source
    assert PROVISIONAL not in page.text
    assert number(cells(page, "tributary")[1]) == 7200
    assert number(page.load("CV")[0]) == number(cells(page, "elastic")[1]) == pytest.approx(9176, rel=0.04)
    assert (number(solved(editor, picked=["column:A-1"]).load("CV")[0]) == 1800) is corner_is_tributary


@pytest.mark.parametrize("method", ["compared", "elastic", "greater"])
def test_every_tab_is_drawn_solved_and_the_building_weighs_the_same(opened, method):
    project, client = (editor := opened(method, alternate_spans=True)).project, editor.client
    pages = {page: solved(Editor(client, project, page)) for page in PAGES}
    assert not any(" data-pending" in page.source for page in pages.values())
    foundation = pages["foundation/"]
    assert "Equilibrium holds" in foundation.text
    assert ("the equilibrium of the elastic analysis" in foundation.text) is (method == "greater")
    live, ends = (list(map(number, cells(foundation, each))) for each in ("elastic", "alternate"))
    assert sum(live[1::2]) == pytest.approx(144 * 200, abs=5)
    # An empty panel makes a corner heavier, and a loaded one across the floor lifts it.
    assert ends[1] < 0 < live[1] < ends[0]
    assert number(pages["comparison/"].load("L")[0]) == 144 * 200
    assert len(cells(pages["members/"], "excess")) == 1


def test_a_figure_opens_to_the_working_of_the_number_that_the_page_shows(opened):
    editor = opened("elastic", alternate_spans=True)
    pending = editor.submit(**MIDDLE)
    for page, more in ((pending, {}), (again(editor, pending, solves=""), {"solves": ""})):
        figures = re.findall(r'data-(?:load="CV"|method="\w+")><button[^>]* data-figure="([^"]+)">([^<]+)', page.source)
        assert len(figures) == (6 if more else 3)
        for name, shown in figures:
            working = again(editor, page, f"?figure={name}&version={editor.project.version}", **more)
            result = Page(working.source.partition("</ol>")[0]).text.rpartition("=")[2]
            assert number(result.partition("kgf")[0]) == pytest.approx(number(shown), abs=0.6)
            assert (PROVISIONAL in working.text) is not bool(more)


def test_asking_again_saves_nothing_and_keeps_what_was_refused(opened):
    editor = opened("elastic", "plan/typed/")
    page = editor.submit(edits=[editor.edit("plan/beam_section", "30x"), editor.edit("plan/x_spacings", "6 7")])
    editor.type("plan/x_spacings", "6 8")
    document = editor.document
    late = again(editor, page, solves="")
    assert editor.document == document
    assert (late.value("plan/beam_section"), late.value("plan/x_spacings")) == ("30x", "6 8")
    assert "The results are out of date" in late.text
    assert editor.client.post(editor.url, {"showing": "{}", "solves": ""}).status_code == 400


def test_a_refusal_is_named_and_marked_and_leaves_no_design_load(opened):
    page = solved(opened("elastic", beam_section=None), **MIDDLE)
    assert "There are no elastic loads until what is listed is complete. See it on the plan of “1”" in page.text
    assert re.search(r'class="refused" role="img"><title>The elastic method needs a section', page.source)
    assert " data-pending" not in page.source
    assert not page.load("CV")


def test_light_members_are_marked_by_default_only_under_compared(opened):
    def marked(page):
        return re.findall(r'class="disc (light-\d)" d="M([^h]+)h', page.source)

    compared, elastic = opened("compared"), opened("elastic")
    page = solved(compared, layers=["uses"])
    assert marked(page) == [("light-1", "6 -6")]
    assert re.search(r"\+\d\d\.\d %", page.text)
    assert "15 – 30 % (1)" in page.text
    assert not marked(solved(compared, layers=["no-light"]))
    assert not marked(solved(elastic))
    assert marked(solved(elastic, layers=["light"]))


def test_provisional_loads_are_not_compared_with_a_revision_s(opened, user):
    editor = opened("elastic")
    make_revision(editor.project, user, "A", "Primera")
    page = editor.submit(layers=["change"])
    assert "With less load" not in page.text
    assert "No member of this floor has changed" not in page.text
    assert "No member of this floor has changed" in again(editor, page, solves="").text


def test_the_method_is_one_choice_and_the_warning_about_continuity_offers_it(opened):
    editor = opened(None, "plan/typed/", x_spacings="2 7")
    page = editor.open()
    assert 'name="plan/method"' in page.source
    assert not re.search(r'alternate_spans"|id="method"|show-light| data-pending', page.source)
    assert "Compare with an elastic analysis" in page.text
    page = editor.do("compare_methods", "plan")
    assert editor.raw("plan/method") == "compared"
    assert 'name="plan/alternate_spans"' in page.source
    assert "Compare with an elastic analysis" not in page.text
    assert PROVISIONAL not in page.text
    editor.do("undo")
    assert editor.raw("plan/method") is None
    editor.type("plan/method", "greater")
    editor.do("compare_methods", "plan")
    assert editor.raw("plan/method") == "greater"


def test_only_the_request_that_solves_is_handed_to_a_helper(opened):
    editor, served = opened("elastic", "comparison/"), {apart.WAITING: Counter()}
    page = Page(editor.client.get(editor.url, **served).text)
    assert editor.client.post(editor.url, {"showing": showing(page)}, **served).status_code == 200
    with pytest.raises(apart.HandOver):
        editor.client.post(editor.url, {"showing": showing(page), "solves": ""}, **served)


@pytest.mark.parametrize("method", ["compared", "elastic", "greater"])
def test_revisions_are_long_work_and_show_the_method(opened, user, method):
    editor = opened(None, alternate_spans=True)
    client, project = editor.client, editor.project
    first = make_revision(project, user, "A", "Primera")
    assert not apart.is_large(editor.document)
    assert not apart.is_large_revision(first)
    editor.type("plan/method", method)
    client.post(f"{project.get_absolute_url()}revisions/", {"name": "B", "reason": "Elástico"})
    assert Job.objects.filter(project=project).count() == 1
    second = project.revisions.get(name="B")
    assert apart.is_large_revision(second)
    client.post(f"/revisions/{second.pk}/share/", {"recipient": "Supervisión", "days": 7})
    own = client.get(second.get_absolute_url()).text
    for page in map(Page, (own, client.get(re.search(r"/shared/[\w-]+/", own)[0]).text)):
        forces = re.findall(r'data-load="elastic-L">([^<]+)', page.source)
        assert max(map(number, forces)) == pytest.approx(9176, rel=0.04)
        assert 'id="stored-method"' in page.source
        assert page.source.count('data-load="elastic-L_min"') == 9
    for path in ("changes/", f"compare/?from={first.pk}&to={second.pk}"):
        text = Page(client.get(f"{project.get_absolute_url()}{path}", follow=True).text).text
        assert "Loads on columns and walls" in text
        assert "By tributary areas" in text
