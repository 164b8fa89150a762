import pytest

from tests.documents import HONDURAS, document, notices_of, one_area


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("roof", "Anchor the roof"),
        ("hn.factories.light", "machinery and its impact"),
        ("hn.assembly.stages", "catwalks take 200"),
        ("hn.residential.balconies", "Railings and parapets"),
        ("storage_light", "Racks taller"),
        ("office", "durable metal signs"),
    ],
)
def test_a_duty_appears_only_with_its_use(row, words):
    assert words in notices_of(one_area(HONDURAS, row), "duty")
    assert words not in notices_of(one_area(HONDURAS, "dwelling"))


@pytest.mark.parametrize("words", ["complete path", "alternate spans"])
def test_a_building_s_duties_need_a_building(words):
    assert words in notices_of(document(HONDURAS), "duty")
    assert words not in notices_of(document(HONDURAS, floors=[]))
