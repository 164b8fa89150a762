"""The engine names a field by its key in the file. A page names it by its label in the editor."""

from collections.abc import Iterable
from dataclasses import replace

from loads.calculation import Document
from loads.document.nodes import Node, root_of
from loads.document.places import place_of
from loads.problems import Problem
from loads.text import Joined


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
