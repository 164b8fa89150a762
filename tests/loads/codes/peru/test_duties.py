import pytest

from tests.documents import (
    PERU,
    document,
    notices_of,
    one_area,
)


@pytest.mark.parametrize(
    ("clause", "applies", "does_not"),
    [
        ("art. 26", one_area(PERU, "roof"), one_area(PERU)),
        ("art. 8.2", one_area(PERU, "pe.dwellings.corridors"), one_area(PERU)),
        ("art. 14", one_area(PERU), document(floors=[])),
        ("art. 11.1, 11.2", one_area(PERU, "roof", options={"ground_snow": "1 kPa"}), one_area(PERU, "roof")),
    ],
)
def test_a_duty_appears_only_where_it_applies(clause, applies, does_not):
    assert f"E.020 {clause}:" in notices_of(applies, "duty")
    assert f"E.020 {clause}:" not in notices_of(does_not, "duty")
