"""What can be done with one shift, in the roster as it stands now."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Member, User
from rostering.changes.actions import Alteration, checked_cells
from rostering.changes.live import Live
from rostering.changes.models import Cause
from rostering.problems.absences import overtaken_days
from rostering.publishing.models import Assignment
from solver import OFF
from solver.trading import Trading
from solver.work import shift_of


@dataclass(frozen=True)
class ExchangeDay:
    date: date
    objection: str
    """The giver's own rule that rules out every shift of that day, or nothing."""


class Options:
    """Of what rules a trade out, only the asker's own rules are ever put into words."""

    def __init__(self, live: Live, given: Assignment) -> None:
        self.live, self.given, self.trading = live, given, Trading(live.amending)
        self.giver, self.day = str(given.member_id), self._day_of(given.date)

    @property
    def obstacle(self) -> str:
        """Why this shift cannot be traded at all, or nothing."""
        if self.given.starts_at <= timezone.now():
            return _("That shift has begun, so it can no longer change.")
        if self.given.removed_in_id or self.giver not in self.live.roster:
            return _("The roster has changed in the meantime. Look at it again.")
        if self.live.period.is_reopened:
            return _("The planner is revising this roster. Try again when it is published.")
        if self._is_away(self.giver, self.day):
            return _("This shift falls in an absence, so the planner finds cover for it.")
        return ""

    def takers(self) -> list[Member]:
        """Those who can answer, and for whom it is legal."""
        return self._reachable(list(self.trading.partners(self.giver, self.day)))

    def exchanges(self, on: date) -> list[Assignment]:
        """The colleagues' shifts of that day for which it can be exchanged."""
        back = self._day_of(on)
        partners = self.trading.partners(self.giver, self.day, back)
        able = self._reachable([who for who in partners if not self._is_away(who, back)])
        shifts = Assignment.objects.current().filter(
            member__in=able, date=on, starts_at__gt=timezone.now()
        )
        return list(shifts.select_related("member", "shift").order_by("starts_at", "member__name"))

    def exchange_days(self) -> Iterator[ExchangeDay]:
        """Its own day, and the giver's days off that are still to come."""
        today = self.live.period.team.today()
        for back, when in enumerate(self.live.period.dates):
            if when >= today and (back == self.day or not self.live.roster[self.giver][back]):
                objections = (self._objection(back, code) for code in self._codes_on(back))
                first = next(objections, None)
                if first is not None:
                    yield ExchangeDay(when, first if first and all(objections) else "")

    def objections_on(self, on: date) -> list[tuple[str, str]]:
        """Each shift of that day that the giver's own rules forbid in return, and the rule."""
        back, names = self._day_of(on), self.live.problem.names
        found = ((code, self._objection(back, code)) for code in self._codes_on(back))
        return [(names.shift(shift_of(code)), rule) for code, rule in found if rule]

    def objection_to_giving(self) -> str:
        return self._objection(self.day, OFF)

    def alterations(
        self, taker: Member, asked: Assignment | None, *, asker: Member
    ) -> list[Alteration]:
        """Refuses a trade that cannot take effect now."""
        if self.obstacle:
            raise Refused(self.obstacle)
        who, back = str(taker.pk), self._day_of(asked.date) if asked else None
        cells = self.trading.cells(self.giver, self.day, who, back)
        is_party = asker.pk in (self.given.member_id, taker.pk)
        if cells and is_party and (broken := self.trading.broken_for(str(asker.pk), cells)):
            text = _("That does not fit your own roster. %(rule)s")
            raise Refused(text % {"rule": broken[0].message})
        is_away = cells and back is not None and self._is_away(who, back)
        if not cells or is_away or not self.trading.is_legal(cells):
            raise Refused(_("This trade does not fit the roster as it is now."))
        roster, date_of = self.live.roster, self.live.problem.calendar.date_of
        found = [
            Alteration(member_id=int(each), date=date_of(day), was=roster[each][day], code=code)
            for (each, day), code in cells.items()
        ]
        checked_cells(self.live, found, Cause.TRADE)
        return found

    def broken(self, taker: Member, asked: Assignment | None) -> list[str]:
        """Everyone's rules, so for a manager's eyes only."""
        back = self._day_of(asked.date) if asked else None
        cells = self.trading.cells(self.giver, self.day, str(taker.pk), back)
        names = self.live.problem.names_with_people
        return [
            f"{names.person(each.employee)}: {each.message}" if each.employee else each.message
            for each in (self.live.amending.broken_by(cells) if cells else ())
        ]

    def _codes_on(self, back: int) -> Iterator[str]:
        """One for each shift that a colleague works then, and that would be a change."""
        problem, own = self.live.problem, shift_of(self.live.roster[self.giver][back])
        worked = {shift_of(row[back]) for row in self.live.roster.values()} - {OFF, own}
        for shift in sorted(worked):
            code = problem.code_for(problem.employees_by_id[self.giver], back, shift)
            if not self.live.has_begun(back, code):
                yield code

    def _objection(self, back: int, code: str) -> str:
        cells = {(self.giver, self.day): OFF} | {(self.giver, back): code}
        return next((each.message for each in self.trading.broken_for(self.giver, cells)), "")

    def _is_away(self, who: str, day: int) -> bool:
        problem = self.live.problem
        return day in overtaken_days(problem, problem.employees_by_id[who], self.live.roster[who])

    def _reachable(self, people: list[str]) -> list[Member]:
        team = self.live.period.team
        members = team.members.present(team.today()).filter(pk__in=people, access_ended=False)
        return list(members.filter(user__in=User.objects.able_to_sign_in()))

    def _day_of(self, when: date) -> int:
        return self.live.problem.calendar.day_of(when)
