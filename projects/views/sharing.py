"""Links by which somebody outside the firm reads one revision."""

from datetime import timedelta
from http import HTTPStatus

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from projects.firms import access
from projects.firms.access import Right
from projects.firms.links import absolute
from projects.firms.tokens import hashed, new_token
from projects.history.forms import ShareForm
from projects.models import Project, ShareLink
from projects.views.revisions import revision_for, revision_page, stored_context


@never_cache
@require_POST
def share(request: HttpRequest, pk: int) -> HttpResponse:
    revision, form = revision_for(request, pk, Right.EDIT), ShareForm(request.POST)
    if not form.is_valid():
        return revision_page(request, revision, HTTPStatus.UNPROCESSABLE_ENTITY, share_form=form)
    token = new_token()
    revision.links.create(
        token_hash=hashed(token),
        recipient=form.cleaned_data["recipient"],
        created_by=access.member(request),
        expires=timezone.now() + timedelta(days=form.cleaned_data["days"]),
    )
    return revision_page(request, revision, new_link=absolute(request, reverse("projects:shared", args=[token])))


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    link = access.get_or_404(request, ShareLink.objects.all(), "revision__project__firm", Right.EDIT, pk=pk)
    link.revoked = True
    link.save(update_fields=["revoked"])
    return redirect(link.revision)


def link_for(token: str) -> ShareLink:
    """An expired or revoked link answers like one that never was."""
    live = ShareLink.objects.filter(revoked=False, expires__gt=timezone.now())
    live = live.exclude(revision__project__status=Project.Status.BINNED)
    return get_object_or_404(live.select_related("revision__project__firm"), token_hash=hashed(token))


@login_not_required
@never_cache
@require_GET
def shared(request: HttpRequest, token: str) -> HttpResponse:
    link = link_for(token)
    context = stored_context(link.revision) | {"link": link, "token": token}
    response = render(request, "projects/history/shared.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response
