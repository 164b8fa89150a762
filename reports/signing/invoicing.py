"""Mexico's seal for invoices (CSD), which comes from the same office as the e.firma and in the same two files."""

from django.utils.translation import gettext as _

from loads.problems import InvalidError
from loads.text import folded
from reports.signing.certificates import FOR_SIGNING, Certificate, parts_of, text_of


def is_invoicing_seal(certificate: Certificate) -> bool:
    """Only a seal names a branch, as its organisational unit. One that may also encrypt is not taken for a seal."""
    parsed = certificate.asn1
    office = parts_of(parsed.issuer).get("organization_name")
    return (
        "organizational_unit_name" in parts_of(parsed.subject)
        and certificate.uses <= FOR_SIGNING
        and office is not None
        and "servicio de administracion tributaria" in folded(text_of(office))
    )


def check_not_invoicing_seal(certificate: Certificate) -> None:
    if is_invoicing_seal(certificate):
        raise InvalidError(
            _(
                "This is the SAT's seal for invoices (CSD), not an e.firma. Use the .cer and the .key of your e.firma, "
                "which was formerly called FIEL."
            )
        )
