"""What `reports` stores."""

from reports.models.memos import Memo, Rendering, SignedFile
from reports.models.trust import TrustedRoot

__all__ = ["Memo", "Rendering", "SignedFile", "TrustedRoot"]
