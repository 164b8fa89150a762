"""The two sides of a comparison: release 1, installed from git, and this checkout."""

import compileall
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import venv
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tools import catalogues

ROOT = Path(__file__).resolve().parent.parent
_RELEASE_1 = "990cff525ef99b23a77e6a67f465dfa0c462f628"
_FOLDER = ROOT / "build" / "release-1"


@dataclass(frozen=True)
class Side:
    python: str
    # What must hold its engine.
    home: Path
    variables: dict[str, str]

    def command(self, module: str, *arguments: object) -> list[str]:
        # Without -P, the current folder's packages would hide the installed ones.
        return [self.python, "-P", "-m", module, *map(str, arguments)]

    def run(self, module: str, *arguments: object, **variables: str) -> bytes:
        """What it prints."""
        command, environment = self.command(module, *arguments), os.environ | self.variables | variables
        return subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout

    @contextmanager
    def probe(self, work: str, **variables: str) -> Iterator[Callable[[Any], Any]]:
        """A new process that does one work of `bench.probe`, and a function that has it done with a document."""
        command, environment = self.command("bench.probe", work), os.environ | self.variables | variables
        with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as it:

            def answer() -> Any:
                assert it.stdout
                if not (line := it.stdout.readline()):
                    raise RuntimeError(f"The {work} failed in {self.home}")
                return json.loads(line)

            def ask(document: Any) -> Any:
                print(json.dumps(document), file=it.stdin, flush=True)
                return answer()

            if not Path(engine := answer()).resolve().is_relative_to(self.home.resolve()):
                raise RuntimeError(f"{engine} ran instead of the engine in {self.home}")
            yield ask


def compile_checkout() -> None:
    """Its translations and its bytecode, as installing does."""
    catalogues.compile_all()
    for package in ("cargas", "loads", "projects", "reports"):
        compileall.compile_dir(ROOT / package, quiet=1)


def today() -> Side:
    compile_checkout()
    return Side(sys.executable, ROOT / "loads", {"PYTHONPATH": str(ROOT)})


def release_1() -> Side:
    """In a virtual environment of its own, with its own pinned requirements. It is made once."""
    paths = sysconfig.get_paths("venv", {"base": str(_FOLDER), "platbase": str(_FOLDER)})
    side = Side(str(Path(paths["scripts"], "python")), _FOLDER, {"PYTHONPATH": ""})
    # It lets that Python find `bench`, behind the installed packages. Written last, it also marks a whole installation.
    link = Path(paths["purelib"], "bench.pth")
    if not (link.is_file() and link.read_text(encoding="utf-8") == str(ROOT)):
        _install(side)
        link.write_text(str(ROOT), encoding="utf-8")
    return side


def _install(side: Side) -> None:
    with tempfile.TemporaryDirectory() as folder:
        archive, source = Path(folder, "source.zip"), Path(folder, "source")
        git = ["git", "-C", str(ROOT), "archive", "--output", str(archive), _RELEASE_1]
        if not shutil.which("git") or subprocess.run(git, check=False).returncode:
            sys.exit(
                f"Release 1 is commit {_RELEASE_1[:7]}, which git cannot find here. In a shallow clone, run "
                '`git fetch --unshallow`. `make bench ARGS="alone"` measures what needs no comparison.'
            )
        print(f"Installing release 1 in {_FOLDER}", file=sys.stderr)
        shutil.unpack_archive(archive, source)
        venv.create(_FOLDER, clear=True, symlinks=os.name != "nt", with_pip=True)
        for what in (("-r", source / "requirements.txt"), ("--no-deps", source)):
            side.run("pip", "--disable-pip-version-check", "install", "--quiet", *what)
