"""Update and compile the Spanish catalogues, and list what is left to translate."""

import argparse
import io
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import read_po, write_po

from tools.catalogues import ROOT, Catalogue, catalogues
from tools.extraction import extract

# Babel's own header carries dates, which would make every update a change.
HEADER = r"""# One word for each thing: see docs/glossary.md.
msgid ""
msgstr ""
"Language: es\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

"""
PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[-#0+]?\d*(?:\.\d+)?[sdifr]|\{\{|\}\}|\{[^{}]*\}")


def read(catalogue: Catalogue) -> Catalog:
    if not catalogue.path.exists():
        return _empty()
    with catalogue.path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def update(catalogue: Catalogue) -> None:
    """Rewrite the .po file from the source, keeping translations, also of strings that moved between packages."""
    known = [read(catalogue), *(read(other) for other in _same_domain(catalogue))]
    updated = _empty()
    for source in extract(catalogue):
        candidates = (old.get(source.text, source.context) for old in known)
        kept = next((old for old in candidates if old and old.id == source.id and _is_translated(old)), None)
        entry = updated.add(source.id, kept.string if kept else None, context=source.context)
        entry.user_comments = kept.user_comments if kept else []
        entry.flags.clear()  # Babel takes "5 % slope" for a format string
    if not updated and not catalogue.path.exists():
        return
    body = io.BytesIO()
    write_po(body, updated, width=0, no_location=True, omit_header=True)
    catalogue.path.parent.mkdir(parents=True, exist_ok=True)
    catalogue.path.write_bytes((HEADER.encode() + body.getvalue()).rstrip() + b"\n")


def problems(catalogue: Catalogue) -> Iterator[str]:
    """Each string that is in English, broken, has another package's meaning, or strays from the glossary."""
    own = read(catalogue)
    others = {other.package: read(other) for other in _same_domain(catalogue)}
    for source in extract(catalogue):
        entry = own.get(source.text, source.context)
        if entry is None or entry.id != source.id or not _is_translated(entry):
            yield f"not translated: {source.text!r}"
            continue
        if list(map(_placeholders, _forms(entry.id))) != list(map(_placeholders, _forms(entry.string))):
            yield f"placeholders differ: {source.text!r}"
        if not _is_of_a_country(catalogue):
            for word in (*rejected(" ".join(_forms(entry.id)), "en"), *rejected(" ".join(_forms(entry.string)), "es")):
                yield f"docs/glossary.md has another word for {word!r}: {source.text!r}"
        # A domain's catalogues are merged when the program runs, and only one translation of a string survives.
        for package, other in others.items():
            rival = other.get(source.text, source.context)
            if rival and _is_translated(rival) and _forms(rival.string)[0] != _forms(entry.string)[0]:
                yield f"translated differently in {package}: {source.text!r}"


def rejected(text: str, language: str) -> list[str]:
    """The words of the text, or their plurals, that the glossary turns down."""
    return _rejected_words(language).findall(PLACEHOLDER.sub("", text))


@cache
def _rejected_words(language: str) -> re.Pattern[str]:
    lines = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8").splitlines()
    heads, _rule, *rows = ([cell.strip() for cell in line.split("|")] for line in lines if line.startswith("|"))
    column = heads.index({"en": "Not in English", "es": "Not in Spanish"}[language])
    words = "|".join(re.escape(word) for row in rows for word in row[column].split(", ") if word)
    return re.compile(rf"\b(?:{words})(?:e?s)?\b", re.IGNORECASE)


def _is_of_a_country(catalogue: Catalogue) -> bool:
    return catalogue.package.startswith("loads/codes/") and catalogue.package != "loads/codes/shared"


def _empty() -> Catalog:
    # From our header, for its two plural forms: Babel would give Spanish a third, for millions.
    return read_po(io.BytesIO(HEADER.encode()))


def _same_domain(catalogue: Catalogue) -> list[Catalogue]:
    return [other for other in catalogues(catalogue.root) if other.domain == catalogue.domain and other != catalogue]


def _forms(value: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return list(value) if isinstance(value, tuple | list) else [value or ""]


def _is_translated(entry: Message) -> bool:
    return all(_forms(entry.string)) and not entry.fuzzy


def _placeholders(text: str) -> list[str]:
    """Named fields may repeat or move; positional ones must all be there."""
    found = PLACEHOLDER.findall(text)
    named = {field for field in found if re.match(r"%\(|\{\w", field)}
    return sorted([*named, *(field for field in found if field not in named)])


def main() -> int:
    available = {catalogue.package: catalogue for catalogue in catalogues()}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packages", nargs="*", metavar="PACKAGE", help=f"any of {', '.join(available)} (default: all)")
    names = [Path(name).as_posix() for name in parser.parse_args().packages] or list(available)
    if unknown := [name for name in names if name not in available]:
        parser.error(f"no catalogue for {', '.join(unknown)}; choose from {', '.join(available)}")
    for name in names:
        catalogue = available[name]
        update(catalogue)
        catalogue.compile()
        for problem in problems(catalogue):
            print(f"{catalogue.path.relative_to(catalogue.root)}: {problem}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
