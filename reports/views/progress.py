"""A memo that is not ready yet: how far it has got, and trying again."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST
from django_htmx.http import HttpResponseClientRefresh

from projects.firms import access
from reports import jobs
from reports.views.memos import memo_for, progress_of, right_to_prepare


@never_cache
@require_GET
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    memo = memo_for(request, pk)
    if not memo.is_pending:
        return HttpResponseClientRefresh()
    context = progress_of(request, memo)
    # Drawing the same again would take the focus, and be read aloud again.
    if request.GET.get("shown") == context["shown"]:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return render(request, "reports/_progress.html", context)


@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    memo = memo_for(request, pk)
    access.member(request, right_to_prepare(memo))
    jobs.retry(memo)
    return redirect(memo)
