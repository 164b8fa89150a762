"""What this installation knows of a code or a file."""

import hashlib
import re
from dataclasses import dataclass
from itertools import islice

from django.utils.translation import gettext as _

from reports.models import Memo, SignedFile
from reports.models.memos import CODE_LENGTH, CODE_LETTERS
from reports.verifying.answers import Answer, Question, Verdict
from reports.verifying.screening import END, MOST_REVISIONS

_LOOK_ALIKES = str.maketrans("OIL", "011")


def memo_with(typed: str) -> Memo | None:
    """The issued memo whose code or address was typed."""
    last = typed.strip().partition("?")[0].rstrip("/").rpartition("/")[2]
    code = "".join(letter for letter in last.upper() if letter.isalnum()).translate(_LOOK_ALIKES)
    if len(code) != CODE_LENGTH or not set(code) <= set(CODE_LETTERS):
        return None
    return Memo.objects.filter(code=code, state=Memo.State.ISSUED).select_related("revision", "project__firm").first()


@dataclass(frozen=True)
class Match:
    """The longest stored file that an upload begins with."""

    file: SignedFile
    is_whole: bool


def match_of(pdf: bytes) -> Match | None:
    lengths = {len(pdf)}
    for end in islice(re.finditer(END, pdf), MOST_REVISIONS):
        # With no line ending, or one of one or two bytes.
        lengths.update(min(end.end() + extra, len(pdf)) for extra in range(3))
    running, position, length_by_hash = hashlib.sha256(), 0, {}
    for length in sorted(lengths):
        running.update(memoryview(pdf)[position:length])
        length_by_hash[running.hexdigest()] = position = length
    stored = SignedFile.objects.filter(sha256__in=length_by_hash).defer("content").select_related("memo")
    file = max(stored, key=lambda each: length_by_hash[each.sha256], default=None)
    return Match(file, length_by_hash[file.sha256] == len(pdf)) if file else None


def provenance(match: Match | None, expected: Memo | None, *, intact: Verdict) -> Answer:
    """`expected` is the memo on whose page the file was dropped."""
    if match is None:
        headline = _("No: this is not the file that was issued under this code.") if expected else _("No.")
        why = _(
            "This installation issued no such file, whatever code is printed on it. It may be a draft, a changed copy "
            "or a forgery. If it comes from another installation, verify it at the address printed on its cover."
        )
        return Answer(Question.ISSUED, Verdict.NO, headline, [why])
    memo = match.file.memo
    if expected and memo != expected:
        other = _("It is, or was made from, another memo, whose code is %(code)s.") % {"code": memo.printed_code}
        headline = _("No: this is not the file that was issued under this code.")
        return Answer(Question.ISSUED, Verdict.NO, headline, [other])
    if not match.is_whole and intact == Verdict.POSTPONED:
        headline = _("It begins as the issued file. What was added to it was not checked now.")
        return Answer(Question.ISSUED, Verdict.POSTPONED, headline)
    if not (match.is_whole or intact == Verdict.YES):
        return Answer(Question.ISSUED, Verdict.NO, _("No: it is the issued file with something else added to it."))
    countersigned = memo.files.filter(number__gt=match.file.number).exists()
    notes = [_("The memo was countersigned here, and this copy lacks that signature.")] if countersigned else []
    if not match.is_whole:
        headline = _("It is the issued file, with a signature or its data added elsewhere.")
        return Answer(Question.ISSUED, Verdict.CAUTION, headline, notes)
    if countersigned:
        return Answer(Question.ISSUED, Verdict.YES, _("Yes: it is an earlier copy of the issued file."), notes)
    return Answer(Question.ISSUED, Verdict.YES, _("Yes: it is the very file that was issued, byte for byte."))
