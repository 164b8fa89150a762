"""A person's identity from a .p12 or .pfx file."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeAlias

from asn1crypto import cms, pkcs12  # type: ignore[import-untyped]
from asn1crypto.keys import EncryptedPrivateKeyInfo, PrivateKeyInfo  # type: ignore[import-untyped]
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import load_der_private_key
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.signing import keyfiles
from reports.signing.certificates import MALFORMED, Certificate
from reports.signing.choosing import choose, unreadable
from reports.signing.decrypting import check_mac, decrypted
from reports.signing.identity import Identity

Bag: TypeAlias = pkcs12.CertBag | EncryptedPrivateKeyInfo | PrivateKeyInfo


def read_p12(content: bytes, password: str) -> Identity:
    """Raises `InvalidError` with the cause."""
    keyfiles.check_size(content)
    try:
        bags = _opened(pkcs12.Pfx.load(content), password)
    except InvalidError:
        raise
    except MALFORMED:
        raise InvalidError(_("This is not a .p12 or .pfx certificate file, or it is damaged.")) from None
    try:
        keys = [_key(bag, password) for bag in bags if not isinstance(bag, pkcs12.CertBag)]
        certificates = [Certificate.load(bytes(bag["cert_value"])) for bag in bags if isinstance(bag, pkcs12.CertBag)]
    except InvalidError:
        raise
    except (*MALFORMED, UnsupportedAlgorithm):
        raise InvalidError(unreadable()) from None
    if not keys:
        raise InvalidError(_("The file has no private key. Export the certificate again, with its key."))
    return choose(certificates, keys)


def _opened(file: pkcs12.Pfx, password: str) -> list[Bag]:
    """Rounds are counted before they are run: first those that show, then those that an encrypted part held."""
    bags: list[Bag] = []
    locked = []
    for safe in file.authenticated_safe:
        if safe["content_type"].native == "data":
            bags += _bags(pkcs12.SafeContents.load(safe["content"].native))
        else:
            locked.append(safe["content"]["encrypted_content_info"])
    mac = file["mac_data"]
    rounds = [keyfiles.rounds_of(part["content_encryption_algorithm"]) for part in locked]
    rounds += [mac["iterations"].native] if mac else []
    keyfiles.check_rounds([*rounds, *_rounds_of_keys(bags)])
    if mac:
        keyfiles.unlocked(partial(check_mac, mac, file["auth_safe"]["content"].native), password)
    for part in locked:
        bags += keyfiles.unlocked(partial(_unlocked_bags, part), password)
    keyfiles.check_rounds([*rounds, *_rounds_of_keys(bags)])
    return bags


def _rounds_of_keys(bags: Iterable[Bag]) -> list[int]:
    return [keyfiles.rounds_of(bag["encryption_algorithm"]) for bag in bags if isinstance(bag, EncryptedPrivateKeyInfo)]


def _bags(contents: pkcs12.SafeContents) -> Iterator[Bag]:
    for bag in contents:
        value = bag["bag_value"]
        if isinstance(value, pkcs12.SafeContents):
            yield from _bags(value)
        elif isinstance(value, Bag):
            yield value


def _unlocked_bags(part: cms.EncryptedContentInfo, password: bytes | None) -> list[Bag]:
    plain = decrypted(part["content_encryption_algorithm"], part["encrypted_content"].native, password)
    return list(_bags(pkcs12.SafeContents.load(plain, strict=True)))


def _key(bag: EncryptedPrivateKeyInfo | PrivateKeyInfo, password: str) -> PrivateKeyTypes:
    plain = bag if isinstance(bag, PrivateKeyInfo) else keyfiles.unlocked(partial(_unlocked_key, bag), password)
    # Without the attributes that Windows adds, and in DER, as Java may write BER.
    bare = PrivateKeyInfo({part: plain[part] for part in ("version", "private_key_algorithm", "private_key")})
    return load_der_private_key(bare.dump(), None)


def _unlocked_key(bag: EncryptedPrivateKeyInfo, password: bytes | None) -> PrivateKeyInfo:
    plain = decrypted(bag["encryption_algorithm"], bag["encrypted_data"].native, password)
    return PrivateKeyInfo.load(plain, strict=True)
