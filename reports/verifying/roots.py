"""Reading the file of a certificate that is to be trusted."""

import base64
import re

from asn1crypto import cms  # type: ignore[import-untyped]
from cryptography.exceptions import UnsupportedAlgorithm
from django.utils.translation import gettext as _

from loads import RefusalError
from loads.document import decoded
from loads.messages import InvalidError
from reports.signing.certificates import MALFORMED, Certificate

LARGEST_ROOTS = 1024 * 1024
_PEM = re.compile(r"-----BEGIN (?:CERTIFICATE|PKCS7)-----([^-]*)")


def read_certificates(content: bytes) -> list[Certificate]:
    """One or several, as PEM, DER or PKCS#7. Raises `InvalidError`."""
    if len(content) > LARGEST_ROOTS:
        raise InvalidError(_("The file is far larger than a certificate is."))
    try:
        found = [certificate for der in _binary(content) for certificate in _certificates(der)]
        # A key is parsed on first use, which must not fail later.
        _keys = [each.public_key() for each in found]
    except (*MALFORMED, RefusalError, UnsupportedAlgorithm):
        found = []
    if not found:
        raise InvalidError(_("The file is not a certificate in PEM or DER form (.cer, .crt, .pem or .p7b)."))
    return found


def _binary(content: bytes) -> list[bytes]:
    # An ASN.1 sequence whose length takes further bytes, which no text starts with.
    if re.match(rb"\x30[\x80-\x84]", content):
        return [content]
    return [base64.b64decode("".join(body.split()), validate=True) for body in _PEM.findall(decoded(content))]


def _certificates(der: bytes) -> list[Certificate]:
    try:
        return [Certificate.load(der)]
    except MALFORMED:
        return [Certificate.load(each.dump()) for each in cms.ContentInfo.load(der)["content"]["certificates"]]
