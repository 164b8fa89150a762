"""A code's check as a calculator."""

from dataclasses import dataclass

from loads.checks import Checked
from loads.document import Check, Choice, entries_of
from loads.messages import merged
from loads.rules import CheckKind, Code, root_of
from projects.reference.forms import Answer, Form


@dataclass(frozen=True)
class CheckAnswer(Answer):
    checked: Checked


def answer_check(form: Form, kind: CheckKind) -> CheckAnswer | None:
    check = {"name": str(kind.title)[:100], "kind": kind.id}
    [node] = root_of({"code": form.code.id, "checks": [check]}).items("checks")
    for name, found in node.fields.items():
        if name not in Check.model_fields:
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
