"""The administrator's page of trusted roots."""

from http import HTTPStatus

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from loads.messages import InvalidError
from projects.firms import access
from projects.firms.access import Right
from projects.firms.models import User
from reports.models import TrustedRoot
from reports.verifying.roots import LARGEST_ROOTS, read_certificates


@require_http_methods(["GET", "POST"])
def roots(request: HttpRequest) -> HttpResponse:
    user = access.member(request, Right.ADMINISTER)
    error = ""
    if request.method == "POST":
        upload = request.FILES.get("certificate")
        try:
            added = _add(user, upload.read(LARGEST_ROOTS + 1) if upload else b"")
        except InvalidError as refused:
            error = str(refused.cause)
        else:
            said = _("Now trusted: %(names)s.") % {"names": "; ".join(added)} if added else _("It was trusted already.")
            messages.success(request, said)
            return redirect("reports:roots")
    context = {"roots": access.visible(request, TrustedRoot.objects.defer("certificate")), "error": error}
    status = HTTPStatus.BAD_REQUEST if error else HTTPStatus.OK
    return render(request, "reports/verifying/roots.html", context, status=status)


def _add(user: User, content: bytes) -> list[str]:
    added = []
    for certificate in read_certificates(content):
        root, is_new = TrustedRoot.objects.get_or_create(
            firm=user.firm,
            sha256=certificate.sha256.hex(),
            defaults={
                "certificate": certificate.der,
                "name": certificate.name,
                "expires": certificate.ends.date(),
                "added_by": user.full_name,
            },
        )
        if is_new:
            added.append(root.name)
    return added


@require_POST
def remove_root(request: HttpRequest, pk: int) -> HttpResponse:
    root = access.get_or_404(request, TrustedRoot.objects.all(), right=Right.ADMINISTER, pk=pk)
    root.delete()
    messages.success(request, _("%(name)s is no longer trusted.") % {"name": root.name})
    return redirect("reports:roots")
