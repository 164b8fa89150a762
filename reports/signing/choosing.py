"""Which of a person's keys signs, if any may."""

from collections.abc import Sequence

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from django.utils import timezone
from django.utils.translation import gettext as _

from loads.problems import InvalidError
from reports.signing.identity import Identity, as_asn1, issuer_of, name_of
from reports.signing.keyfiles import MALFORMED

_FOR_SIGNING = {"non_repudiation", "digital_signature"}
_FEWEST_RSA_BITS = 2048


def choose(certificates: Sequence[x509.Certificate], keys: Sequence[PrivateKeyTypes]) -> Identity:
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
        signing = [pair for pair in pairs if _uses(pair.certificate) & _FOR_SIGNING]
        # Names are parsed on first use, which would otherwise be while signing.
        names = [(pair.name, issuer_of(pair.certificate)) for pair in pairs]
    except (*MALFORMED, UnsupportedAlgorithm):
        raise InvalidError(_("The certificate is damaged, or of a kind that Cargas cannot read.")) from None
    if not pairs:
        raise InvalidError(_("The key does not belong to the certificate. Use the two that were issued together."))
    if not signing:
        message = _("The certificate of {name} is not for signing. Use the one that was issued for signatures.")
        raise InvalidError(message.format(name=names[0][0]))
    best = max(signing, key=_merit)
    _check_in_force(best.certificate)
    if not _is_strong(best.key):
        raise InvalidError(_("Cargas signs with RSA keys of 2048 bits or more, or with ECDSA keys. This is neither."))
    return best


def _check_in_force(certificate: x509.Certificate) -> None:
    now = timezone.now()
    if now > (limit := certificate.not_valid_after_utc):
        message = _("The certificate of {name} expired on {when}.")
    elif now < (limit := certificate.not_valid_before_utc):
        message = _("The certificate of {name} is not valid until {when}.")
    else:
        return
    raise InvalidError(message.format(name=name_of(certificate), when=f"{limit:%Y-%m-%d %H:%M} UTC"))


def _uses(certificate: x509.Certificate) -> set[str]:
    """One that states none may do anything."""
    usage = as_asn1(certificate).key_usage_value
    return {"digital_signature"} if usage is None else set(usage.native)


def _is_strong(key: PrivateKeyTypes) -> bool:
    if isinstance(key, rsa.RSAPrivateKey):
        return key.key_size >= _FEWEST_RSA_BITS
    return isinstance(key, ec.EllipticCurvePrivateKey)


def _merit(pair: Identity) -> tuple[bool, bool, bool, bool, float]:
    start, end = pair.certificate.not_valid_before_utc, pair.certificate.not_valid_after_utc
    uses = _uses(pair.certificate)
    # A key for logging in has digital_signature too, and only the one for documents has non_repudiation.
    preferred = "non_repudiation" in uses, uses <= _FOR_SIGNING
    return start <= timezone.now() <= end, _is_strong(pair.key), *preferred, end.timestamp()


def _issuers(certificate: x509.Certificate, among: Sequence[x509.Certificate]) -> tuple[x509.Certificate, ...]:
    chain = [certificate]
    for link in chain:
        issuer = as_asn1(link).issuer
        chain.extend(each for each in among if each not in chain and as_asn1(each).subject == issuer)
    return tuple(chain[1:])
