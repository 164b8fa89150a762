"""Columns and walls of a plan that have nothing below them."""

import re
from collections.abc import Mapping

from loads.document import Findings, needed, within
from loads.messages import InvalidError, Notice, Text, excerpt
from loads.numbers import Marks, figure, read_number
from loads.plan import Grid
from loads.takedown.planned import PlannedMembers

_SHARE = re.compile(r"(.+?)[\s:=]+([0-9.,]+)\s*%")


def member_name(text: str, grid: Grid) -> str:
    """A name as the plan spells it: `b2` is the column `B-2`."""
    crossing = grid.find(text)
    return " ".join(text.upper().split()) if crossing is None else grid.name(crossing)


def hand_over(members: PlannedMembers, grid: Grid, findings: Findings) -> None:
    declared: dict[str, tuple[int, Mapping[str, float] | None]] = {}
    for number, transfer in enumerate(members.plan.transfers):
        with findings.at("plan", "transfers", number):
            name = member_name(needed(transfer.member, "member"), grid)
            if name in declared:
                raise InvalidError(Text("There is already a transfer for {name}.", name=name), "member")
            declared[name] = number, None
            text = needed(transfer.to, "to")
            with within("to"):
                declared[name] = number, shares_in(text, grid)
    for name, carrier in members.carriers.items():
        carrier.stops = {index for index in carrier.storeys if index + 1 not in carrier.storeys} - {
            len(members.floors) - 1
        }
        for index in sorted(carrier.stops):
            below = members.floors[index + 1].loads.name
            if name not in declared:
                cause = Text(
                    "{name} stands on “{floor}” with nothing below it. Add a transfer that says which members take it, "
                    "and in what shares.",
                    name=name,
                    floor=below,
                )
                findings.refuse(("plan", "transfers"), cause)
                continue
            number, shares = declared[name]
            with findings.at("plan", "transfers", number, "to"):
                for taker, share in (shares or {}).items():
                    if taker not in members.carriers or index + 1 not in members.carriers[taker].storeys:
                        raise InvalidError(
                            Text("There is no column or wall {name} under “{floor}”.", name=excerpt(taker), floor=below)
                        )
                    members.carriers[taker].storeys[index + 1].inflows.append((name, share))
    for name in declared:
        if name not in members.carriers or not members.carriers[name].stops:
            unused = Text(
                "The transfer for {name} is not used: no such member stops above the foundation.", name=excerpt(name)
            )
            findings.note([Notice("", unused, "warning")])


def shares_in(text: str, grid: Grid) -> dict[str, float]:
    found: dict[str, float] = {}
    for part in filter(str.strip, re.split(r";|(?<=%)\s*,?", text)):
        parts = _SHARE.fullmatch(part.strip()) if len(part) < 80 else None
        if parts is None:
            raise InvalidError(
                Text("“{text}” is not a member and its share, such as A-2 50%.", text=excerpt(part.strip()))
            )
        name = member_name(parts[1], grid)
        found[name] = found.get(name, 0) + float(read_number(parts[2], Marks()))
    whole = sum(found.values())
    # Three thirds of 33.3 % are meant as the whole.
    if abs(whole - 100) > 0.11:
        raise InvalidError(Text("The shares add up to {sum} %, not 100 %.", sum=figure(whole)))
    return {name: share / whole for name, share in found.items() if share}
