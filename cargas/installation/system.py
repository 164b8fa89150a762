"""What Cargas needs that pip cannot install, and how to get it on each system."""

import importlib
import io
from collections.abc import Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass

from cargas.terminal import SetupError
from cargas.terminal import gettext as _


@dataclass(frozen=True)
class Prerequisite:
    name: str
    debian_packages: tuple[str, ...]
    macos: str
    windows: tuple[str, ...]


PANGO = Prerequisite(
    "Pango",
    debian_packages=("libpango-1.0-0", "libpangoft2-1.0-0", "libharfbuzz-subset0"),
    # Python does not look in Homebrew's folder on Apple silicon.
    macos='brew install pango && export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"',
    windows=(
        "winget install MSYS2.MSYS2",
        r'C:\msys64\usr\bin\bash -lc "pacman -S --noconfirm mingw-w64-ucrt-x86_64-pango"',
    ),
)


def has_pango() -> bool:
    # WeasyPrint knows best where it looks for its libraries. It prints its own advice, which ours replaces.
    try:
        with redirect_stdout(io.StringIO()):
            importlib.import_module("weasyprint")
    except OSError:
        return False
    return True


def require_pango() -> None:
    if not has_pango():
        raise SetupError(instructions([PANGO]))


def instructions(missing: Sequence[Prerequisite]) -> str:
    packages = " ".join(package for item in missing for package in item.debian_packages)
    commands = {
        "Debian, Ubuntu": [f"sudo apt-get update && sudo apt-get install -y {packages}"],
        "macOS": [item.macos for item in missing],
        "Windows": [command for item in missing for command in item.windows],
    }
    names = ", ".join(item.name for item in missing)
    lines = [_("Missing on this machine: {names}. Run the commands for your system and try again.").format(names=names)]
    for system, steps in commands.items():
        lines += ["", f"{system}:", *(f"    {step}" for step in steps)]
    return "\n".join(lines)
