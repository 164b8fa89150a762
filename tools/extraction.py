"""Finding the strings to translate, in Python and in Django templates."""

import ast
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from django.utils.translation.template import templatize

from tools.catalogues import DJANGO_PACKAGES, Catalogue

# For each marking function, what its leading arguments are.
Keywords = Mapping[str, Sequence[str]]
ENGINE: Keywords = {"Text": ["text"]}
DJANGO: Keywords = {
    **dict.fromkeys(["_", "gettext", "gettext_lazy", "gettext_noop"], ("text",)),
    **dict.fromkeys(["ngettext", "ngettext_lazy"], ("text", "plural")),
    **dict.fromkeys(["pgettext", "pgettext_lazy"], ("context", "text")),
    **dict.fromkeys(["npgettext", "npgettext_lazy"], ("context", "text", "plural")),
}

LITERAL = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
TEMPLATE_CALL = re.compile(rf"\b(n?p?gettext|_)\(({LITERAL}(?:, {LITERAL})*)")


@dataclass(frozen=True)
class Source:
    text: str
    plural: str | None = None
    context: str | None = None

    @property
    def id(self) -> str | tuple[str, str]:
        return self.text if self.plural is None else (self.text, self.plural)


def extract(catalogue: Catalogue) -> list[Source]:
    """The catalogue's strings, sorted so that moving code does not change the .po file."""
    found: set[Source] = set()
    keywords = DJANGO if catalogue.domain == "django" else ENGINE
    for path in _files(catalogue):
        code = path.read_text(encoding="utf-8")
        found.update(from_python(code, keywords, str(path)) if path.suffix == ".py" else from_template(code, str(path)))
    # gettext keys an entry by its singular, so a form with a plural stands for both uses.
    ordered = sorted(found, key=lambda item: (item.text.casefold(), item.text, item.context or "", item.plural or ""))
    return list({(item.text, item.context): item for item in ordered if item.text}.values())


def from_python(code: str, keywords: Keywords, origin: str = "<string>") -> Iterator[Source]:
    for node in ast.walk(ast.parse(code, origin)):
        if not isinstance(node, ast.Call):
            continue
        roles = keywords.get(getattr(node.func, "id", None) or getattr(node.func, "attr", ""))
        if roles and len(node.args) >= len(roles):
            for strings in itertools.product(*(_literals(argument, origin) for argument in node.args[: len(roles)])):
                yield Source(**dict(zip(roles, strings, strict=True)))


def from_template(code: str, origin: str = "<string>") -> Iterator[Source]:
    # templatize blanks out everything but the calls. The result is not valid Python, hence the pattern.
    for name, arguments in TEMPLATE_CALL.findall(templatize(code, origin)):
        strings = ast.literal_eval(f"[{arguments}]")
        if name == "_":
            # Django doubles percent signs before every lookup, but templatize does so only for the tags.
            strings = [strings[0].replace("%", "%%")]
        yield Source(**dict(zip(DJANGO[name], strings, strict=True)))


def _literals(node: ast.expr, origin: str) -> list[str]:
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.IfExp():
            return _literals(node.body, origin) + _literals(node.orelse, origin)
        case ast.JoinedStr():
            raise SyntaxError(f"{origin}:{node.lineno}: an f-string cannot be translated; use named fields")
    return []


def _files(catalogue: Catalogue) -> list[Path]:
    root, package = catalogue.root, catalogue.root / catalogue.package
    if catalogue.package == "loads":
        # A `Text` is looked up in the engine's catalogues wherever it is written.
        codes = [path.parent for path in root.glob("loads/codes/*/__init__.py")]
        folders = [package, *(root / name for name in DJANGO_PACKAGES if "/" not in name)]
        return _outside([path for folder in folders for path in folder.rglob("*.py")], codes)
    if catalogue.domain == "loads":
        return list(package.rglob("*.py"))
    nested = [root / name for name in DJANGO_PACKAGES if name.startswith(f"{catalogue.package}/")]
    return _outside(list(package.rglob("*.py")), nested) + _templates(catalogue)


def _templates(catalogue: Catalogue) -> list[Path]:
    """templates/<name>/ belongs to the package of that name, and every other template to the site."""
    folder = catalogue.root / "templates"
    owners = {Path(name).name: name for name in DJANGO_PACKAGES}
    return [
        path
        for path in folder.rglob("*")
        if path.suffix in {".html", ".svg", ".txt", ".css"}
        and owners.get(path.relative_to(folder).parts[0], "cargas") == catalogue.package
    ]


def _outside(paths: list[Path], folders: list[Path]) -> list[Path]:
    return [path for path in paths if not any(path.is_relative_to(folder) for folder in folders)]
