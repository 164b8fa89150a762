import unicodedata

import pytest
from asn1crypto.keys import EncryptedPrivateKeyInfo
from asn1crypto.pkcs12 import AuthenticatedSafe, Pfx, SafeContents
from cryptography.hazmat.primitives.asymmetric import ed25519
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, pkcs12

from loads.messages import InvalidError
from reports.signing import Identity, read_p12
from tests import certificates
from tests.certificates import AES, ENCRYPTING, PASSWORD, TRIPLE_DES, authority, openssl_p12, p12, person, rsa_key

ACCENTED = "Ñandú-año"


def refusal(content, password=PASSWORD):
    with pytest.raises(InvalidError) as raised:
        read_p12(content, password)
    return str(raised.value.cause)


@pytest.mark.parametrize(
    ("options", "algorithm"),
    [
        (["-legacy"], "pkcs12_sha1_rc2_40"),
        (["-legacy", "-keypbe", "PBE-SHA1-RC2-40"], "pkcs12_sha1_rc2_40"),
        (["-legacy", "-descert"], "pkcs12_sha1_tripledes_3key"),
        (["-legacy", "-certpbe", "PBE-SHA1-RC2-128", "-keypbe", "PBE-SHA1-RC4-128"], "pkcs12_sha1_rc2_128"),
        (["-legacy", "-certpbe", "PBE-SHA1-2DES", "-keypbe", "PBE-MD5-DES"], "pkcs12_sha1_tripledes_2key"),
        (["-certpbe", "AES-128-CBC", "-keypbe", "DES-EDE3-CBC", "-macalg", "sha512"], "pbes2"),
        (["-keypbe", "NONE"], "pbes2"),
        (["-nomac", "-certpbe", "AES-256-CBC"], "pbes2"),
        ([], "pbes2"),
    ],
)
def test_it_opens_what_openssl_writes(tmp_path, options, algorithm):
    own = person("José Muñoz Peña")
    file = openssl_p12(own, tmp_path, *options, password=ACCENTED)
    safe = Pfx.load(file).authenticated_safe[0]["content"]["encrypted_content_info"]
    assert safe["content_encryption_algorithm"]["algorithm"].native == algorithm
    found = read_p12(file, ACCENTED)
    assert (found.name, found.certificate) == ("José Muñoz Peña", own.certificate)
    assert refusal(file, "Nandu-ano") == "The password is wrong."


@pytest.mark.parametrize("cipher", [TRIPLE_DES, AES])
@pytest.mark.parametrize(("written", "typed"), [("NFC", "NFD"), ("NFD", "NFC")])
def test_an_accent_opens_it_however_it_is_composed(cipher, written, typed):
    file = p12(person(), password=unicodedata.normalize(written, ACCENTED), cipher=cipher)
    assert read_p12(file, unicodedata.normalize(typed, ACCENTED)).name == "Ana Quispe"


def test_it_opens_a_file_whose_writer_took_each_byte_for_a_letter():
    assert read_p12(p12(person(), password="aÃ±o"), "año").name == "Ana Quispe"


def test_a_file_may_have_no_password():
    assert read_p12(p12(person(), password=""), "").name == "Ana Quispe"


def test_it_opens_ber_with_indefinite_lengths():
    file = p12(person("Cifrado", uses=ENCRYPTING), person())
    assert read_p12(b"\x30\x80" + Pfx.load(file).contents + b"\0\0", PASSWORD).name == "Ana Quispe"


@pytest.mark.parametrize(
    "other",
    [
        {"uses": ENCRYPTING, "days": (-1, 900)},
        {"days": (-700, -1)},
        {"days": (5, 900)},
        {"uses": ("digital_signature", *ENCRYPTING), "days": (-1, 900)},
    ],
    ids=["for encryption", "expired", "not yet valid", "for logging in"],
)
@pytest.mark.parametrize("cipher", [TRIPLE_DES, AES])
def test_of_two_keys_the_valid_one_for_signing_is_taken(other, cipher):
    wrong, right = person(**other), person()
    for pair in [(wrong, right), (right, wrong)]:
        found = read_p12(p12(*pair, password=ACCENTED, cipher=cipher), ACCENTED)
        assert (found.certificate, found.key.public_key()) == (right.certificate, right.key.public_key())
        assert found.chain == (authority().certificate,)


def test_two_keys_under_legacy_encryption_as_ecuador_issues_them(tmp_path):
    encrypting, signing = person(uses=ENCRYPTING, key=rsa_key()), person(uses=["digital_signature"], key=rsa_key(1))
    file = certificates.joined([openssl_p12(each, tmp_path, "-legacy") for each in (encrypting, signing)])
    assert pkcs12.load_pkcs12(file, PASSWORD.encode()).cert.certificate == certificates.strict(encrypting.certificate)
    assert read_p12(file, PASSWORD).certificate == signing.certificate


def test_the_chain_runs_from_the_issuer_to_the_root():
    middle = authority("Intermedia", authority())
    assert read_p12(p12(person(issuer=middle)), PASSWORD).chain == (middle.certificate, authority().certificate)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"days": (-700, -1)}, "The certificate of Ana Quispe expired on 2"),
        ({"days": (1, 700)}, "The certificate of Ana Quispe is not valid until 2"),
        ({"uses": ENCRYPTING}, "The certificate of Ana Quispe is not for signing"),
        ({"key": rsa_key(bits=1024)}, "2048 bits or more"),
        ({"key": ed25519.Ed25519PrivateKey.generate()}, "This is neither"),
    ],
)
def test_a_certificate_that_may_not_sign_is_refused(options, cause):
    assert cause in refusal(p12(person(**options)))


def test_an_expired_signing_key_does_not_give_way_to_an_encryption_key():
    assert "expired on" in refusal(p12(person(uses=ENCRYPTING), person(days=(-700, -1))))


def test_missing_and_mismatched_parts_are_named():
    def only(key=None, certificate=None):
        locked = BestAvailableEncryption(PASSWORD.encode())
        return pkcs12.serialize_key_and_certificates(None, key, certificate, None, locked)

    certificate, key = only(certificate=certificates.strict(person().certificate)), only(key=person().key)
    assert "no private key" in refusal(certificate)
    assert "no certificate" in refusal(key)
    assert "does not belong to the certificate" in refusal(certificates.joined([certificate, key]))
    assert "Type the password" in refusal(p12(person()), "")


def test_what_is_not_a_p12_is_not_blamed_on_the_password():
    file = p12(person())
    for content in (b"", b"%PDF-1.7", certificates.cer(person()), certificates.efirma_key(person()), file[:-40]):
        assert "not a .p12 or .pfx" in refusal(content)
    assert "too large" in refusal(file + bytes(102_400))


def test_absurd_rounds_are_refused_before_any_is_run():
    file = Pfx.load(p12(person()))
    file["mac_data"]["iterations"] = 2**31 - 1
    assert "too many rounds" in refusal(file.dump(force=True))
    file = Pfx.load(p12(person()))
    safes = AuthenticatedSafe.load(file["auth_safe"]["content"].native)
    safes[0]["content"]["encrypted_content_info"]["content_encryption_algorithm"]["parameters"]["iterations"] = 10**9
    file["auth_safe"]["content"] = safes.dump(force=True)
    assert "too many rounds" in refusal(file.dump(force=True))


def test_a_certificate_with_no_key_usage_may_sign():
    own = person(uses=())
    assert read_p12(p12(Identity(own.certificate, own.key)), PASSWORD).certificate == own.certificate


def test_the_rounds_of_a_key_inside_the_encrypted_part_are_capped_too():
    def with_hidden_key(own, rounds):
        key = EncryptedPrivateKeyInfo.load(certificates.efirma_key(own))
        key["encryption_algorithm"]["parameters"]["key_derivation_func"]["parameters"]["iteration_count"] = rounds
        bags = SafeContents([{"bag_id": "pkcs8_shrouded_key_bag", "bag_value": key}]).dump(force=True)
        algorithm, content = certificates.encrypted(bags)
        part = {"content_type": "data", "content_encryption_algorithm": algorithm, "encrypted_content": content}
        safe = {"content_type": "encrypted_data", "content": {"version": "v0", "encrypted_content_info": part}}
        hidden = Pfx(
            {"version": "v3", "auth_safe": {"content_type": "data", "content": AuthenticatedSafe([safe]).dump()}}
        )
        locked = BestAvailableEncryption(PASSWORD.encode())
        public = pkcs12.serialize_key_and_certificates(None, None, certificates.strict(own.certificate), None, locked)
        return certificates.joined([public, hidden.dump()])

    assert read_p12(with_hidden_key(person(), 2048), PASSWORD).name == "Ana Quispe"
    assert "too many rounds" in refusal(with_hidden_key(person(), 2**31 - 1))


@pytest.mark.parametrize("options", [[], ["-legacy"]])
def test_openssl_s_empty_password_opens(tmp_path, options):
    assert read_p12(openssl_p12(person(), tmp_path, *options, password=""), "").name == "Ana Quispe"
