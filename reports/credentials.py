"""Getting a licence number onto the cover of a memo that is prepared already."""

from django import forms
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.firms.fields import TextField
from projects.firms.models import User
from projects.history import review
from projects.history.review import signatories
from projects.jobs import queues
from projects.models import Project, Remark
from reports.models import Memo, Rendering
from reports.preparing import lacks_only_credentials, standing_of


class LicenceForm(forms.Form):
    licence = TextField(label=_("Licence number"), help_text=_("Such as CIP 123456."), max_length=60)


def _awaits(memo: Memo, user: User) -> bool:
    if memo.revision is None or memo.is_draft or memo.state != Memo.State.READY:
        return False
    return not review.obstacle(memo.revision, user, Remark.Kind.ISSUE)


def wanting(memo: Memo, user: User) -> dict[str, object]:
    """For the page of whoever is to sign it."""
    if (revision := memo.revision) is None or not _awaits(memo, user):
        return {}
    author, checker = signatories(revision)
    is_author = user.pk == revision.author_id
    others = [checker] if is_author else [author, checker]
    return {
        "licence_form": LicenceForm() if is_author and not author["licence"] else None,
        "without_licence": [each["name"] for each in others if each and not each["licence"]],
        "may_renew": lacks_only_credentials(memo),
    }


def renew(memo: Memo, user: User) -> None:
    """Renders it again, as it was asked for, if a title or a licence number is all that it lacks."""
    with transaction.atomic():
        # Signing takes the same lock.
        Project.objects.select_for_update().get(pk=memo.project_id)
        memo = Memo.objects.select_related("revision").get(pk=memo.pk)
        if memo.revision and _awaits(memo, user) and lacks_only_credentials(memo):
            memo.standing, memo.requested = standing_of(memo.revision), timezone.now()
            memo.save(update_fields=["standing", "requested"])
            Rendering.objects.filter(memo=memo).delete()
            queues.redo(memo)
