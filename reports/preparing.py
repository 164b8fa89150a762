"""Asking for a memo, and rendering it."""

from dataclasses import replace
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from loads import RefusalError, Results, calculate
from loads.messages import InvalidError
from projects import store
from projects.firms.models import User
from projects.history import review
from projects.history.review import signatories
from projects.history.revisions import drift_of
from projects.jobs.attempts import FailedError
from projects.models import Project, Remark, Revision
from reports.heading import Heading, Person, PreviousIssue, RevisionLine
from reports.memo import memo_pdf
from reports.models import Memo
from reports.models.memos import new_code
from reports.signing import installation_identity, sign_pdf

_DRAFTS_KEPT = 5


def request_memo(
    project: Project, revision: Revision | None, user: User, verify_at: str = "", *, is_draft: bool, **setting: str
) -> Memo:
    """Queues it. Raises `RefusalError` if the working copy is incomplete, and `InvalidError` for a revision."""
    document = None
    if revision is None:
        document = store.load(project)
        calculate(document)
    elif revision.state == Revision.State.KEPT or drift_of(revision):
        _check_issuable(revision, user, is_draft=is_draft)
        raise InvalidError(str(Memo.Failure.DRIFT.label))
    return add_memo(project, revision, user, verify_at, is_draft=is_draft, document=document, **setting)


def _check_issuable(revision: Revision | None, user: User, *, is_draft: bool) -> None:
    if revision and not is_draft and (why := review.obstacle(revision, user, Remark.Kind.ISSUE)):
        raise InvalidError(why)


def add_memo(
    project: Project, revision: Revision | None, user: User, verify_at: str, *, is_draft: bool, **fields: Any
) -> Memo:
    """With no calculation. Its public address is `verify_at` and its code."""
    _check_issuable(revision, user, is_draft=is_draft)
    code = new_code()
    memo = Memo.objects.create(
        project=project,
        revision=revision,
        is_draft=is_draft,
        requested_by=user,
        standing=standing_of(revision) if revision else {},
        code=code,
        verify_url=verify_at + code if verify_at and not is_draft else "",
        **fields,
    )
    older = project.memos.filter(revision=revision, is_draft=True, requested_by=user).values_list("pk", flat=True)
    Memo.objects.filter(pk__in=list(older[_DRAFTS_KEPT:])).delete()
    return memo


def standing_of(revision: Revision) -> dict[str, Any]:
    author, checker = signatories(revision)
    standing = {"checker": checker, "issues": [each.pk for each in _earlier_issues(revision.project, revision)]}
    # Left out while it is as recorded, so that a memo that an earlier release prepared can still be signed.
    return standing if author == revision.made_by else standing | {"author": author}


def lacks_only_credentials(memo: Memo) -> bool:
    """Whether it is out of date in nothing but a title or a licence number."""

    def rest(standing: dict[str, Any]) -> dict[str, Any]:
        return standing | {"author": None, "checker": (standing.get("checker") or {}).get("name")}

    now = standing_of(memo.revision) if memo.revision else {}
    return memo.standing != now and rest(memo.standing) == rest(now)


def _earlier_issues(project: Project, revision: Revision | None) -> QuerySet[Revision]:
    issues = project.revisions.filter(issued__isnull=False).order_by("issued")
    return issues.filter(issued__lt=revision.issued) if revision and revision.issued else issues


def render(memo: Memo) -> bytes:
    """Only reads the database, and holds no transaction. Raises `FailedError`."""
    with translation.override(memo.language):
        results = _results_of(memo)
        heading = replace(heading_of(memo), previous=previous_issue(memo.project, memo.revision))
        # Checked at signing too, but by then a review could have changed and changed back.
        if memo.revision and not memo.is_draft and memo.standing != standing_of(memo.revision):
            raise FailedError(Memo.Failure.OUTDATED)
        pdf = memo_pdf(results, heading)
        return sign_pdf(pdf, installation_identity(), reason=_("Draft")) if memo.is_draft else pdf


def _results_of(memo: Memo) -> Results:
    """The worker may be of a later release than the server that took the request."""
    if memo.revision is None:
        try:
            return calculate(memo.document)
        except RefusalError as refusal:
            raise FailedError(Memo.Failure.REFUSED) from refusal
    drift = drift_of(memo.revision)
    if drift or drift.results is None:
        raise FailedError(Memo.Failure.DRIFT)
    return drift.results


def previous_issue(project: Project, revision: Revision | None) -> PreviousIssue | None:
    if (issue := _earlier_issues(project, revision).last()) is None:
        return None
    return PreviousIssue(issue.name, issue.snapshot.content["document"], issue.snapshot.content["results"])


def heading_of(memo: Memo) -> Heading:
    """Without the previous issue, which is slow to unpack."""
    heading = heading_for(memo.project, memo.revision, timezone.localdate(memo.requested))
    return replace(
        heading,
        language=memo.language,
        paper=memo.paper,
        depth=memo.depth,
        is_draft=memo.is_draft,
        author=heading.author or Person(**memo.requested_by.as_signatory()),
        code="" if memo.is_draft else memo.printed_code,
        verify_url=memo.verify_url,
    )


def heading_for(project: Project, revision: Revision | None, today: date) -> Heading:
    """The firm, the people and the revisions."""
    firm, issues = project.firm, list(_earlier_issues(project, revision))

    def line(each: Revision) -> RevisionLine:
        author, checker = signatories(each)
        day = timezone.localdate(each.issued) if each.issued else today
        return RevisionLine(each.name, day, each.reason, Person(**author), Person(**checker) if checker else None)

    return Heading(
        day=today,
        firm=firm.name,
        address=firm.address,
        logo=bytes(firm.logo),
        author=line(revision).author if revision else None,
        checker=line(revision).checker if revision else None,
        revision=revision.name if revision else "",
        revisions=[line(each) for each in [*issues, *filter(None, [revision])]],
    )
