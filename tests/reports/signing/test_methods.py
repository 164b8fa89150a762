"""Each way to sign, through the page."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.stamp import TextStamp, TextStampStyle

from reports.issuing import is_in_another_name
from reports.models import SignedFile
from reports.pdf import to_pdf
from reports.verifying.examining import examine
from tests import poppler
from tests.certificates import PASSWORD, cer, efirma_key, p12, person, rsa_key
from tests.memos import approved, downloaded, prepared, sign, text_of


@pytest.fixture
def memo(project, user, reviewer, same_pdf):
    return prepared(approved(project, user, reviewer), user)


def upload(content):
    return SimpleUploadedFile("archivo", content)


def signed_outside(pdf, identity, field="Firma2", box=(57, 62, 289, 147), **options):
    signer = signers.SimpleSigner.load_pkcs12_data(p12(identity), [], PASSWORD.encode())
    place = fields.SigFieldSpec(field, box=box)
    metadata = signers.PdfSignatureMetadata(field, **options)
    return signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), metadata, signer, new_field_spec=place).read()


def sign_by(method, memo, user, name=None):
    own = person(name or user.full_name, key=rsa_key())
    if method == "outside":
        second = ("Otra", (306, 62, 539, 147)) if memo.files.exists() else ()
        pdf = signed_outside(downloaded(memo, user).content, own, *second)
        return sign(memo, user, method=method, signed=upload(pdf))
    files = {"p12": {"p12": p12(own)}, "efirma": {"cer": cer(own), "key": efirma_key(own)}}.get(method, {})
    return sign(memo, user, method=method, password=PASSWORD, **{key: upload(each) for key, each in files.items()})


@pytest.mark.parametrize(
    "methods", [("p12", "efirma"), ("efirma", "outside"), ("outside", "installation"), ("installation", "p12")]
)
def test_each_method_signs_and_countersigns(methods, memo, user, reviewer, tmp_path):
    for count, (method, who) in enumerate(zip(methods, [user, reviewer], strict=True), 1):
        page = sign_by(method, memo, who)
        assert (page.status_code, memo.files.count()) == (200, count)
        assert "not in your name" not in page.text
        text_of(downloaded(memo, user), tmp_path)
        assert poppler.pdfsig(tmp_path / "memo.pdf").count(poppler.VALID) == count
    assert [file.by_installation for file in memo.files.all()] == [method == "installation" for method in methods]
    assert examine(downloaded(memo, user).content).fault == ""


def test_the_page_says_whose_certificate_it_was(memo, user):
    page = sign_by("p12", memo, user, "Pedro Rojas").text
    assert "certificate of “Pedro Rojas”, which is not in your name, Ana Quispe" in page


@pytest.mark.parametrize(
    ("name", "another"),
    [("SOTO PEÑA IVAN LUIS FIR 0123", False), ("Iván Soto", False), ("Iván Rojas", True), ("Iván", True), ("", True)],
)
def test_a_fuller_spelling_is_the_same_name(name, another):
    file = SignedFile(user_name="Iván Soto", certificate_name=name, by_installation=False)
    assert is_in_another_name(file) is another
    assert ("in the name of" in render_to_string("reports/_certificate.html", {"file": file})) is another


def test_an_upload_must_be_our_bytes_and_one_valid_signature(memo, user):
    ours, own = downloaded(memo, user).content, person()
    writer, painted = IncrementalPdfFileWriter(io.BytesIO(ours)), io.BytesIO()
    TextStamp(writer, TextStampStyle(stamp_text="500 kgf")).apply(0, 100, 400)
    writer.write(painted)
    good = signed_outside(ours, own)
    refused = [
        ours,
        b"hola",
        good[:-300],
        signed_outside(to_pdf("<p>Otra memoria"), own),
        signed_outside(painted.getvalue(), own),
        signed_outside(good, own, "Otra", None),
        signed_outside(ours, person(days=(-700, -1))),
        good[: len(ours)] + good[len(ours) :].replace(b"/Rect [ 57", b"/Rect [ 58"),
    ]
    for number, pdf in enumerate(refused):
        assert sign(memo, user, method="outside", signed=upload(pdf)).status_code == 422, number
    locked = signed_outside(ours, own, certify=True)
    assert "could not countersign" in sign(memo, user, method="outside", signed=upload(locked)).text
    assert memo.state == "ready"
    sign(memo, user, method="outside", signed=upload(good))
    assert downloaded(memo, user).content == good


def test_a_form_with_something_missing_says_what(memo, user):
    causes = {"p12": "Choose your .p12", "efirma": "Choose both", "outside": "Choose the signed", "": "Choose one of"}
    for method, cause in causes.items():
        assert cause in sign(memo, user, method=method).text
    assert memo.state == "ready"
