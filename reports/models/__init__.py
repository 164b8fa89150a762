"""What `reports` stores."""

from reports.models.memos import Memo, Rendering, SignedFile

__all__ = ["Memo", "Rendering", "SignedFile"]
