"""The firm's projects, and starting a new one."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from loads.codes import all_codes
from projects import starting, store
from projects.firms import access
from projects.firms.access import Right
from projects.models import Project


@require_http_methods(["GET", "POST"])
def project_list(request: HttpRequest) -> HttpResponse:
    user = access.member(request, Right.EDIT if request.method == "POST" else Right.READ)
    form = starting.NewProjectForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        return redirect(store.create(user, form.document()))
    projects = access.visible(request, Project.objects.order_by("-changed"))
    return render(request, "projects/list.html", {"form": form, "projects": projects, "codes": starting.code_choices()})


@require_POST
def open_sample(request: HttpRequest) -> HttpResponse:
    user = access.member(request, Right.EDIT)
    code = all_codes().get(request.POST.get("code", ""))
    if code is None:
        raise Http404
    return redirect(store.create(user, starting.sample(code)))
