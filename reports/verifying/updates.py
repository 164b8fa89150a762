"""What was appended to a PDF. pyHanko's difference analysis, with rules that allow signing and nothing else."""

import re
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader, process_data_at_eof

from loads.messages import InvalidError
from reports.verifying.screening import END
from reports.verifying.signatures import Embedded, length_of
from reports.verifying.stamps import check_stamps

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", message="DSA is deprecated")
    from pyhanko.sign import diff_analysis as diff
    from pyhanko.sign.diff_analysis.constants import ACROFORM_EXEMPT_STRICT_COMPARISON, ROOT_EXEMPT_STRICT_COMPARISON

_OBJECT = re.compile(rb"(?<!\d)(\d{1,10})\s{1,20}\d{1,5}\s{1,20}obj\b")


def check_updates(reader: PdfFileReader, pdf: bytes, length: int, signatures: Sequence[Embedded]) -> None:
    """Raises `InvalidError` if what follows the first `length` bytes does more than add `signatures`."""
    since = _revision_at(reader, length)
    _check_end(reader, pdf, signatures[-1])
    if since == reader.xrefs.total_revisions - 1:
        return
    check_stamps(reader, pdf[:length], since, signatures)
    # Each against the one before, so that a second signature is as well protected as the first.
    for revision in range(since + 1, reader.xrefs.total_revisions):
        earlier = [each for each in signatures if each.signed_revision < revision]
        _check_revision(reader.get_historical_resolver(revision - 1), reader.get_historical_resolver(revision), earlier)
    _check_listed(reader, pdf[length:], since)


def _altered() -> InvalidError:
    return InvalidError(_("The document was altered: its pages, fields or attachments are not the original ones."))


def _revision_at(reader: PdfFileReader, length: int) -> int:
    """The revision that the first `length` bytes end with, which later ones must build on."""
    reader.stream.seek(length - 1)
    start = process_data_at_eof(reader.stream)
    for revision in range(reader.xrefs.total_revisions):
        if reader.xrefs.get_startxref_for_revision(revision) == start:
            return revision
    raise _altered()


def _check_end(reader: PdfFileReader, pdf: bytes, last: Embedded) -> None:
    tail = pdf[length_of(last) :]
    revisions = reader.xrefs.total_revisions - 1 - last.signed_revision
    if tail and not (tail.count(END) == revisions and tail.rstrip(b"\r\n").endswith(END)):
        raise InvalidError(_("Something was added after the end of the signed document."))


def _check_revision(old: HistoricalResolver, new: HistoricalResolver, earlier: Sequence[Embedded]) -> None:
    _check_numbering(old, new)
    # The catalogue's rule would let a new catalogue take the place of any object, such as a page's content.
    if old.root_ref.idnum != new.root_ref.idnum and not old.is_ref_unassignable(new.root_ref):
        raise _altered()
    if "/AcroForm" not in old.root:
        # pyHanko compares two forms, and an unsigned memo has none.
        empty = generic.DictionaryObject({"/Fields": generic.ArrayObject()})  # type: ignore[no-untyped-call]
        for root in (old.root, new.root):
            dict.setdefault(root, "/AcroForm", empty)
    try:
        level = _policy(is_signed=bool(earlier)).apply(old, new).modification_level
    except diff.SuspiciousModification as error:
        raise _altered() from error
    if level > diff.ModificationLevel.FORM_FILLING:
        raise _altered()
    if any(each.docmdp_level is not None and level.value > each.docmdp_level.value for each in earlier):
        raise InvalidError(_("An earlier signature locked the document, so no other can be added."))


def _check_numbering(old: HistoricalResolver, new: HistoricalResolver) -> None:
    """The comparison would miss an object that is freed or reborn under its number, or listed in a second table."""
    tables = new.reader.xrefs
    size, table = tables.get_xref_container_info(old.revision).size, tables.get_xref_data(new.revision)
    reborn = [each.idnum for each in tables.explicit_refs_in_revision(new.revision) if each.generation]
    if any(0 < number < size for number in (*reborn, *table.freed)):
        raise _altered()
    if table.hybrid is not None or tables.get_xref_container_info(new.revision).size < size:
        raise _altered()


def _policy(*, is_signed: bool) -> diff.StandardDiffPolicy:
    harmless = diff.ModificationLevel.LTA_UPDATES
    rules = [diff.DocInfoRule(), diff.XrefStreamRule(), diff.ObjectStreamRule(), diff.DSSCompareRule()]
    if not is_signed:
        rules.append(_CertifyingRule())
    rules.append(diff.MetadataUpdateRule())  # type: ignore[no-untyped-call]
    free_keys = ROOT_EXEMPT_STRICT_COMPARISON | (set() if is_signed else {"/Perms"})
    return diff.StandardDiffPolicy(
        global_rules=[
            diff.CatalogModificationRule(free_keys),  # type: ignore[no-untyped-call]
            *(rule.as_qualified(harmless) for rule in rules),
        ],
        form_rule=diff.FormUpdatingRule(
            [diff.SigFieldCreationRule(), diff.SigFieldModificationRule()],  # type: ignore[no-untyped-call]
            ignored_acroform_keys=ACROFORM_EXEMPT_STRICT_COMPARISON | {"/SigFlags"},
        ),
    )


class _CertifyingRule(diff.WhitelistRule):
    """A first signature may certify the document, which adds its permissions to the catalogue."""

    def apply(self, old: HistoricalResolver, new: HistoricalResolver) -> Iterator[diff.ReferenceUpdate]:
        if "/Perms" in new.root:
            added = new.collect_dependencies(new.root.raw_get("/Perms"), since_revision=new.revision)
            yield from (diff.ReferenceUpdate(each) for each in added if old.is_ref_unassignable(each))


def _check_listed(reader: PdfFileReader, appended: bytes, since: int) -> None:
    """A reader that repairs a file takes the last object of each number, even one that no table lists."""
    later = range(since + 1, reader.xrefs.total_revisions)
    listed = Counter(each.idnum for revision in later for each in reader.xrefs.explicit_refs_in_revision(revision))
    written = Counter(int(found[1]) for found in _OBJECT.finditer(appended))
    if any(number < reader.xrefs.get_xref_container_info(since).size for number in written - listed):
        raise _altered()
