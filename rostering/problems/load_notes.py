"""What someone who loads a problem should know: above all, what a team cannot hold."""

from collections.abc import Callable, Iterable, Iterator

from rostering.problems.load_work import shift_codes
from rostering.rules.models import CONTRACT_HOURS
from solver import Employee, Problem
from solver.checker import is_legal_row
from solver.work import shift_of

MOST_KUDOS = 100


def notes_on(problem: Problem) -> Iterator[str]:
    worked = {duty.shift for duty in problem.duties}
    if idle := [code for code in shift_codes(problem) if code not in worked]:
        yield f"Shifts without a duty are retired, with times that are a guess: {_some(idle)}."
    for note, holds_for in _tests(problem).items():
        if people := [each.label for each in problem.employees if holds_for(each)]:
            yield f"{note}: {_some(people)}."


def _tests(problem: Problem) -> dict[str, Callable[[Employee], object]]:
    return {
        "Left out are duties and known days outside the period or in other teams": lambda each: (
            each.fixed or each.known_before or each.known_after
        ),
        "Left out are locked cells": lambda each: each.locked,
        "Volunteered moves became part of the proposal": lambda each: each.volunteered,
        "Left out are pins without a proposal": lambda each: each.pinned and not each.proposal,
        "Left out are unavailable days outside the period": lambda each: any(
            absence.day not in problem.calendar and absence.kind != "absent"
            for absence in each.absences
        ),
        "Absences became leave": lambda each: any(
            absence.kind == "absent" for absence in each.absences
        ),
        "Days without a contract became unavailable days": lambda each: any(
            absence.kind == "no-contract" for absence in each.absences
        ),
        f"Kudos above {MOST_KUDOS} became {MOST_KUDOS}": lambda each: each.kudos > MOST_KUDOS,
        "Proposals keep their shifts, but not the skill chosen for each": lambda each: (
            each.proposal
            and each.proposal != problem.row_for(each, tuple(map(shift_of, each.proposal)))
        ),
        f"Without {CONTRACT_HOURS!r}, weekly hours are a guess and bind nobody": lambda each: all(
            rule.id != CONTRACT_HOURS for rule in each.rules
        ),
        "Proposals that break a rule are loaded as they are": lambda each: (
            each.proposal and not is_legal_row(problem, each, each.proposal)
        ),
    }


def _some(words: Iterable[str], most: int = 5) -> str:
    every = list(words)
    rest = f" and {len(every) - most} more" if len(every) > most else ""
    return ", ".join(every[:most]) + rest
