"""What `reports` stores."""

from reports.models.memos import Memo, Rendering, SignedFile
from reports.models.trust import Fingerprint, TrustedRoot

__all__ = ["Fingerprint", "Memo", "Rendering", "SignedFile", "TrustedRoot"]
