"""The visible block of a signature, drawn as a small PDF in the memo's own fonts."""

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.text import Truncator

from reports.pdf import source
from reports.signing.identity import Identity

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
