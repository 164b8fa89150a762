import socket
from datetime import UTC, datetime, timedelta

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from cryptography.x509 import ExtendedKeyUsageOID

from loads.messages import InvalidError
from reports.signing import installation_identity
from reports.signing.library import TimeStamper
from reports.verifying import isolation, judging
from reports.verifying.answers import is_undecided, passes
from reports.verifying.roots import read_certificates
from reports.verifying.trust import Trust
from tests import alterations
from tests.alterations import holding, sign, signed, unsigned, updated
from tests.certificates import CERTIFYING, authority, cer, certified, p12, pem, person, rsa_key, strict
from tests.documents import one_area
from tests.slowness import run_out_of_time
from tests.timestamp_server import timestamp_server


def answers(pdf, *roots):
    trust = Trust(tuple(root.certificate for root in roots), installation_identity().certificate)
    return {answer.question: answer for answer in judging.judge(pdf, trust)}


def test_trust_is_answered_apart_from_the_rest_and_without_the_network(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_address: pytest.fail("It connected."))
    pdf = sign(unsigned(), person(issuer=authority("Intermedia", authority())))
    trusted, unknown = answers(pdf, authority("Otra"), authority()), answers(pdf, authority("Otra"))
    assert [each.verdict for each in trusted.values()] == ["yes", "fact", "yes", "yes"]
    assert [each.verdict for each in unknown.values()] == ["yes", "fact", "caution", "yes"]
    assert trusted["trusted"].details == [
        "Ana Quispe: trusted, through the root Autoridad de Certificación de Prueba.",
        "Revocation is not checked, as nothing is fetched from the network.",
    ]


def test_a_root_of_the_same_name_or_a_person_acting_as_one_earns_no_trust():
    for issuer in (certified(authority().name, uses=CERTIFYING), person()):
        assert answers(sign(unsigned(), person("Otro", issuer)), authority())["trusted"].verdict == "caution"


def test_the_installation_is_known_by_its_key_and_not_by_its_name():
    own = installation_identity()
    assert answers(sign(unsigned(), own))["trusted"].headline.startswith("Integrity only")
    look_alike = answers(sign(unsigned(), certified(strict(own.certificate).subject)))["trusted"]
    assert look_alike.headline.startswith("No:")
    assert "this installation's own" not in look_alike.details[0]


def test_an_old_memo_is_trusted_only_by_a_trusted_timestamp(monkeypatch):
    with timestamp_server() as (url, _asked):
        stamped = sign(unsigned(), person(), timestamper=TimeStamper(url))

    class InTenYears(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(UTC) + timedelta(days=3700)

    monkeypatch.setattr(judging, "datetime", InTenYears)
    for pdf, verdict, time, expiry in (
        (stamped, "yes", "a timestamp from Sellos de Tiempo, which is trusted", "after the time of the timestamp"),
        (signed(), "caution", "by the signer's own clock", "no trusted timestamp shows"),
    ):
        found = answers(pdf, authority())
        assert (found["intact"].verdict, found["trusted"].verdict) == ("yes", verdict)
        assert time in found["signers"].details[0]
        assert expiry in found["trusted"].details[0]
    assert "no trusted root vouches" in answers(stamped)["signers"].details[0]


def test_a_certificate_that_had_expired_when_it_signed_is_not_trusted():
    with timestamp_server() as (url, _asked):
        found = answers(sign(unsigned(), person(days=(-9, -2)), timestamper=TimeStamper(url)), authority())
    assert "not valid at the time of signing" in found["trusted"].details[0]


@pytest.mark.parametrize(("is_self_made", "verdict"), [(True, "caution"), (False, "yes")])
def test_a_backdated_timestamp_revives_no_certificate_unless_its_authority_is_trusted(is_self_made, verdict):
    issuer = None if is_self_made else authority()
    own = certified("Sellos", issuer, key=rsa_key(), purposes=[ExtendedKeyUsageOID.TIME_STAMPING])
    with timestamp_server(own=own, time=datetime.now(UTC) - timedelta(days=5)) as (url, _asked):
        pdf = sign(unsigned(), person(days=(-9, -2)), timestamper=TimeStamper(url))
    assert answers(pdf, authority())["trusted"].verdict == verdict


def test_an_altered_file_is_not_said_to_recompute():
    found = answers(updated(signed(), alterations.paint))
    assert (found["intact"].verdict, found["recomputes"].verdict) == ("no", "caution")


def test_running_out_of_time_is_an_answer():
    (answer,) = isolation.verify(signed(), [], None, isolation.Limits(seconds=0.01, memory=1 << 30))
    assert (answer.question, answer.verdict, answer.headline) == ("intact", "postponed", "Not checked now.")
    assert not passes([answer])


@pytest.mark.parametrize("is_altered", [False, True])
def test_running_out_of_time_while_recomputing_is_no_failure_and_excuses_none(monkeypatch, is_altered):
    run_out_of_time(monkeypatch)
    pdf = updated(signed(), alterations.paint) if is_altered else signed()
    found = isolation.verify(pdf, [], None, isolation.FOR_THE_COMMAND)
    assert (found[-1].verdict, found[-1].headline) == ("postponed", "Not recomputed now.")
    assert not passes(found)
    assert is_undecided(found) != is_altered


def test_running_out_of_memory_keeps_the_earlier_answers():
    # 30 MB of JSON that would be over 600 MB of lists.
    lists = b"".join(b"[]," * 100 + b"%d," % number for number in range(100_000))
    pdf = sign(holding(project=one_area(), results=b"[%b0]" % lists))
    found = isolation.verify(pdf, [], None, isolation.Limits(seconds=100, memory=600 << 20))
    assert (found[0].verdict, found[-1].question, found[-1].headline) == (
        "yes",
        "recomputes",
        "It could not be checked.",
    )
    assert not passes(found)


def test_roots_are_read_as_authorities_publish_them():
    one, other = authority(), authority("Otra")
    text = "Raíz\n" + pem(one).decode()
    for content in (cer(one), pem(one), text.replace("\n", "\r\n").encode("utf-16"), text.encode("cp1252")):
        assert read_certificates(content) == [one.certificate]
    both = [one.certificate, other.certificate]
    for content in (
        pem(one) + pem(other),
        *(pkcs7.serialize_certificates(list(map(strict, both)), form) for form in (Encoding.PEM, Encoding.DER)),
    ):
        assert set(read_certificates(content)) == set(both)


def test_what_is_no_certificate_is_refused():
    for content in (b"", b"\xff\xfe\x00", cer(authority())[:-5], pem(authority())[:200], p12(person()), unsigned()):
        with pytest.raises(InvalidError, match="not a certificate"):
            read_certificates(content)
