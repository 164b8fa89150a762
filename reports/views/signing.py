"""Signing a memo, which issues it, and countersigning."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from loads.problems import InvalidError
from projects.firms import access
from projects.firms.access import Right
from reports import issuing
from reports.models import Memo
from reports.signing import installation_identity, sign_pdf
from reports.views.memos import memo_for


@require_POST
def sign(request: HttpRequest, pk: int) -> HttpResponse:
    memo = memo_for(request, pk, Right.REVIEW)
    user = access.member(request, Right.REVIEW if memo.state == Memo.State.ISSUED else Right.EDIT)
    try:
        if why := issuing.obstacle(memo, user):
            raise InvalidError(why)
        identity = installation_identity()
        pdf = sign_pdf(issuing.current_bytes(memo), identity, reason=_("Load memo"))
        issuing.store_signed(memo, user, pdf, identity.name, by_installation=True)
    except InvalidError as error:
        messages.error(request, str(error.cause))
    return redirect(memo)
