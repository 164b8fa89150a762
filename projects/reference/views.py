"""The reference pages. Each is whole without script; htmx asks for the same page as one types."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET

from loads.checks import Checked
from loads.document import Check, Choice, entries_of
from loads.messages import folded, merged
from loads.numbers import SYSTEMS, System
from loads.rules import CheckKind, Code, all_codes, root_of
from projects.listing.starting import code_choices
from projects.reference import live_load as live
from projects.reference.forms import Answer, Form
from projects.reference.search import PARTS, Matches

# No field's name can start with an underscore.
_SWITCH = "_units"


@require_GET
def search(request: HttpRequest) -> HttpResponse:
    typed, chosen, part = request.GET.get("q", ""), _one_of(request, "code", all_codes()), _one_of(request, "in", PARTS)
    units: System = _one_of(request, "units", SYSTEMS) or "kgf"
    codes = [all_codes()[code] for code, _label in code_choices() if chosen in ("", code)]
    found = [Matches(code, units, folded(typed).split(), part) for code in codes]
    context = {
        "typed": typed,
        "chosen": chosen,
        "part": part,
        "units": units,
        "codes": code_choices(),
        "parts": PARTS,
        "systems": SYSTEMS,
        "live": {"title": live.TITLE, "summary": live.SUMMARY},
        "found": [each for each in found if each.count],
        "count": sum(each.count for each in found),
    }
    return render(request, "projects/reference/search.html", context)


@require_GET
def live_load(request: HttpRequest, code: str, units: System) -> HttpResponse:
    form = _form(request, code, units)
    context = {"kind": {"title": live.TITLE, "summary": live.SUMMARY}, "results": live.answer_live_load(form)}
    return _calculator(request, form, "projects/reference/live_load.html", context)


@require_GET
def check(request: HttpRequest, code: str, units: System, kind: str) -> HttpResponse:
    form = _form(request, code, units)
    found = form.code.check_kinds.get(kind)
    if found is None or found.needs_building:
        raise Http404
    context = {"kind": found, "results": answer_check(form, found)}
    return _calculator(request, form, "projects/reference/check.html", context)


def _one_of(request: HttpRequest, name: str, known: Mapping[Any, Any]) -> Any:
    return value if (value := request.GET.get(name, "")) in known else ""


def _form(request: HttpRequest, code: str, units: System) -> Form:
    if code not in all_codes() or units not in SYSTEMS:
        raise Http404
    return Form(all_codes()[code], units, request.GET)


def _calculator(request: HttpRequest, form: Form, template: str, context: dict[str, Any]) -> HttpResponse:
    if units := _one_of(request, _SWITCH, SYSTEMS):
        match = request.resolver_match
        assert match is not None
        return redirect(f"{reverse(match.view_name, kwargs=match.kwargs | {'units': units})}?{form.query_in(units)}")
    address = f"{request.path}?{form.query_in(form.units)}"
    return render(request, template, context | {"form": form, "systems": SYSTEMS, "address": address})


@dataclass(frozen=True)
class CheckAnswer(Answer):
    checked: Checked


def answer_check(form: Form, kind: CheckKind) -> CheckAnswer | None:
    check = {"name": str(kind.title)[:100], "kind": kind.id}
    [node] = root_of({"code": form.code.id, "checks": [check]}).items("checks")
    # With no project there is no other check to take forces from, and no roof.
    of_project = (kind.source, "direction") if kind.source else ()
    for name, found in node.fields.items():
        if name not in {*Check.model_fields, *of_project, "roof"}:
            form.ask(name, found)
    has_loads = any(output.load for output in kind.outputs.values())
    form.ask_options([*kind.options, *(_factor_options(form.code) if has_loads else ())])
    results = form.calculated({"checks": [check | form.given(form.inputs)]}) if form.is_ready else None
    if results is None or (checked := results.checks[0]) is None:
        return None
    return CheckAnswer(results.basis, merged(checked.case.notices), checked)


def _factor_options(code: Code) -> list[str]:
    """The choices behind a load's factored value: that of a set of combinations, or of a variant of one."""
    sets = code.tables.read("combinations")["sets"]
    varied = {option for each in sets for variant in each.get("variants", ()) for option in variant["when"]}
    return [
        name
        for name, entry in entries_of(code.options).items()
        if isinstance(entry, Choice) and (name in varied or any(each["id"] in entry.choices for each in sets))
    ]
