"""What must hold of every memo, whenever a process dies."""

import hashlib

from bench.faults.installation import Installation

_MEMOS = """
    SELECT memo.id, memo.state, revision.state, rendering.content, file.content, file.sha256
    FROM reports_memo memo
    JOIN projects_revision revision ON revision.id = memo.revision_id
    LEFT JOIN reports_rendering rendering ON rendering.memo_id = memo.id
    LEFT JOIN reports_signedfile file ON file.memo_id = memo.id
"""


def half_made(installation: Installation) -> set[int]:
    return {pk for pk, *memo in installation.rows(_MEMOS) if not _is_whole(*memo)}


def _is_whole(state: str, revision: str, rendered: bytes | None, signed: bytes | None, digest: str | None) -> bool:
    if state == "issued":
        return revision == "issued" and rendered is None and _is_pdf(signed) and digest == _digest_of(signed)
    return revision != "issued" and signed is None and (_is_pdf(rendered) if state == "ready" else rendered is None)


def _is_pdf(content: bytes | None) -> bool:
    return content is not None and content.startswith(b"%PDF-") and content.rstrip().endswith(b"%%EOF")


def _digest_of(content: bytes | None) -> str:
    return hashlib.sha256(content or b"").hexdigest()
