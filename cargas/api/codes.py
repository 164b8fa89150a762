"""The codes and their tables."""

from typing import Any, Literal

from django.http import Http404, HttpRequest
from ninja import Query, Router
from pydantic import BaseModel, Field

from cargas.api import tables
from cargas.api.checks import CheckKind, check_kind
from cargas.api.combinations import CombinationSet, combination_sets
from cargas.api.common import Parameters, listing, whole
from loads import rules
from loads.rules import all_codes

router = Router(tags=["codes"])


class Code(BaseModel):
    id: str = Field(description="For a document's `code`.", examples=["pe-e020"])
    name: str
    short_name: str
    country: str


class InUnits(Parameters):
    units: Literal["kgf", "si"] = "kgf"


@router.get("codes", response=listing(Code))
def list_codes(request: HttpRequest, query: Query[Parameters]) -> dict[str, Any]:
    codes = all_codes().values()
    return whole(
        [Code(id=each.id, name=str(each.name), short_name=each.short_name, country=str(each.country)) for each in codes]
    )


@router.get("codes/{code_id}/occupancies", response=listing(tables.Occupancy))
def list_occupancies(request: HttpRequest, code_id: str, query: Query[InUnits]) -> dict[str, Any]:
    """The table as printed. An area's design load, with the code's rules applied, comes from a calculation."""
    code = _code(code_id)
    return whole([tables.occupancy(row, code, query.units) for row in code.tables.occupancies.values()])


@router.get("codes/{code_id}/materials", response=listing(tables.Material))
def list_materials(request: HttpRequest, code_id: str, query: Query[InUnits]) -> dict[str, Any]:
    """Empty for a code that has no such table. A layer may take a material of any code."""
    return whole([tables.material(row, query.units) for row in _code(code_id).tables.materials.values()])


@router.get("codes/{code_id}/combinations", response=listing(CombinationSet))
def list_combinations(request: HttpRequest, code_id: str, query: Query[Parameters]) -> dict[str, Any]:
    return whole(combination_sets(_code(code_id)))


@router.get("codes/{code_id}/checks", response=listing(CheckKind))
def list_checks(request: HttpRequest, code_id: str, query: Query[InUnits]) -> dict[str, Any]:
    """The kinds of check, with their inputs and results."""
    code = _code(code_id)
    return whole([check_kind(kind, code.convention(query.units)) for kind in code.checks])


def _code(code_id: str) -> rules.Code:
    if code_id not in all_codes():
        raise Http404
    return all_codes()[code_id]
