import io
from datetime import UTC, datetime, timedelta

import pytest
from pyhanko.pdf_utils.reader import PdfFileReader

from projects.history.revisions import make_revision
from reports.pdf import to_pdf
from reports.signing import sign_pdf, timestamps
from tests import poppler
from tests.certificates import person
from tests.memos import downloaded, prepared, sign, text_of
from tests.timestamp_server import timestamp_server


def token_of(pdf):
    unsigned = PdfFileReader(io.BytesIO(pdf)).embedded_signatures[0].signer_info["unsigned_attrs"]
    return unsigned[0]["values"][0]["content"] if unsigned.native else None


@pytest.fixture
def memo(project, user, same_pdf):
    return prepared(make_revision(project, user, "0", "Obra"), user)


def test_a_configured_server_is_asked_once_and_its_token_is_in_the_signature(memo, user, monkeypatch, tmp_path):
    with timestamp_server() as (url, asked):
        monkeypatch.setenv("CARGAS_TIMESTAMP_URL", url)
        sign(memo, user)
    reply = downloaded(memo, user)
    (request,) = asked
    assert token_of(reply.content)["encap_content_info"]["content"].parsed["nonce"].native == request["nonce"].native
    assert "con sello de tiempo" in text_of(reply, tmp_path)
    poppler.assert_validly_signed(tmp_path / "memo.pdf")


def test_when_it_fails_nothing_is_signed_until_the_person_chooses_to(memo, user, monkeypatch, tmp_path):
    with timestamp_server("error") as (url, _asked):
        monkeypatch.setenv("CARGAS_TIMESTAMP_URL", url)
        page = sign(memo, user).text
        assert "gave no valid answer" in page
        assert 'name="without_timestamp">' in page
        assert memo.state == "ready"
        sign(memo, user, without_timestamp="on")
    assert memo.state == "issued"
    assert token_of(downloaded(memo, user).content) is None
    assert "sello de tiempo" not in text_of(downloaded(memo, user), tmp_path)


@pytest.mark.parametrize("fault", ["silence", "nonsense", "another digest", "another key", "rejection"])
def test_a_bad_answer_is_no_timestamp(fault, monkeypatch):
    if fault == "silence":
        monkeypatch.setattr(timestamps, "SECONDS", 0.1)
    with timestamp_server(fault) as (url, _asked), pytest.raises(timestamps.TimestampError):
        sign_pdf(to_pdf("<p>Carga"), person(), reason="Memoria", timestamp_url=url)


@pytest.mark.parametrize("url", ["tsa.invalid", "ftp://tsa.invalid", "http://", "http://tsa.invalid:x", "http://[a"])
def test_a_wrong_address_is_named(url, monkeypatch):
    monkeypatch.setenv("CARGAS_TIMESTAMP_URL", url)
    with pytest.raises(timestamps.TimestampError, match="CARGAS_TIMESTAMP_URL"):
        timestamps.server_url()


@pytest.mark.parametrize("quirk", ["granted_with_mods", "charset"])
def test_a_good_token_is_taken_however_it_is_delivered(quirk):
    with timestamp_server(quirk) as (url, _asked):
        assert token_of(sign_pdf(to_pdf("<p>Carga"), person(), reason="Memoria", timestamp_url=url))


@pytest.mark.parametrize("hours", [-5, 5])
def test_a_token_from_a_wrong_clock_is_refused(hours):
    with (
        timestamp_server(time=datetime.now(UTC) + timedelta(hours=hours)) as (url, _asked),
        pytest.raises(timestamps.TimestampError, match=r"differ by \d+ minutes"),
    ):
        sign_pdf(to_pdf("<p>Carga"), person(), reason="Memoria", timestamp_url=url)
