"""The project and the results inside a memo, as its first signer signed them."""

import json
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from loads import RefusalError, read_document
from loads.document import LARGEST_FILE
from loads.messages import InvalidError
from reports.verifying.reading import opened
from reports.verifying.screening import check_whole, signed_lengths
from reports.verifying.signatures import checked, embedded_in

PROJECT, RESULTS = "project.json", "results.json"
LARGEST_RESULTS = 160 * 1024 * 1024


def project_in(pdf: bytes) -> dict[str, Any]:
    """The memo's project document. Raises `InvalidError`. A memo that is not yet signed has one too."""
    try:
        return read_document(_attachment(pdf, PROJECT, LARGEST_FILE))
    except RefusalError as refusal:
        raise InvalidError(_("The attached project cannot be read: %(cause)s") % {"cause": refusal}) from refusal


def results_in(pdf: bytes) -> dict[str, Any]:
    content = _attachment(pdf, RESULTS, LARGEST_RESULTS)
    try:
        results = json.loads(content, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError):
        results = None
    if not isinstance(results, dict):
        raise InvalidError(_("The attached results cannot be read."))
    return results


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        raise ValueError("A person would read the first value, and we the last.")
    return found


def _attachment(pdf: bytes, name: str, most: int) -> bytes:
    check_whole(pdf)
    # Cut there, so that nothing that was appended later has a say.
    pdf = pdf[: min(signed_lengths(pdf), default=len(pdf))]
    with opened(pdf, most) as reader:
        for signature in embedded_in(reader):
            checked(signature, pdf)
        names: Any = reader.root["/Names"] if "/Names" in reader.root else {}  # noqa: SIM401 (it resolves references)
        files = _files(names["/EmbeddedFiles"], set()) if "/EmbeddedFiles" in names else ()
        named = [file for file in files if any(key in file and file[key] == name for key in ("/UF", "/F"))]
        if not named:
            raise InvalidError(_("The PDF has no attachment %(name)s, as a memo of Cargas does.") % {"name": name})
        if len(named) > 1:
            raise InvalidError(_("The PDF has more than one attachment %(name)s.") % {"name": name})
        return bytes(named[0]["/EF"]["/F"].data)


def _files(node: Any, seen: set[int]) -> Iterator[Any]:
    if "/Names" in node:
        yield from (file.get_object() for file in list(node["/Names"])[1::2])
    if "/Kids" in node:
        for kid in node["/Kids"]:
            if kid.idnum in seen:
                raise ValueError("The tree of attachments repeats a node.")
            seen.add(kid.idnum)
            yield from _files(kid.get_object(), seen)
