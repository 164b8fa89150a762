import copy

import pytest

from bench import tower
from loads import as_json, calculate, language
from loads.document import BOTH_DIRECTIONS, LOAD_TYPES
from loads.rules import expand
from reports.document.basis import spelled_out
from reports.heading import Person, PreviousIssue, RevisionLine
from tests.documents import CODES, area, document, floor, layer
from tests.reports.document.pages import DAY, chapter, html_of, rows, sample, tree_of, words

ANA, LUIS = Person("Ana Paz", "Civil engineer", "CIP 1"), Person("Luis Rey")


def column(name, size):
    carries = [{"floor": "Piso 1", "area": "A", "tributary": f"{size} m^2"}]
    return {"name": name, "kind": "interior_column", "carries": carries}


def test_the_chapters_come_in_order_and_the_contents_lead_to_them():
    tree = tree_of(sample("peru") | {"notes": "Mine."})
    keys = [each.get("id") for each in tree.iter("section") if each.get("id")]
    order = "summary basis notes buildups areas floors plans checks combinations takedown foundation equilibrium"
    assert keys == [*order.split(), "seismic", "earthquake", "sharing", "uncarried", "notices", "drawings"]
    assert [link.get("href") for link in tree.find(".//nav")] == [f"#{key}" for key in keys]


@pytest.mark.parametrize("code", CODES)
def test_a_project_with_nothing_in_it_has_a_memo(code):
    tree = tree_of({"format": 1, "name": "Nada", "code": code, "units": "si"})
    assert chapter(tree, "combinations") is not None
    assert chapter(tree, "takedown") is None


def test_the_cover_names_a_checker_only_if_there_is_one_and_holds_no_loads():
    def cover(**heading):
        return words(tree_of(document(client="Sur S.A."), author=ANA, **heading).find(".//section"))

    assert "Ana PazCivil engineer · Licence no. CIP 1" in cover()
    assert "Sur S.A." in cover()
    assert "Checker" not in cover()
    assert "kgf" not in cover()
    assert "CheckerLuis Rey" in cover(checker=LUIS)
    assert "https://x.example/v/AB AB-CD" in cover(code="AB-CD", verify_url="https://x.example/v/AB")


def test_the_notes_keep_their_paragraphs():
    notes = chapter(tree_of(document(notes="One\ntwo.\n\nThree.")), "notes")
    assert [list(each.itertext()) for each in notes.iter("p")] == [["One", "two."], ["Three."]]


def test_users_text_stays_text():
    bad = '"><i id=x>'
    project = document(
        name=bad,
        notes=bad,
        client=bad,
        layers=[layer(bad, load="500 kgf/m^2", justification=bad)],
        floors=[floor(area(name=bad), name=bad)],
        plan={"x_spacings": "10", "y_spacings": "10"},
        combinations=[{"name": bad, "formula": "2 D + 2 L"}],
    )
    project["floors"][0]["areas"][0]["bays"] = "A-1:B-2"
    earlier = PreviousIssue(bad, document(), as_json(calculate(document())))
    person = Person(bad, bad, bad)
    lines = [RevisionLine(bad, DAY, bad, person, person)]
    assert "<i " not in html_of(project, firm=bad, author=person, revision=bad, revisions=lines, previous=earlier)


def test_members_with_the_same_loads_share_a_table():
    tree = tree_of(document(members=[column("C1", 25), column("C2", 50), column("C3", 25)]))
    found = rows(chapter(tree, "takedown"))
    # 25 m² × 500 and × 200; their sum; 1.4 × 12 500 + 1.7 × 5000
    assert found[found.index(["C1, C3 · Interior column"]) + 1] == [
        *("Piso 1", "25.00", "12 500", "5000", "17 500", "26 000")
    ]
    assert ["C2", "25 000", "10 000", "35 000", "52 000"] in rows(chapter(tree, "foundation"))


def test_a_summary_has_no_working_and_says_what_it_leaves_out():
    tree = tree_of(document(members=[column("C1", 25), column("C2", 75)]), depth="summary")
    assert tree.find(".//table[@class='working']") is None
    assert "1 more member is given only at its base" in words(chapter(tree, "takedown"))


def test_a_tower_leaves_levels_to_the_attachment_and_says_so():
    tree = tree_of(tower.typed(20))
    assert "8 more members are given only at their base" in words(chapter(tree, "takedown"))
    assert len(rows(chapter(tree, "foundation").find("table"))) == 1 + 20


def test_a_failed_equilibrium_is_on_the_first_page():
    assert "Equilibrium fails" in words(chapter(tree_of(document(members=[column("C1", 25)])), "summary"))


def test_changes_give_the_input_and_its_effect():
    before = document()
    now = copy.deepcopy(before)
    now["buildups"][0]["layers"][0]["load"] = "550 kgf/m^2"
    found = rows(chapter(tree_of(now, previous=PreviousIssue("A", before, as_json(calculate(before)))), "changes"))
    assert found[1][1:] == ["500 kgf/m²", "550 kgf/m²"]
    # 1.4 × 500 + 1.7 × 200, and then 70 more.
    assert ["A · Piso 1", "500.0 → 550.0 ▲", "700.0 → 750.0 ▲", "1040.0 → 1110.0 ▲"] in found


def test_every_notice_is_printed():
    printed = words(chapter(tree_of(sample("mexico")), "notices"))
    with language("en"):
        notices = [" ".join(str(notice.text).split()) for notice in calculate(sample("mexico")).notices]
    assert len(notices) > 10
    assert [text for text in notices if text not in printed] == []


@pytest.mark.parametrize("code", CODES)
def test_a_combination_with_its_names_spelled_out_is_the_same_combination(code):
    for among in calculate(document(code)).basis.sets.values():
        definitions = {**BOTH_DIRECTIONS, **among.definitions}
        for text in [*among.printed.values(), *(f"D - {name}" for name in definitions if name in {"CV", "CP", "W"})]:
            assert expand(spelled_out(text, definitions), LOAD_TYPES, {}) == expand(text, LOAD_TYPES, definitions)
