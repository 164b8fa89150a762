"""The steps of a review: who may take each, and from which state."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from projects.firms.access import Right, may
from projects.firms.models import User
from projects.models import Change, Remark, Revision, ShareLink

Kind, State = Remark.Kind, Revision.State


@dataclass(frozen=True)
class Step:
    right: Right
    starts: tuple[str, ...]
    ends: str | None
    needs_text: bool = False


STEPS: Mapping[str, Step] = {
    Kind.COMMENT: Step(Right.REVIEW, tuple(State), None, needs_text=True),
    Kind.SUBMIT: Step(Right.EDIT, (State.DRAFT, State.RETURNED), State.SUBMITTED),
    Kind.RETURN: Step(Right.REVIEW, (State.SUBMITTED, State.APPROVED), State.RETURNED, needs_text=True),
    Kind.APPROVE: Step(Right.REVIEW, (State.SUBMITTED,), State.APPROVED),
    Kind.ISSUE: Step(Right.EDIT, (State.APPROVED,), State.ISSUED),
    Kind.WITHDRAW: Step(Right.EDIT, (State.ISSUED,), State.WITHDRAWN, needs_text=True),
}


def works_alone(user: User) -> bool:
    return not User.objects.filter(firm=user.firm_id, is_active=True).exclude(pk=user.pk).exists()


def obstacle(revision: Revision, user: User, kind: str) -> str:
    """Why this person cannot take this step now; empty if they can."""
    step = STEPS[kind]
    if not may(user, step.right):
        return _("Your role does not allow this.")
    if not revision.project.is_active and kind != Kind.WITHDRAW:
        return _("The project is archived or in the bin.")
    if kind == Kind.ISSUE and (why := why_not_to_issue(revision, user)):
        return why
    if kind == Kind.ISSUE and revision.state in {State.DRAFT, State.SUBMITTED, State.RETURNED}:
        return "" if works_alone(user) else _("Somebody else must approve this revision before it is issued.")
    if revision.state not in step.starts:
        return _("That cannot be done to a revision that is “%(state)s”.") % {"state": revision.get_state_display()}
    if kind == Kind.APPROVE and user.pk == revision.author_id:
        return _("Nobody approves their own revision.")
    if kind == Kind.SUBMIT and works_alone(user):
        return _("There is nobody else in the firm to review it. You can issue it directly.")
    return ""


def why_not_to_issue(revision: Revision, user: User) -> str:
    """What no approval would put right."""
    if revision.issued or revision.state == State.KEPT:
        return ""
    if newer := revision.project.revisions.filter(pk__gt=revision.pk, state=State.ISSUED).first():
        return _(
            "Revision %(name)s is newer and has been issued. To go back, restore this one and make a new revision."
        ) % {"name": newer.name}
    if user.pk == revision.checker_id:
        return _("You approved this revision, so somebody else signs it first. You then countersign it.")
    return ""


def take_step(revision: Revision, user: User, kind: str, text: str = "", subject: tuple[str, str] = ("", "")) -> None:
    step = STEPS[kind]
    with transaction.atomic():
        revision.refresh_from_db(from_queryset=Revision.objects.select_for_update())
        if why := obstacle(revision, user, kind):
            raise InvalidError(why)
        if step.needs_text and not text:
            raise InvalidError(_("Write your comment or your reason first."))
        if step.ends:
            revision.state = step.ends
        if kind == Kind.APPROVE:
            revision.checker, revision.checked_by = user, user.as_signatory()
        elif kind == Kind.RETURN:
            revision.checker = revision.checked_by = None
        elif kind == Kind.ISSUE:
            revision.made_by, revision.checked_by = signatories(revision)
            revision.issued = timezone.now()
        revision.save(update_fields=Revision.MUTABLE)
        key, name = subject
        Remark.objects.create(
            revision=revision, user=user, user_name=user.full_name, kind=kind, text=text, subject=key, subject_name=name
        )


def superseded_by(revision: Revision) -> Revision | None:
    """The project's latest issue, if that came after this one. Withdrawing it brings no earlier one back."""
    if revision.issued is None:
        return None
    later = revision.project.revisions.filter(issued__gt=revision.issued)
    return later.order_by("-issued").first()


def has_edits_by(revision: Revision, user_id: int | None) -> bool:
    """Whether this person made any of what is new in it since the previous issue."""
    if user_id is None:
        return False
    previous = Revision.objects.filter(project=revision.project_id, pk__lt=revision.pk, issued__isnull=False)
    if revision.issued:
        previous = previous.filter(issued__lt=revision.issued)
    since = previous.values_list("project_version", flat=True).first() or 0
    changes = Change.objects.filter(project=revision.project_id, user=user_id).exclude(kind__in=Change.OF_STATUS)
    return changes.filter(version__gt=since, version__lte=revision.project_version).exists()


def open_before(revision: Revision) -> QuerySet[Remark]:
    """A comment is open until a later revision, whose page showed it, is approved, or issued with no checker."""
    earlier = Remark.objects.filter(revision__project=revision.project_id, revision__lt=revision.pk)
    approval = Q(kind=Remark.Kind.APPROVE, revision__checker__isnull=False)
    lone_issue = Q(kind=Remark.Kind.ISSUE, revision__checker__isnull=True)
    closing = earlier.filter(approval | lone_issue, revision__gt=OuterRef("revision"), pk__gt=OuterRef("pk"))
    return earlier.exclude(text="").filter(~Exists(closing)).select_related("revision").order_by("revision_id", "pk")


def live() -> QuerySet[ShareLink]:
    return ShareLink.objects.filter(revoked=False, expires__gt=timezone.now())


def made_by(person: User) -> QuerySet[ShareLink]:
    """With those of projects in the bin, which work again if the project is restored."""
    return live().filter(created_by=person).select_related("revision__project").order_by("-pk")


Signatory = dict[str, str]


def signatories(revision: Revision) -> tuple[Signatory, Signatory | None]:
    """The names are those of the record. Until it is issued, the titles and licence numbers follow the profiles."""
    if revision.issued:
        return revision.made_by, revision.checked_by
    checker = _up_to_date(revision.checked_by, revision.checker_id) if revision.checker_id else None
    return _up_to_date(revision.made_by, revision.author_id), checker


def _up_to_date(recorded: Signatory, user_id: int) -> Signatory:
    title, licence = User.objects.values_list("title", "licence").get(pk=user_id)
    return recorded | {"title": title, "licence": licence}
