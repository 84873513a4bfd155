"""A call's shifts and repairs, ready for the page."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from accounts.models import Member
from rostering.display.shifts import shifts_by_code
from rostering.repairs.models import Call, Vacancy
from rostering.repairs.offers import Offer, offers_of
from rostering.repairs.vacating import freed
from rostering.repairs.wording import why_not_others, why_them
from rostering.shifts.models import ShiftType
from rostering.shifts.names import names_of
from solver.repair import Helper, Hole, Repair, Step
from solver.repair.moves import SHORT_NOTICE
from solver.work import shift_of


@dataclass(frozen=True)
class LeftShift:
    vacancy: Vacancy
    hole: Hole | None
    can_go_back: bool

    @property
    def obstacles(self) -> list[str]:
        return why_not_others(self.hole) if self.hole else []


class Showing:
    def __init__(self, call: Call) -> None:
        self._call, self._offers, team = call, list(offers_of(call)), call.member.team
        self._people: dict[int, Member] = team.members.in_bulk()
        self._shifts: dict[str, ShiftType] = shifts_by_code(team)
        self._names = names_of(team)

    def shifts(self) -> list[LeftShift]:
        holes = {each.date_of(hole.day): hole for each in self._offers for hole in each.holes}
        back = freed(self._call)
        vacancies = self._call.vacancies.select_related("shift__shift", "shift__skill")
        return [LeftShift(each, holes.get(each.shift.date), each in back) for each in vacancies]

    def offers(self) -> list[dict[str, Any]]:
        return [
            {
                "days": [offer.date_of(hole.day) for hole in offer.holes],
                "repairs": [self._repair(offer, each) for each in offer.repairs],
            }
            for offer in self._offers
        ]

    def _repair(self, offer: Offer, repair: Repair) -> dict[str, Any]:
        return {
            "token": offer.token_of(repair),
            "changes": len(repair.cells),
            "left_open": list(map(offer.date_of, repair.left_open)),
            "helpers": [self._helper(offer, each) for each in repair.helpers],
        }

    def _helper(self, offer: Offer, helper: Helper) -> dict[str, Any]:
        return {
            "member": self._people.get(int(helper.who)),
            "reward": helper.reward,
            "reasons": list(why_them(helper)),
            "steps": [self._step(offer.date_of(each.day), each) for each in helper.steps],
        }

    def _step(self, day: date, step: Step) -> dict[str, Any]:
        # The skill is named only where it is all that changes.
        in_full = shift_of(step.was) == shift_of(step.code)
        was, now = (each if in_full else shift_of(each) for each in (step.was, step.code))
        return {
            "date": day,
            "shift": self._shifts.get(shift_of(step.code)),
            "was": self._names.duty(was),
            "now": self._names.duty(now),
            "is_short_notice": step.notice < SHORT_NOTICE[0][0],
        }
