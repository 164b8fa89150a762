"""The public pages. They need no account, and show nothing of a project."""

from http import HTTPStatus

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from projects.firms.models import Firm, User
from projects.history.review import superseded_by
from projects.models import Remark, Revision
from reports.models import Memo, TrustedRoot
from reports.signing import installation_identity
from reports.verifying import isolation
from reports.verifying.answers import Question, Verdict, is_undecided, passes
from reports.verifying.issued import match_of, memo_with, provenance
from reports.verifying.screening import LARGEST_PDF
from reports.verifying.uploads import bounded_upload


@login_not_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
@bounded_upload
def verify(request: HttpRequest, code: str = "") -> HttpResponse:
    typed = code or request.GET.get("code", "")
    memo = memo_with(typed)
    if typed and memo is None:
        return _page(request, HTTPStatus.NOT_FOUND, is_unknown=True, typed=typed[:100])
    if request.method == "POST":
        return _judged(request, memo)
    if memo and not code:
        return redirect("reports:verify_code", memo.printed_code)
    return _page(request, **_record(memo))


def _judged(request: HttpRequest, expected: Memo | None) -> HttpResponse:
    if (upload := request.FILES.get("file")) is None:
        return _page(request, HTTPStatus.BAD_REQUEST, file_error=_("Choose a PDF first."), **_record(expected))
    pdf = upload.read(LARGEST_PDF + 1)
    match = match_of(pdf)
    memo = expected or (match.file.memo if match else None)
    firm = _whose_roots(request, memo)
    roots = [bytes(root.certificate) for root in TrustedRoot.objects.filter(firm=firm)] if firm else []
    own = installation_identity().certificate.der
    answers = isolation.verify(pdf, roots, own, isolation.FOR_A_VISITOR)
    origin = provenance(match, expected, intact=answers[0].verdict)
    for answer in answers:
        if answer.question == Question.TRUSTED:
            answer.details.append(_roots_in_words(firm, len(roots)))
    return _page(
        request,
        # What is not a PDF at all is plainly no memo, and saying why it might be one would only confuse.
        answers=[origin, *answers] if b"%PDF-" in pdf[:1024] else answers,
        file_name=upload.name,
        origin=origin.verdict,
        is_sound=passes(answers),
        is_undecided=is_undecided(answers),
        is_corrected=any(answer.verdict == Verdict.CORRECTED for answer in answers),
        **_record(memo),
    )


def _whose_roots(request: HttpRequest, memo: Memo | None) -> Firm | None:
    if memo:
        return memo.project.firm
    return request.user.firm if isinstance(request.user, User) else None


def _roots_in_words(firm: Firm | None, count: int) -> str:
    if firm is None:
        return _("No firm here issued this file, so there are no roots to check it against.")
    if count:
        return _("The trusted roots are those that %(firm)s has chosen.") % {"firm": firm.name}
    return _("%(firm)s has added no trusted roots.") % {"firm": firm.name}


def _record(memo: Memo | None) -> dict[str, object]:
    """Picked one by one, so that the page has no way to the project."""
    if memo is None or memo.revision is None:
        return {}
    revision = memo.revision
    later = superseded_by(revision)
    withdrawal = Remark.objects.filter(revision=revision, kind=Remark.Kind.WITHDRAW).first()
    is_withdrawn = revision.state == Revision.State.WITHDRAWN
    files = list(memo.files.values("user_name", "certificate_name", "by_installation", "signed", "sha256"))
    record = {
        "code": memo.printed_code,
        "firm": memo.project.firm.name,
        "issued": revision.issued,
        "files": files,
        "standing": "withdrawn" if is_withdrawn else "superseded" if later else "current",
        "since": withdrawal.when if withdrawal else later and later.issued,
        "is_successor_withdrawn": later is not None and later.state == Revision.State.WITHDRAWN,
    }
    return {"record": record}


def _page(request: HttpRequest, status: HTTPStatus = HTTPStatus.OK, /, **context: object) -> HttpResponse:
    response = render(request, "reports/verifying/page.html", {"largest": LARGEST_PDF, **context}, status=status)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response
