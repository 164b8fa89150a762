"""The file: a ZIP with a manifest, one JSON line a row, and the keys. Every later release must read this format."""

import hashlib
import json
import lzma
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel

from cargas.terminal import RefusedError
from cargas.terminal import gettext as _
from loads import __version__

FORMAT = 1
MANIFEST = "manifest.json"
_LARGEST_MANIFEST = 2**22
# What zipfile, its decompressors and the manifest's reader raise on bytes that are not what they expect.
_DAMAGE = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, LookupError, ValueError, RuntimeError, OSError)


class Table(BaseModel):
    columns: list[str]
    rows: int


class _Heading(BaseModel):
    """What every format has."""

    format: int
    release: str


class Manifest(_Heading):
    created: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table] = {}
    sha256: dict[str, str] = {}


def member_of(table: str) -> str:
    return f"tables/{table}.jsonl"


class Writer:
    def __init__(self, file: ZipFile, manifest: Manifest) -> None:
        self._file, self.manifest = file, manifest

    def add(self, name: str, pieces: Iterable[bytes]) -> int:
        """Returns how many pieces there were."""
        digest, count = hashlib.sha256(), 0
        with self._file.open(name, "w", force_zip64=True) as member:
            for piece in pieces:
                member.write(piece)
                digest.update(piece)
                count += 1
        self.manifest.sha256[name] = digest.hexdigest()
        return count


@contextmanager
def writing(path: Path, manifest: Manifest) -> Iterator[Writer]:
    with ZipFile(path, "w", ZIP_DEFLATED) as file:
        yield Writer(file, manifest)
        with file.open(MANIFEST, "w") as member:
            member.write(manifest.model_dump_json(indent=1).encode())


class Reader:
    """Exists only for an archive that matches all its checksums."""

    def __init__(self, file: ZipFile, path: Path) -> None:
        self._file, self.path = file, path
        with file.open(MANIFEST) as member:
            text = member.read(_LARGEST_MANIFEST)
        heading = _Heading.model_validate_json(text)
        if heading.format > FORMAT or _numbers(heading.release) > _numbers(__version__):
            raise newer(path, heading.release)
        self.manifest = Manifest.model_validate_json(text)
        listed = self.manifest.sha256
        if {*file.namelist(), *map(member_of, self.manifest.tables)} != {MANIFEST, *listed}:
            raise damaged(path)
        for name, expected in listed.items():
            digest = hashlib.sha256()
            with file.open(name) as member:
                while piece := member.read(2**20):
                    digest.update(piece)
            if digest.hexdigest() != expected:
                raise damaged(path)

    def content(self, name: str) -> bytes | None:
        return self._file.read(name) if name in self.manifest.sha256 else None

    def rows(self, table: str) -> Iterator[list[object]]:
        with self._file.open(member_of(table)) as member:
            yield from map(json.loads, member)


@contextmanager
def reading(path: Path) -> Iterator[Reader]:
    try:
        source = path.open("rb")
    except OSError as error:
        raise RefusedError(_("Cannot read {path}: {cause}.").format(path=path, cause=error.strerror)) from error
    with source:
        try:
            reader = Reader(ZipFile(source), path)
        except _DAMAGE as error:
            raise damaged(path) from error
        yield reader


def damaged(path: Path) -> RefusedError:
    message = _("{path} is damaged or incomplete, or is not a file of cargas backup. Nothing was changed.")
    return RefusedError(message.format(path=path))


def newer(path: Path, release: str) -> RefusedError:
    message = _("{path} was made by a newer Cargas ({theirs}; this is {ours}). Upgrade first. Nothing was changed.")
    return RefusedError(message.format(path=path, theirs=release, ours=__version__))


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]
