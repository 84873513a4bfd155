"""The cast's ward with shifts, demand and rules, and the steps of its cycle for tests to take."""

from dataclasses import dataclass
from datetime import date, time, timedelta

import pytest
from django.contrib.messages import get_messages
from django.test import TestCase
from django.urls import reverse
from django.utils import timezone

from rostering.drafts.actions import draft_from_proposals
from rostering.models import Period, Proposal, ShiftType, WeeklyDemand
from rostering.publishing.actions import ask_for_review, publish
from rostering.rules.actions import set_rule
from rostering.runs.actions import start_run
from solver import Settings
from solver.rules import Rest
from tests.cast import Cast

MONDAY = date(2041, 1, 7)


def row(text):
    """ "EE.L" is early, early, off, late."""
    return [letter.replace(".", "") for letter in text]


def text_of(cells):
    return "".join(code.partition(":")[0] or "." for code in cells)


def tasks_run():
    """Run the tasks that are queued within, as a commit would."""
    return TestCase.captureOnCommitCallbacks(execute=True)


def notices(response):
    return " ".join(str(message) for message in get_messages(response.wsgi_request))


@dataclass
class Ward(Cast):
    def url(self, name, *arguments):
        return reverse(
            name, args=[self.team.pk, *(getattr(each, "pk", each) for each in arguments)]
        )

    def rule(self, rule, member=None):
        contract = member and member.contracts.get()
        set_rule(team=self.team, contract=contract, rule=rule, by=self.manager.user)

    def demand(self, code, *by_weekday, skill=None):
        shift = self.team.shift_types.get(code=code)
        for weekday, wanted in enumerate(by_weekday):
            WeeklyDemand.objects.update_or_create(
                shift=shift, skill=skill, weekday=weekday, defaults={"wanted": wanted}
            )

    def period(self, stage="propose", starts_on=MONDAY, days=7):
        return Period.objects.create(
            team=self.team,
            starts_on=starts_on,
            ends_on=starts_on + timedelta(days=days - 1),
            proposals_close_at=timezone.now()
            + timedelta(days=1 if stage in ("draft", "propose") else -1),
            stage=stage,
        )

    def propose(self, period, member, text, **marks):
        return Proposal.objects.create(period=period, member=member, shifts=row(text), **marks)

    def proposed(self, employee="EEEE...", colleague="EEEE...", **options):
        """A period whose proposals are in. By default Monday to Thursday have one too many."""
        period = self.period("optimise", days=len(employee or colleague), **options)
        for member, text in ((self.employee, employee), (self.colleague, colleague)):
            if text:
                self.propose(period, member, text)
        return period

    def adjusting(self, **options):
        """The same, in its adjust round."""
        period = self.proposed(**options)
        period.stage, period.adjust_closes_at = "adjust", timezone.now() + timedelta(days=2)
        period.save()
        return period

    def optimise(self, period, locks_of=None, **settings):
        with tasks_run():
            run = start_run(
                period=period,
                settings=Settings(work=5, **settings),
                locks_of=locks_of,
                by=self.planner.user,
            )
        return period.drafts.get(run=run)

    def draft(self, period):
        return draft_from_proposals(period=period, by=self.planner.user)

    def review(self, draft):
        return ask_for_review(draft=draft, by=self.planner.user)

    def publish(self, draft, **options):
        review = self.review(draft)
        with tasks_run():
            return publish(review=review, by=self.manager.user, **options)

    def published(self, employee="EEEE...", colleague="....EEE", **options):
        """A period that was published just as it was proposed."""
        period = self.proposed(employee, colleague, **options)
        self.publish(self.draft(period))
        period.refresh_from_db()
        return period

    def period_at(self, stage, starts_on=MONDAY):
        """A week, played through the cycle up to that stage. From review on, shifts are moved."""
        if stage in ("draft", "propose"):
            return self.period(stage, starts_on)
        period = self.proposed(starts_on=starts_on)
        if stage != "optimise":
            {"review": self.review, "published": self.publish}[stage](self.optimise(period))
            period.refresh_from_db()
        return period


def make_ward(cast):
    """One early is needed each day. Contracts allow three to five shifts in a week."""
    ward = Ward(**vars(cast))
    for code, name, starts in (("E", "Early", 6), ("L", "Late", 14), ("N", "Night", 22)):
        ShiftType.objects.create(
            team=cast.team, code=code, name=name, starts=time(starts), ends=time((starts + 8) % 24)
        )
        ward.demand(code, *[int(code == "E")] * 7)
    ward.rule(Rest(id="rest", minutes=11 * 60))
    return ward


@pytest.fixture
def ward(cast):
    return make_ward(cast)
