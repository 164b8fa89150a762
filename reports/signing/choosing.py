"""Which of a person's keys signs, if any may."""

from collections.abc import Sequence

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from django.utils import timezone
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.signing.certificates import (
    FOR_SIGNING,
    MALFORMED,
    Certificate,
    check_not_invoicing_seal,
    is_invoicing_seal,
)
from reports.signing.identity import Identity

_FEWEST_RSA_BITS = 2048


def choose(certificates: Sequence[Certificate], keys: Sequence[PrivateKeyTypes]) -> Identity:
    """Raises `InvalidError` with the cause."""
    if not certificates:
        raise InvalidError(_("The file has a key but no certificate. Export it again, with its certificate."))
    try:
        pairs = [
            Identity(each, key, _issuers(each, certificates))
            for each in certificates
            for key in keys
            if each.public_key() == key.public_key()
        ]
        best = max((pair for pair in pairs if pair.certificate.may_sign), key=_merit, default=None)
    except (*MALFORMED, UnsupportedAlgorithm):
        raise InvalidError(unreadable()) from None
    if not pairs:
        raise InvalidError(_("The key does not belong to the certificate. Use the two that were issued together."))
    if best is None:
        message = _("The certificate of {name} is not for signing. Use the one that was issued for signatures.")
        raise InvalidError(message.format(name=pairs[0].name))
    check_not_invoicing_seal(best.certificate)
    _check_in_force(best.certificate)
    if not _is_strong(best.key):
        raise InvalidError(_("Cargas signs with RSA keys of 2048 bits or more, or with ECDSA keys. This is neither."))
    return best


def unreadable() -> str:
    return _("The certificate is damaged, or of a kind that Cargas cannot read.")


def _check_in_force(certificate: Certificate) -> None:
    now = timezone.now()
    if now > (limit := certificate.ends):
        message = _("The certificate of {name} expired on {when}.")
    elif now < (limit := certificate.starts):
        message = _("The certificate of {name} is not valid until {when}.")
    else:
        return
    raise InvalidError(message.format(name=certificate.name, when=f"{limit:%Y-%m-%d %H:%M} UTC"))


def _is_strong(key: PrivateKeyTypes) -> bool:
    if isinstance(key, rsa.RSAPrivateKey):
        return key.key_size >= _FEWEST_RSA_BITS
    return isinstance(key, ec.EllipticCurvePrivateKey)


def _merit(pair: Identity) -> tuple[bool, bool, bool, bool, bool, float]:
    certificate = pair.certificate
    usable = not is_invoicing_seal(certificate), certificate.is_valid_at(timezone.now()), _is_strong(pair.key)
    # A key for logging in has digital_signature too, and only the one for documents has non_repudiation.
    preferred = "non_repudiation" in certificate.uses, certificate.uses <= FOR_SIGNING
    return *usable, *preferred, certificate.ends.timestamp()


def _issuers(certificate: Certificate, among: Sequence[Certificate]) -> tuple[Certificate, ...]:
    chain = [certificate]
    for link in chain:
        issuer = link.asn1.issuer
        chain.extend(each for each in among if each not in chain and each.asn1.subject == issuer)
    return tuple(chain[1:])
