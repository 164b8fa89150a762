"""What the editor relies on in a document, and a calculation only reports or never looks at.

A calculation goes on past a bad value in an area or a check. The editor must be able to show every value in its field,
under any code, and the database to hold it.
"""

from collections.abc import Iterator
from typing import Any

from loads.checks import kind_named
from loads.document import MOST_PROBLEMS, Choice, Convention, Findings, Name, unknown_key, within
from loads.messages import InvalidError, Path, RefusalError, Words
from loads.rules import Node, all_codes, has_occupancy, root_of

# These take the codes' own keys, so the project's model lets anything through. Each with its keys that are no fields.
_OPEN = {"options": (), "areas": ("id", "remembered"), "checks": ("id",)}
_REMEMBERED = {"occupancy": Name(""), "serves": Name(""), "for": Name("", 250)}


def check_soundness(document: dict[str, Any], convention: Convention) -> None:
    """For a document that `weigh` accepts. Raises `RefusalError`. What is only missing is no fault."""
    findings = Findings(document)
    for node in root_of(document).walk():
        for path, cause in _faults(node, convention):
            findings.refuse((*node.path, *path), cause)
            if len(findings.problems) >= MOST_PROBLEMS:
                raise RefusalError(findings.problems)
    if findings.problems:
        raise RefusalError(findings.problems)


def _faults(node: Node, convention: Convention) -> Iterator[tuple[Path, Words]]:
    try:
        if node.kind == "checks":
            with within("code"):
                code = all_codes()[_code_id(node.raw.get("code") or node.code.id)]
            kind_named(node.raw["kind"], code)
        elif has_occupancy(node):
            with within("remembered"):
                _check_remembered(node.raw.get("remembered", {}), convention)
    except InvalidError as error:
        yield error.path, error.cause
        return
    for name in (name for name in node.raw if node.kind in _OPEN and name not in _OPEN[node.kind]):
        try:
            _check_field(node, name, convention)
        except InvalidError as error:
            yield (name,), error.cause


def _check_field(node: Node, name: str, convention: Convention) -> None:
    field, raw = node.field(name), node.raw[name]
    if field is None:
        raise InvalidError(unknown_key(name, node.fields))
    if raw is not None or field.default is not None:
        field.entry.read(raw, convention)


def _check_remembered(remembered: dict[str, dict[str, str]], convention: Convention) -> None:
    for code, choice in remembered.items():
        with within(_code_id(code)):
            for key, row in choice.items():
                if key not in _REMEMBERED:
                    raise InvalidError(unknown_key(key, _REMEMBERED))
                with within(key):
                    _REMEMBERED[key].read(row, convention)


def _code_id(raw: object) -> str:
    return str(Choice("code", dict.fromkeys(all_codes(), "")).chosen(raw))
