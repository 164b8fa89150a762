"""Translation of what the commands print. It reads the site's catalogue without loading Django."""

import os
import sys
from gettext import translation
from pathlib import Path


def chosen_language() -> str:
    return os.environ.get("CARGAS_LANGUAGE") or "es"


def gettext(message: str) -> str:
    return translation("django", Path(__file__).parent / "locale", [chosen_language()], fallback=True).gettext(message)


def write(text: str) -> None:
    """Print, even where the terminal's code page lacks some of the signs."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))


class SetupError(Exception):
    """The machine is not ready. The message says what to do, and is shown without a traceback."""


class RefusedError(Exception):
    """The input is refused. The message names the place and the cause."""
