"""Who may reach each route, and a ward in which every route has something to show."""

from dataclasses import dataclass
from datetime import timedelta

from django.urls import get_resolver, reverse

from accounts.models import Absence, Skill
from rostering.drafts.actions import set_cell
from rostering.models import DemandException
from tests.ward import MONDAY
from tests.year import worked_out

ANYONE = """
    account_login account_logout account_reset_password account_reset_password_done
    account_reset_password_from_key demo-sign-in first-start invitation health
""".split()
ANYONE += "manifest service-worker offline".split()
SIGNED_IN = "start teams profile account_change_password".split()
ADMINISTRATOR = "new-team join-team administrators unmake-administrator".split()
MEMBER = "home roster team-roster print-roster roster-day".split()
EMPLOYEE = "propose propose-day propose-fill propose-submit own-roster kudos".split()
EMPLOYEE += "own-absences ask-absence withdraw-absence".split()
EMPLOYEE += """
    preferences preferences-likes preferences-weeks preferences-next preferences-topic
    preferences-rank preferences-difference preferences-skip wishes wish
""".split()
PLANNER = """
    people member skills rename-skill remove-skill
    shift-types add-shift-type add-usual-shift-types change-shift-type retire-shift-type
    bring-back-shift-type delete-shift-type
    demand demand-exceptions change-demand-dates remove-demand-exceptions rules contract-rules
    periods period period-add period-change period-delete period-open period-reopen period-close
    run-start run-again run-progress run-stop run-cancel run-download
    proposals compare draft draft-cell draft-edit draft-undo review-ask review-withdraw
    period-obstacles draft-clashes draft-gap absences record-absence absence withdraw-absence
    history audit hours-template fairness fairness-of period-revise period-keep
""".split()
PLANNER += "sick-call cover apply-repair find-cover give-back".split()
MANAGER = """
    add-member change-member member-leaves member-stays disconnect-account invite revoke-invitation
    add-contract change-contract remove-contract team-settings fairness-settings correct-kudos
    add-starting-rules set-rule remove-rule set-contract-rule lift-contract-rule
    remove-contract-rule review answer-absence load-history remove-history remove-member-history
    choose-pack change-law-rule lift-law-rule change-contract-law-rule lift-contract-law-rule
""".split()
MEMBER += "open-shifts trades".split()
EMPLOYEE += "trade-give trade-exchange trade-accept trade-back-out".split()
EMPLOYEE += "open-shift-claim open-shift-withdraw".split()
PLANNER += ["open-shift-urgent"]
MANAGER += "trade-decide trading-settings".split()
ANYONE += ["feed-file"]
SIGNED_IN += "notifications notification notifications-read notification-choices".split()
SIGNED_IN += "feed feed-renew feed-off".split()
MEMBER += ["versions"]
PLANNER += ["version-told"]
MEMBER += ["adjust", "adjust-cover"]
EMPLOYEE += ["adjust-take", "adjust-undo"]
PLANNER += ["adjust-open", "adjust-close"]
ANYONE += "provider-sign-in provider-callback mfa_authenticate".split()
SIGNED_IN += """
    provider-connect provider-disconnect account_reauthenticate mfa_index mfa_activate_totp
    mfa_deactivate_totp mfa_reauthenticate mfa_view_recovery_codes mfa_generate_recovery_codes
    mfa_download_recovery_codes
""".split()
ADMINISTRATOR += ["reset-two-factor"]
PLANNER += "imports import import-template".split()
PLANNER += ["guide"]
MANAGER += ["presets", "invite-everyone"]
# The endpoints have a namespace, and their own table: tests/rostering/api/roles.py.
ANYONE += ["api-schema", "api-reference"]
SIGNED_IN += ["tokens", "token-revoke"]
MEMBER += ["roster-file"]
PLANNER += ["draft-file", "payroll"]
PLANNER += ["stage-start", "stage-again"]
SIGNED_IN += ["own-data"]
MANAGER += ["member-data", "erase-member"]
ADMINISTRATOR += ["find-account", "erase-account"]
PLANNER += ["blocks"]
EMPLOYEE += ["own-week", "paint-week"]
PLANNER += "levels shift-limits demand-way draft-cover draft-shift".split()
MEMBER += ["roster-cover"]
EMPLOYEE += ["own-year"]
PLANNER += """
    year-plans year-compare year-plan year-progress year-again year-stop year-cancel year-copy
    year-delete year-hours year-assumptions year-figures year-people year-person
    year-add-candidate year-candidate year-remove-candidate
""".split()
MANAGER += "year-accept year-withdraw year-problem".split()
PLANNER += "trade-offs trade-offs-stop trade-offs-open".split()
ANYONE += ["full-health", "metrics"]  # these ask for their token themselves
ADMINISTRATOR += ["status"]

ADMITTED = {
    "employee": {*SIGNED_IN, *MEMBER, *EMPLOYEE},
    "planner": {*SIGNED_IN, *MEMBER, *PLANNER},
    "manager": {*SIGNED_IN, *MEMBER, *PLANNER, *MANAGER},
    "outsider": {*SIGNED_IN},
    "leaver": {*SIGNED_IN},
    "administrator": {*SIGNED_IN, *ADMINISTRATOR},
    "nobody": set(),
}
TEAM_ROUTES = {*MEMBER, *EMPLOYEE, *PLANNER, *MANAGER}


def all_routes():
    """The arguments of each route, by its name."""
    routes = get_resolver().reverse_dict
    return {name: routes[name][0][0][1] for name in routes if isinstance(name, str)}


@dataclass
class Scene:
    arguments: dict
    periods: dict
    queries: dict

    def url(self, name, **others):
        period = self.periods.get(name, self.periods["others"])
        known = self.arguments | {"period_id": period.pk} | others
        path = reverse(name, kwargs={key: known[key] for key in all_routes()[name]})
        return path + self.queries.get(name, "")


def set_the_scene(ward, starts_on=MONDAY):
    """Three weeks: one published, one with two drafts that was sent back, and one that is open."""
    weeks = [starts_on + timedelta(weeks=week) for week in range(3)]
    others = ward.team.members.filter(is_employee=True).exclude(
        pk__in=[ward.employee.pk, ward.colleague.pk]
    )
    published, planned = (ward.proposed(starts_on=monday) for monday in weeks[:2])
    for member in others:
        ward.propose(published, member, "LLL....")
        ward.propose(planned, member, "LLL....")
    moved = ward.draft(published)
    set_cell(draft=moved, member_id=ward.employee.pk, day=0, code="", by=ward.planner.user)
    ward.publish(moved)
    ward.draft(planned)
    draft = ward.optimise(planned)
    review = ward.review(draft)
    planned.save()  # back to the stage at which most pages do most
    open_period = ward.period(starts_on=weeks[2])
    adjusting = ward.adjusting(starts_on=starts_on + timedelta(weeks=8))
    shift = ward.team.shift_types.first()
    DemandException.objects.create(shift=shift, date=weeks[2], wanted=3)
    skill, _ = Skill.objects.get_or_create(team=ward.team, code="icu", name="ICU")
    for member in others:
        member.skills.add(skill)
    away = {"first_day": weeks[2], "last_day": weeks[2], "status": "approved"}
    absence = Absence.objects.create(member=ward.employee, **away)
    for member in (ward.colleague, *others):
        Absence.objects.create(member=member, kind="sickness", reason="A private matter", **away)
    call = absence.calls.create(member=ward.employee, found=[])
    kept, offered = ward.employee.assignments.filter(date__gte=starts_on)[:2]
    trade = published.trades.create(given=offered, taker=ward.colleague, status="accepted")
    scenario = worked_out(ward, starts_on + timedelta(weeks=20), weeks=4)
    rival = worked_out(ward, scenario.starts_on, weeks=4)
    return Scene(
        arguments={
            "team_id": ward.team.pk,
            "team_pk": ward.team.pk,
            "user_id": ward.colleague.user_id,
            "member_id": ward.colleague.pk,
            "contract_id": ward.colleague.contracts.get().pk,
            "skill_id": skill.pk,
            "shift_id": shift.pk,
            "draft_id": draft.pk,
            "run_id": draft.run_id,
            "review_id": review.pk,
            "absence_id": absence.pk,
            "scenario_id": scenario.pk,
            "candidate_id": scenario.candidates.create(count=1).pk,
            "call_id": call.pk,
            "vacancy_id": 1,
            "token_id": 1,
            "notification_id": ward.employee.notifications.earliest("pk").pk,
            "number": 1,
            "assignment_id": kept.pk,
            "trade_id": trade.pk,
            "entry": "rest",
            "day": 0,
            "key": "part",
            "kind": "demand",
            "extension": "csv",
        },
        periods={"others": planned}
        | dict.fromkeys(["adjust", "adjust-cover", "adjust-take", "adjust-undo"], adjusting)
        | dict.fromkeys(["versions", "version-told", "roster-file", "roster-cover"], published)
        | dict.fromkeys(["own-roster", "team-roster", "roster-day"], published)
        | dict.fromkeys(["propose", "propose-day", "propose-fill", "propose-submit"], open_period),
        queries={
            "wish": f"?date={weeks[2]}",
            "year-compare": f"?scenario={scenario.pk}&scenario={rival.pk}",
            "presets": "?kind=shop",
            "draft-gap": "?demand=6/E",
            "compare": "?draft=1&draft=2",
            "draft-cell": f"?member={ward.employee.pk}&day=0",
        },
    )
