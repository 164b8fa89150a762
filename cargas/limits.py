"""Bounds that an installation may change."""

import os
import re

from cargas.errors import SetupError
from cargas.terminal import gettext as _


def memo_seconds() -> int:
    configured = os.environ.get("CARGAS_MEMO_SECONDS", "").strip() or "600"
    if not re.fullmatch(r"[1-9][0-9]{0,4}", configured):
        message = _("CARGAS_MEMO_SECONDS must be a whole number from 1 to 99999, not “{value}”.")
        raise SetupError(message.format(value=configured))
    return int(configured)
