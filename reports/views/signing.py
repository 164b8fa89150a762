"""Signing a memo, which issues it, and countersigning."""

from http import HTTPStatus

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.debug import sensitive_post_parameters, sensitive_variables
from django.views.decorators.http import require_POST

from loads.messages import InvalidError
from projects.firms import access
from projects.firms.access import Right
from projects.firms.models import User
from reports import credentials, issuing
from reports.models import Memo, SignedFile
from reports.signing import Identity, installation_identity, read_efirma, read_p12, secrecy, timestamps
from reports.signing.keyfiles import LARGEST_KEY_FILE
from reports.verifying.screening import LARGEST_PDF
from reports.views.memos import apart_if_upgraded, memo_for, memo_page

_UPLOADS = dict.fromkeys(["p12", "cer", "key"], LARGEST_KEY_FILE) | {"signed": LARGEST_PDF}


@csrf_exempt
@sensitive_post_parameters()
@sensitive_variables()
@never_cache
@require_POST
def sign(request: HttpRequest, pk: int) -> HttpResponse:
    """The CSRF check comes after this, since it reads the body, with handlers that would put large files on disk."""
    request.upload_handlers = [secrecy.MemoryOnly(_UPLOADS)]
    request.exception_reporter_filter = secrecy.AlwaysHiding()
    return _sign(request, pk)


@csrf_protect
def _sign(request: HttpRequest, pk: int) -> HttpResponse:
    memo = memo_for(request, pk, Right.REVIEW)
    user = access.member(request, Right.REVIEW if memo.state == Memo.State.ISSUED else Right.EDIT)
    apart_if_upgraded(request, memo)
    if why := issuing.obstacle(memo, user):
        messages.error(request, why)
        return redirect(memo)
    try:
        file = secrecy.discreetly(lambda: _signed(request, memo, user))
    except InvalidError as error:
        if issuing.obstacle(memo_for(request, pk), user):
            messages.error(request, str(error.cause))
            return redirect(memo)
        refusal = {
            "method": request.POST.get("method"),
            "cause": str(error.cause),
            "no_timestamp": isinstance(error, timestamps.TimestampError) or "without_timestamp" in request.POST,
            "waived": "without_timestamp" in request.POST,
        }
        return memo_page(request, memo, 422, refusal=refusal)
    if issuing.is_in_another_name(file):
        message = _("You signed with the certificate of “{certificate}”, which is not in your name, {user}.")
        messages.warning(request, message.format(certificate=file.certificate_name, user=file.user_name))
    return redirect(memo)


def _signed(request: HttpRequest, memo: Memo, user: User) -> SignedFile:
    if request.POST.get("method") == "outside":
        return issuing.accept_signed(memo, user, _upload(request, "signed", _("Choose the signed PDF.")))
    identity = _identity(request)
    url = "" if "without_timestamp" in request.POST else timestamps.server_url()
    return issuing.sign(memo, user, identity, timestamp_url=url)


def _identity(request: HttpRequest) -> Identity:
    password = request.POST.get("password", "")
    match request.POST.get("method"):
        case "installation":
            return installation_identity()
        case "p12":
            return read_p12(_upload(request, "p12", _("Choose your .p12 or .pfx file.")), password)
        case "efirma":
            missing = _("Choose both the .cer and the .key file.")
            return read_efirma(_upload(request, "cer", missing), _upload(request, "key", missing), password)
    raise InvalidError(_("Choose one of the ways to sign."))


def _upload(request: HttpRequest, field: str, missing: str) -> bytes:
    if not (files := request.FILES.getlist(field)):
        raise InvalidError(missing)
    return bytes(files[0].read())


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
