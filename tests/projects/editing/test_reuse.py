"""Whatever was edited before, the editor shows what a process that has just started would show."""

import random
from collections import Counter

import pytest

from loads import as_json, language
from loads.cache import Cache, afresh
from loads.calculation import calculate_draft
from loads.numbers import steps
from loads.rules import all_codes, root_of
from projects import store
from tests.editor import Editor, building

# By field: usual values, and ones that are implausible, refused by the calculation, unreadable or empty.
TEXTS = {
    "code": list(all_codes()),
    "units": ["kgf", "si"],
    "reduce_live": ["true", "false"],
    "soil_pressure": ["2 kgf/cm2", "900 kgf/cm2", ""],
    "name": ["A", "B", "Norte", "Piso 1", "Azotea", "<Sur>"],
    "load": ["120 kgf/m2", "1.5 kPa", "90000 kgf/m2", "x"],
    "thickness": ["12 cm", "20 cm", "15 m"],
    "height": ["2.6 m", "4 m", "280 m", "-1"],
    "occupancy": ["dwelling", "office", "storage_light", "roof"],
    "buildup": ["Típico", "Liviano"],
    "live": ["800 kgf/m2", "9 kPa", "9000 kgf/m2", "1 kgf/m2", ""],
    "slope": ["2 %", "30 deg", ""],
    "tributary": ["4 m2", "6 m2", "0.01 m2", "1,100"],
    "to_floor": ["Piso 1", ""],
    "section": ["30x30", "40x60", "900x900 cm", ""],
}
ON_PLAN = {
    "x_spacings": ["4 5", "6 5", "4 5 3", "4"],
    "overhang_left": ["1 m", "1.5 m", ""],
    "bays": ["A-1", "B-1", "A-1:C-2", "B-2", "*", "Z-9"],
    "polygon": ["1 1; 2 2", "5 6; 6 7", ""],
    "slab": ["x", "two_way"],
    "column_section": ["30x30", "50x50"],
}
PAGES = ["floors", "buildups", "plan", "members", "foundation"]


def start(has_plan):
    carries = [{"floor": name, "area": "A", "tributary": "5 m^2"} for name in ("Azotea", "Piso 1")]
    document = building(members=[{"name": f"C{n}", "kind": "interior_column", "carries": carries} for n in (1, 2)])
    document["buildups"].append({"name": "Liviano", "layers": [{"name": "Deck", "load": "250 kgf/m^2"}]})
    for floor in document["floors"]:
        floor["areas"].append({"name": "B", "occupancy": "office", "area": "40 m^2", "buildup": "Liviano"})
    if has_plan:
        plan = {"x_spacings": "4 5", "y_spacings": "5 4", "openings": [{"polygon": "1 1; 2 2", "floor": "Piso 1"}]}
        document |= {"plan": plan, "members": []}
        for floor in document["floors"]:
            floor["areas"][0]["bays"], floor["areas"][1]["bays"] = "*", "B-2"
    return document


def change(editor, chance, texts):
    nodes = list(root_of(editor.document).walk())
    if chance.random() < 0.2:
        item = chance.choice([node for node in nodes if node.index is not None])
        page = editor.do(verb := chance.choice(["duplicate", "up", "down", "delete"]), item.address)
        return editor.do("undo") if verb == "delete" else page
    nodes.append(nodes[0].part("options"))
    name = chance.choice([name for name in texts if any(name in node.fields for node in nodes)])
    node = chance.choice([node for node in nodes if name in node.fields])
    return editor.type(node.at(name), chance.choice(texts[name]))


def shown(editor):
    """The page, what is wrong, every result, and the working of the totals."""
    page, results = editor.submit().source, calculate_draft(editor.document)
    with language(editor.client.cookies["django_language"].value):
        is_whole = results.takedown is not None and not results.problems
        working = list(map(str, steps(results.totals.service.greatest)))
        said = [(each.path, str(each)) for each in (*results.problems, *results.doubts)]
        return page, said, working, as_json(results) if is_whole else None


@pytest.mark.parametrize(("has_plan", "seed"), [(False, 1), (True, 2)])
def test_a_long_run_of_edits_shows_what_a_fresh_start_would(signed_in, user, monkeypatch, has_plan, seed):
    chance, counts, history = random.Random(seed), Counter(), []
    editor = Editor(signed_in, store.create(user, start(has_plan)))
    whole = editor.document
    for _ in range(80):
        page = chance.choice(PAGES)
        editor.url = editor.project.get_absolute_url() + ("" if page == "floors" else f"{page}/")
        editor.client.cookies["django_language"] = chance.choice(["es", "en"])
        change(editor, chance, TEXTS | ON_PLAN if has_plan else TEXTS)
        reused = shown(editor)
        with monkeypatch.context() as patch:
            patch.setattr("loads.cache.CACHE", Cache(float("inf")))
            with afresh():
                assert reused == shown(editor)
        history.append(is_whole := reused[-1] is not None)
        counts.update(whole=is_whole, faulty=not is_whole, doubted=is_whole and bool(reused[1]))
        whole = editor.document if is_whole else whole
        if not any(history[-2:]):
            # Or faults would pile up, and there would be no results to compare.
            with store.changing(editor.project, user) as document:
                document.update(whole)
    assert counts["whole"] >= 40
    assert min(counts["faulty"], counts["doubted"]) >= 5
