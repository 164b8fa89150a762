"""The empty document that the memo is written into: ours, or the firm's template."""

import io
from typing import Any

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.numbering import NumberingPart
from docx.parts.styles import StylesPart

from reports.document.blocks import TEXT_WIDTH
from reports.word.figures import Picture
from reports.word.markup import escaped, paragraph, right_tab, twips
from reports.word.styles import Styles, own_styles

NAMESPACES = nsdecls("w", "m", "r", "wp", "a", "pic")
# In mm.
_PAPERS = {"a4": (210, 297), "letter": (215.9, 279.4)}
_TOP, _BOTTOM = 22, 19
_EMU_A_MILLIMETRE = 36000
# Word alone knows the pages, so it is asked to fill their numbers in.
_SETTINGS = """<w:settings {}><w:updateFields w:val="true"/><w:compat>
<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
</w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:defJc m:val="left"/></m:mathPr></w:settings>"""


class Paper:
    def __init__(self, size: str, template: bytes) -> None:
        """`template` has been through `projects.firms.word_template`."""
        self.document: Any = docx.Document(io.BytesIO(template)) if template else _blank(size)
        section: Any = self.document.sections[0]
        self.section = section
        self.styles = Styles(self.document.styles.element)
        # Of the text, in mm.
        sides = section.left_margin + section.right_margin + (section.gutter or 0)
        self.width: float = (section.page_width - sides) / _EMU_A_MILLIMETRE
        ends = abs(section.top_margin) + abs(section.bottom_margin)
        self.height: float = (section.page_height - ends) / _EMU_A_MILLIMETRE
        # The properties of a list's item.
        self.bullet = "" if self.styles.is_numbered("ListBullet") else self._add_bullet()
        self._last_id = max([0, *(each.next_id for each in self._running_parts())])
        self._set_up()

    def _running_parts(self) -> list[Any]:
        kinds = {RELATIONSHIP_TYPE.HEADER, RELATIONSHIP_TYPE.FOOTER}
        return [each.target_part for each in self.document.part.rels.values() if each.reltype in kinds]

    def _has(self, kind: str) -> bool:
        return any(each.reltype == kind for each in self.document.part.rels.values())

    def _set_up(self) -> None:
        is_given, settings = self._has(RELATIONSHIP_TYPE.SETTINGS), self.document.settings.element
        settings[:] = [*(settings if is_given else ()), *parse_xml(_SETTINGS.format(nsdecls("w", "m")))]

    def _add_bullet(self) -> str:
        part = self.document.part
        if not self._has(RELATIONSHIP_TYPE.NUMBERING):
            empty = parse_xml(f"<w:numbering {nsdecls('w')}/>")
            lists = NumberingPart(PackURI("/word/numbering.xml"), CONTENT_TYPE.WML_NUMBERING, empty, part.package)
            part.relate_to(lists, RELATIONSHIP_TYPE.NUMBERING)
        numbering = part.numbering_part.element
        taken = numbering.xpath("w:abstractNum/@w:abstractNumId")
        key = next(each for each in range(len(taken) + 1) if str(each) not in taken)
        bullet = parse_xml(
            f'<w:abstractNum {nsdecls("w")} w:abstractNumId="{key}"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
            '<w:numFmt w:val="bullet"/><w:lvlText w:val="•"/><w:lvlJc w:val="left"/>'
            '<w:pPr><w:ind w:left="227" w:hanging="227"/></w:pPr></w:lvl></w:abstractNum>'
        )
        numbering.insert(len(numbering.xpath("w:numPicBullet | w:abstractNum")), bullet)
        number = numbering.add_num(key)
        bullet.addnext(number)
        return f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{number.numId}"/></w:numPr>'

    def new_id(self) -> int:
        self._last_id += 1
        return self._last_id

    def drawing(self, picture: Picture, scale: float = 1) -> str:
        """A run."""
        relation, _image = self.document.part.get_or_add_image(io.BytesIO(picture.png))
        width, height = (round(side * scale * _EMU_A_MILLIMETRE) for side in (picture.width, picture.height))
        size, key = f'cx="{width}" cy="{height}"', self.new_id()
        return (
            f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/>'
            f'<wp:docPr id="{key}" name="Cargas {key}" descr="{escaped(picture.description)}"/>'
            '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr><a:graphic>'
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
            f'<pic:nvPicPr><pic:cNvPr id="{key}" name="Cargas {key}"/><pic:cNvPicPr/></pic:nvPicPr>'
            f'<pic:blipFill><a:blip r:embed="{relation}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def run_along(self, header: str, footer: str) -> None:
        """A template keeps its own, but for lines in our styles: it may have been made from another project's memo."""
        lines = {"CargasHeader": header, "CargasFooter": footer}
        if not self._running_parts():
            self.section.different_first_page_header_footer = True
            self.document.settings.odd_and_even_pages_header_footer = False
            for own, style in zip((self.section.header, self.section.footer), lines, strict=True):
                own.part.element[:] = _parsed(paragraph(self.styles[style]))
        for each in [each for part in self._running_parts() for each in part.element.iter(qn("w:p"))]:
            for style, inside in lines.items():
                if self.styles.is_of(each, style):
                    each[:] = _parsed(paragraph(self.styles[style], inside, right_tab(self.width)))[0]

    def written(self, body: str, language: str) -> bytes:
        for each in self.document.styles.element.xpath("w:docDefaults//w:lang | w:style/w:rPr/w:lang"):
            if not each.get(qn("w:val"), "").startswith(language):
                each.set(qn("w:val"), {"es": "es-419", "en": "en-GB"}[language])
        # Moving so many elements from one tree to another would take longer than parsing them.
        root = parse_xml(f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>")
        root[0].append(self.document.element.body.sectPr)
        self.document.part._element = root
        file = io.BytesIO()
        self.document.save(file)
        return file.getvalue()


def _parsed(paragraphs: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{paragraphs}</w:body>"))


def _blank(size: str) -> Any:
    width, height = _PAPERS[size.lower()]
    side, package = twips((width - TEXT_WIDTH) / 2), Package()
    body = (
        f'<w:document {NAMESPACES}><w:body><w:sectPr><w:pgSz w:w="{twips(width)}" w:h="{twips(height)}"/>'
        f'<w:pgMar w:top="{twips(_TOP)}" w:right="{side}" w:bottom="{twips(_BOTTOM)}" w:left="{side}" '
        'w:header="567" w:footer="510" w:gutter="0"/></w:sectPr></w:body></w:document>'
    )
    part = DocumentPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, parse_xml(body), package)
    package.relate_to(part, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    styles = StylesPart(PackURI("/word/styles.xml"), CONTENT_TYPE.WML_STYLES, own_styles(), package)
    part.relate_to(styles, RELATIONSHIP_TYPE.STYLES)
    return part.document
