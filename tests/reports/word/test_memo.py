"""What the memo for Word says of itself, users' text in it, and a firm's template."""

import io
import re
from typing import get_args

import docx
import pytest
from django.utils.safestring import mark_safe
from docx.enum.section import WD_SECTION
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from projects.firms.word_template import clean_template
from reports.document import blocks
from reports.document.blocks import Paragraph
from reports.document.runs import Brackets, Equation, Fraction, Root, Stress, Styled, maths_of, runs_of
from reports.heading import Person, RevisionLine
from reports.html import html_of
from reports.word.body import Body
from reports.word.equations import math_lines
from reports.word.paper import Paper
from reports.word.text import Text
from tests.documents import area, document, floor
from tests.reports.document.pages import DAY, png
from tests.reports.word.files import find, parts_of, template, text_of, word_of, xml_of

HOSTILE = "</w:t><b>\"Ñu\" & 'co' &amp; ]]> {PAGE} %(x)s"


def opened(content):
    return docx.Document(io.BytesIO(content))


def in_word(*written):
    paper = Paper("A4", b"")
    return Body(paper, Text(paper.styles, {}), {}).blocks(written)


@pytest.mark.parametrize(("revision", "named"), [("B", "Revision B"), ("", "Working copy")])
def test_it_says_that_it_is_unsigned_and_has_nothing_of_the_signed_one(revision, named):
    content = word_of(document(), revision=revision, code="ABCD-EFGH", verify_url="https://example.com/v/ABCD")
    memo = opened(content)
    assert f"{named} · Unsigned\nThis document is not signed" in "".join(each.text for each in memo.paragraphs)
    assert memo.sections[0].header.paragraphs[0].text.endswith(f"Load memo · {named} · Unsigned")
    assert not any(b"ABCD" in part for part in parts_of(content).values())
    assert not find(xml_of(content), "//w:sdt/preceding::w:drawing")
    assert "Signature" not in text_of(xml_of(content))


def test_users_text_stays_text():
    project = document(
        name=HOSTILE, notes=f"{HOSTILE}\nline\n\nparagraph", floors=[floor(area(name=HOSTILE), name=HOSTILE)]
    )
    odd = Person("A\x00\x1b\ud800\uffff\x0bz" + "a" * 300, HOSTILE)
    issues = [RevisionLine("A", DAY, HOSTILE, odd, odd)]
    content = word_of(project, firm=HOSTILE, author=odd, revisions=issues, revision=HOSTILE, logo=png(900, 100))
    memo, cells = opened(content), [text_of(each) for each in find(xml_of(content), "//w:tc")]
    assert {HOSTILE, f"{HOSTILE}\nline", "paragraph"} <= {each.text for each in memo.paragraphs}
    assert cells.count(HOSTILE) >= 5
    assert memo.core_properties.title == HOSTILE
    assert any(each.startswith("A\ufffd\ufffd\ufffd\ufffd za") for each in cells)


@pytest.mark.parametrize("render", [lambda *written: html_of(written), in_word])
def test_what_a_renderer_does_not_know_is_never_dropped(render):
    for unknown in (object(), Paragraph((object(),)), Paragraph((Equation(((object(),),)),))):
        with pytest.raises(AssertionError, match="unreachable"):
            render(unknown)
    for unknown in (Paragraph(("a",), "boxed"), Paragraph((Styled("struck", ("a",)),))):
        with pytest.raises(KeyError):
            render(unknown)
    assert all("Ñu" in render(Paragraph((Styled(stress, ("Ñu",)),))) for stress in get_args(Stress))
    assert all("Ñu" in render(Paragraph(("Ñu",), role)) for role in get_args(blocks.Role))


@pytest.mark.parametrize("markup", ["<u>a</u>", "<b>a", "a</b>", '<b class="x">a</b>'])
def test_markup_that_is_not_known_is_refused_and_the_same_text_is_kept(markup):
    with pytest.raises(ValueError, match="<"):
        runs_of(mark_safe(markup))
    with pytest.raises(ValueError, match="<"):
        maths_of(markup)
    assert runs_of(markup) == (markup,)


def test_an_equation_too_wide_for_its_cell_is_cut_and_keeps_its_value():
    terms = (" + ".join(str(number) for number in range(100, 130)),)
    wide = Equation(((Root((Fraction((Brackets(terms, "()"), " × 5"), terms),)), " × 3"),))
    lines = [text_of(parse_xml(f"<m:e {nsdecls('m', 'w')}>{x.omml}</m:e>")) for x in math_lines(wide, 30, 18)]
    assert max(map(len, lines)) <= 30
    assert eval("".join(lines).replace("×", "*").replace("√", "sqrt"), {"sqrt": lambda x: x**0.5}) == 5**0.5 * 3


def test_a_template_gives_its_styles_page_header_and_footer_and_not_its_text():
    content = word_of(document(), clean_template(template(lambda each: each.add_section(WD_SECTION.NEW_PAGE))))
    memo, root = opened(content), xml_of(content)
    (section,) = memo.sections
    first = next(each for each in memo.paragraphs if each.text == "1. Summary")
    assert (first.style.style_id, first.style.font.size.pt) == ("Ttulo1", 17)
    assert (round(section.page_width.mm), round(section.left_margin.mm)) == (216, 35)
    assert section.header.paragraphs[0].text == " Quispe Ingenieros"
    assert section.header.part.related_parts
    assert section.footer.paragraphs[0].text == "Av. Arequipa 100"
    assert not any(b"Another client" in part for part in parts_of(content).values())
    assert "Working copy · Unsigned" in text_of(root)
    # 215.9 − 2 × 35 mm, in twentieths of a point.
    assert all(int(each) == pytest.approx(8271, abs=10) for each in find(root, "//w:tblW/@w:w"))


def test_headings_that_the_template_numbers_are_not_numbered_twice():
    def number(each):
        each.styles["Heading 1"].element.pPr.get_or_add_numPr().get_or_add_numId().val = 7

    memo = opened(word_of(document(), clean_template(template(number))))
    titles = [each.text for each in memo.paragraphs if each.style.name == "Heading 1"]
    assert "Summary" in titles
    assert not any(re.match("[0-9]", each) for each in titles)


def test_a_memo_that_is_used_as_a_template_leaves_nothing_of_its_project():
    earlier = word_of(document(name="Torre Sur"), revision="Z9", author=Person("Eva Paz"), firm="Antigua")
    content = word_of(document(name="Casa Norte"), clean_template(earlier), revision="B")
    assert opened(content).sections[0].header.paragraphs[0].text == "Casa Norte\tLoad memo · Revision B · Unsigned"
    texts = b"".join(part for name, part in parts_of(content).items() if name.endswith(".xml"))
    assert not re.search(b"Torre Sur|Z9|Eva Paz|Antigua", texts)
