"""PAdES signatures, by pyHanko, and their visible block, which is a small PDF in the memo's own fonts."""

import io
import itertools

from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, padding, rsa
from django.conf import settings
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.extensions import DeveloperExtension
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.stamp import StaticStampStyle
from pyhanko_certvalidator.registry import SimpleCertificateStore

from loads.messages import InvalidError
from reports.boxes import SIGNATURE_BOXES
from reports.pdf import source
from reports.signing import timestamps
from reports.signing.identity import Identity
from reports.signing.library import fields, signers

# Beside the certificates. Left to itself, pyHanko would ask for a second timestamp just to measure one.
_ROOM_FOR_SIGNATURE = 4_000
_ROOM_FOR_TIMESTAMP = 20_000


def sign_pdf(pdf: bytes, identity: Identity, *, reason: str, person: str = "", timestamp_url: str = "") -> bytes:
    """Return `pdf` with a signature appended. Its bytes stay as they are, so earlier signatures remain valid.

    The block is in the document's language, and names `person` if the certificate is the installation's.
    Raises `InvalidError` unless every signature in the result holds.
    """
    # Not strict: an outside program wrote the first signature, and some bend the format.
    writer = _Writer(io.BytesIO(pdf), strict=False)
    earlier = len(writer.prev.embedded_regular_signatures)
    if earlier >= len(SIGNATURE_BOXES) or is_closed(pdf):
        raise InvalidError(_("This memo admits no further signature."))
    box = SIGNATURE_BOXES[earlier]
    with translation.override(_language(writer)):
        block = block_pdf(identity, person=person, timestamped=bool(timestamp_url))
    taken = {name for name, *_rest in fields.enumerate_sig_fields(writer)}
    field = next(name for number in itertools.count(earlier + 1) if (name := f"Firma{number}") not in taken)
    metadata = signers.PdfSignatureMetadata(
        field_name=field,
        name=identity.name,
        reason=reason,
        md_algorithm="sha256",
        subfilter=fields.SigSeedSubFilter.PADES,
    )
    whole_box = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID)
    signer = signers.PdfSigner(
        metadata,
        _Signer(identity),
        timestamper=timestamps.Server(timestamp_url) if timestamp_url else None,
        stamp_style=StaticStampStyle(border_width=0, background=_Page(block), background_layout=whole_box),
        new_field_spec=fields.SigFieldSpec(field, on_page=0, box=box.in_points, readable_field_name=reason),
    )
    room = sum(len(each.der) for each in (identity.certificate, *identity.chain)) + _ROOM_FOR_SIGNATURE
    room += _ROOM_FOR_TIMESTAMP if timestamp_url else 0
    signed = io.BytesIO()
    signer.sign_pdf(writer, bytes_reserved=2 * room, output=signed)  # it is written in hexadecimal
    _check(signed.getvalue())
    return signed.getvalue()


def _check(signed: bytes) -> None:
    """A signature that our own verifier refuses would stay issued for ever."""
    # Not at the top: the verifier imports this package.
    from reports.verifying.examining import check_signatures

    try:
        check_signatures(signed)
    except InvalidError as error:
        message = _("The signature did not verify, so nothing was signed. %(cause)s")
        raise InvalidError(message % {"cause": error.cause}) from None


def is_closed(pdf: bytes) -> bool:
    """Whether a signature certifies or locks it, so that adding a signature's field would count as tampering."""
    signatures = PdfFileReader(io.BytesIO(pdf), strict=False).embedded_regular_signatures
    return any(signature.docmdp_level is not None for signature in signatures)


def _language(writer: IncrementalPdfFileWriter) -> str:
    declared = str(writer.root.get("/Lang", ""))[:2]
    return declared if declared in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE


class _Writer(IncrementalPdfFileWriter):
    def _update_meta(self) -> None:
        """Left as it is. pyHanko would name one producer in the XMP and another in the information dictionary."""

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        """PDF/A-3 is PDF 1.7, where PAdES allows ECDSA. pyHanko would declare 2.0 for it."""
        super().ensure_output_version(min(version, (1, 7)))  # type: ignore[no-untyped-call]

    def register_extension(self, ext: DeveloperExtension) -> None:
        if ext.base_version != "/2.0":
            super().register_extension(ext)


class _Signer(signers.Signer):
    """Uses the key as it is. pyHanko's own signer wants it serialised, and checks it afresh at each use."""

    def __init__(self, identity: Identity) -> None:
        issuers = SimpleCertificateStore()
        issuers.register_multiple(each.asn1 for each in identity.chain)
        super().__init__(signing_cert=identity.certificate.asn1, cert_registry=issuers)
        self._identity = identity

    @property
    def subject_name(self) -> str:
        return self._identity.name

    async def async_sign_raw(self, data: bytes, digest_algorithm: str, dry_run: bool = False) -> bytes:
        key = self._identity.key
        if isinstance(key, rsa.RSAPrivateKey):
            return key.sign(data, padding.PKCS1v15(), hashes.SHA256())
        if isinstance(key, ec.EllipticCurvePrivateKey):
            return key.sign(data, ec.ECDSA(hashes.SHA256()))
        raise TypeError(type(key))


class _Page(PdfContent):
    """The only page of a PDF in memory. pyHanko's own import wants a file."""

    def __init__(self, pdf: bytes) -> None:
        super().__init__()
        self._pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self._pdf)))
        self.resources.xobject["/Block"] = page
        _left, _bottom, width, height = page.get_object()["/BBox"]
        self.box = BoxConstraints(width=width, height=height)
        return b"/Block Do"


# Classes of the style sheet, from the largest type down, each with the most letters that it shows of a name.
_SIZES = {"roomy": 200, "snug": 200, "tight": 200, "crowded": 200, "cut": 64}


def block_pdf(identity: Identity, *, person: str, timestamped: bool) -> bytes:
    """In the active language and the largest type that fits. `person` is who used the installation's certificate."""
    issuer = identity.certificate.issuer
    names = {
        "name": identity.name,
        "person": person if identity.is_installation else "",
        "issuer": "" if issuer == identity.name else issuer,
    }
    now = timezone.localtime()
    context = {
        "is_installation": identity.is_installation,
        "when": f"{now:%Y-%m-%d %H:%M} (UTC{now.isoformat()[-6:]})",
        "timestamped": timestamped,
    }
    for size, letters in _SIZES.items():
        shown = {key: Truncator(text).chars(letters) for key, text in names.items()}
        document = source(render_to_string("reports/signature_block.html", context | shown | {"size": size})).render()
        if len(document.pages) == 1:
            break
    return bytes(document.write_pdf())
