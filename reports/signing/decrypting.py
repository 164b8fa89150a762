"""The password-based schemes of a .p12 file. cryptography has them only for whole files, with no limit on rounds."""

import hashlib
import hmac
from typing import Any

from asn1crypto import algos, pkcs12  # type: ignore[import-untyped]

from loads.messages import InvalidError
from reports.signing import keyfiles
from reports.signing.certificates import MALFORMED

# What is derived, in RFC 7292 B.3.
_KEY, _START, _MAC = 1, 2, 3
# In bytes. A longer one would multiply the rounds.
_LONGEST_KEY = 32


def check_mac(mac: pkcs12.MacData, content: bytes, password: bytes | None) -> None:
    """Raises `ValueError` for a wrong password. Under a scheme that is not known here, decrypting finds that out."""
    digest = mac["mac"]["digest_algorithm"]["algorithm"].native
    if digest not in hashlib.algorithms_available:
        return
    size = hashlib.new(digest).digest_size
    key = _derived(digest, password, mac["mac_salt"].native, mac["iterations"].native, _MAC, size)
    if not hmac.compare_digest(hmac.digest(key, content, digest), mac["mac"]["digest"].native):
        raise ValueError("The MAC does not match.")


def decrypted(algorithm: algos.EncryptionAlgorithm, content: bytes, password: bytes | None) -> bytes:
    """A wrong password raises `ValueError`, or gives noise."""
    # Imported late: it is slow to load, and only this needs it. cryptography lacks the 40-bit RC2 of older files.
    from Crypto.Cipher import AES, ARC2, ARC4, DES, DES3
    from Crypto.Util.Padding import unpad

    ciphers: dict[str, Any] = {"aes": AES, "tripledes": DES3, "des": DES, "rc2": ARC2, "rc4": ARC4}
    try:
        cipher = ciphers[algorithm.encryption_cipher]
        key, start = _key_and_start(algorithm, password)
    except MALFORMED:
        raise InvalidError(keyfiles.unknown_encryption()) from None
    if cipher is ARC4:
        return ARC4.new(key).decrypt(content)
    options = {"effective_keylen": 8 * len(key)} if cipher is ARC2 else {}
    return unpad(cipher.new(key, cipher.MODE_CBC, iv=start, **options).decrypt(content), cipher.block_size)


def _key_and_start(algorithm: algos.EncryptionAlgorithm, password: bytes | None) -> tuple[bytes, bytes]:
    digest, salt, rounds, size = algorithm.kdf_hmac, algorithm.kdf_salt, algorithm.kdf_iterations, algorithm.key_length
    if size > _LONGEST_KEY:
        raise ValueError("No cipher has such a key.")
    if algorithm.kdf == "pbkdf2":
        return hashlib.pbkdf2_hmac(digest, password or b"", salt, rounds, size), algorithm.encryption_iv
    if algorithm.kdf == "pbkdf1":
        both = _hashed(digest, (password or b"") + salt, rounds)
        return both[:8], both[8:16]
    return _derived(digest, password, salt, rounds, _KEY, size), _derived(digest, password, salt, rounds, _START, 8)


def _derived(digest: str, password: bytes | None, salt: bytes, rounds: int, purpose: int, size: int) -> bytes:
    """RFC 7292 B.2."""
    width = hashlib.new(digest).block_size
    seed = b"".join((part * width)[: -(-len(part) // width) * width] for part in (salt, _as_bmp(password)))
    found = b""
    while len(found) < size:
        found += (last := _hashed(digest, bytes([purpose]) * width + seed, rounds))
        step = int.from_bytes((last * width)[:width]) + 1
        blocks = (int.from_bytes(seed[at : at + width]) for at in range(0, len(seed), width))
        seed = b"".join(((block + step) % 256**width).to_bytes(width) for block in blocks)
    return found[:size]


def _hashed(digest: str, content: bytes, rounds: int) -> bytes:
    fresh = hashlib.new(digest)
    for _round in range(rounds):
        running = fresh.copy()
        running.update(content)
        content = running.digest()
    return content


def _as_bmp(password: bytes | None) -> bytes:
    if password is None:
        return b""
    try:
        text = password.decode()
    except UnicodeDecodeError:
        text = password.decode("latin-1")
    return f"{text}\0".encode("utf-16-be")
