"""Corrections to asn1crypto, made on import because pyHanko parses certificates with it too."""

from collections.abc import Callable
from typing import Any

from asn1crypto import core, x509  # type: ignore[import-untyped]


class _UniqueIdentifier(core.Choice):  # type: ignore[misc]
    """X.520 makes it a BIT STRING. Mexico's authorities write the taxpayer's number there as text."""

    _alternatives = [*x509.DirectoryString._alternatives, ("bit_string", core.OctetBitString)]

    @property
    def native(self) -> str:
        # Names are compared as text.
        value = self.chosen.native
        return value.hex() if isinstance(value, bytes) else str(value)


def _keeping_its_bytes(dump: Callable[[Any, bool], bytes]) -> Callable[[Any, bool], bytes]:
    """asn1crypto takes any length that ends in 0x80 for indefinite, and rewrites as DER what an authority signed."""

    def corrected(value: Any, force: bool = False) -> bytes:
        if value._header and value._header.endswith(b"\x80") and not value._trailer:
            value._header = None
        return dump(value, force)

    return corrected


x509.NameTypeAndValue._oid_specs["unique_identifier"] = _UniqueIdentifier
for _kind in (core.Sequence, core.SequenceOf):
    _kind.dump = _keeping_its_bytes(_kind.dump)
