"""What is logged, and what is kept out of the log."""

import logging
import os
import re
from typing import Any

from cargas.terminal import SetupError
from cargas.terminal import gettext as _

_LEVELS = ("debug", "info", "warning", "error")
# Group 1 stays, and the rest is hidden.
_SECRETS = [
    re.compile(r"(/(?:start|join|password/reset|shared)/+)[^/\s]+", re.IGNORECASE),
    # A memo's code may be typed with spaces, so the whole line goes, unless it is a request's and masked already.
    re.compile(r"(/v/)(?!\** \d{3} \d+ ms ).+", re.IGNORECASE),
    re.compile(r"(\bcargas_)[\w-]{43}"),
    re.compile(r"(://[^/\s:@]*:)\S+(?=@)"),
    # PostgreSQL quotes the row that it refuses.
    re.compile(r"^(DETAIL: +).+", re.MULTILINE),
]


def masked(text: str) -> str:
    for secret in _SECRETS:
        text = secret.sub(r"\1***", text)
    return text


class MaskingFormatter(logging.Formatter):
    """Django and waitress name the path in their own lines too, and a traceback may quote anything."""

    def format(self, record: logging.LogRecord) -> str:
        return masked(super().format(record))


def configured() -> dict[str, Any]:
    """Django's LOGGING."""
    level = os.environ.get("CARGAS_LOG_LEVEL", "").strip().lower() or "info"
    if level not in _LEVELS:
        message = _("CARGAS_LOG_LEVEL must be one of {levels}, not “{value}”.")
        raise SetupError(message.format(levels=", ".join(_LEVELS), value=level))
    # Never lower for libraries, which would tell of queries and keys.
    theirs = "ERROR" if level == "error" else "WARNING"
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"plain": {"()": MaskingFormatter, "fmt": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
        "root": {"handlers": ["stderr"], "level": theirs},
        "loggers": {
            **{package: {"level": level.upper()} for package in ("cargas", "projects", "reports")},
            "django": {"handlers": [], "level": theirs},
            "django.request": {"level": "ERROR"},
            # `cargas.serving.activity` says the same, and whose account it was.
            "axes": {"level": "ERROR"},
            # It warns whenever a request waits for a thread, as a page's files routinely do.
            "waitress.queue": {"level": "ERROR"},
        },
    }
