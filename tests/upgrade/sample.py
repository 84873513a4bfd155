"""A small made-up ward that has used every feature, and what its data means."""

from datetime import UTC, datetime, time, timedelta
from decimal import Decimal

from django.contrib.auth.hashers import PBKDF2PasswordHasher

from accounts.invitations import invite
from accounts.models import Mail, Member, Skill
from preferences.actions import save_likes
from rostering import models
from rostering.absences.actions import report_sick
from rostering.adjusting.actions import take_move
from rostering.api.tokens.actions import make_token
from rostering.drafts.actions import set_cell
from rostering.feeds.actions import renew_feed
from rostering.kudos.actions import correct_kudos
from rostering.kudos.ledger import balance
from rostering.open_shifts.actions import claim_shift, mark_urgent
from rostering.periods.actions import close_adjusting, close_proposals, open_proposals
from rostering.proposals.actions import choose_shift, submit
from rostering.tradeoffs.actions import open_point, start_comparison
from rostering.trades.actions import accept, decide, offer
from rostering.year.accepting import accept_plan
from solver import Settings, evaluate
from solver.formats import problem_from_json
from solver.tradeoffs import Weights
from tests.cast import make_cast
from tests.ward import MONDAY, make_ward, row
from tests.year import worked_out

NOW = datetime(2040, 12, 20, 9, 30, 15, 123456, UTC)
PASSWORD = "made-up password"


def day(number):
    return MONDAY + timedelta(number)


def fill():
    """Outside a transaction, so that tasks run at once, and with the clock at `NOW`."""
    ward = make_ward(make_cast())
    models.Policy.objects.create(team=ward.team)
    save_likes(member=ward.employee, likes={"day": {"mon": 1, "sun": -1}}, by=ward.employee.user)
    _change(ward, _play_a_cycle(ward))
    _plan_ahead(ward)
    _furnish_accounts(ward)
    return ward


def _play_a_cycle(ward):
    planner, period = ward.planner.user, ward.period("draft")
    period.adjust_closes_at = NOW + timedelta(days=3)
    period.save()
    open_proposals(period=period, despite=True, by=planner)
    period.refresh_from_db()
    for member in (ward.employee, ward.colleague):
        for number, shift in enumerate(row("EEEE...")):
            choose_shift(period=period, day=number, shift=shift, by=member.user)
        submit(period=period, by=member.user)
    close_proposals(period=period, by=planner)
    take_move(period=period, edit=((0, ""), (6, "E")), by=ward.colleague.user)
    close_adjusting(period=period, by=planner)
    period.refresh_from_db()
    found = start_comparison(
        period=period, weights=Weights(), settings=Settings(work=1), by=planner
    )
    found.refresh_from_db()
    open_point(comparison=found, number=1, by=planner)
    draft = ward.optimise(period)
    for member, text in ((ward.employee, "EEEE..."), (ward.colleague, "....EEE")):
        for number, code in enumerate(row(text)):
            set_cell(draft=draft, member_id=member.pk, day=number, code=code, by=planner)
    ward.publish(draft)
    period.refresh_from_db()
    return period


def _change(ward, period):
    employee, colleague, manager = ward.employee, ward.colleague, ward.manager.user
    given = employee.assignments.current().get(date=day(3))
    trade = offer(given=given, to=colleague, message='A "wedding" \\ 💐', by=employee.user)
    decide(trade=accept(trade=trade, by=colleague.user), approve=True, by=manager)
    report_sick(member=employee, first_day=day(2), days=1, by=manager)
    mark_urgent(period=period, day=2, code="E", by=manager)
    claim_shift(period=period, day=2, code="E", by=colleague.user)
    report_sick(member=colleague, first_day=day(6), days=1, by=manager)
    mark_urgent(period=period, day=6, code="E", by=manager)
    correct_kudos(member=employee, amount=Decimal("1.25"), reason="Zoë's\tshift\n\\N", by=manager)


def _plan_ahead(ward):
    team, employee = ward.team, ward.employee
    scenario = worked_out(ward, day(28), weeks=4)
    accept_plan(scenario=scenario, run_id=scenario.run.pk, by=ward.manager.user)
    skill = Skill.objects.create(team=team, code="icu", name="ICU")
    employee.skills.add(skill)
    other = team.scenarios.create(name="With a post", starts_on=day(28), weeks=4)
    other.candidates.create().skills.add(skill)
    other.arrangements.create(member=employee, weekly_hours=Decimal("28.80"))
    employee.wishes.create(date=day(15), shift_code="E", wanted=True)
    models.DemandException.objects.create(shift=team.shift_types.first(), date=day(15), wanted=2)
    team.staffing_levels.create(weekday=0, start=480, end=720, wanted=1)
    models.ShiftLimits.objects.create(team=team)
    team.block_plans.create().blocks.create(start=540, end=780, wanted=[1] * 7)
    employee.painted_weeks.create(preferred=[[540, 780]])
    began = datetime.combine(day(-40), time(6), UTC)
    employee.past_records.create(first_day=day(-42), last_day=day(-36))
    employee.past_shifts.create(
        date=day(-40), starts_at=began, ends_at=began + timedelta(hours=8), paid_minutes=480
    )
    models.HiddenGuide.objects.create(team=team)


def _furnish_accounts(ward):
    user, other = ward.employee.user, ward.colleague.user
    user.password = PBKDF2PasswordHasher().encode(PASSWORD, "madeupsalt" * 3, iterations=1000)
    user.save()
    renew_feed(by=user)
    make_token(name="Payroll", is_read_only=True, days=30, by=user)
    user.subscriptions.create(event="trade", by_mail=False)
    user.emailaddress_set.create(email=user.email, primary=True)
    other.authenticator_set.create(type="totp", data={"secret": "MADEUPMADEUPMADE"})
    other.socialaccount_set.create(provider="oidc", uid="cas", extra_data={"name": other.name})
    newcomer = Member.objects.create(team=ward.team, name="Noor Newcomer")
    invite(member=newcomer, site_url="https://example.org", by=ward.manager.user)
    Mail.objects.create(
        to=user.email, subject="Made up", body="Waiting", created_at=NOW, due_at=NOW
    )


def meaning():
    """In plain words and figures, which no later release may change."""
    return {
        "people": {f"{each.name}, {each.team}": _person(each) for each in Member.objects.all()},
        "versions": [
            [str(each.period.starts_on), each.number, each.cells]
            for each in models.Version.objects.order_by("pk")
        ],
        "verdicts": [
            verdict(problem_from_json(each.problem), each.cells)
            for each in models.Version.objects.filter(settles=True).order_by("pk")
        ],
    }


def verdict(problem, cells):
    score = evaluate(problem, {who: tuple(shifts) for who, shifts in cells.items()})
    return {
        "short": score.short,
        "over": score.over,
        "changed_days": score.changed_days,
        "broken": sorted([each.employee, each.rule] for each in score.violations),
    }


def _person(member):
    roles = ("employee", "planner", "manager")
    return {
        "email": member.user and member.user.email,
        "roles": [role for role in roles if getattr(member, f"is_{role}")],
        "hours": [f"{each.weekly_hours:.2f}" for each in member.contracts.all()],
        "away": [f"{each.kind} {each.first_day} {each.last_day}" for each in member.absences.all()],
        "proposed": [each.shifts for each in member.proposals.all()],
        "kudos": str(balance(member)),
        "shifts": [
            f"{each.shift.code} {each.starts_at.isoformat()} {each.paid_minutes}"
            for each in member.assignments.current()
        ],
    }
