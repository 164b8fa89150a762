"""The firm's name, address and logo, which head its memos, and its template for Word."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from projects.firms import access
from projects.firms.access import Right
from projects.firms.forms import FirmForm
from projects.firms.models import Firm, WordTemplate
from projects.firms.views.pages import form_page, posted


@require_http_methods(["GET", "POST"])
def details(request: HttpRequest) -> HttpResponse:
    firm = access.member(request, Right.ADMINISTER).firm
    form = FirmForm(posted(request), request.FILES or None, initial={"name": firm.name, "address": firm.address})
    if not form.is_valid():
        current = WordTemplate.objects.filter(firm=firm).values_list("name", flat=True).first()
        return form_page(request, "firms/firm.html", form, has_logo=bool(firm.logo), word_template=current)
    if template := form.cleaned_data.pop("template"):
        WordTemplate.objects.update_or_create(firm=firm, defaults=template)
    changes = {name: value for name, value in form.cleaned_data.items() if value is not None}
    Firm.objects.filter(pk=firm.pk).update(**changes)
    messages.success(request, _("The firm's details are saved."))
    return redirect("firms:firm")


@never_cache
@require_GET
def logo(request: HttpRequest) -> HttpResponse:
    png = bytes(access.member(request).firm.logo)
    if not png:
        raise Http404
    return HttpResponse(png, content_type="image/png")


@require_POST
def remove_logo(request: HttpRequest) -> HttpResponse:
    Firm.objects.filter(pk=access.member(request, Right.ADMINISTER).firm_id).update(logo=b"")
    messages.success(request, _("The logo is removed."))
    return redirect("firms:firm")


@require_POST
def remove_template(request: HttpRequest) -> HttpResponse:
    WordTemplate.objects.filter(firm=access.member(request, Right.ADMINISTER).firm_id).delete()
    messages.success(request, _("The template is removed."))
    return redirect("firms:firm")
