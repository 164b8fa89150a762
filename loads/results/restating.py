"""A project restated under another code, with an account of all that could not go with it."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from loads.areas import area_case, design_live
from loads.calculation import Document, weigh
from loads.document import Area, InvalidFieldsError, Options, place_of, validated
from loads.messages import InvalidError, Joined, Notice, Path, Text, Words
from loads.numbers import Value
from loads.rules import Basis, Code, Node, by_common_use, carry_over, has_occupancy, root_of

_OF_A_STAIR = ("occupancy", "live")
_RAISED = Text("Your live load is below this code's minimum, so the minimum is taken.")
_KEPT = Text("Your live load is taken, as it is not below this code's.")
_FED = Text("A load that comes from another code's check is left out.")


@dataclass
class Restated:
    document: Document
    # By their path in the original: the areas and stairs as they now are, and those whose use has no equivalent.
    occupied: dict[Path, Node] = field(default_factory=dict)
    unmatched: list[Path] = field(default_factory=list)
    # What may be a load and is not in the results, and whatever else is not as in the original.
    left_out: list[Notice] = field(default_factory=list)
    differences: list[Notice] = field(default_factory=list)


def as_it_stands(document: Document) -> Restated:
    nodes = filter(has_occupancy, root_of(dict(document)).walk())
    return Restated(document, {node.path: node for node in nodes})


def restated(document: Document, code: Code) -> Restated:
    root = root_of(copy.deepcopy(dict(document)))
    own = root.code
    carry_over(root, code)
    found = as_it_stands(root.raw)
    _settle_options(root.part("options"), found)
    basis = _settle_combinations(root, found)
    for path, node in found.occupied.items():
        place = place_of(document, path)
        name = node.raw.get("occupancy")
        if name and not code.tables.occupancy(name):
            if row := by_common_use(node, own, code):
                node.raw["occupancy"] = row.id
            else:
                found.unmatched.append(path)
        for label in _drop_foreign(node):
            found.left_out.append(_said(Text("“{field}” has no effect under this code.", field=label), place))
        if node.raw.get("live") and path not in found.unmatched and (text := _settle_live(node, basis)):
            found.differences.append(_said(text, place))
    _drop_fed_loads(root, found)
    return found


def table_live(node: Node, basis: Basis) -> Value:
    """Of an area or a stair, whatever else is missing from it."""
    raw = {key: value for key, value in node.raw.items() if not node.variant or key in _OF_A_STAIR}
    return design_live(area_case(validated(Area, raw | {"name": "-"}, basis.convention), basis))


def _said(text: Words, *places: Words) -> Notice:
    return Notice("", text, "warning", places)


def _listed(words: Iterable[Words]) -> Words:
    return Joined(tuple(words), "; ")


def _drop_foreign(node: Node) -> list[Words]:
    """Returns the labels of those that held something."""
    foreign = {key: found for key in node.raw if key not in node.fields and (found := node.field(key))}
    held = {key: node.raw.pop(key) for key in foreign}
    return [foreign[key].entry.label for key, value in held.items() if value is not None and value is not False]


def _settle_options(options: Node, found: Restated) -> None:
    if dropped := _drop_foreign(options):
        found.differences.append(_said(Text("Options with no effect here: {options}.", options=_listed(dropped))))
    unset: list[Words] = []
    for key, each in options.fields.items():
        if key not in Options.model_fields and options.raw.get(key) is None:
            default = getattr(each.entry, "choices", {}).get(each.default)
            unset.append(
                Text("{field} ({value})", field=each.entry.label, value=default) if default else each.entry.label
            )
    if unset:
        found.differences.append(
            _said(Text("Options of this code that are not set: {options}.", options=_listed(unset)))
        )


def _settle_combinations(root: Node, found: Restated) -> Basis:
    """Leaves out those that name a load which this code lacks, or that have the name of one of its own."""
    keys = ("format", "name", "code", "units", "options", "combinations")
    bare = weigh({key: root.raw[key] for key in keys if key in root.raw})
    refused = {problem.path[1]: problem.cause for problem in bare.problems if problem.path[:1] == ("combinations",)}
    own: list[dict[str, Any]] = root.raw.get("combinations", [])
    for index, each in enumerate(own):
        if index in refused:
            text = Text("Your combination “{name}” is left out. {cause}", name=each["name"], cause=refused[index])
            found.differences.append(_said(text))
    root.raw["combinations"] = [each for index, each in enumerate(own) if index not in refused]
    return bare.basis


def _settle_live(node: Node, basis: Basis) -> Words | None:
    """Any other fault of the area is left for the calculation to report."""
    without = Node(node.kind, {key: value for key, value in node.raw.items() if key != "live"})
    for attempt, text in ((node, _KEPT), (without, _RAISED)):
        try:
            table_live(attempt, basis)
        except (InvalidError, InvalidFieldsError):
            continue
        if attempt is without:
            del node.raw["live"]
        return text
    return None


def _drop_fed_loads(root: Node, found: Restated) -> None:
    foreign = {check.raw["name"] for check in root.items("checks") if check.raw.get("code")}
    fed = [node for node in root.walk() if node.variant == "check" and node.raw.get("check") in foreign]
    found.left_out += [_said(_FED, place_of(root.raw, node.path)) for node in fed]
    for node in reversed(fed):
        assert node.parent is not None
        del node.parent.raw[node.kind][node.index]
