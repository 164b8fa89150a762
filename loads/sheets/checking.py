"""Calculating the merged document, to put what the engine says on the rows that it came from."""

from collections.abc import Sequence

from loads.calculation import calculate_draft
from loads.problems import Problem, RefusalError
from loads.sheets.draft import Draft
from loads.sheets.journal import NOWHERE, Spot
from loads.text import Joined


def check(draft: Draft) -> None:
    journal, reading = draft.journal, draft.journal.reading
    is_whole = not (reading.problems or reading.questions)
    doubts: Sequence[Problem] = ()
    try:
        results = calculate_draft(draft.document)
        # Members are slow to work, and would only echo a problem that is known already.
        if is_whole and results.project.members:
            _ = results.takedown
        problems, doubts, is_draft = results.problems, results.doubts, True
    except RefusalError as refused:
        problems, is_draft = refused.problems, False
    for problem in problems:
        spot, has_value = draft.locate(problem.path)
        # An area may name a build-up that is still to be entered.
        is_wrong = has_value and problem.path[-1:] != ("buildup",)
        if spot and (is_wrong or not is_draft):
            if not (spot.cell and spot.cell.problems):
                journal.refuse(spot, problem.cause)
        elif not is_draft:
            journal.refuse(NOWHERE, Joined((problem.place, problem.cause), ": "))
        elif is_whole:
            row = Spot(spot.sheet, spot.number) if spot else NOWHERE
            reading.left_to_enter.append(row.remark(Joined((problem.place, problem.cause), ": ")))
    for doubt in doubts:
        if spot := draft.locate(doubt.path)[0]:
            journal.warn(spot, doubt.cause)
