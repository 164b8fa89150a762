"""The four answers about a file. Only `child` calls this on a stranger's file."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from reports.verifying.answers import Answer, Question, Verdict, refusal
from reports.verifying.examining import Examination, Signature, examine
from reports.verifying.recomputing import recomputation
from reports.verifying.trust import Trust


def judge(pdf: bytes, trust: Trust) -> Iterator[Answer]:
    """The slowest last."""
    examination = examine(pdf)
    yield intactness(examination, len(pdf))
    if not examination.signatures:
        return
    yield _signers(examination, trust)
    yield _trusted(examination.signatures, trust)
    answer = recomputation(pdf)
    if examination.fault and answer.verdict == Verdict.YES:
        answer = Answer(answer.question, Verdict.CAUTION, _("The version that was signed does. This file is not it."))
    elif examination.fault and answer.verdict == Verdict.CORRECTED:
        headline = _("This is about the version that was signed. This file is not it.")
        answer = Answer(answer.question, Verdict.CAUTION, headline, [answer.headline, *answer.details])
    yield answer


def intactness(examination: Examination, length: int) -> Answer:
    if examination.fault:
        return refusal(Question.INTACT, examination.fault)
    first, *later = examination.signatures
    notes = []
    if later:
        notes.append(_("Later signatures may have added their stamps to the cover, and nothing else."))
    if (later[-1] if later else first).length < length:
        notes.append(_("A timestamp, validation data or metadata were added after the last signature."))
    return Answer(Question.INTACT, Verdict.YES, _("Yes: the pages and attachments are those that were signed."), notes)


def _signers(examination: Examination, trust: Trust) -> Answer:
    headline = "; ".join(each.name for each in examination.signatures)
    details = [_described(each, trust) for each in examination.signatures]
    if examination.fault:
        details.insert(0, _("These signatures hold for an earlier state of the file, or for an altered one."))
    return Answer(Question.SIGNERS, Verdict.CAUTION if examination.fault else Verdict.FACT, headline, details)


def _described(signature: Signature, trust: Trust) -> str:
    trusted = trust.timestamp_of(signature)
    stamp = trusted or next(iter(signature.timestamps), None)
    time = stamp.time if stamp else signature.claimed_time
    facts = {"name": signature.name, "time": _when(time), "authority": stamp and stamp.name}
    if trusted:
        when = _("%(name)s signed by %(time)s, says a timestamp from %(authority)s, which is trusted.")
    elif stamp:
        when = _("%(name)s signed by %(time)s, says a timestamp from %(authority)s, which no trusted root vouches for.")
    elif time:
        when = _("%(name)s signed on %(time)s, by the signer's own clock: there is no timestamp.")
    else:
        when = _("%(name)s signed, and the signature does not say when.")
    certificate = _("Certificate issued by %(issuer)s, SHA-256 %(fingerprint)s.") % {
        "issuer": signature.issuer,
        "fingerprint": signature.certificate.sha256.hex().upper(),
    }
    reason = _("Reason given: “%(reason)s”.") % {"reason": signature.reason} if signature.reason else ""
    return " ".join(filter(None, [when % facts, reason, certificate]))


def _trusted(signatures: Sequence[Signature], trust: Trust) -> Answer:
    verdicts, details = zip(*(_standing(each, trust) for each in signatures), strict=True)
    if all(verdicts):
        headline = _("Yes.")
    elif all(trust.is_installation(each) for each in signatures):
        headline = _("Integrity only: this is not an accredited signature.")
    else:
        headline = _("Only some of them.") if any(verdicts) else _("No: nothing here confirms who the signer is.")
    revocation = _("Revocation is not checked, as nothing is fetched from the network.")
    verdict = Verdict.YES if all(verdicts) else Verdict.CAUTION
    return Answer(Question.TRUSTED, verdict, headline, [*details, revocation])


def _standing(signature: Signature, trust: Trust) -> tuple[bool, str]:
    now, certificate, stamp = datetime.now(UTC), signature.certificate, trust.timestamp_of(signature)
    # Whoever holds an expired key can claim any time, or stamp it. A time that is yet to come proves nothing either.
    moment = min(stamp.time, now) if stamp else now
    root = trust.root_of(signature, moment)
    facts = {"name": signature.name, "root": root, "ends": certificate.ends.date()}
    if trust.is_installation(signature):
        own = _("%(name)s: this installation's own certificate. It proves integrity only, and is not accredited.")
        return bool(root), own % facts
    if not stamp and now > certificate.ends:
        unproven = _(
            "%(name)s: not trusted, as the certificate expired on %(ends)s and no trusted timestamp shows that it was "
            "used before then."
        )
        return False, unproven % facts
    if not certificate.is_valid_at(moment):
        return False, _("%(name)s: not trusted, as the certificate was not valid at the time of signing.") % facts
    if not certificate.may_sign:
        return False, _("%(name)s: not trusted, as the certificate is not meant for signing.") % facts
    if not root:
        return False, _("%(name)s: not trusted, as the certificate does not lead to a trusted root.") % facts
    sentences = [_("%(name)s: trusted, through the root %(root)s.")]
    if not certificate.is_valid_at(now):
        sentences.append(_("The certificate expired on %(ends)s, after the time of the timestamp."))
    return True, " ".join(sentence % facts for sentence in sentences)


def _when(moment: datetime | None) -> str:
    if moment is None:
        return ""
    # The first and last years cannot be moved to another zone.
    local = timezone.localtime(moment) if 1 < moment.year < 9999 else moment
    return local.isoformat(" ", "minutes")[:16] + f" UTC{local.isoformat()[-6:]}".removesuffix("+00:00")
