"""Digital signatures on memos."""

from reports.signing.identity import Identity
from reports.signing.installation import installation_identity
from reports.signing.pades import sign_pdf

__all__ = ["Identity", "installation_identity", "sign_pdf"]
