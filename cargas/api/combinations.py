"""A code's sets of combinations, as the API gives them."""

from typing import Any

from pydantic import BaseModel, Field

from loads.document import LoadType
from loads.rules import Code, sets_in
from loads.rules import CombinationSet as Declared


class Load(BaseModel):
    id: str
    name: str
    part_of: str | None = Field(description="For a share or another intensity of a load: that load's id.")


class Combination(BaseModel):
    name: str
    factors: list[dict[str, float]] = Field(description="Each alternative, as a factor for each load's id.")


class Variant(BaseModel):
    options: dict[str, Any]
    combinations: list[Combination]


class CombinationSet(BaseModel):
    id: str = Field(description="Its key in an `envelope`.")
    name: str
    clause: str = Field(description="Empty for a set that the code does not print.")
    limit_state: str = Field(examples=["strength", "service"])
    loads: list[Load]
    combinations: list[Combination] = Field(description="Under the default options.")
    variants: list[Variant] = Field(description="What replaces them in a project that has these options.")


def combination_sets(code: Code) -> list[CombinationSet]:
    table = code.tables.read("combinations")

    def under(entry: dict[str, Any], options: dict[str, Any]) -> Declared:
        return sets_in({"sets": [entry]}, code.options.model_construct(**options), {})[entry["id"]]

    listed = []
    for entry in table["sets"]:
        usual = under(entry, {})
        variants = [(variant["when"], under(entry, variant["when"])) for variant in entry.get("variants", ())]
        used = usual.loads.union(*(each.loads for _options, each in variants))
        listed.append(
            CombinationSet(
                id=usual.id,
                name=str(usual.name),
                clause=usual.clause,
                limit_state=usual.limit_state,
                loads=[_load(load, code) for load in LoadType if load in used],
                combinations=_expanded(usual),
                variants=[Variant(options=options, combinations=_expanded(each)) for options, each in variants],
            )
        )
    return listed


def _load(load: LoadType, code: Code) -> Load:
    return Load(id=load.value, name=str(code.load_name(load)), part_of=load.part_of and load.part_of.value)


def _expanded(found: Declared) -> list[Combination]:
    return [
        Combination(name=name, factors=[dict(each.factors) for each in found.combinations if each.name == name])
        for name in found.printed
    ]
