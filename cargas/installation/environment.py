"""The time zone in which pages and memos are dated."""

import os
import re
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tzlocal import get_localzone_name

from cargas.terminal import SetupError
from cargas.terminal import gettext as _


def name() -> str:
    """The configured zone, or else the machine's: in UTC, a memo signed in the evening would bear tomorrow's date."""
    configured = os.environ.get("CARGAS_TIME_ZONE")
    try:
        return ZoneInfo(configured or get_localzone_name() or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        if not configured:
            return "UTC"
        message = _("CARGAS_TIME_ZONE must name a time zone, such as America/Lima, not “{name}”.")
        raise SetupError(message.format(name=configured)) from error


def whole_number(variable: str, default: int) -> int:
    configured = os.environ.get(variable, "").strip() or str(default)
    if not re.fullmatch(r"[1-9][0-9]{0,4}", configured):
        message = _("{variable} must be a whole number from 1 to 99999, not “{value}”.")
        raise SetupError(message.format(variable=variable, value=configured))
    return int(configured)
