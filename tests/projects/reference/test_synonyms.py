import pytest

from loads.messages import folded
from loads.rules import COMMON_USES, all_codes, all_synonyms
from projects.reference.search import Matches
from tests.everyday_words import searches


@pytest.mark.parametrize("code", all_codes().values(), ids=lambda code: code.id)
def test_an_everyday_word_finds_its_row_first(code):
    def first(kind, typed):
        matches = Matches(code, "kgf", folded(typed).split(), "")
        return [each.row.id for each in (matches.occupancies if kind == "occupancy" else matches.materials)][:1]

    own = [each for each in searches(code.id) if each[2][:2] == code.id[:2]]
    assert [(typed, first(kind, typed)) for kind, typed, row in own if first(kind, typed) != [row]] == []


def test_the_page_searches_by_synonyms(visit):
    assert visit(q="Ladrillos", code="pe-e020").all("data-row")[0] == "pe.masonry.solid_clay"


@pytest.mark.parametrize(("kind", "table"), [("occupancy", "occupancies"), ("material", "materials")])
def test_synonyms_name_rows_that_exist(kind, table):
    rows = {key for code in all_codes().values() for key in getattr(code.tables, table)}
    for group in all_synonyms()[kind]:
        assert set(group.first) <= rows
        assert len({key[:2] for key in group.first}) == len(group.first)
        assert group.use in {"", *COMMON_USES}
        assert [start for start in group.also if not any(f"{key}.".startswith(f"{start}.") for key in rows)] == []
