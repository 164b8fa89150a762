"""The memo for Word on the web, and the firm's template."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from projects import store
from projects.firms.models import User, WordTemplate
from projects.firms.word_template import LARGEST_FILE, clean_template
from projects.history.revisions import make_revision
from tests.accounts import client_for
from tests.documents import document
from tests.reports.word.files import find, packed, parts_of, template, text_of, xml_of


@pytest.fixture
def project(user):
    return store.create(user, document())


@pytest.fixture
def browser(user):
    return client_for(user, "en")


def download(client, project, **choices):
    return client.get(reverse("projects:export_docx", args=[project.pk]), choices)


def upload(client, content):
    return client.post(reverse("firms:firm"), {"name": "Quispe", "template": SimpleUploadedFile("<i>.dotx", content)})


def test_a_revision_is_named_in_the_language_and_on_the_paper_that_are_asked_for(browser, project, user):
    revision = make_revision(project, user, "B", "Licencia")
    usual = xml_of(download(browser, project).content)
    assert "Copia de trabajo · Sin firmar" in text_of(usual)
    reply = download(browser, project, revision=revision.pk, language="en", paper="letter", depth="summary")
    assert reply["Content-Disposition"].endswith('-rev-b.docx"')
    root = xml_of(reply.content)
    assert all(x in text_of(root) for x in ("Revision B · Unsigned", "Licencia", user.full_name, "summary depth"))
    assert [find(each, "//w:pgSz/@w:w") for each in (usual, root)] == [["11906"], ["12240"]]


def test_an_unknown_choice_is_refused_on_the_card(browser, project):
    reply = download(browser, project, paper="A0")
    assert reply.status_code == 422
    assert "“paper” must be one of these: A4, letter." in reply.text.partition('id="word"')[2]


@pytest.mark.both_databases
def test_a_template_is_its_own_firms_until_it_is_removed(browser, project, user, stranger):
    def has_it(client, own):
        return any(b"Av. Arequipa" in part for part in parts_of(download(client, own).content).values())

    assert [upload(browser, template()).status_code for _again in range(2)] == [302, 302]
    assert browser.post(reverse("firms:firm"), {"name": "Quispe"}).status_code == 302
    theirs = store.create(User.objects.exclude(firm=user.firm).get(), document())
    stranger.post(reverse("firms:remove_template"))
    assert (has_it(browser, project), has_it(stranger, theirs)) == (True, False)
    assert ".dotx</p>" not in stranger.get(reverse("firms:firm")).text
    assert "&lt;i&gt;.dotx" in browser.get(reverse("firms:firm")).text
    card = browser.get(reverse("projects:export", args=[project.pk])).text
    assert "template, &lt;i&gt;.dotx." in card
    assert 'name="paper"' not in card
    browser.post(reverse("firms:remove_template"))
    assert not has_it(browser, project)


def changed(**parts):
    return packed(parts_of(template()) | parts)


def with_field(*code):
    pieces = ['<w:fldChar w:fldCharType="begin"/>', *(f"<w:instrText>{each}</w:instrText>" for each in code)]
    run = parse_xml(f'<w:r {nsdecls("w")}>{"".join(pieces)}<w:fldChar w:fldCharType="end"/></w:r>')
    return template(lambda each: each.sections[0].footer.paragraphs[0]._p.append(run))


def linked(each):
    each.sections[0].header.part.relate_to("logo.png", RELATIONSHIP_TYPE.IMAGE, is_external=True)


REFUSED = {
    "is not a Word document": lambda: b"%PDF-1.7",
    "or it is damaged": lambda: changed(**{"word/styles.xml": b"<styles/>"}),
    "larger than 5 MB": lambda: bytes(LARGEST_FILE + 1),
    "holds too much": lambda: changed(large=bytes(31 * 2**20)),
    "may hold macros": lambda: changed(**{"word/vbaProject.bin": b""}),
    "linked to a file": lambda: template(linked),
    "the field “INCLUDETEXT”": lambda: with_field(" include", "text notes.docx"),
    "less than 120 mm": lambda: template(lambda each: setattr(each.sections[0], "left_margin", Mm(70))),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_file_that_cannot_be_a_template_is_refused_with_the_cause(browser, cause):
    reply = upload(browser, REFUSED[cause]())
    assert (reply.status_code, cause in reply.text, WordTemplate.objects.exists()) == (422, True, False)


def test_only_what_a_memo_uses_is_kept():
    kept = {name for name in parts_of(clean_template(with_field(r" PAGE \* MERGEFORMAT"))) if "_rels" not in name}
    used = ("document", "styles", "numbering", "settings", "header1", "footer1", "theme/theme1")
    assert kept == {"[Content_Types].xml", "word/media/image1.png", *(f"word/{each}.xml" for each in used)}
