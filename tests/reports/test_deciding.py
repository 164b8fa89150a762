"""The checklist, and what else the author puts into a memo."""

import re

import pytest
from django.urls import reverse

from loads import calculate
from loads.results import Checklist
from projects import store
from projects.history.revisions import make_revision
from reports.glyphs import _shipped, unprintable
from tests.documents import ECUADOR, document
from tests.editor import Editor, Page, building
from tests.memos import SETTING, prepared
from tests.reports.document.pages import COUNTRIES, chapter, rows, sample, tree_of, words

ASSUMED = "Supuesto inicial, sin vigas: reemplácelo por el peso real de lo que indiquen los planos de arquitectura."
ORDERS = re.compile(
    r"(?:[.:;,] |\bo )(?:diseñe|añada|agregue|verifique|revise|use|indique|ingrese|confirme)\b"
    r"|\b(?:confírmel|reemplácel|diséñel|colóquel|agréguel|usted)",
    re.IGNORECASE,
)


class Author:
    def __init__(self, client, user):
        project = building()
        project["buildups"][0]["layers"][1]["justification"] = ASSUMED
        self.editor = Editor(client, store.create(user, project))
        self.url = reverse("reports:of_project", args=[self.editor.project.pk])

    @property
    def checklist(self):
        return Checklist(calculate(self.editor.document))

    def form(self):
        """As a browser would send it untouched."""
        source = self.editor.client.get(self.url).content.decode()
        fields = dict(re.findall(r'name="(initial-[^"]*)"(?: value="([^"]*)")?', source))
        fields |= dict(re.findall(r'<textarea name="(answer-[^"]*)"[^>]*>\n([^<]*)<', source))
        ticked = dict.fromkeys(re.findall(r'type="checkbox" name="([^"]*)"[^>]* checked', source), "on")
        return fields | ticked | SETTING | {"checklist": "1", "purpose": "checklist"}

    def send(self, fields):
        return Page(self.editor.client.post(self.url, fields, follow=True).content.decode())


@pytest.fixture
def author(signed_in, user):
    return Author(signed_in, user)


def test_the_memo_states_each_decision_and_hides_no_open_point(author):
    assumption, *others, last = author.checklist.points
    author.send(author.form() | {f"confirmed-{assumption.key}": "on", f"answer-{last.key}": "Va en la <b>E-02."})
    tree = tree_of(author.editor.document)
    assert "Supuesto, sin vigas. Adopted by the author." in words(chapter(tree, "buildups"))
    decisions = words(chapter(tree, "notices"))
    assert "The author's decision: Va en la <b>E-02." in decisions
    assert decisions.count("Not confirmed by the author.") == len(others) > 1
    assert f"{len(others)} points of the checklist are not confirmed" in words(chapter(tree, "summary"))


def test_a_decision_lapses_with_its_figure_and_its_answer_is_offered_again(author):
    author.send(author.form() | {f"answer-{author.checklist.points[0].key}": "Porcelanato"})
    author.editor.type("units", "si")
    point = author.checklist.points[0]
    author.send(author.form())
    assert author.checklist.decision(point) is None
    author.send(author.form() | {f"confirmed-{point.key}": "on"})
    assert [each["answer"] for each in author.editor.document["memo"]["decisions"]] == ["Porcelanato"]
    assert author.checklist.decision(point)


def test_an_older_page_undoes_no_decision_and_loses_no_answer(author):
    first, second = author.checklist.points[:2]
    older = author.form()
    author.send(author.form() | {f"confirmed-{second.key}": "on"})
    author.editor.type("buildups/typical/layers/finish/load", "120")
    assert "no point to go with: “Cerámica”" in author.send(older | {f"answer-{first.key}": "Cerámica"}).text
    assert author.checklist.decision(second)
    author.send({name: value for name, value in author.form().items() if name != f"confirmed-{second.key}"})
    assert not author.checklist.decision(second)


def test_a_bad_answer_is_named_and_kept(author):
    page = author.send(author.form() | {f"answer-{author.checklist.points[0].key}": "x" * 2001})
    assert "2000" in page.text
    assert "x" * 2001 in page.text
    assert "memo" not in author.editor.document


@pytest.mark.parametrize("country", COUNTRIES)
def test_a_memo_gives_its_author_no_orders(country):
    assert not ORDERS.findall(words(tree_of(sample(country), language="es")))


def test_own_text_stands_under_its_chapter_even_an_empty_one(editor):
    text = editor.do("add", "memo", "texts").acknowledgement["made"]
    editor.type(f"{text}/chapter", "plans")
    editor.type(f"{text}/text", "Ver <i>A-01</i>.")
    assert "Ver <i>A-01</i>." in words(chapter(tree_of(editor.document), "plans"))


def test_the_chosen_members_are_worked_at_every_level():
    project = sample("peru") | {
        "members": [{"name": name, "on_plan": True, "worked": True} for name in ("A-1", "V 2/A-B")]
    }
    titles = [words(each) for each in chapter(tree_of(project), "takedown").iter("h3")]
    floors = [floor["name"] for floor in project["floors"]]
    assert [each for each in titles if each.count("·") == 1 and each.startswith("A-1")] == [
        f"A-1 · {each}" for each in floors
    ]
    assert "V 2/A-B · Azotea" in titles


def test_an_unused_buildup_is_left_out_with_its_notices():
    project = building()
    project["buildups"].append({"name": "Descartada", "layers": []})
    tree = tree_of(project)
    assert "Descartada" not in words(tree)
    assert "1 build-up that nothing uses" in words(chapter(tree, "buildups"))


def test_a_code_with_no_unit_weights_says_once_where_ours_come_from():
    text = words(chapter(tree_of(sample("mexico")), "buildups"))
    assert text.count("prints no unit weights") == text.count("E.020") == 1


def test_the_summary_gives_a_check_s_greatest_load():
    roof = {"kind": "wind_surface", "height": "8 m", "surface": "inclined", "slope": "10 deg", "exposure": "B"}
    project = document(ECUADOR, checks=[{"name": "Techo", "speed": "100 km/h", **roof}])
    leeward = calculate(project).checks[0].results["leeward"].value
    (row,) = [each for each in rows(chapter(tree_of(project), "summary")) if each[0] == "Techo"]
    assert row[-1] == str(leeward).replace("\xa0", " ")


def test_the_diameter_signs_are_shipped():
    assert set("⌀∅") <= _shipped()
    assert unprintable("⌀ 12 ∅ ñ\n\U000f1234") == ["\U000f1234 (U+F1234)"]


@pytest.mark.usefixtures("same_pdf")
def test_a_character_that_no_font_has_is_named_before_signing(editor):
    editor.type("client", "Casa \U00013000\U00016a40")
    user = editor.project.created_by
    memo = prepared(make_revision(editor.project, user, "A", "Primera"), user)
    assert "U+16A40" in editor.client.get(memo.get_absolute_url()).content.decode()


def test_a_typed_member_s_schedule_has_only_what_bears_on_its_loads():
    member = {"name": "C", "kind": "edge_column", "carries": [{"floor": "Piso 1", "dead": "1 t"}]}
    assert "False" not in words(tree_of(building(members=[member])))


def test_a_layer_whose_thickness_is_converted_still_shows_its_product():
    project = building()
    project["buildups"][0]["layers"].append({"name": "Otra", "thickness": "15 cm", "unit_weight": "2400 kgf/m^3"})
    (row,) = [each for each in rows(chapter(tree_of(project), "buildups")) if each[0] == "Otra"]
    assert "2400 kgf/m³ × 0.15 m" in row[2]


def test_the_summary_gives_the_greater_base_shear():
    summary = words(chapter(tree_of(sample("peru")), "summary"))
    # The face that Y's wind meets is 18 m wide, and the other 16.
    assert "wind along Y" in summary


def test_a_filler_s_source_is_cited():
    assert "NEC-SE-CG" in words(chapter(tree_of(sample("mexico")), "buildups"))
