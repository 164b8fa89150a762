"""`cargas memo`."""

import getpass
import io
import json
import os
import sys

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

import reports.memo
from cargas.cli import main
from tests import poppler
from tests.certificates import PASSWORD, cer, efirma_key, p12, person
from tests.editor import building
from tests.reports.word.files import template, text_of, xml_of
from tests.timestamp_server import timestamp_server


@pytest.fixture
def memo(tmp_path, monkeypatch):
    own = person("José Peña")
    files = {"a.p12": p12(own), "a.cer": cer(own), "a.key": efirma_key(own), "a.json": json.dumps(building()).encode()}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CARGAS_LANGUAGE", "en")
    monkeypatch.setenv("CARGAS_P12_PASSWORD", PASSWORD)
    monkeypatch.setattr("cargas.commands.memo.start_django", lambda: None)
    return lambda *options: main(["memo", "a.json", "-o", "memo.pdf", *options])


@pytest.fixture
def blank(monkeypatch):
    """A one-page memo, where its content is not the point."""
    monkeypatch.setattr(reports.memo, "memo_pdf", lambda *_arguments: reports.pdf.to_pdf("<p>Carga"))


def test_it_signs_with_a_p12_in_the_chosen_setting(memo, tmp_path):
    assert memo("--p12", "a.p12", "--language", "en", "--paper", "letter", "--depth", "summary") == 0
    poppler.assert_validly_signed("memo.pdf")
    assert "Common Name: José Peña" in poppler.pdfsig("memo.pdf")
    assert "Digitally signed by" in poppler.pdftotext("memo.pdf")
    cover = PdfFileReader(io.BytesIO((tmp_path / "memo.pdf").read_bytes())).root["/Pages"]["/Kids"][0].get_object()
    assert list(cover["/MediaBox"]) == [0, 0, 612, 792]


def test_by_default_it_says_that_the_signature_is_not_accredited(memo, blank):
    assert memo() == 0
    assert "No es una firma acreditada" in " ".join(poppler.pdftotext("memo.pdf").split())


def test_the_password_of_an_efirma_is_asked_for_at_a_terminal(memo, blank, monkeypatch, capsys):
    monkeypatch.delenv("CARGAS_P12_PASSWORD")
    assert memo("--cer", "a.cer", "--key", "a.key") == 2
    assert "set CARGAS_P12_PASSWORD" in capsys.readouterr().err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(getpass, "getpass", lambda _prompt: PASSWORD)
    assert memo("--cer", "a.cer", "--key", "a.key") == 0
    poppler.assert_validly_signed("memo.pdf")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--p12 a.p12", "a.p12: The password is wrong."),
        ("--p12 a.cer", "a.cer: This is not a .p12"),
        ("--p12 none.p12", "Cannot read none.p12"),
        ("--cer a.cer", "both --cer and --key"),
        ("--p12 a.p12 --cer a.cer --key a.key", "either --p12"),
        ("--p12 a.p12 -o a.p12", "would replace a.p12"),
    ],
)
def test_a_refused_certificate_is_exit_2_before_rendering(memo, options, cause, monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("CARGAS_P12_PASSWORD", "otra")
    monkeypatch.setattr(reports.memo, "memo_pdf", lambda *_arguments: pytest.fail("It was rendered"))
    assert memo(*options.split()) == 2
    out, err = capsys.readouterr()
    assert (out, cause in err) == ("", True), err
    assert not (tmp_path / "memo.pdf").exists()


def test_a_failed_timestamp_stops_it_unless_waived(memo, blank, monkeypatch, capsys, tmp_path):
    with timestamp_server("error") as (url, _asked):
        monkeypatch.setenv("CARGAS_TIMESTAMP_URL", url)
        assert memo() == 1
        assert "--no-timestamp" in capsys.readouterr().err
        assert not (tmp_path / "memo.pdf").exists()
        assert memo("--no-timestamp") == 0


def test_a_failed_write_leaves_the_earlier_memo_and_no_litter(memo, blank, monkeypatch, capsys, tmp_path):
    def full(_descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "memo.pdf").write_bytes(b"earlier")
    before = set(tmp_path.iterdir())
    monkeypatch.setattr(os, "fsync", full)
    assert memo("--p12", "a.p12") == 1
    assert "Cannot write memo.pdf: No space left" in capsys.readouterr().err
    assert (set(tmp_path.iterdir()), (tmp_path / "memo.pdf").read_bytes()) == (before, b"earlier")


def test_a_docx_is_for_word_in_the_chosen_setting_and_template(memo, tmp_path):
    (tmp_path / "firm.dotx").write_bytes(template())
    assert memo("-o", "memo.DOCX", "--language", "en", "--depth", "summary", "--template", "firm.dotx") == 0
    content = (tmp_path / "memo.DOCX").read_bytes()
    assert all(each in text_of(xml_of(content)) for each in ("Working copy · Unsigned", "summary depth"))
    assert text_of(xml_of(content, "footer1")) == "Av. Arequipa 100"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-o", "memo.docx", "--p12", "a.p12"], "is not signed"),
        (["-o", "memo.docx", "--no-timestamp"], "is not signed"),
        (["-o", "memo.docx", "--template", "a.json"], "a.json: The file is not a Word document"),
        (["-o", "memo.docx", "--template", "memo.docx"], "would replace"),
        (["--template", "firm.dotx"], "ends in .docx"),
    ],
)
def test_options_that_do_not_go_with_the_format_are_refused(memo, tmp_path, capsys, options, cause):
    assert memo(*options) == 2
    assert cause in capsys.readouterr().err
    assert not [*tmp_path.glob("memo.*")]
