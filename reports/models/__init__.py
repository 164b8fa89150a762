"""What `reports` stores."""

from reports.models.fingerprints import Fingerprint
from reports.models.memos import Memo, Rendering, SignedFile
from reports.models.trust import TrustedRoot

__all__ = ["Fingerprint", "Memo", "Rendering", "SignedFile", "TrustedRoot"]
