"""A person's identity from a .p12 or .pfx file."""

import warnings
from functools import partial

from asn1crypto import keys as asn1_keys  # type: ignore[import-untyped]
from asn1crypto.pkcs12 import Pfx, SafeContents  # type: ignore[import-untyped]
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import load_der_private_key, pkcs12
from django.utils.translation import gettext as _

from loads.problems import InvalidError
from reports.signing import keyfiles
from reports.signing.choosing import choose
from reports.signing.identity import Identity

# Java writes BER. It is read all the same, and the notice would reach the user's terminal.
warnings.filterwarnings("ignore", message="PKCS#12 bundle could not be parsed as DER")


def read_p12(content: bytes, password: str) -> Identity:
    """Raises `InvalidError` with the cause."""
    keyfiles.check_size(content)
    bags, rounds = _survey(content)
    keyfiles.check_rounds(rounds)
    whole = keyfiles.unlocked(partial(pkcs12.load_pkcs12, content), password)
    # That gives every certificate, but only the first key.
    keys = [*filter(None, [whole.key]), *(_key(bag, password) for bag in bags[1:])]
    if not keys:
        raise InvalidError(_("The file has no private key. Export the certificate again, with its key."))
    return choose([each.certificate for each in filter(None, [whole.cert, *whole.additional_certs])], keys)


def _survey(content: bytes) -> tuple[list[tuple[bytes, bool]], list[int]]:
    """What shows without the password: each key and whether it is encrypted, and the rounds that opening takes."""
    bags, algorithms = [], []
    try:
        file = Pfx.load(content)
        rounds = [file["mac_data"]["iterations"].native] if file["mac_data"].native else []
        for safe in file.authenticated_safe:
            if safe["content_type"].native != "data":
                algorithms.append(safe["content"]["encrypted_content_info"]["content_encryption_algorithm"])
                continue
            for bag in SafeContents.load(safe["content"].native):
                value = bag["bag_value"]
                if encrypted := isinstance(value, asn1_keys.EncryptedPrivateKeyInfo):
                    algorithms.append(value["encryption_algorithm"])
                if encrypted or isinstance(value, asn1_keys.PrivateKeyInfo):
                    bags.append((value.untag().dump(force=True), encrypted))
    except keyfiles.MALFORMED:
        raise InvalidError(_("This is not a .p12 or .pfx certificate file, or it is damaged.")) from None
    return bags, [*rounds, *map(keyfiles.rounds_of, algorithms)]


def _key(bag: tuple[bytes, bool], password: str) -> PrivateKeyTypes:
    content, encrypted = bag
    return keyfiles.unlocked(partial(load_der_private_key, content), password if encrypted else "")
