"""A person's identity from a certificate and an encrypted PKCS#8 key in two files, as Mexico's e.firma is issued."""

from functools import partial

from asn1crypto import keys, pem  # type: ignore[import-untyped]
from cryptography.hazmat.primitives.serialization import load_der_private_key
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.signing import keyfiles
from reports.signing.certificates import MALFORMED, Certificate
from reports.signing.choosing import choose, unreadable
from reports.signing.identity import Identity


def read_efirma(cer: bytes, key: bytes, password: str) -> Identity:
    """Raises `InvalidError` with the cause. The two files may come in each other's place."""
    keyfiles.check_size(cer)
    keyfiles.check_size(key)
    if certificate := _certificate(cer):
        locked = key
    elif certificate := _certificate(key):
        locked = cer
    else:
        raise InvalidError(_("The .cer file is not a certificate, or it is damaged."))
    try:
        envelope = keys.EncryptedPrivateKeyInfo.load(_der(locked))
        algorithm, _data = envelope["encryption_algorithm"], envelope["encrypted_data"]
    except MALFORMED:
        raise InvalidError(_("The .key file is not an encrypted private key, or it is damaged.")) from None
    keyfiles.check_rounds([keyfiles.rounds_of(algorithm)])
    return choose([certificate], [keyfiles.unlocked(partial(load_der_private_key, envelope.dump()), password)])


def _certificate(content: bytes) -> Certificate | None:
    try:
        return Certificate.load(_der(content))
    except UnicodeError:
        raise InvalidError(unreadable()) from None
    except MALFORMED:
        return None


def _der(content: bytes) -> bytes:
    """Windows also exports as text, and an editor may save that with a byte-order mark."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content = content.decode("utf-16").encode()
    start = content.find(b"-----BEGIN")
    return bytes(pem.unarmor(content[start:])[2]) if start >= 0 else content
