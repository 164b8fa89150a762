"""The administrator's pages of people and invitations."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import BadRequest, ValidationError
from django.core.mail import EmailMessage
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from projects.firms import access, invitations, links, passwords, people
from projects.firms.access import Right
from projects.firms.forms import InvitationForm, RoleForm
from projects.firms.models import Invitation, Role, User
from projects.firms.views.pages import form_page, posted
from projects.history import review


@never_cache
@require_http_methods(["GET", "POST"])
def everyone(request: HttpRequest) -> HttpResponse:
    administrator, form = access.member(request, Right.ADMINISTER), InvitationForm(posted(request))
    to_copy: dict[str, Any] = {}
    if form.is_valid():
        try:
            invitation, link = invitations.invite(administrator, **form.cleaned_data)
        except ValidationError as error:
            form.add_error("email", error)
        else:
            if _mailed(request, links.invitation_mail(request, invitation, link)):
                return redirect("firms:people")
            form, to_copy = InvitationForm(), _to_copy(request, link)
    return form_page(
        request,
        "firms/people.html",
        form,
        people=access.visible(request, User.objects.order_by("-is_active", "full_name", "pk")),
        invitations=access.visible(request, Invitation.objects.select_related("invited_by").order_by("-expires")),
        by_mail=settings.MAIL_IS_CONFIGURED,
        days=invitations.LIFETIME.days,
        **to_copy,
    )


@never_cache
@require_http_methods(["GET", "POST"])
def person(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.get_or_404(request, User.objects.all(), right=Right.ADMINISTER, pk=pk)
    if request.method == "GET":
        return _person_page(request, found)
    try:
        return _take_step(request, access.member(request), found)
    except ValidationError as error:
        return _person_page(request, found, refusal=error.messages[0])


@require_POST
def revoke_invitation(request: HttpRequest, pk: int) -> HttpResponse:
    invitation = access.get_or_404(request, Invitation.objects.all(), right=Right.ADMINISTER, pk=pk)
    invitation.delete()
    messages.success(request, _("The invitation to %(email)s is revoked.") % {"email": invitation.email})
    return redirect("firms:people")


def _take_step(request: HttpRequest, administrator: User, person: User) -> HttpResponse:
    match request.POST.get("step"):
        case "role" if request.POST.get("role") in Role.values:
            people.change_role(administrator, person, request.POST["role"])
            messages.success(request, _("The role of %(name)s is saved.") % {"name": person})
        case "remove":
            people.remove(administrator, person)
            messages.success(
                request, _("%(name)s no longer has access. The history keeps their name.") % {"name": person}
            )
            if person != administrator and review.made_by(person).exists():
                messages.warning(request, _("Their outside links still work. Revoke those that should not."))
                return redirect("firms:person", person.pk)
        case "revoke_links":
            _revoke_links(request, person)
            return redirect("firms:person", person.pk)
        case "restore":
            people.restore(administrator, person)
            messages.success(request, _("%(name)s can sign in again.") % {"name": person})
        case "reset":
            link = passwords.link_for_colleague(administrator, person)
            if not _mailed(request, links.reset_mail(request, person, link)):
                return _person_page(request, person, **_to_copy(request, link))
        case _:
            raise BadRequest
    has_stepped_down = person == administrator and not access.may(person, Right.ADMINISTER)
    return redirect(settings.LOGIN_REDIRECT_URL if has_stepped_down else "firms:people")


def _revoke_links(request: HttpRequest, person: User) -> None:
    chosen = request.POST.get("link")
    for link in review.made_by(person):
        if chosen in {"all", str(link.pk)}:
            link.revoked = True
            link.save(update_fields=["revoked"])
            messages.success(request, _("The link for %(recipient)s no longer works.") % {"recipient": link.recipient})


def _person_page(request: HttpRequest, person: User, **context: Any) -> HttpResponse:
    form = RoleForm(initial={"role": person.role})
    context |= {"outside_links": review.made_by(person), "by_mail": settings.MAIL_IS_CONFIGURED}
    return form_page(request, "firms/person.html", form, person=person, **context)


def _mailed(request: HttpRequest, message: EmailMessage) -> bool:
    if not (settings.MAIL_IS_CONFIGURED and links.send(message)):
        return False
    messages.success(request, _("The link was sent to %(email)s.") % {"email": message.to[0]})
    return True


def _to_copy(request: HttpRequest, link: links.Link) -> dict[str, Any]:
    return {"link": link, "new_link": links.absolute(request, link.path)}
