"""Memos as HTML and as laid-out pages, without the application around them."""

import io
from datetime import date

from django.utils import translation
from PIL import Image

from loads import calculate, read_document
from reports.document.pictures import pictures
from reports.document.subject import Subject
from reports.heading import Heading
from reports.memo import memo_html
from reports.pdf import source
from tests.processes import ROOT

DAY = date(2026, 3, 2)
COUNTRIES = ["peru", "bolivia", "honduras", "ecuador", "mexico"]
MM = 96 / 25.4


def sample(country):
    return read_document((ROOT / "loads/codes" / country / "sample.json").read_bytes())


def png(width, height):
    file = io.BytesIO()
    Image.new("RGB", (width, height), "navy").save(file, "PNG")
    return file.getvalue()


def html_of(document, **heading):
    subject = Subject(calculate(document), Heading(DAY, **{"language": "en"} | heading))
    with translation.override(subject.heading.language):
        return memo_html(subject)


def tree_of(document, **heading):
    return source(html_of(document, **heading)).etree_element


def words(element):
    return " ".join("".join(element.itertext()).split())


def chapter(tree, key):
    return tree.find(f".//section[@id='{key}']")


def rows(element):
    return [[words(cell) for cell in row] for row in element.iter("tr")]


def pages_of(document, **heading):
    """WeasyPrint's box of each page."""
    laid_out = source(html_of(document, **heading), pictures(Heading(DAY, **heading))).render()
    return [page._page_box for page in laid_out.pages]


def texts(box):
    return [each for each in box.descendants(placeholders=True) if getattr(each, "text", "").strip()]
