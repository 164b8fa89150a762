"""Replacing a forgotten password."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from projects.firms import links, passwords
from projects.firms.forms import ForgottenPasswordForm, NewPasswordForm
from projects.firms.models import User
from projects.firms.views.pages import dead_link, form_page, posted


@login_not_required
@require_http_methods(["GET", "POST"])
def forgotten_password(request: HttpRequest) -> HttpResponse:
    if not links.anyone_may_ask_by_mail():
        return render(request, "firms/forgotten_password.html")
    form = ForgottenPasswordForm(posted(request))
    if not form.is_valid():
        return form_page(request, "firms/forgotten_password.html", form)
    user = User.objects.filter(email=form.cleaned_data["email"], is_active=True).first()
    if user and (link := passwords.link_on_request(user)):
        links.send_later(links.reset_mail(request, user, link))
    messages.info(
        request, _("If that email has an account, a link is on its way. If none comes, ask an administrator.")
    )
    return redirect("firms:login")


@login_not_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def reset_password(request: HttpRequest, token: str) -> HttpResponse:
    link, form = passwords.find(token), NewPasswordForm(posted(request))
    if link is None:
        return dead_link(request, is_invitation=False)
    if not form.is_valid():
        return form_page(request, "firms/reset_password.html", form, email=link.user.email)
    if not passwords.reset(link, form.cleaned_data["password"]):
        return dead_link(request, is_invitation=False)
    messages.success(request, _("Your password is changed. Sign in with the new one."))
    return redirect("firms:login")
