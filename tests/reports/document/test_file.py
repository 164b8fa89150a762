"""The PDF itself, read by other programs than its writer."""

import io
import json
import re

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

import loads
from reports.heading import Heading
from reports.memo import memo_pdf
from reports.pdf import source
from tests.documents import document
from tests.poppler import pdffonts, pdftotext
from tests.reports.document.pages import COUNTRIES, DAY, pages_of, png, sample

PROJECT = document(name="Ñandú", notes="Línea\n\nOtra")


@pytest.fixture(scope="module")
def memo():
    heading = Heading(DAY, revision="B", logo=png(40, 20), code="AB-CD", verify_url="https://x.example/v/ABCD")
    return memo_pdf(loads.calculate(PROJECT), heading)


def test_it_has_the_marks_of_pdf_a_3b(memo):
    reader = PdfFileReader(io.BytesIO(memo))
    metadata = reader.root["/Metadata"].data.decode()
    assert 'pdfaid:part="3"' in metadata
    assert 'pdfaid:conformance="B"' in metadata
    assert reader.root["/OutputIntents"][0].get_object()["/S"] == "/GTS_PDFA1"
    assert len(reader.trailer["/ID"]) == 2


def test_the_project_and_its_results_are_attached(memo):
    root = PdfFileReader(io.BytesIO(memo)).root
    files = [each.get_object() for each in root["/AF"]]
    assert [(each["/UF"], each["/AFRelationship"], each["/EF"]["/F"]["/Subtype"]) for each in files] == [
        ("project.json", "/Source", "/application/json"),
        ("results.json", "/Data", "/application/json"),
    ]
    assert list(root["/Names"]["/EmbeddedFiles"]["/Names"])[::2] == ["project.json", "results.json"]
    project, results = (each["/EF"]["/F"].data for each in files)
    assert loads.read_document(project) == PROJECT
    assert json.loads(results)["engine"] == loads.__version__
    assert json.loads(results)["floors"][0]["areas"][0]["D"] == 500


def test_pages_are_numbered_and_the_contents_and_bookmarks_are_right(memo, tmp_path):
    (tmp_path / "memo.pdf").write_bytes(memo)
    pages = [" ".join(page.split()) for page in pdftotext(tmp_path / "memo.pdf").split("\f")[:-1]]
    for number, page in enumerate(pages[1:], 2):
        assert page.startswith("Ñandú Memoria de cargas · Revisión B")
        assert page.endswith(f"Página {number} de {len(pages)}")
    listed = re.findall(r"(\d+\. [^.]+?)(?: ?\.)+ ?(\d+)", pages[1].partition("Calculado")[0])
    assert len(listed) > 7
    assert all(title in pages[int(number) - 1] for title, number in listed)
    marks, mark = [], PdfFileReader(io.BytesIO(memo)).root["/Outlines"]["/First"]
    while "/Next" in mark:
        mark = mark["/Next"]
        marks.append(mark["/Title"])
    assert marks == [title for title, _number in listed]


@pytest.mark.parametrize("is_draft", [True, False])
def test_every_page_of_a_draft_has_the_watermark(is_draft):
    for page in pages_of(PROJECT, is_draft=is_draft):
        images = [box.element.get("src") for box in page.descendants(placeholders=True) if box.element_tag == "img"]
        assert ("watermark.svg" in images) == is_draft


@pytest.mark.parametrize("country", COUNTRIES)
def test_a_sample_needs_only_our_fonts(country, tmp_path):
    (tmp_path / "memo.pdf").write_bytes(memo_pdf(loads.calculate(sample(country)), Heading(DAY)))
    assert {line[7:18] for line in pdffonts(tmp_path / "memo.pdf").splitlines()[2:]} == {"Cargas-Sans"}


def test_a_picture_that_was_not_handed_over_is_refused():
    with pytest.raises(BaseException, match="logo") as refusal:
        source('<img src="logo.png">', {"qr.svg": b""}).render()
    assert "may not fetch" in str(refusal.value.__cause__)
