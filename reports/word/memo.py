"""The memo for Word. Anybody can change it, so it has no signature, no code and no QR, and it says so."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime

from django.utils import translation
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

import loads
from reports.document.blocks import Chapter, figures_in
from reports.document.chapters import chapters
from reports.document.cover import cover, revisions
from reports.document.subject import Subject
from reports.document.writing import facts, styled
from reports.heading import Heading
from reports.memo import collector_paused
from reports.word import markup
from reports.word.body import Body
from reports.word.figures import logo_of, pictures_of
from reports.word.markup import TAB, paragraph
from reports.word.paper import Paper
from reports.word.text import FAILS, Text

_NEW_PAGE = "<w:pageBreakBefore/>"
# The logo's greatest size in mm, and the share of the cover's width that its labels take.
_LOGO, _LABELS = (50, 22), 0.2
# Word takes no longer property.
_LONGEST_PROPERTY = 255


def memo_docx(results: loads.Results, heading: Heading, template: bytes = b"") -> bytes:
    """`template` has been through `projects.firms.word_template`."""
    with translation.override(heading.language), loads.language(heading.language), collector_paused():
        subject = Subject(results, replace(heading, revision=heading.revision or _("Working copy")))
        version = f"{_('Revision')} {heading.revision}" if heading.revision else _("Working copy")
        paper, written = Paper(heading.paper, template), chapters(subject)
        text = Text(paper.styles, {each.key: number for number, each in enumerate(written, 1)})
        body = Body(paper, text, pictures_of(figures_in([block for each in written for block in each.blocks])))
        _label(paper, subject, f"{_('Load memo')} · {version} · {_('Unsigned')}")
        parts = [*_cover(body, subject, version), *_front(body, heading, written), *_chapters(body, written)]
        return paper.written("".join(parts), heading.language)


def _label(paper: Paper, subject: Subject, what: str) -> None:
    """On every page, and in the file's properties."""
    heading, name, run = subject.heading, subject.results.project.name, markup.run
    origin = " · ".join(filter(None, [Truncator(heading.firm).chars(40), heading.day.isoformat()]))
    page, of = pgettext("page n of N", "Page"), pgettext("page n of N", "of")
    pages = run(f"{page} ") + markup.field("PAGE", run("1")) + run(f" {of} ") + markup.field("NUMPAGES", run("1"))
    paper.run_along(run(Truncator(name).chars(60)) + TAB + run(what), run(origin) + TAB + pages)
    properties, author = paper.document.core_properties, heading.author.name if heading.author else ""
    words = {"title": name, "subject": what, "author": author, "last_modified_by": f"Cargas {loads.__version__}"}
    for key, value in words.items():
        setattr(properties, key, markup.cleaned(value)[:_LONGEST_PROPERTY])
    properties.created = properties.modified = datetime.now(UTC)


def _cover(body: Body, subject: Subject, version: str) -> Iterator[str]:
    heading, styles, run, found = subject.heading, body.paper.styles, body.text.run, cover(subject)
    if heading.logo:
        logo = body.paper.drawing(logo_of(heading.logo, *_LOGO))
        yield paragraph(styles["CargasFigure"], logo, '<w:jc w:val="right"/>')
    yield paragraph(styles["CargasFirm"], run(heading.firm))
    yield paragraph(styles["CargasMinor"], run(heading.address))
    yield paragraph(styles["Subtitle"], run(_("Load memo")))
    yield paragraph(styles["Title"], run(subject.results.project.name))
    people = [(role, (*styled("strong", name), *styled("line", rest))) for role, name, rest in found.people]
    yield body.facts(facts([*found.facts, *people]), _LABELS)
    warning = _(
        "This document is not signed, and may have been changed since Cargas wrote it. Only the signed PDF is the "
        "issued memo."
    )
    yield paragraph(styles["CargasUnsigned"], run(f"{version} · {_('Unsigned')}", FAILS) + markup.BREAK + run(warning))


def _front(body: Body, heading: Heading, written: Sequence[Chapter]) -> Iterator[str]:
    styles, run = body.paper.styles, body.text.run
    if issues := [*revisions(heading)]:
        yield paragraph(styles["TOCHeading"], run(_("Revisions")), _NEW_PAGE) + body.blocks(issues)
    entries = [
        markup.link(each.key, run(f"{number}. {each.title}") + TAB + markup.page_of(each.key))
        for number, each in enumerate(written, 1)
    ]
    entries[0] = markup.field_start(r'TOC \o "1-1" \h \z') + entries[0]
    yield '<w:sdt><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/></w:docPartObj></w:sdtPr>'
    yield "<w:sdtContent>" + paragraph(styles["TOCHeading"], run(_("Contents")), _NEW_PAGE * (not issues))
    yield from (paragraph(styles["TOC1"], each, markup.right_tab(body.paper.width, "dot")) for each in entries)
    yield paragraph(styles["CargasGap"], markup.FIELD_END) + "</w:sdtContent></w:sdt>"
    note = _(
        "Calculated with Cargas %(version)s. The files project.json and results.json, which the text names, are "
        "attached to the memo's PDF, and not to this document."
    )
    yield paragraph(styles["CargasMinor"], run(note % {"version": loads.__version__}))


def _chapters(body: Body, written: Sequence[Chapter]) -> Iterator[str]:
    styles = body.paper.styles
    for number, chapter in enumerate(written, 1):
        key, name = body.paper.new_id(), markup.bookmark_of(chapter.key)
        title = body.text.run(chapter.title if styles.is_numbered("Heading1") else f"{number}. {chapter.title}")
        marked = f'<w:bookmarkStart w:id="{key}" w:name="{name}"/>{title}<w:bookmarkEnd w:id="{key}"/>'
        # The summary has a page to itself.
        yield paragraph(styles["Heading1"], marked, _NEW_PAGE * (chapter.key in {"summary", "basis"}))
        yield body.blocks(chapter.blocks)
