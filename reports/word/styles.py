"""The memo's styles in a document. Where a firm's template has one of the same name, that one is used."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from reports.word.markup import escaped

_VALUE, _ID = qn("w:val"), qn("w:styleId")


def own_styles() -> Any:
    return parse_xml(Path(settings.ASSETS_DIR, "templates/reports/word/styles.xml").read_bytes())


def _name(style: Any) -> tuple[str, str]:
    return style.get(qn("w:type"), "paragraph"), "".join(style.xpath("w:name/@w:val")).lower()


class Styles:
    """By their ids in `styles.xml`. A template's own ids follow the language of the Word that saved it."""

    def __init__(self, sheet: Any) -> None:
        self._by_id = {each.get(_ID): each for each in sheet.findall(qn("w:style")) if each.get(_ID)}
        self._sheet, self._ids = sheet, dict[str, str]()
        present = {_name(each): key for key, each in self._by_id.items()}
        for style in own_styles().findall(qn("w:style")):
            key = style.get(_ID)
            self._ids[key] = present.get(_name(style)) or self._add(style)

    def _add(self, style: Any) -> str:
        key: str = style.get(_ID)
        while key in self._by_id:
            key += "1"
        style.set(_ID, key)
        style.attrib.pop(qn("w:default"), None)
        for reference in style.xpath("w:basedOn | w:next"):
            reference.set(_VALUE, self._ids[reference.get(_VALUE)])
        self._sheet.append(style)
        self._by_id[key] = style
        return key

    def __getitem__(self, key: str) -> str:
        return escaped(self._ids[key])

    def is_of(self, paragraph: Any, key: str) -> bool:
        return bool(paragraph.xpath("w:pPr/w:pStyle/@w:val") == [self._ids[key]])

    def is_numbered(self, key: str) -> bool:
        """Whether Word gives its paragraphs a number or a bullet."""
        return next(self._inherited(key, "w:pPr/w:numPr/w:numId/@w:val"), "0") != "0"

    def half_points(self, key: str) -> int:
        sizes = [*self._inherited(key, "w:rPr/w:sz/@w:val"), *self._sheet.xpath("w:docDefaults//w:sz/@w:val")]
        return next((int(each) for each in sizes if each.isdecimal() and 0 < int(each[:5]) < 4000), 20)

    def _inherited(self, key: str, path: str) -> Iterator[str]:
        current, seen = self._ids[key], set()
        while current in self._by_id and current not in seen:
            seen.add(current)
            yield from self._by_id[current].xpath(path)
            current = "".join(self._by_id[current].xpath("w:basedOn/@w:val"))
