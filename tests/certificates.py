"""Certificate authorities, and the files that they give to people, made afresh for the tests."""

import hashlib
import hmac
import os
import shutil
import subprocess
from datetime import UTC, datetime, timedelta
from functools import cache

from asn1crypto import keys
from asn1crypto import pem as armour
from asn1crypto import pkcs12 as structures
from cryptography import x509
from cryptography.hazmat.decrepit.ciphers.algorithms import TripleDES
from cryptography.hazmat.primitives import hashes, padding
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.ciphers import Cipher, modes
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat, pkcs12

from cargas.installation.system import instructions
from reports.signing import Identity
from reports.signing.certificates import Certificate
from tools.prerequisites import OPENSSL

PASSWORD = "Clave-de-prueba-7391"
SIGNING = ("digital_signature", "content_commitment")
ENCRYPTING = ("key_encipherment",)
CERTIFYING = ("key_cert_sign", "crl_sign")
_USES = (*SIGNING, *ENCRYPTING, *CERTIFYING, "data_encipherment", "key_agreement", "encipher_only", "decipher_only")
TRIPLE_DES = pkcs12.PBES.PBESv1SHA1And3KeyTripleDESCBC
AES = pkcs12.PBES.PBESv2SHA256AndAES256CBC


@cache
def rsa_key(number=0, bits=2048):
    """Kept, as they are slow to make."""
    return rsa.generate_private_key(65537, bits)


def certified(name, issuer=None, *, uses=SIGNING, days=(-30, 365), key=None, purposes=()):
    """Self-signed if it has no `issuer`. `days` count from today, and `name` may be a whole `x509.Name`."""
    key = key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)]) if isinstance(name, str) else name
    start, end = (datetime.now(UTC) + timedelta(days=each) for each in days)
    builder = x509.CertificateBuilder(
        strict(issuer.certificate).subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
    )
    builder = builder.not_valid_before(start).not_valid_after(end)
    builder = builder.add_extension(x509.BasicConstraints(ca=uses == CERTIFYING, path_length=None), critical=True)
    if uses:
        builder = builder.add_extension(x509.KeyUsage(**{use: use in uses for use in _USES}), critical=True)
    if purposes:
        builder = builder.add_extension(x509.ExtendedKeyUsage(purposes), critical=True)
    certificate = Certificate.load(
        builder.sign(issuer.key if issuer else key, hashes.SHA256()).public_bytes(Encoding.DER)
    )
    return Identity(certificate, key, (issuer.certificate, *issuer.chain) if issuer else ())


@cache
def authority(name="Autoridad de Certificación de Prueba", issuer=None):
    return certified(name, issuer, uses=CERTIFYING, days=(-3650, 3650))


def person(name="Ana Quispe", issuer=None, **options):
    return certified(name, issuer or authority(), **options)


def strict(certificate):
    """As cryptography holds it."""
    return x509.load_der_x509_certificate(certificate.der)


def pem(identity):
    return armour.armor("CERTIFICATE", cer(identity))


def cer(identity):
    return identity.certificate.der


def p12(*identities, password=PASSWORD, cipher=TRIPLE_DES):
    """With each one's key and certificates, in that order."""
    encryption = PrivateFormat.PKCS12.encryption_builder().kdf_rounds(2048).key_cert_algorithm(cipher)
    encryption = encryption.hmac_hash(hashes.SHA1()).build(password.encode()) if password else NoEncryption()
    first, *others = (
        pkcs12.serialize_key_and_certificates(
            None, each.key, strict(each.certificate), map(strict, each.chain), encryption
        )
        for each in identities
    )
    return joined([first, *others], password) if others else first


def joined(files, password=PASSWORD):
    """One PKCS#12 file with the contents of several, which no library here writes."""
    safes = [safe for file in files for safe in structures.Pfx.load(file).authenticated_safe]
    content, salt = structures.AuthenticatedSafe(safes).dump(), os.urandom(8)
    # RFC 7292 B.2, for one round and one block.
    repeated = [(part * 128)[: -(-len(part) // 64) * 64] for part in (salt, f"{password}\0".encode("utf-16-be"))]
    key = hashlib.sha1(b"\3" * 64 + b"".join(repeated)).digest()
    mac = {"digest_algorithm": {"algorithm": "sha1"}, "digest": hmac.digest(key, content, "sha1")}
    whole = {"version": "v3", "auth_safe": {"content_type": "data", "content": content}}
    return structures.Pfx(whole | {"mac_data": {"mac": mac, "mac_salt": salt, "iterations": 1}}).dump()


def openssl_p12(identity, folder, *options, password=PASSWORD):
    """As the openssl command writes it. With `-legacy`, its certificates are under RC2-40 and its key under 3DES."""
    assert shutil.which("openssl"), instructions([OPENSSL])
    key = identity.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    (folder / "both.pem").write_bytes(key + pem(identity))
    command = ["openssl", "pkcs12", "-export", "-in", folder / "both.pem", "-passout", "stdin", *options]
    return subprocess.run(command, input=f"{password}\n".encode(), capture_output=True, timeout=60, check=True).stdout


def efirma_key(identity, password=PASSWORD, encoding="utf-8"):
    """Encrypted PKCS#8 in DER, by PBES2 with 3DES, like the .key of Mexico's tax office."""
    plain = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    algorithm, content = encrypted(plain, password, encoding)
    return keys.EncryptedPrivateKeyInfo({"encryption_algorithm": algorithm, "encrypted_data": content}).dump()


def encrypted(plain, password=PASSWORD, encoding="utf-8"):
    salt, start, padder = os.urandom(8), os.urandom(8), padding.PKCS7(64).padder()
    secret = hashlib.pbkdf2_hmac("sha1", password.encode(encoding), salt, 2048, 24)
    content = Cipher(TripleDES(secret), modes.CBC(start)).encryptor().update(padder.update(plain) + padder.finalize())
    derivation = {"salt": {"specified": salt}, "iteration_count": 2048}
    parameters = {
        "key_derivation_func": {"algorithm": "pbkdf2", "parameters": derivation},
        "encryption_scheme": {"algorithm": "tripledes_3key", "parameters": start},
    }
    return {"algorithm": "pbes2", "parameters": parameters}, content
