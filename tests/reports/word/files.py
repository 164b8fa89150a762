"""Word files: templates to give, and what the memos hold."""

import io
import subprocess
import zipfile

import docx
import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import nsmap
from docx.shared import Mm, Pt, RGBColor
from lxml import etree

from cargas.installation.system import instructions
from loads import calculate
from reports.heading import Heading
from reports.word.memo import memo_docx
from tests.reports.document.pages import DAY, png
from tools.prerequisites import WRITER, find_writer


def word_of(document, template=b"", **heading):
    return memo_docx(calculate(document), Heading(DAY, **{"language": "en"} | heading), template)


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert len(set(archive.namelist())) == len(archive.namelist())
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def xml_of(content, part="document"):
    return etree.fromstring(parts_of(content)[f"word/{part}.xml"])


def find(element, path):
    return etree._Element.xpath(element, path, namespaces=nsmap)


def text_of(element):
    return "".join(find(element, ".//w:t/text() | .//m:t/text()"))


def template(change=lambda document: None):
    """A .dotx on Letter with wide margins, whose styles have the ids that a Word in Spanish gives them."""
    document = docx.Document()
    section, heading = document.sections[0], document.styles["Heading 1"]
    section.left_margin = section.right_margin = Mm(35)
    heading.font.color.rgb, heading.font.size = RGBColor(0x7A, 0x1F, 0x00), Pt(17)
    section.header.paragraphs[0].add_run().add_picture(io.BytesIO(png(120, 30)), width=Mm(24))
    section.header.paragraphs[0].add_run(" Quispe Ingenieros")
    section.footer.paragraphs[0].text = "Av. Arequipa 100"
    section.footer.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    document.add_paragraph("Another client's report")
    change(document)
    document.save(file := io.BytesIO())
    parts = parts_of(file.getvalue())
    parts["word/styles.xml"] = parts["word/styles.xml"].replace(b'"Heading1"', b'"Ttulo1"')
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(b"document.main", b"template.main")
    return packed(parts)


def printed(files, folder):
    """The PDF of each, after one run of LibreOffice Writer with a profile of its own."""
    if (office := find_writer()) is None:
        pytest.fail(instructions([WRITER]), pytrace=False)
    for name, content in files.items():
        (folder / f"{name}.docx").write_bytes(content)
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "pdf"]
    command = [office, *options, *(f"{name}.docx" for name in files)]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=900)
    return {name: folder / f"{name}.pdf" for name in files}
