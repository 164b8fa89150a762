"""Warnings about values that are possible but implausible. They never refuse, and change no result."""

from collections.abc import Mapping
from typing import Any

from loads.problems import Problem, RefusalError


def doubts(document: Mapping[str, Any]) -> list[Problem]:
    """Each implausible value, with its path. The document may be incomplete; one whose form is wrong has none."""
    # Imported late, for the calculation imports this package.
    from loads.calculation import calculate_draft

    try:
        return calculate_draft(document).doubts
    except RefusalError:
        return []
