"""The smallest pieces of WordprocessingML. Word refuses a file whose elements are out of the schema's order."""

import re
from html import escape

_NOT_IN_XML = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BLANKS = re.compile("[ \t-\r]+")
TAB, BREAK = "<w:r><w:tab/></w:r>", "<w:r><w:br/></w:r>"


def cleaned(text: str) -> str:
    """With its blanks as the PDF has them, and a sign for each character that XML cannot hold."""
    return _NOT_IN_XML.sub("\ufffd", _BLANKS.sub(" ", text))


def escaped(text: str) -> str:
    return escape(cleaned(text))


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def run(text: str, properties: str = "") -> str:
    own = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{own}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>'


def paragraph(style: str, inside: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{inside}</w:p>'


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


FIELD_END = _field_mark("end")


def field_start(code: str) -> str:
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return _field_mark("begin") + instruction + _field_mark("separate")


def field(code: str, result: str) -> str:
    """`result` is shown until the field is updated."""
    return field_start(code) + result + FIELD_END


def bookmark_of(chapter: str) -> str:
    return f"Cargas_{chapter}"


def link(chapter: str, inside: str) -> str:
    return f'<w:hyperlink w:anchor="{bookmark_of(chapter)}">{inside}</w:hyperlink>'


def page_of(chapter: str, meanwhile: str = "") -> str:
    return field(rf"PAGEREF {bookmark_of(chapter)} \h", meanwhile)


def right_tab(at: float, leader: str = "none") -> str:
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{twips(at)}"/></w:tabs>'
