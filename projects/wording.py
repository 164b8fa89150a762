"""A field's value in words."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from loads.calculation import Document
from loads.document import Choice, Entry, Flag, place_of
from loads.messages import Joined, Problem
from loads.rules import Node, root_of


def in_words(entry: Entry, value: Any) -> str:
    if isinstance(entry, Flag):
        return _("yes") if value else _("no")
    if value is None:
        return _("not given")
    return str(entry.choices[value] if isinstance(entry, Choice) else value)


def labelled(problems: Iterable[Problem], document: Document) -> list[Problem]:
    # A copy, because walking a document adds the parts that it lacks.
    root = root_of(dict(document))
    return [_labelled(problem, root) for problem in problems]


def _labelled(problem: Problem, root: Node) -> Problem:
    try:
        node, name = root.along(problem.path)
    except LookupError:
        # Somebody has deleted the item since the problem was found.
        return problem
    if not (field := node.field(name)):
        return problem
    item = [place_of(root.raw, node.path)] if node.path and node.kind != "options" else []
    return replace(problem, place=Joined((*item, field.entry.label), " › "))
