"""Links by which somebody outside the firm reads one revision."""

from datetime import timedelta
from http import HTTPStatus

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from projects.firms import access
from projects.firms.access import Right
from projects.firms.links import absolute
from projects.firms.tokens import hashed, new_token
from projects.history import review
from projects.history.forms import ShareForm
from projects.history.views.revisions import new_link_key, revision_for, revision_page, stored_context
from projects.jobs import apart
from projects.models import Project, ShareLink


@require_POST
def share(request: HttpRequest, pk: int) -> HttpResponse:
    revision, form = revision_for(request, pk, Right.EDIT), ShareForm(request.POST)
    if revision.project.is_binned:
        messages.error(request, _("The project is in the bin. Its links do not work, and no new one can be made."))
        return redirect(revision)
    if not form.is_valid():
        apart.for_revision(request, revision)
        return revision_page(request, revision, HTTPStatus.UNPROCESSABLE_ENTITY, share_form=form)
    token = new_token()
    revision.links.create(
        token_hash=hashed(token),
        recipient=form.cleaned_data["recipient"],
        created_by=access.member(request),
        expires=timezone.now() + timedelta(days=form.cleaned_data["days"]),
    )
    # Shown after a redirect, so that reloading makes no second link and changing the language has a page to return to.
    request.session[new_link_key(revision)] = absolute(request, reverse("projects:shared", args=[token]))
    return redirect(revision)


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    link = access.get_or_404(request, ShareLink.objects.all(), "revision__project__firm", Right.EDIT, pk=pk)
    link.revoked = True
    link.save(update_fields=["revoked"])
    messages.success(request, _("The link for %(recipient)s no longer works.") % {"recipient": link.recipient})
    return redirect(link.revision)


def link_for(token: str) -> ShareLink:
    """An expired or revoked link answers like one that never was."""
    live = review.live().exclude(revision__project__status=Project.Status.BINNED)
    return get_object_or_404(live.select_related("revision__project__firm"), token_hash=hashed(token))


@login_not_required
@never_cache
@require_GET
def shared(request: HttpRequest, token: str) -> HttpResponse:
    try:
        link = link_for(token)
    except Http404:
        return render(request, "projects/history/unshared.html", status=HTTPStatus.NOT_FOUND)
    apart.for_revision(request, link.revision)
    context = stored_context(link.revision) | {"link": link, "token": token}
    response = render(request, "projects/history/shared.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response
