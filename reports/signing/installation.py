"""The installation's own certificate. It proves that a memo is intact, not who wrote it."""

import secrets
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.db import connection

from reports.private_files import read_or_create
from reports.signing.certificates import Certificate
from reports.signing.identity import Identity

# A memo is consulted for as long as its building stands.
VALIDITY = timedelta(days=50 * 365)


def installation_identity() -> Identity:
    """Return the installation's identity: the one that the database expects, or else one made on first use."""
    expected = _expected_fingerprint()
    identity = stored_identity(may_make=expected is None)
    if expected not in (None, identity.fingerprint):
        raise ImproperlyConfigured(f"{settings.SIGNING_IDENTITY} is not the signing identity of this database")
    return identity


def stored_identity(*, may_make: bool) -> Identity:
    """This machine's file, whatever the database expects."""
    # Key and certificate share one file, so that racing processes cannot end up with halves of different pairs.
    path = settings.SIGNING_IDENTITY
    pem = read_or_create(path, _generate) if may_make else path.read_bytes()
    key, certificate = serialization.load_pem_private_key(pem, password=None), x509.load_pem_x509_certificate(pem)
    if key.public_key() != certificate.public_key():
        raise ValueError(f"The key in {path} is not its certificate's")
    return Identity(Certificate.load(certificate.public_bytes(serialization.Encoding.DER)), key, is_installation=True)


def _expected_fingerprint() -> str | None:
    # The processes of an SQLite installation share one folder.
    if connection.vendor == "sqlite":
        return None
    # Not at the top: verifying a file imports this package without starting Django's apps.
    from reports.models import Fingerprint

    return Fingerprint.objects.filter(of=Fingerprint.Of.SIGNING_IDENTITY).values_list("digest", flat=True).first()


def _generate() -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    # Readers show the common name as the signer, so the caveat goes there. The suffix tells installations apart.
    common_name = f"Instalación de Cargas {secrets.token_hex(4)} (certificado no acreditado)"
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, common_name)])
    signing_only = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    now = datetime.now(UTC)
    certificate = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))  # the reader's clock may be behind ours
        .not_valid_after(now + VALIDITY)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(signing_only, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return private + certificate.public_bytes(pem)
