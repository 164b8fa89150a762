"""Check for what pip cannot install. Install it on Debian where that is permitted, and otherwise say how."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from cargas.installation.system import PANGO, Prerequisite, has_pango, instructions

CHROMIUM = Prerequisite(
    "Chromium",
    debian_packages=("chromium",),
    macos="brew install --cask google-chrome",
    windows=("winget install Google.Chrome",),
)
POPPLER = Prerequisite(
    "poppler",
    debian_packages=("poppler-utils",),
    macos="brew install poppler",
    windows=(
        r'C:\msys64\usr\bin\bash -lc "pacman -S --noconfirm mingw-w64-ucrt-x86_64-poppler"',
        r'$env:Path += ";C:\msys64\ucrt64\bin"',
    ),
)
OPENSSL = Prerequisite(
    "OpenSSL 3",
    debian_packages=("openssl",),
    macos="brew install openssl",
    windows=(
        r'C:\msys64\usr\bin\bash -lc "pacman -S --noconfirm mingw-w64-ucrt-x86_64-openssl"',
        r'$env:Path += ";C:\msys64\ucrt64\bin"',
    ),
)
CALC = Prerequisite(
    "LibreOffice Calc",
    debian_packages=("libreoffice-calc",),
    macos="brew install --cask libreoffice",
    windows=("winget install TheDocumentFoundation.LibreOffice",),
)
WRITER = Prerequisite(
    "LibreOffice Writer and Math",
    # The fonts have Arial's widths.
    debian_packages=("libreoffice-writer", "libreoffice-math", "fonts-liberation"),
    macos=CALC.macos,
    windows=CALC.windows,
)
POSTGRESQL = Prerequisite(
    "PostgreSQL",
    debian_packages=("postgresql",),
    macos='brew install postgresql@17 && export PATH="$(brew --prefix postgresql@17)/bin:$PATH"',
    windows=("winget install PostgreSQL.PostgreSQL.17", r'$env:Path += ";C:\Program Files\PostgreSQL\17\bin"'),
)
_ONLY_DEBIAN = "make interop    # in Debian or Ubuntu: it uses their builds"
JAVA_SIGNERS = Prerequisite(
    "iText 5, PDFBox 2, JDK",
    debian_packages=("default-jdk-headless", "libitext5-java", "libpdfbox2-java", "libbcpkix-java"),
    macos=_ONLY_DEBIAN,
    windows=(_ONLY_DEBIAN,),
)
JARS = ("itext5", "pdfbox2", "fontbox2", "commons-logging", "bcprov", "bcpkix", "bcutil")
DEBIAN_POSTGRESQL = Path("/usr/lib/postgresql")
OFFICES = (
    "soffice",
    "/Applications/LibreOffice.app/Contents/MacOS/soffice",
    r"C:\Program Files\LibreOffice\program\soffice.com",
)
BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)


def find_chromium() -> str | None:
    configured = os.environ.get("CARGAS_CHROMIUM")
    return next(filter(None, map(shutil.which, [configured] if configured else BROWSERS)), None)


def find_calc() -> str | None:
    return _find_office("scalc")


def find_writer() -> str | None:
    return _find_office("swriter", "smath")


def _find_office(*programs: str) -> str | None:
    office = next(filter(None, map(shutil.which, OFFICES)), None)
    if office and shutil.which("apt-get"):
        # Debian packs each program apart from the suite's launcher.
        return office if all(Path(office).resolve().with_name(each).exists() for each in programs) else None
    return office


def find_postgresql() -> Path | None:
    """The folder of the server's programs, which Debian keeps off the PATH. The tests make a cluster of their own."""
    on_path = shutil.which("initdb")
    program = Path(on_path) if on_path else max(DEBIAN_POSTGRESQL.glob("*/bin/initdb"), default=None)
    return program.resolve().parent if program else None


def find_jars() -> list[Path]:
    """Empty unless all are there, with a compiler."""
    jars = [Path("/usr/share/java", f"{name}.jar") for name in JARS]
    return jars if shutil.which("javac") and all(jar.exists() for jar in jars) else []


def missing(*, for_tests: bool, for_interop: bool = False) -> list[Prerequisite]:
    present = {PANGO: has_pango()}
    if for_tests:
        present |= {CHROMIUM: bool(find_chromium()), POPPLER: bool(shutil.which("pdfsig"))}
        present[OPENSSL] = bool(shutil.which("openssl"))
        present[CALC] = bool(find_calc())
        present[WRITER] = bool(find_writer())
        present[POSTGRESQL] = bool(find_postgresql())
    if for_interop:
        present |= {POPPLER: bool(shutil.which("pdfsig")), JAVA_SIGNERS: bool(find_jars())}
    return [item for item, found in present.items() if not found]


def apt_command() -> list[str] | None:
    """How to run apt-get without a password, if we can."""
    if not shutil.which("apt-get"):
        return None
    # Waits for the lock, which a freshly booted machine's own updates often hold.
    command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=120"]
    if os.geteuid() == 0:
        return command
    if (
        shutil.which("sudo")
        and subprocess.run(["sudo", "-n", "true"], capture_output=True, check=False).returncode == 0
    ):
        return ["sudo", "-n", *command]
    return None


def ensure(*, for_tests: bool, for_interop: bool = False) -> int:
    absent = missing(for_tests=for_tests, for_interop=for_interop)
    if absent and (apt := apt_command()):
        packages = [package for item in absent for package in item.debian_packages]
        print("apt-get install", *packages, flush=True)
        subprocess.run([*apt, "update"], check=False)
        subprocess.run([*apt, "install", "-y", "--no-install-recommends", *packages], check=False)
        absent = missing(for_tests=for_tests, for_interop=for_interop)
    if absent:
        print(instructions(absent), file=sys.stderr)
    return 1 if absent else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tests", action="store_true", help="also the programs that the tests need")
    parser.add_argument("--interop", action="store_true", help="also the signing programs of `make interop`")
    options = parser.parse_args()
    sys.exit(ensure(for_tests=options.tests, for_interop=options.interop))
