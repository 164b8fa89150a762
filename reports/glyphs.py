"""The characters of a text that no font would print."""

import subprocess
import unicodedata
from functools import cache

from loads.cache import kept
from reports.pdf import BASE, asset

_MOST_ASKED = 200


def unprintable(text: str) -> list[str]:
    """Each with its number, since a page may not be able to show it either."""
    foreign = sorted(
        each for each in set(text) - _shipped() if unicodedata.category(each) not in {"Cc", "Cf", "Zs", "Mn"}
    )
    return [f"{each} (U+{ord(each):04X})" for each in foreign[:_MOST_ASKED] if not _is_installed(each)]


@cache
def _shipped() -> set[str]:
    from fontTools.ttLib import TTFont

    with TTFont(asset(f"{BASE}fonts/cargas-sans-regular.woff2")) as font:
        return set(map(chr, font.getBestCmap()))


@kept
def _is_installed(character: str) -> bool:
    """Fontconfig is what the renderer asks. If it cannot be asked here, the character is named."""
    try:
        command = ["fc-list", f":charset={ord(character):x}", "family"]
        return bool(subprocess.run(command, capture_output=True, timeout=10, check=False).stdout)
    except (OSError, subprocess.TimeoutExpired):
        return False
