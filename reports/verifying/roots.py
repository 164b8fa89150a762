"""Reading the file of a certificate that is to be trusted."""

import base64
import re

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.serialization import pkcs7
from django.utils.translation import gettext as _

from loads import RefusalError
from loads.document.files import decoded
from loads.problems import InvalidError
from reports.signing.identity import name_of

LARGEST_ROOTS = 1024 * 1024
_PEM = re.compile(r"-----BEGIN (?:CERTIFICATE|PKCS7)-----([^-]*)")


def read_certificates(content: bytes) -> list[x509.Certificate]:
    """One or several, as PEM, DER or PKCS#7. Raises `InvalidError`."""
    if len(content) > LARGEST_ROOTS:
        raise InvalidError(_("The file is far larger than a certificate is."))
    try:
        found = [certificate for der in _binary(content) for certificate in _certificates(der)]
        # These are parsed on first use, which must not fail later.
        _parsed = [(name_of(each), each.extensions, each.public_key()) for each in found]
    except (ValueError, RefusalError, UnsupportedAlgorithm, x509.InvalidVersion, x509.DuplicateExtension):
        found = []
    if not found:
        raise InvalidError(_("The file is not a certificate in PEM or DER form (.cer, .crt, .pem or .p7b)."))
    return found


def _binary(content: bytes) -> list[bytes]:
    # An ASN.1 sequence whose length takes further bytes, which no text starts with.
    if re.match(rb"\x30[\x80-\x84]", content):
        return [content]
    return [base64.b64decode("".join(body.split()), validate=True) for body in _PEM.findall(decoded(content))]


def _certificates(der: bytes) -> list[x509.Certificate]:
    try:
        return [x509.load_der_x509_certificate(der)]
    except ValueError:
        return pkcs7.load_der_pkcs7_certificates(der)
