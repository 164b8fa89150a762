"""The time zone in which pages and memos are dated."""

import os
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from tzlocal import get_localzone_name

from cargas.errors import SetupError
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
