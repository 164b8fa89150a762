"""What the readers of a person's key files share: limits, and the spellings of a password."""

import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from asn1crypto import algos  # type: ignore[import-untyped]
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.signing.certificates import MALFORMED

# Real ones have a few kB. Three of these still make a request that waitress keeps in memory, which ends at 512 kB.
LARGEST_KEY_FILE = 100 * 1024
# In all of a file. The most in common use is 600 000 for each key.
MOST_ROUNDS = 3_000_000

Opened = TypeVar("Opened")


def check_size(content: bytes) -> None:
    if len(content) > LARGEST_KEY_FILE:
        raise InvalidError(too_large())


def too_large() -> str:
    message = _("The file is too large to be a certificate or a key, which have less than {size} kB.")
    return message.format(size=LARGEST_KEY_FILE // 1024)


def rounds_of(algorithm: algos.EncryptionAlgorithm) -> int:
    try:
        return int(algorithm.kdf_iterations)
    except MALFORMED:
        raise InvalidError(unknown_encryption()) from None


def check_rounds(rounds: Iterable[int]) -> None:
    if sum(map(abs, rounds)) > MOST_ROUNDS:
        message = _("The file asks for too many rounds of encryption to be opened here. Export it again.")
        raise InvalidError(message)


def unknown_encryption() -> str:
    return _("The file is encrypted in a way that Cargas cannot open. Export it again with AES or 3DES.")


def unlocked(open_with: Callable[[bytes | None], Opened], password: str) -> Opened:
    """Programs disagree on the bytes of an accented password, so each spelling is tried."""
    # In a .p12, an empty password and none give different keys.
    for spelling in _spellings(password) if password else (b"", None):
        try:
            return open_with(spelling)
        except InvalidError:
            raise
        except (ValueError, TypeError) as error:
            if str(error).startswith("Unknown key encryption algorithm"):
                raise InvalidError(unknown_encryption()) from None
    raise InvalidError(_("The password is wrong.") if password else _("Type the password of the key."))


def _spellings(password: str) -> list[bytes]:
    found = []
    for text in (password, unicodedata.normalize("NFC", password), unicodedata.normalize("NFD", password)):
        with suppress(UnicodeError):
            found.append(text.encode())
    composed = unicodedata.normalize("NFC", password)
    with suppress(UnicodeError):
        # OpenSSL before 1.1 took each byte of UTF-8 for a letter.
        found.append(composed.encode().decode("latin-1").encode())
        found.append(composed.encode("cp1252"))
    return list(dict.fromkeys(found))
