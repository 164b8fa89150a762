"""Where WeasyPrint puts things, with the longest names allowed in the widest letter."""

import pytest

from loads import as_json, calculate
from reports.boxes import SIGNATURE_BOXES
from reports.document.grid import Grid, Head
from reports.heading import Person, PreviousIssue, RevisionLine
from tests.documents import MEXICO, area, buildup, document, floor, layer
from tests.reports.document.pages import DAY, MM, pages_of, png, texts

URL = "https://cargas.estructuras-y-cimentaciones-del-sur.example.com/verify/0123456789ABCDEF/"
USES = ("dwelling", "office", "classroom", "hospital_room", "parking", "retail", "ballroom", "hotel_room", "roof")


def wide(letters, tag=""):
    return str(tag).ljust(letters, "W")


def heading_of(firm=200, address=300, person=(200, 100, 60)):
    who = Person(*map(wide, person))
    logo = png(300, 300)
    return {"firm": wide(firm), "address": wide(address), "author": who, "checker": who, "logo": logo} | {
        "revision": wide(20),
        "code": "0123-4567-89AB-CDEF",
        "verify_url": URL,
    }


LONGEST = {"name": wide(200), "client": wide(200), "place": wide(200), "number": wide(60)}
# The most that is still set in the larger type.
ROOMY = {"name": wide(80), "client": wide(45), "place": wide(45), "number": wide(1)}


@pytest.mark.parametrize("paper", ["A4", "letter"])
@pytest.mark.parametrize(
    ("names", "heading", "is_crowded"), [(LONGEST, heading_of(), True), (ROOMY, heading_of(30, 30, (35, 1, 1)), False)]
)
def test_the_cover_is_one_page_and_leaves_the_signature_boxes_empty(paper, names, heading, is_crowded):
    cover, second, *_ = pages_of({"format": 1, "code": "pe-e020", "units": "si", **names}, paper=paper, **heading)
    assert round(cover.margin_height() / MM) == {"A4": 297, "letter": 279}[paper]
    assert texts(second)[0].text == "Contents"
    parts = [box for box in cover.descendants(placeholders=True) if box.element is not None]
    boxes = {box.element.get("class"): box for box in reversed(parts)}
    assert ("cover crowded" in boxes) == is_crowded
    assert boxes["facts"].position_y + boxes["facts"].margin_height() <= boxes["verify"].position_y
    top = cover.margin_height() - max(box.bottom + box.height for box in SIGNATURE_BOXES) * MM
    assert top - 3 * MM < max(box.position_y + box.height for box in texts(cover)) < top


def long_project():
    layers = [layer(wide(120), thickness="0.2 m", unit_weight="2400 kgf/m^3", justification=wide(120))]
    floors = [
        floor(area(use, wide(120), buildup=wide(120, n % 7)), name=wide(120, n))
        for n, use in enumerate(reversed([*USES[:2], *USES]))
    ]
    carries = [{"floor": each["name"], "area": wide(120), "tributary": "100 m^2"} for each in floors]
    wind = {"kind": "wind", "speed": "75 km/h", "height": "25 m", "shape_factor": 0.8}
    return document(
        buildups=[buildup(*layers, name=wide(120, n)) for n in range(7)],
        floors=floors,
        members=[{"name": wide(120), "kind": "interior_column", "section": "50x50", "carries": carries}],
        checks=[{"name": wide(120, n), **wind} for n in range(5)],
        options={"reduce_live": True, "soil_pressure": "2 kgf/cm^2"},
        notes=wide(3000),
        **LONGEST,
    )


@pytest.fixture(scope="module")
def long_pages():
    heading, before = heading_of(), document(MEXICO)
    lines = [RevisionLine(wide(20), DAY, "W\n" * 100 + "END", heading["author"], heading["checker"])]
    previous = PreviousIssue("A", before, as_json(calculate(before)))
    return pages_of(long_project(), paper="letter", revisions=lines, previous=previous, **heading)


def body(page):
    return texts(page.children[0])


def test_nothing_leaves_its_page_or_its_cell(long_pages):
    summary = 1 + [body(page)[0].text for page in long_pages].index("1. Summary")
    for number, page in enumerate(long_pages, 1):
        cells = [box for box in page.descendants() if type(box).__name__ == "TableCellBox"]
        for holder in [*page.children, *cells]:
            right = holder.position_x + holder.margin_width() + 0.5
            # The summary ends a name that is too long with an ellipsis.
            wrapping = [box for box in texts(holder) if box.style["white_space"] != "nowrap" or number != summary]
            assert [box.text for box in wrapping if box.position_x + box.width > right] == [], number
        bottom = page.content_box_y() + page.height + 2
        assert [box.text for box in body(page) if box.position_y + box.height > bottom] == [], number
    assert any(box.text == "END" for page in long_pages for box in body(page))


def test_no_page_ends_with_a_heading(long_pages):
    assert [n for n, page in enumerate(long_pages) if body(page)[-1].element_tag in {"h1", "h2", "h3", "th"}] == []


def test_the_summary_is_one_page(long_pages):
    firsts = [body(page)[0].text for page in long_pages]
    assert firsts[firsts.index("1. Summary") + 1] == "2. Code and assumptions"


def test_a_table_that_goes_on_repeats_its_head():
    pages = pages_of(document(floors=[floor(*(area(name=f"Room {n}") for n in range(70)))]))
    with_rooms = [[box.text for box in body(page)] for page in pages]
    with_rooms = [each for each in with_rooms if "1040.0" in each and any(text.startswith("Room") for text in each)]
    assert len(with_rooms) > 1
    assert all({"Name", "Piso 1"} <= set(each) for each in with_rooms)


def test_columns_that_do_not_fit_go_on_in_another_table():
    grid = Grid([Head("Floor"), *(Head(f"c{n}", "kN") for n in range(20))])
    grid.row("Roof", *(f"1000{n:02}" for n in range(20)))
    first, second = ([cell for (cell,) in table.parts[0].rows[0].cells] for table in grid)
    assert first[0] == second[0] == "Roof"
    assert first[1:] + second[1:] == [f"1000{n:02}" for n in range(20)]
