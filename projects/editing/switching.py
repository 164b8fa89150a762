"""Changing a project's code, so that switching back loses nothing, and choosing ahead what a use becomes."""

from django.utils.translation import gettext as _

from loads.code import Code
from loads.codes import all_codes
from loads.counterparts import alike, candidates, carry_over, remember
from loads.document.nodes import Node
from loads.problems import InvalidError


def switch_code(root: Node, new: Code) -> None:
    if root.code is not new:
        carry_over(root, new)


def choose_counterpart(node: Node, code_id: str, row_id: str) -> None:
    """For this area or stair and all that are like it. With no row, the choice is forgotten."""
    other = all_codes().get(code_id)
    group = next((nodes for nodes in alike(node.root) if any(each.raw is node.raw for each in nodes)), None)
    if group is None or other is None or other is node.code:
        raise InvalidError(_("That cannot be done here."))
    row = next((row for row in candidates(group, other) if row.id == row_id), None)
    if row_id and row is None:
        raise InvalidError(_("That occupancy cannot stand for this one. Choose another from the list."))
    for each in group:
        remember(each, other, row)
