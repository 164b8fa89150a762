"""A firm's template for Word, cut down to what a memo takes from it: styles, page, headers and footers."""

import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from django.utils.translation import gettext as _

from loads.messages import InvalidError

MOST_MEGABYTES = 5
LARGEST_FILE = MOST_MEGABYTES * 2**20
_MOST_UNPACKED, _MOST_PARTS, _MOST_TAGS = 30 * 2**20, 1000, 1_000_000
# Of the text, in mm. The memo's tables need so much.
_LEAST_SIDE = 120
_TYPES = "[Content_Types].xml"
# What is kept, by the last word of its relationship, with the name of its root.
_PARTS = {
    "styles": "w:styles",
    "numbering": "w:numbering",
    "settings": "w:settings",
    "theme": "a:theme",
    "header": "w:hdr",
    "footer": "w:ftr",
}
_OF_SECTION = {"pgSz", "pgMar", "pgBorders", "pgNumType", "titlePg"}
# In the schema's order.
_SETTINGS = ("mirrorMargins", "gutterAtTop", "defaultTabStop", "evenAndOddHeaders")
# None of these fetches or runs anything when Word updates it.
_FIELDS = {
    *("PAGE", "NUMPAGES", "SECTION", "SECTIONPAGES", "DATE", "TIME", "CREATEDATE", "SAVEDATE", "PRINTDATE", "TITLE"),
    *("SUBJECT", "AUTHOR", "KEYWORDS", "COMMENTS", "FILENAME", "DOCPROPERTY", "STYLEREF", "HYPERLINK", "IF", "="),
}


def clean_template(content: bytes) -> bytes:
    """A .docx with no text. Raises `InvalidError`."""
    import docx

    if len(content) > LARGEST_FILE:
        raise InvalidError(_("The file is larger than %(most)s MB.") % {"most": MOST_MEGABYTES})
    file = BytesIO()
    try:
        document = docx.Document(_unpacked(content))
        _keep_last_section(document)
        _keep_parts(document)
        _check_page(document.sections[0])
        document.save(file)
    except InvalidError:
        raise
    except Exception:
        # The readers of ZIP, XML and Word raise errors of many kinds on a damaged file.
        message = _("The file is not a Word document (.docx) or template (.dotx), or it is damaged or has a password.")
        raise InvalidError(message) from None
    return file.getvalue()


def _unpacked(content: bytes) -> BytesIO:
    """As a document, which is all that python-docx opens."""
    too_much = InvalidError(_("The file holds too much. Delete its text, which is not used, and save it again."))
    with zipfile.ZipFile(BytesIO(content)) as archive:
        entries = archive.infolist()
        if len(entries) > _MOST_PARTS or sum(each.file_size for each in entries) > _MOST_UNPACKED:
            raise too_much
        if any(each.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED} for each in entries):
            raise zipfile.BadZipFile
        parts = {each.filename: archive.open(each).read(each.file_size) for each in entries}
    if sum(each.count(b"<") for each in parts.values()) > _MOST_TAGS:
        raise too_much
    if b"macroenabled" in parts[_TYPES].lower() or any("vbaproject" in name.lower() for name in parts):
        raise InvalidError(_("The file may hold macros. Save it from Word as .docx or .dotx."))
    parts[_TYPES] = parts[_TYPES].replace(b"wordprocessingml.template.main", b"wordprocessingml.document.main")
    with zipfile.ZipFile(file := BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file


def _local(name: object) -> str:
    return str(name).rpartition("}")[2]


def _kind(relation: Any) -> str:
    return str(relation.reltype.rpartition("/")[2])


def _keep_last_section(document: Any) -> None:
    """In one column, with the headers and footers that it inherits."""
    from docx.oxml.ns import qn

    root = document.element
    sections = root.xpath("w:body/w:p/w:pPr/w:sectPr | w:body/w:sectPr")
    running = {
        (each.tag, each.get(qn("w:type"))): each
        for section in sections
        for each in section.xpath("w:headerReference | w:footerReference")
    }
    last = sections[-1]
    last[:] = [*running.values(), *(each for each in last if _local(each.tag) in _OF_SECTION)]
    root.body[:] = [last]
    root[:] = [root.body]


def _keep_parts(document: Any) -> None:
    from docx.oxml import parse_xml
    from docx.oxml.ns import qn

    main, used = document.part, document.element.xpath("//@r:id")
    if any(_kind(main.rels[key]) not in {"header", "footer"} for key in used):
        raise ValueError("The section refers to something else")
    for key, each in list(main.package.rels.items()):
        if each.is_external or each.target_part is not main:
            del main.package.rels[key]
    for key, each in list(main.rels.items()):
        kind = _kind(each)
        if kind not in _PARTS or (kind in {"header", "footer"} and key not in used):
            del main.rels[key]
            continue
        part = each.target_part
        root = parse_xml(part.blob) if kind == "theme" else part.element
        if root.tag != qn(_PARTS[kind]) or root.getroottree().docinfo.doctype:
            raise ValueError(f"{part.partname} is not what it is said to be")
        if kind == "settings":
            root[:] = [child for name in _SETTINGS for child in root.findall(qn(f"w:{name}"))[:1]]
            part.rels.clear()
        if kind == "numbering" and not all(x.isdecimal() for x in root.xpath("w:num/@w:numId")):
            raise ValueError("A list has no number")
        _check_inert(part, root)


def _check_inert(part: Any, root: Any) -> None:
    for each in part.rels.values():
        is_picture = not each.is_external and _kind(each) in {"image", "hdphoto"} and not each.target_part.rels
        if not (is_picture or (each.is_external and _kind(each) == "hyperlink")):
            raise InvalidError(
                _(
                    "A header or a footer has an embedded object, or a picture that is linked to a file. Insert it as "
                    "a plain picture."
                )
            )
    for code in _field_codes(root):
        name = "=" if code.lstrip().startswith("=") else "".join(code.replace("\\", " ").upper().split()[:1])
        if name not in _FIELDS:
            message = _("A header or a footer has the field “%(name)s”, which a memo may not have. Delete it.")
            raise InvalidError(message % {"name": name[:40]})


def _field_codes(root: Any) -> Iterator[str]:
    from docx.oxml.ns import qn

    opened: list[str] = []
    for each in root.iter(qn("w:fldSimple"), qn("w:fldChar"), qn("w:instrText")):
        match _local(each.tag), each.get(qn("w:fldCharType")):
            case "fldSimple", _:
                yield each.get(qn("w:instr"), "")
            case "fldChar", "begin":
                opened.append("")
            case "fldChar", "end":
                yield opened.pop()
            case "instrText", _:
                opened[-1] += each.text or ""
    yield from opened


def _check_page(section: Any) -> None:
    from docx.shared import Mm

    ends = section.top_margin, section.bottom_margin
    sides = section.left_margin, section.right_margin, section.gutter or 0
    if None in (section.page_width, section.page_height, *ends, *sides):
        raise InvalidError(_("The file gives no size of page or no margins. Set them in Word, and save it again."))
    if min(section.page_width - sum(sides), section.page_height - sum(map(abs, ends))) < Mm(_LEAST_SIDE):
        message = _("The page leaves less than %(least)s mm between its margins, which the memo's tables need.")
        raise InvalidError(message % {"least": _LEAST_SIDE})
