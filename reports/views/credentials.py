"""Entering a licence number just before signing."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from projects.firms import access
from projects.firms.access import Right
from projects.firms.models import User
from reports import credentials
from reports.views.memos import memo_for, memo_page


@require_POST
def renew(request: HttpRequest, pk: int) -> HttpResponse:
    """With no `licence`, it only takes what the profiles hold now."""
    memo, user = memo_for(request, pk, Right.EDIT), access.member(request)
    if "licence" in request.POST:
        form = credentials.LicenceForm(request.POST)
        if not form.is_valid():
            return memo_page(request, memo, HTTPStatus.UNPROCESSABLE_ENTITY, licence_form=form)
        User.objects.filter(pk=user.pk).update(licence=form.cleaned_data["licence"])
    credentials.renew(memo, user)
    return redirect(memo)
