"""Reading workbooks, changing their cells, and having LibreOffice calculate them."""

import re
import subprocess
from io import BytesIO
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook
from xlsxwriter.utility import xl_rowcol_to_cell

from cargas.installation.system import instructions
from tools.prerequisites import CALC, find_calc

POISON = -987654321
_ALWAYS_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item>
</oor:items>"""


def sheets_of(data):
    book = CalamineWorkbook.from_filelike(BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def table(sheet):
    """The rows under the headings, each by its heading on one line."""
    headings = [" ".join(each.split()) for each in sheet[3]]
    return [dict(zip(headings, row, strict=True)) for row in sheet[4:]]


def row_of(sheet, *texts):
    return next(row for row in table(sheet) if tuple(row.values())[: len(texts)] == texts)


def parts_of(data):
    with ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def _packed(parts):
    output = BytesIO()
    with ZipFile(output, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return output.getvalue()


def poisoned(data):
    """With a wrong result stored for every formula, so that a right one can only have been calculated."""
    return _packed({name: re.sub("</f><v>[^<]*", f"</f><v>{POISON}", text) for name, text in parts_of(data).items()})


def retyped(data, name, texts, heading, number):
    """With a constant changed in the row that starts with `texts`."""
    sheets, parts = sheets_of(data), parts_of(data)
    row = row_of(sheets[name], *texts)
    cell = xl_rowcol_to_cell(4 + table(sheets[name]).index(row), list(row).index(heading))
    part = f"xl/worksheets/sheet{list(sheets).index(name) + 1}.xml"
    parts[part], count = re.subn(rf'(<c r="{cell}" s="\d+"><v>)[^<]*', rf"\g<1>{number}", parts[part])
    assert count == 1
    return _packed(parts)


def recalculated(files, folder):
    """The sheets of each workbook after one run of LibreOffice, with a profile of its own."""
    if (office := find_calc()) is None:
        pytest.fail(instructions([CALC]), pytrace=False)
    (folder / "profile" / "user").mkdir(parents=True)
    (folder / "profile" / "user" / "registrymodifications.xcu").write_text(_ALWAYS_RECALCULATE)
    for name, data in files.items():
        (folder / f"{name}.xlsx").write_bytes(poisoned(data))
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    command = [office, *options, "--outdir", "out", *(f"{name}.xlsx" for name in files)]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=600)
    return {name: sheets_of((folder / "out" / f"{name}.xlsx").read_bytes()) for name in files}
