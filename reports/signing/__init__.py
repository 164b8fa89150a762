"""Digital signatures on memos."""

from reports.signing.efirma import read_efirma
from reports.signing.identity import Identity
from reports.signing.installation import installation_identity
from reports.signing.p12 import read_p12
from reports.signing.pades import sign_pdf

__all__ = ["Identity", "installation_identity", "read_efirma", "read_p12", "sign_pdf"]
