"""Opening a memo for `projects.importing`, within the bounds that hold for verifying one."""

from django.utils.translation import gettext as _

from loads.messages import InvalidError
from projects.importing import memos
from reports.verifying import isolation
from reports.verifying.answers import Verdict
from reports.verifying.uploads import slots


def open_memo(pdf: bytes) -> memos.Opened:
    if not slots.acquire(blocking=False):
        raise InvalidError(_("Other files are being verified. Try again in a moment."))
    try:
        document, answers = isolation.open_memo(pdf, isolation.FOR_A_VISITOR)
    finally:
        slots.release()
    verdicts = [
        memos.Verdict(
            question=each.asked,
            passes=each.affirms,
            postponed=each.verdict == Verdict.POSTPONED,
            headline=each.headline,
            details=each.details,
        )
        for each in answers
    ]
    return memos.Opened(document, verdicts)
