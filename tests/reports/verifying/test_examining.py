import io
import re

import pytest
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import DocumentSecurityStore

from loads.messages import InvalidError
from reports.signing import sign_pdf
from reports.signing.library import TimeStamper, fields, signers
from reports.verifying.examining import added_signature, examine
from tests import alterations
from tests.alterations import LEFT, RIGHT, pdf_object, sign, signed, unsigned, updated
from tests.certificates import ENCRYPTING, authority, person, rsa_key
from tests.poppler import pdftotext
from tests.timestamp_server import timestamp_server

ALTERED = "was altered|was added to page|was taken out|stamp lies"


def names(pdf):
    examination = examine(pdf)
    assert examination.fault == ""
    return [each.name for each in examination.signatures]


def test_our_own_signature_and_countersignature_are_intact():
    once = sign_pdf(unsigned(), person(key=rsa_key()), reason="Autor")
    twice = sign_pdf(once, checker := person("Iván Soto"), reason="Revisor")
    assert names(twice) == ["Ana Quispe", "Iván Soto"]
    assert added_signature(unsigned(), once).name == "Ana Quispe"
    assert added_signature(once, twice).certificate == checker.certificate


@pytest.mark.parametrize("change", alterations.OF_THE_CONTENT + alterations.OF_A_SIGNATURE)
def test_an_alteration_fails_whether_or_not_a_valid_signature_follows(change):
    altered = updated(signed(), change)
    assert examine(altered).fault
    for pdf in (sign(altered), sign(signed(), change=change)):
        assert re.search(ALTERED, examine(pdf).fault)


@pytest.mark.parametrize("change", alterations.OF_THE_CONTENT)
def test_whoever_signs_outside_may_not_alter_the_unsigned_memo(change):
    with pytest.raises(InvalidError, match=ALTERED):
        added_signature(unsigned(), sign(unsigned(), change=change))


@pytest.mark.parametrize("change", alterations.OF_A_SIGNATURE)
def test_the_countersignature_is_as_well_protected(change):
    assert re.search(ALTERED, examine(updated(sign(signed(), box=RIGHT), change)).fault)


def test_the_replaced_content_is_really_what_a_reader_shows(tmp_path):
    for pdf, is_shown in ((signed(), True), (updated(signed(), alterations.replace_content), False)):
        (tmp_path / "memo.pdf").write_bytes(pdf)
        assert ("L = 200" in pdftotext(tmp_path / "memo.pdf")) == is_shown


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        ({"box": RIGHT, "page": 1}, "lies on page 2"),
        ({"box": (0, 200, 595, 842)}, "so large"),
        ({"box": (595, 400, 0, 440)}, "so large"),
        ({"box": (100, 100, 200, 160)}, "over another signature"),
        ({"box": (50, 750, 250, 800)}, "over something that is printed"),
        ({"box": (70, 765, 82, 777)}, "over something that is printed"),
    ],
)
def test_a_later_stamp_may_not_cover_anything(place, cause):
    with pytest.raises(InvalidError, match=f"{cause}.*at the foot of the cover, no larger than 110 × 50 mm"):
        added_signature(signed(), sign(signed(), **place))


@pytest.mark.parametrize(
    "place", [{"box": RIGHT}, {"box": (300, 200, 500, 260)}, {"box": (300, 750, 500, 880)}, {"page": 2}]
)
def test_a_modest_stamp_on_the_cover_or_an_invisible_one_is_welcome(place):
    assert added_signature(signed(), sign(signed(), **place)).name == "Iván Soto"


def test_the_first_signer_leaves_the_checkers_box_free():
    with pytest.raises(InvalidError, match="checker's box"):
        added_signature(unsigned(), sign(unsigned(), box=RIGHT))


@pytest.mark.parametrize("entries", ["/Subtype /Line /L [0 0 500 800]", "/A << /S /JavaScript /JS (1) >>", "/F 12"])
def test_a_stamp_may_not_reach_beyond_its_rectangle(entries):
    def add_field(writer):
        fields.append_signature_field(writer, fields.SigFieldSpec("Own", box=RIGHT))
        alterations.last_field(writer).update(pdf_object(f"<< {entries} >>"))

    assert "no signature needs" in examine(sign(signed(), field="Own", change=add_field)).fault


def test_a_program_may_add_its_field_first_and_sign_it_afterwards():
    with_field = updated(
        signed(), lambda writer: fields.append_signature_field(writer, fields.SigFieldSpec("Own", box=RIGHT))
    )
    assert "added to page 1" in examine(with_field).fault
    assert added_signature(signed(), sign(with_field, field="Own")).name == "Iván Soto"


def test_timestamps_and_validation_data_may_follow():
    with timestamp_server() as (url, _asked):
        stream = io.BytesIO(sign(signed(), timestamper=TimeStamper(url)))
        contents = PdfFileReader(stream).embedded_signatures[-1].pkcs7_content.hex().encode()
        DocumentSecurityStore.add_dss(stream, contents, certs=[authority().certificate.asn1])
        assert added_signature(signed(), stream.getvalue()).timestamps[0].name == "Sellos de Tiempo"
        stamped = signers.PdfTimeStamper(TimeStamper(url)).timestamp_pdf(IncrementalPdfFileWriter(stream), "sha256")
    assert added_signature(signed(), stamped.getvalue()).name == "Iván Soto"
    assert [each.timestamps[0].name for each in examine(stamped.getvalue()).signatures] == ["Sellos de Tiempo"] * 2


def test_a_timestamp_of_something_else_fails():
    with timestamp_server("another digest") as (url, _asked):
        pdf = sign(unsigned(), timestamper=TimeStamper(url))
    assert "timestamp does not match" in examine(pdf).fault


def test_a_first_signature_may_certify():
    pdf = sign(unsigned(), box=LEFT, certify=True, docmdp_permissions=fields.MDPPerm.NO_CHANGES)
    assert added_signature(unsigned(), pdf).name == "Iván Soto"


@pytest.mark.parametrize("tail", [b"\n", b"x", b"x" * 5000, None])
def test_bytes_after_the_end_fail(tail):
    tail = tail or signed()[signed().rindex(b"startxref") :]
    assert "added" in examine(signed() + tail).fault


def test_an_object_that_no_table_lists_fails():
    content = PdfFileReader(io.BytesIO(signed())).root["/Pages"]["/Kids"][1].get_object().raw_get("/Contents")
    hidden = signed() + b"%d 0 obj\n<< /Length 0 >>\nstream\n\nendstream\nendobj\n" % content.idnum

    def retitle(writer):
        writer.set_info(pdf_object("<< /Title (B) >>"))

    assert names(updated(signed(), retitle)) == ["Ana Quispe"]
    assert "was altered" in examine(updated(hidden, retitle)).fault


def test_a_new_object_may_start_at_generation_1_as_popplers_do_but_an_old_one_may_not_be_reborn():
    def numbered(choose):
        return lambda writer: writer.objects.update({(1, choose(writer)): pdf_object("<< >>")})

    def content(writer):
        return writer.root["/Pages"]["/Kids"][1].get_object().raw_get("/Contents").idnum

    def unused(writer):
        return writer.allocate_placeholder().idnum

    assert names(sign(signed(), change=numbered(unused))) == ["Ana Quispe", "Iván Soto"]
    assert "was altered" in examine(updated(signed(), numbered(content))).fault


def test_one_changed_byte_anywhere_fails():
    pdf = signed()
    assert names(pdf) == ["Ana Quispe"]
    gap, resumes = map(int, re.search(rb"/ByteRange \[0 (\d+) (\d+)", pdf).groups())
    for at in [*range(11, gap, gap // 25), *range(resumes, len(pdf), 41)]:
        assert examine(pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :]).fault, at


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (signed, "No signature was added"),
        (lambda: sign(unsigned()), "not the file that was downloaded"),
        (lambda: sign(sign(signed())), "More than one"),
        (lambda: sign(signed(), person(days=(-9, -2))), "Ana Quispe expired on"),
        (lambda: sign(signed(), person(days=(2, 9))), "not valid until"),
        (lambda: sign(signed(), person(uses=ENCRYPTING)), "not meant for signing"),
        (lambda: sign(signed(), person(key=rsa_key()), md_algorithm="sha1"), "SHA-1"),
        (lambda: sign(signed())[:-3000], "cut short"),
        (lambda: b"PK\x03\x04", "not a PDF"),
        (bytes, "empty"),
    ],
)
def test_an_upload_is_refused_with_its_cause(make, cause):
    with pytest.raises(InvalidError, match=cause):
        added_signature(signed(), make())


def test_a_loop_of_tables_and_thousands_of_revisions_are_refused():
    start = len(signed())
    loop = b"xref\n0 1\n0000000000 65535 f \ntrailer\n<< /Size 1 /Prev %d >>\nstartxref\n%d\n%%%%EOF\n" % (start, start)
    assert "damaged" in examine(signed() + loop).fault
    assert "far more often" in examine(signed() + loop * 5000).fault


def test_a_stranger_s_stamp_over_the_cover_s_text_is_not_intact():
    assert "over something that is printed" in examine(sign(signed(), box=(50, 750, 250, 800))).fault
