"""The samples' memos for Word, held against what their PDFs are set from, and opened in LibreOffice Writer."""

import io
import re
import subprocess
from collections import Counter

import pytest
from docx.oxml.ns import nsmap
from lxml import etree
from PIL import Image

from loads import read_document
from projects.firms.word_template import clean_template
from tests import poppler
from tests.processes import ROOT
from tests.reports.document.pages import tree_of, words
from tests.reports.document.test_notebook import CALCULATOR, keyed_in
from tests.reports.word.files import find, parts_of, printed, template, text_of, word_of, xml_of

SAMPLES = {
    "grid": "peru/sample.json",
    "free plan": "peru/samples/trapezoid.json",
    "masonry": "mexico/samples/house.json",
    "shed": "ecuador/samples/shed.json",
}
SVG = "{http://www.w3.org/2000/svg}svg"
FIGURE = re.compile(r"(?:[0-9]+\xa0)*[0-9]+\.[0-9]+")
# The order of ECMA-376, for the elements that the memo has.
ORDERS = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr tabs spacing ind jc outlineLvl",
    "rPr": "nor rStyle rFonts b i caps color sz vertAlign lang",
    "tblPr": "tblStyle tblStyleRowBandSize tblW tblBorders tblLayout tblCellMar tblLook",
    "tcPr": "tcW gridSpan tcBorders shd vAlign",
    "tbl": "tblPr tblGrid tr",
    "tr": "trPr tc",
    "tc": "tcPr p",
    "sectPr": "headerReference footerReference pgSz pgMar titlePg",
    "style": "name basedOn next qFormat pPr rPr tblPr tblStylePr",
    "numbering": "abstractNum num",
    "settings": "defaultTabStop updateFields compat mathPr",
    "f": "fPr num den",
    "rad": "radPr deg e",
    "sSub": "sSubPr e sub",
    "sSup": "sSupPr e sup",
    "dPr": "begChr endChr ctrlPr",
}


def document_of(name):
    return read_document((ROOT / "loads/codes" / SAMPLES[name]).read_bytes())


@pytest.fixture(scope="module")
def memos():
    """Of each, its .docx and the chapters of its PDF."""
    chapters = {name: tree_of(document_of(name), language="es").findall(".//section[@id]") for name in SAMPLES}
    return {name: (word_of(document_of(name), language="es"), chapters[name]) for name in SAMPLES}


def spoken(element):
    """Without its drawings, and with its parts apart."""
    inner = "" if element.tag == SVG else " ".join([element.text or "", *map(spoken, element)])
    return f"{inner} {element.tail or ''}"


def local(element):
    return etree.QName(element).localname


def test_writer_shows_every_figure_and_drawing_of_the_pdf(memos, tmp_path):
    narrow = word_of(document_of("masonry"), clean_template(template()), language="es")
    files = {**memos, "narrow": (narrow, memos["masonry"][1])}
    for name, pdf in printed({name: each[0] for name, each in files.items()}, tmp_path).items():
        chapters, shown = files[name][1], poppler.pdftotext(pdf)
        # The spaces that group digits come back as plain ones, so only a figure's last group is compared.
        last = re.compile(r"[0-9]+\.[0-9]+")
        wanted = Counter(last.findall(" ".join(map(spoken, chapters))))
        assert wanted.total() > 500
        assert not wanted - Counter(last.findall(shown)), name
        # It is how Writer marks an equation that it cannot read.
        assert "¿" not in shown.replace("¿", "", " ".join(map(spoken, chapters)).count("¿"))
        listed = subprocess.run(["pdfimages", "-list", pdf], check=True, capture_output=True, text=True).stdout
        assert listed.count(" image ") >= sum(len([*each.iter(SVG)]) for each in chapters) > 5


@pytest.mark.parametrize("name", SAMPLES)
def test_it_has_the_figures_of_the_pdf_in_their_order_and_no_others(memos, name):
    content, chapters = memos[name]
    body = find(xml_of(content), "//w:p[w:bookmarkStart][1]")[0]
    texts = find(body, "(. | following-sibling::*)//*[self::w:t or self::m:t]/text()")
    assert FIGURE.findall(" ".join(texts)) == FIGURE.findall(" ".join(map(spoken, chapters)))


@pytest.mark.parametrize("name", SAMPLES)
def test_headings_have_their_styles_and_the_contents_lead_to_them(memos, name):
    root, chapters = xml_of(memos[name][0]), memos[name][1]
    for level in (1, 2):
        found = [text_of(each) for each in find(root, f"//w:p[w:pPr/w:pStyle/@w:val='Heading{level}']")]
        assert [" ".join(x.split()) for x in found] == [words(x) for each in chapters for x in each.iter(f"h{level}")]
    (contents,) = find(root, "//w:sdt[.//w:instrText[contains(., 'TOC')]]")
    marked = {find(x, "w:bookmarkStart/@w:name")[0]: text_of(x) for x in find(root, "//w:p[w:bookmarkStart]")}
    assert {find(x, "@w:anchor")[0]: text_of(x) for x in find(contents, ".//w:hyperlink")} == marked
    assert {code.split()[1] for code in find(root, "//w:instrText[contains(., 'PAGEREF')]/text()")} == set(marked)


@pytest.mark.parametrize("name", SAMPLES)
def test_tables_repeat_their_heads_and_drawings_are_sharp(memos, name):
    content, chapters = memos[name]
    root, parts = xml_of(content), parts_of(content)
    heads = [each for chapter in chapters for each in chapter.iter("thead")]
    assert len(find(root, "//w:tbl[w:tr[1]/w:trPr/w:tblHeader]")) == len(heads) > 10
    targets = {x.get("Id"): x.get("Target") for x in etree.fromstring(parts["word/_rels/document.xml.rels"])}
    drawings = find(root, "//wp:inline")
    assert len(drawings) == sum(len([*each.iter(SVG)]) for each in chapters)
    for each in drawings:
        picture = Image.open(io.BytesIO(parts["word/" + targets[find(each, ".//@r:embed")[0]]]))
        assert picture.width + 2 >= 300 * int(find(each, "wp:extent/@cx")[0]) / 914400
        assert picture.reduce(4).getcolors(1) is None or picture.width < 40, "It is blank"


@pytest.mark.parametrize("name", SAMPLES)
def test_elements_are_in_the_order_of_the_schema(memos, name):
    roots = [etree.fromstring(x) for key, x in parts_of(memos[name][0]).items() if re.fullmatch(r"word/\w+\.xml", key)]
    for element in (each for root in roots for each in root.iter() if local(each) in ORDERS):
        places = [ORDERS[local(element)].split().index(local(child)) for child in element]
        assert places == sorted(places), local(element)
    used = {style for root in roots for style in find(root, "(//w:pStyle | //w:rStyle | //w:tblStyle)/@w:val")}
    assert used <= {style for root in roots for style in find(root, "//w:style/@w:styleId")}
    ids = [key for root in roots for key in find(root, "//wp:docPr/@id")]
    assert len(set(ids)) == len(ids)


def in_line(element):
    if element.tag == f"{{{nsmap['m']}}}t":
        return element.text
    forms = {"f": "(({})/({}))", "sSup": "{}**({})", "rad": "sqrt{}({})", "sSub": "«{}{}»"}
    inner = [in_line(child) for child in element if not local(child).endswith("Pr")]
    if local(element) == "d":
        return {"(": "({})", "|": "abs({})"}[find(element, "m:dPr/m:begChr/@m:val")[0]].format(*inner)
    return forms[local(element)].format(*inner) if local(element) in forms else "".join(inner)


@pytest.mark.parametrize("name", SAMPLES)
def test_each_substitution_gives_its_result_as_word_holds_it(memos, name):
    cells = find(xml_of(memos[name][0]), "//w:tbl[w:tblPr/w:tblStyle/@w:val='CargasWorking']/w:tr/w:tc[2]")
    equations = ["".join(map(in_line, find(cell, ".//m:oMath"))).split("=") for cell in cells]
    worked = [sides[-2:] for sides in equations if len(sides) > 2 and "«" not in sides[-2]]
    assert len(worked) > 25
    for substitution, result in worked:
        redone = eval(keyed_in(substitution).strip(), dict(CALCULATOR))
        assert redone == pytest.approx(float(keyed_in(result)), rel=1e-5, abs=1e-9), substitution
