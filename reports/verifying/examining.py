"""Whether a PDF is intact: what a reader sees is what its first signer signed. Nothing here uses the network."""

from dataclasses import dataclass, replace
from datetime import UTC, datetime

from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.signing.certificates import check_not_invoicing_seal
from reports.verifying import screening
from reports.verifying.reading import opened
from reports.verifying.signatures import Signature, Timestamp, checked, embedded_in, length_of
from reports.verifying.updates import check_updates

__all__ = ["Examination", "Signature", "added_signature", "check_signatures", "examine"]


@dataclass(frozen=True)
class Examination:
    # Those that hold for the bytes that they cover, oldest first.
    signatures: tuple[Signature, ...]
    # Why the file is not intact; empty if it is.
    fault: str


def examine(pdf: bytes, since: int | None = None) -> Examination:
    """`since` is the length of the part that must stay as it was: by default, what the first signature covers."""
    signatures: list[Signature] = []
    try:
        with opened(pdf) as reader:
            screening.check_signed(pdf)
            embedded = embedded_in(reader)
            for each in embedded:
                found = checked(each, pdf)
                if isinstance(found, Signature):
                    signatures.append(found)
                else:
                    signatures = [_dated(one, found) for one in signatures]
            if screening.signed_lengths(pdf) - {length_of(each) for each in embedded}:
                raise InvalidError(_("An earlier signature was taken out of the document."))
            if not signatures:
                raise InvalidError(screening.unsigned())
            check_updates(reader, pdf, min(since or len(pdf), length_of(embedded[0])), embedded)
    except InvalidError as error:
        return Examination(tuple(signatures), str(error.cause))
    return Examination(tuple(signatures), "")


def check_signatures(pdf: bytes) -> None:
    """Raises `InvalidError` unless each holds. For our own updates: comparing revisions is slow in a long memo."""
    with opened(pdf) as reader:
        for each in embedded_in(reader):
            checked(each, pdf)


def _dated(signature: Signature, later: Timestamp) -> Signature:
    """An archive may stamp a document long after its certificates expired, which says nothing against them."""
    helps = signature.certificate.is_valid_at(later.time)
    return replace(signature, timestamps=(*signature.timestamps, later)) if helps else signature


def added_signature(base: bytes, signed: bytes) -> Signature:
    """The one signature by which `signed` differs from `base`. Raises `InvalidError` if it differs in any other way."""
    screening.check_whole(signed)
    if not signed.startswith(base):
        raise InvalidError(
            _(
                "This is not the file that was downloaded, with a signature added. It is another file, or the signing "
                "program rewrote it. Download it again and sign it without optimising or converting it."
            )
        )
    examination = examine(signed, since=len(base))
    if examination.fault:
        raise InvalidError(examination.fault)
    added = [each for each in examination.signatures if each.length > len(base)]
    if not added:
        raise InvalidError(_("No signature was added to this file."))
    if len(added) > 1:
        raise InvalidError(_("More than one signature was added to this file. Each person uploads their own."))
    _check_certificate(added[0])
    return added[0]


def _check_certificate(signature: Signature) -> None:
    # By our clock: the time that the signature gives is whatever its program was told.
    now, certificate = datetime.now(UTC), signature.certificate
    starts, ends = certificate.starts, certificate.ends
    facts = {"name": signature.name, "starts": starts.date(), "ends": ends.date()}
    check_not_invoicing_seal(certificate)
    if now > ends:
        raise InvalidError(_("The certificate of %(name)s expired on %(ends)s.") % facts)
    if now < starts:
        raise InvalidError(_("The certificate of %(name)s is not valid until %(starts)s.") % facts)
    if not certificate.may_sign:
        raise InvalidError(_("The certificate of %(name)s is not meant for signing.") % facts)
