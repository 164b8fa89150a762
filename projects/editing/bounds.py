"""Keeping a project within the limits, past which it could be neither opened nor exported and read back."""

import json
import marshal
from typing import Any

from loads.calculation import Read, check_limits
from loads.document import LARGEST_FILE, PastLimitError
from loads.messages import Problem, Text

# Indenting a project's JSON makes it less than this many times longer.
_INDENTING = 5
# And its JSON is at most this many times longer than its marshalled form, which is much quicker to make.
_ESCAPING = 6


def check_bounds(document: dict[str, Any]) -> Read | None:
    """Raises `PastLimitError`. It gives the document as read, unless that has some other fault."""
    stage, may_be_long = check_limits(document), len(marshal.dumps(document, 2)) * _ESCAPING * _INDENTING > LARGEST_FILE
    if may_be_long and len(json.dumps(document)) * _INDENTING > LARGEST_FILE:
        check_length(len(json.dumps(document, ensure_ascii=False, indent=2).encode(errors="backslashreplace")))
    return stage


def check_length(size: int) -> None:
    if size >= LARGEST_FILE:
        cause = Text("The project's file would be larger than {megabytes} MB.", megabytes=LARGEST_FILE >> 20)
        raise PastLimitError([Problem((), "", cause)])
