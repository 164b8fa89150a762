"""Where the translation catalogues are, and compiling them. Needs Babel alone, as it also runs during a build."""

import io
import os
from dataclasses import dataclass
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

ROOT = Path(__file__).resolve().parent.parent
DJANGO_PACKAGES = ("cargas", "projects", "projects/firms", "reports")


@dataclass(frozen=True)
class Catalogue:
    """One package's Spanish translations."""

    package: str
    domain: str
    root: Path = ROOT

    @property
    def path(self) -> Path:
        return self.root / self.package / "locale" / "es" / "LC_MESSAGES" / f"{self.domain}.po"

    def compile(self) -> None:
        if not self.path.exists():
            return
        compiled = io.BytesIO()
        with self.path.open("rb") as file:
            write_mo(compiled, read_po(file, abort_invalid=True))
        # Replaced whole, because a running process may be reading it.
        draft = self.path.with_suffix(f".{os.getpid()}.tmp")
        draft.write_bytes(compiled.getvalue())
        draft.replace(self.path.with_suffix(".mo"))


def catalogues(root: Path = ROOT) -> list[Catalogue]:
    codes = sorted(path.parent.relative_to(root).as_posix() for path in root.glob("loads/codes/*/__init__.py"))
    return [
        *(Catalogue(package, "django", root) for package in DJANGO_PACKAGES),
        *(Catalogue(package, "loads", root) for package in ("loads", *codes)),
    ]


def compile_all() -> None:
    for catalogue in catalogues():
        catalogue.compile()
