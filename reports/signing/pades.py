"""PAdES signatures, by pyHanko."""

import io
import warnings

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.keys import load_certs_from_pemder_data, load_private_key_from_pemder_data
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reports.signing.identity import Identity

with warnings.catch_warnings():
    # pyHanko imports DSA, which we never use, and the notice would reach the user's terminal.
    warnings.filterwarnings("ignore", message="DSA is deprecated")
    from pyhanko.sign import fields, signers


def sign_pdf(pdf: bytes, identity: Identity, *, reason: str) -> bytes:
    """Return `pdf` with a signature appended. Its bytes stay as they are, so earlier signatures remain valid."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    number = len(list(fields.enumerate_sig_fields(writer))) + 1
    metadata = signers.PdfSignatureMetadata(
        field_name=f"Firma{number}",
        reason=reason,
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
    )
    signed = io.BytesIO()
    signers.sign_pdf(writer, metadata, _signer(identity), output=signed)
    return signed.getvalue()


def _signer(identity: Identity) -> signers.SimpleSigner:
    certificates: list[x509.Certificate] = [identity.certificate, *identity.chain]
    own, *issuers = load_certs_from_pemder_data(b"".join(item.public_bytes(Encoding.PEM) for item in certificates))
    key = identity.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
    store = SimpleCertificateStore()
    store.register_multiple(issuers)
    return signers.SimpleSigner(
        signing_cert=own,
        signing_key=load_private_key_from_pemder_data(key, passphrase=None),
        cert_registry=store,
    )
