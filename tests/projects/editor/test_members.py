"""What the members' page shows of a plan's beams, walls, transfers and ribs."""

import html
import re

import pytest

from projects import store
from projects.editor.workspace import plan_key
from tests.editor import Editor
from tests.loads.plan.plans import storey, zone
from tests.projects.drawings.shapes import bay, planted, ribbed, walled


@pytest.fixture
def editor_of(signed_in, user):
    return lambda document, key: Editor(signed_in, store.create(user, document), f"members/{key}/")


def diagram(page):
    source = re.search(r'<svg[^>]*class="drawing beam".*?</svg>', page.source)[0]
    return source, [html.unescape(each) for each in re.findall(r"<text[^>]*>([^<]*)<", source)]


def test_a_beam_has_its_equivalent_load_first_with_its_reactions_and_diagram(editor_of):
    load = {"name": "Prensa", "floor": "1", "at": "3 0", "dead": "6000 kgf"}
    page = editor_of(bay(loads=[load]), plan_key("V1")).open()
    # 1000 × 6² / 8 + 6000 × 6 / 4, and 8 / 6² of that.
    assert (page.load("moment-D"), page.load("equivalent-D")) == (["13 500"], ["3000.0"])
    assert page.load("equivalent-L") == ["400.0"]
    assert page.load("reaction") == ["6000", "1200"] * 2
    assert page.source.index("equivalent-D") < page.source.index("mean-D")
    assert {"1000.0", "400.0", "6000 · Prensa", "3.00", "C1", "C2"} <= set(diagram(page)[1])


def test_a_cantilever_has_a_root_and_one_reaction(editor_of):
    load = {"floor": "1", "at": "8 0", "dead": "1000 kgf"}
    page = editor_of(bay(beams=[{"name": "K", "at": "6 0:8 0"}], loads=[load]), plan_key("K")).open()
    # 1000 × 2, and 2 / 2² of that.
    assert [page.load(each) for each in ("moment-D", "equivalent-D", "reaction")] == [["2000"], ["1000.0"], ["1000"]]
    assert diagram(page)[0].count('class="root"') == 1


def test_a_wall_has_its_load_per_metre_and_its_stress_at_every_level(editor_of):
    page = editor_of(walled(doors="2 1x2"), plan_key("M1")).open()
    # A floor gives 10 m² × 700, and the wall (5 × 3 − 2) × 400: 12 200, over 5 m and over 400 × 20 cm².
    assert page.load("per-metre") == ["2440.0", "4880.0"]
    assert page.load("stress") == ["1.53", "3.05"]


@pytest.mark.parametrize("name", ["P", "a/b: <c>.1"])
def test_a_transfer_shows_on_the_pages_of_its_giver_its_beam_and_its_takers(editor_of, name):
    editor = editor_of(planted(name), plan_key(name))
    page = editor.open()
    # 4 m² × 500 and × 200, at a third of the span.
    assert f"{name} 1 V1 2000 800 C1 66.67 % C2 33.33 % By position" in page.text
    assert "<c>" not in page.source
    editor.url = re.search(r'class="taker"><a data-page href="([^"]+)">C2', page.source)[1]
    page = editor.open()
    assert (page.load("brought-D"), page.load("D")) == (["2000"], ["3667"])
    assert f'/{plan_key(name)}/">{html.escape(name)}</a></th>' in page.source
    editor.url = editor.url.replace(plan_key("C2"), plan_key("V1"))
    assert f"{name} 1 V1 2000 800 V1 100 %" in editor.open().text


def test_wall_areas_and_cores(editor_of):
    page = editor_of(walled(doors="2 1x2"), "p-walls").open()
    # 0.2 × (4 + 5), over 20 m².
    assert (page.load("wall-area"), page.load("wall-ratio")) == (["1.80", "–"] * 2, ["0.0900", "0.0000"] * 2)
    # 20 m² × 500 + 30 m² × 400, and 20 m² × 200.
    assert editor_of(walled(), "p-cores").open().load("core")[:4] == ["22 000", "4000", "26 000", "37 600"]


def test_a_rib_has_the_partition_that_crosses_it(editor_of):
    page = editor_of(ribbed(), "p-ribs").open()
    # (0.05 + 0.15 / 4) × 2400 × 0.4 = 84, and 400 kgf at the middle of 4 m is as 200 kgf/m.
    assert (page.load("equivalent-D"), page.load("equivalent-L")) == (["284.0"], ["80.0"])
    assert {"84.0", "400 · Tabique", "V1", "V2"} <= set(diagram(page)[1])


def test_a_plan_without_them_offers_no_ribs_walls_or_cores(editor_of):
    page = editor_of(bay(storey(zone(polygon="0 0; 6 4"))), "p-ribs").open()
    assert 'id="overviews"' not in page.source
    assert 'id="member-name">C1' in page.source


@pytest.mark.parametrize(
    ("document", "key"),
    [(planted(), plan_key("V1")), (ribbed(), "p-ribs"), (walled(), "p-walls"), (walled(), "p-cores")],
)
def test_every_figure_opens_to_its_working(editor_of, document, key):
    editor = editor_of(document, key)
    source = editor.open().source.partition('id="level"')[0]
    names = re.findall(r'data-figure="([^"]+)"', source)
    assert len(names) > 5
    for name in names:
        working = editor.client.get(editor.url, {"figure": name, "version": editor.project.version})
        assert 'class="steps last"' in working.text
