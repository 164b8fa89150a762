"""Issuing a memo, which is storing it signed, and countersigning it."""

import hashlib
import logging
import re

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

import loads
from loads.messages import InvalidError, folded
from projects.firms.models import User
from projects.history import review
from projects.history.revisions import drift_to_show
from projects.models import Project, Remark, Revision
from reports.models import Memo, Rendering, SignedFile
from reports.preparing import lacks_only_credentials, standing_of
from reports.signing import Identity, sign_pdf
from reports.signing.pades import is_closed
from reports.verifying.examining import added_signature

logger = logging.getLogger(__name__)


def obstacle(memo: Memo, user: User) -> str:
    """Why this person cannot sign this memo now; empty if they can. It may calculate."""
    if why := _recorded_obstacle(memo, user):
        return why
    return _corrected_since(memo.revision) if memo.revision and memo.state == Memo.State.READY else ""


def _recorded_obstacle(memo: Memo, user: User) -> str:
    revision = memo.revision
    if revision is None or memo.is_draft or memo.state not in {Memo.State.READY, Memo.State.ISSUED}:
        return _("This memo is not waiting for a signature.")
    if memo.state == Memo.State.READY:
        why = review.obstacle(revision, user, Remark.Kind.ISSUE)
        return why or _changed_since(memo, revision)
    if revision.state != Revision.State.ISSUED or memo.files.count() > 1:
        return _("This memo is not waiting for a signature.")
    if user.pk != revision.checker_id or memo.files.filter(user=user).exists():
        return _("Only the checker can countersign it.")
    if review.superseded_by(revision):
        return _("A superseded memo cannot be countersigned.")
    return _("The project is in the bin. Restore it before you countersign.") if revision.project.is_binned else ""


def _changed_since(memo: Memo, revision: Revision) -> str:
    if memo.standing == standing_of(revision):
        return ""
    if lacks_only_credentials(memo):
        return _("A title or a licence number has changed since this memo was prepared. Prepare it again.")
    return _("The review or the earlier issues have changed since this memo was prepared. Prepare it again.")


def _corrected_since(revision: Revision) -> str:
    """A memo may have been prepared before an upgrade."""
    if revision.engine_version == loads.__version__:
        return ""
    return str(Memo.Failure.DRIFT.label) if drift_to_show(revision)[0] else ""


def current_bytes(memo: Memo) -> bytes:
    """What is downloaded, and what the next signature is added to."""
    latest = memo.files.last()
    return bytes(latest.content if latest else memo.rendering.content)


def sign(memo: Memo, user: User, identity: Identity, *, timestamp_url: str = "") -> SignedFile:
    with translation.override(memo.language):
        reason = _("Countersignature of the checker") if memo.state == Memo.State.ISSUED else _("Load memo")
    pdf = sign_pdf(current_bytes(memo), identity, reason=reason, person=user.full_name, timestamp_url=timestamp_url)
    return store_signed(memo, user, pdf, identity.name, by_installation=identity.is_installation)


def accept_signed(memo: Memo, user: User, pdf: bytes) -> SignedFile:
    """A memo that was signed outside."""
    signature = added_signature(current_bytes(memo), pdf)
    checker = memo.revision and memo.revision.checker_id
    if memo.state == Memo.State.READY and checker and is_closed(pdf):
        raise InvalidError(
            _("This signature certifies or locks the file, so the checker could not countersign. Use an ordinary one.")
        )
    return store_signed(memo, user, pdf, signature.name, by_installation=False)


def is_in_another_name(file: SignedFile) -> bool:
    """A certificate often has more names than a profile, in capitals, without accents and in another order."""
    own, certified = (set(re.findall(r"\w{2,}", folded(name))) for name in (file.user_name, file.certificate_name))
    return not (file.by_installation or (own and own <= certified) or (len(certified) > 1 and certified <= own))


def store_signed(memo: Memo, user: User, pdf: bytes, certificate_name: str, *, by_installation: bool) -> SignedFile:
    """`pdf` is `current_bytes` with a signature that is known to be valid. All of it happens, or none."""
    if why := obstacle(Memo.objects.select_related("revision").get(pk=memo.pk), user):
        raise InvalidError(why)
    digest = hashlib.sha256(pdf).hexdigest()
    with transaction.atomic():
        # The project's row, so that two of its revisions cannot both be issued as the next one.
        Project.objects.select_for_update().get(pk=memo.project_id)
        memo = Memo.objects.select_related("revision").get(pk=memo.pk)
        if why := _recorded_obstacle(memo, user):
            raise InvalidError(why)
        if not pdf.startswith(current_bytes(memo)):
            raise InvalidError(_("Somebody else signed this memo meanwhile."))
        if memo.state == Memo.State.READY and memo.revision:
            review.take_step(memo.revision, user, Remark.Kind.ISSUE)
            memo.state = Memo.State.ISSUED
            memo.save(update_fields=["state"])
            Rendering.objects.filter(memo=memo).delete()
        file = memo.files.create(
            number=memo.files.count() + 1,
            content=pdf,
            sha256=digest,
            user=user,
            user_name=user.full_name,
            certificate_name=certificate_name,
            by_installation=by_installation,
        )
    deed = "signed and issued" if file.number == 1 else "countersigned"
    logger.info("Memo %s was %s by user %s, SHA-256 %s", memo.pk, deed, user.pk, file.sha256)
    return file
