"""The moves that one person is offered, and those that they took."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from accounts.models import Member
from preferences.models import Profile
from rostering.adjusting.models import VolunteeredMove
from rostering.display.shifts import shifts_by_code
from rostering.periods.models import Period
from rostering.policy.models import Policy
from rostering.shifts.models import ShiftType
from solver import OFF, Employee, Problem, Row, check_row
from solver.appraisal import kudos_for
from solver.utility import Utility
from solver.volunteering import Edit, Volunteer, edit_of
from solver.work import shift_of

OFFERED = 4


@dataclass(frozen=True)
class Block:
    """One shift, on one day or on days in a row."""

    shift: ShiftType
    first: date
    last: date


@dataclass(frozen=True, kw_only=True)
class Offer:
    edit: Edit
    takes: list[Block]
    leaves: list[Block]
    fills: list[str]
    kudos: Decimal
    suits_better: bool
    advice: list[str]
    """The shoulds that it would break."""

    @property
    def text(self) -> str:
        return ",".join(f"{day}={code}" for day, code in self.edit)


@dataclass(frozen=True, kw_only=True)
class Taken:
    move: VolunteeredMove
    takes: list[Block]
    leaves: list[Block]
    has_lapsed: bool


def edit_from(text: str) -> Edit:
    """The reverse of `Offer.text`. Raises ValueError."""
    cells = (cell.split("=", 1) for cell in text.split(","))
    return edit_of({int(day): code for day, code in cells})


def volunteer_of(period: Period, problem: Problem, who: str) -> Volunteer | None:
    """None for someone who has no proposal to move from."""
    employee = problem.employees_by_id.get(who)
    if employee is None or employee.proposal is None:
        return None
    tomorrow = period.calendar.day_of(period.team.today()) + 1
    return Volunteer(problem, employee, first_day=tomorrow)


class Offers:
    def __init__(self, period: Period, member: Member, volunteer: Volunteer) -> None:
        self._period, self._member, self._volunteer = period, member, volunteer
        self._problem, self._employee = volunteer.problem, volunteer.employee

    def best(self, day: int | None = None) -> list[Offer]:
        return list(map(self._offer, self._volunteer.best(OFFERED, day=day)))

    def kudos(self, edit: Edit) -> Decimal:
        row = self._volunteer.row_with(edit)
        return kudos_for(self._problem, self._as_opened, row, self._recalculation)

    def taken(self, moves: Sequence[VolunteeredMove]) -> list[Taken]:
        standing = [each.cells.keys() for each in self._employee.volunteered]
        proposal = self._employee.proposal or ()
        return [
            Taken(
                move=move,
                has_lapsed=move.facts.cells.keys() not in standing,
                **self._sides(edit_of(move.facts.cells), proposal),
            )
            for move in moves
        ]

    def _offer(self, edit: Edit) -> Offer:
        before, after = self._volunteer.row, self._volunteer.row_with(edit)
        utility = Utility(self._problem, self._employee)
        return Offer(
            edit=edit,
            fills=self._volunteer.gaps_filled(edit),
            kudos=self.kudos(edit),
            suits_better=utility.of(after) > utility.of(before) + 1e-9,
            advice=[each for each in self._advice(after) if each not in self._advice_before],
            **self._sides(edit, before),
        )

    def _sides(self, edit: Edit, before: Row) -> dict[str, Any]:
        left = tuple((day, before[day]) for day, _code in edit)
        return {"takes": self._blocks(edit), "leaves": self._blocks(left)}

    def _blocks(self, cells: Edit) -> list[Block]:
        blocks: list[Block] = []
        for day, code in cells:
            if code != OFF:
                when, shift = self._problem.calendar.date_of(day), self._shifts[shift_of(code)]
                if blocks and (when - blocks[-1].last).days == 1 and shift == blocks[-1].shift:
                    blocks[-1] = replace(blocks[-1], last=when)
                else:
                    blocks.append(Block(shift, when, when))
        return blocks

    def _advice(self, row: Row) -> list[str]:
        found = check_row(self._problem, self._employee, row)
        return [each.message for each in found if each.cost is not None]

    @cached_property
    def _advice_before(self) -> list[str]:
        return self._advice(self._volunteer.row)

    @cached_property
    def _shifts(self) -> dict[str, ShiftType]:
        return shifts_by_code(self._period.team)

    @cached_property
    def _recalculation(self) -> Any:
        return str(Policy.of(self._period.team).recalculation)

    @cached_property
    def _as_opened(self) -> Employee:
        then = self._period.opening_preferences.filter(member=self._member).first()
        if then is None:
            return self._employee
        return replace(self._employee, preferences=Profile(scales=then.scales).preferences)
