import struct
import tracemalloc
import zipfile

import pytest

from loads import RefusalError
from loads.document import LARGEST_FILE
from loads.importing import sheets_in
from tests.loads.importing.damage import packed, parts_of
from tests.loads.importing.tables import as_xlsx, building, imported, read, said

SHEET = "xl/worksheets/sheet1.xml"


def _with_sheet(content, method=zipfile.ZIP_DEFLATED):
    return packed(parts_of(as_xlsx()) | {SHEET: content}, method)


def _declaring(data, size):
    """With another unpacked size for the first sheet, in the zip's directory."""
    at = data.rindex(SHEET.encode()) - 46 + 24
    return data[:at] + struct.pack("<I", size) + data[at + 4 :]


def _ods(rows, **parts):
    content = f'<d><office:spreadsheet><table:table table:name="Hoja">{rows}</table:table></office:spreadsheet></d>'
    return packed({"content.xml": content, **parts})


def _ods_row(rows, columns, text="<text:p>1</text:p>"):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}">{text}</table:table-cell>'
    return f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'


REFUSED = {
    "gigabytes": (lambda: _declaring(as_xlsx(), 4_000_000_000), "unpacks to more than 256 MB"),
    "a lying size": (lambda: _declaring(_with_sheet(b"<a>" + b" " * 60_000_000), 2000), "damaged"),
    "another compression": (lambda: _with_sheet(b"<a/>", zipfile.ZIP_BZIP2), "not a spreadsheet"),
    "the last cell": (lambda: as_xlsx(retouch=lambda book, a, b, c: a.write("XFD1048576", 1)), "Pisos!XFD1048576"),
    "deep XML": (lambda: _with_sheet(b"<a>" * 1_000_000), "nested far deeper"),
    "entities": (lambda: _with_sheet(b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'), "damaged"),
    "an endless tag": (lambda: _with_sheet(b'<a b="' + b"c" * 60_000_000), "damaged"),
    "an endless text": (lambda: _with_sheet(b"<a><v>" + b"1" * 60_000_000), "more than 32767 characters"),
    "a text of endless runs": (lambda: _with_sheet(b"<a>" + (b"<t>" + b"1" * 30_000 + b"</t>") * 2000), "32767 char"),
    "repeated columns": (lambda: _ods(_ods_row(1, 10**9)), "beyond the 200000 rows and 256 columns"),
    "repeated rows": (lambda: _ods(_ods_row(10**9, 250)), "more than 1500000 cells"),
    "an encrypted ods": (lambda: _ods("", **{"META-INF/manifest.xml": "<m><m:encryption-data/></m>"}), "password"),
    "an encrypted xlsx": (
        lambda: bytes.fromhex("d0cf11e0a1b11ae1") + "EncryptedPackage".encode("utf-16-le"),
        "password",
    ),
    "half a file": (lambda: as_xlsx()[:3000], "damaged"),
    "another zip": (lambda: packed({"a.txt": "a"}), "not a spreadsheet"),
    "a PDF": (lambda: b"%PDF-1.7", "not a spreadsheet"),
    "a web page": (lambda: b"<html><table>", "not a spreadsheet"),
    "nothing": (lambda: b"\r\n", "empty"),
    "too large": (lambda: bytes(LARGEST_FILE + 1), "larger than 25 MB"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refused_in_little_memory(case):
    make, cause = REFUSED[case]
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(RefusalError, match=cause):
            sheets_in(data)
        assert tracemalloc.get_traced_memory()[1] < 30_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("data", [b"," * 20_000_000, b"a" + b"\n" * 20_000_000], ids=["fields", "lines"])
def test_endless_text(data):
    with pytest.raises(RefusalError, match="more than 1500000 cells"):
        sheets_in(data)


def test_empty_repeats_cost_nothing():
    assert sheets_in(_ods(_ods_row(1, 1) + _ods_row(1048575, 16384, "")))[0].rows == {1: {1: "1"}}


def test_a_workbook_of_20_megabytes():
    data = packed(parts_of(as_xlsx()) | {"xl/media/image1.png": bytes(21 * 1024 * 1024)}, zipfile.ZIP_STORED)
    assert imported(data) == building()


def _floors(count, areas):
    rows = (f"\nPiso {floor}|A{area}|Oficinas|5000|500" for floor in range(1, count + 1) for area in range(areas))
    return "Nivel|Zona|Uso|Área (m2)|CM (kg/m2)" + "".join(rows)


def test_200_floors_of_20_areas():
    floors = imported(_floors(200, 20))["floors"]
    assert (len(floors), floors[0]["name"], len(floors[0]["areas"])) == (200, "Piso 200", 20)


def test_2000_members_on_30_floors():
    rows = (f"\nC{member}|Columna interior|Piso {floor}|2" for member in range(2000) for floor in range(1, 31))
    members = imported(_floors(30, 1) + "\nElemento|Tipo|Nivel|Área tributaria (m2)" + "".join(rows))["members"]
    assert (len(members), {len(member["carries"]) for member in members}) == (2000, {30})


def test_past_the_projects_limits():
    assert said(read(_floors(301, 1)).problems) == ["The project would have more than 300 floors, which is the limit."]


def test_endless_problems():
    problems = read("Nivel|Área (m2)" + "\nPiso 1|#REF!" * 6000).problems
    assert (str(problems[0]), len(problems)) == ("Reading stopped after 5000 problems.", 5001)
