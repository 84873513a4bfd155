"""The steps from an empty team to its first open period. What is done is read from the data."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member, Team
from rostering.demand.models import WeeklyDemand
from rostering.guide.models import HiddenGuide
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy


@dataclass(frozen=True)
class Way:
    label: str
    url: str
    needs_manager: bool = False


@dataclass(frozen=True)
class Step:
    title: str
    text: str
    is_done: bool
    ways: list[Way]


@dataclass(frozen=True)
class Checklist:
    steps: list[Step]

    @property
    def done(self) -> int:
        return sum(step.is_done for step in self.steps)

    @property
    def current(self) -> Step | None:
        return next((step for step in self.steps if not step.is_done), None)


def checklist_of(team: Team) -> Checklist:
    return Checklist([*essentials_of(team), _rules(team), _invitations(team), _period(team)])


def checklist_for_home(member: Member) -> Checklist | None:
    """Until it is done or hidden, or the team has published a roster."""
    team = member.team
    if not member.may_plan or is_hidden(team) or Period.objects.published().filter(team=team):
        return None
    checklist = checklist_of(team)
    return checklist if checklist.current else None


def is_hidden(team: Team) -> bool:
    return HiddenGuide.objects.filter(team=team).exists()


def uninvited(team: Team) -> QuerySet[Member]:
    """Those without an account or a link that works."""
    reached = Q(user__isnull=False) | Q(invitation__expires_at__gt=timezone.now())
    return team.members.present(team.today()).filter(access_ended=False).exclude(reached)


def essentials_of(team: Team) -> list[Step]:
    """Without any of these there is nothing to roster."""
    preset = Way(_("Start from a preset"), _url("presets", team), True)
    demand, policy = _url("import", team, "demand"), Policy.of(team)
    by_levels, in_blocks = policy.designs_shifts, policy.in_blocks
    return [
        Step(
            _("Add your people"),
            _("With their skills and their hours."),
            _has_staff(team),
            [
                Way(_("Import a staff list"), _url("import", team, "staff"), True),
                Way(_("Type them in"), _url("add-member", team), True),
            ],
        ),
        Step(
            _("Add your shifts"),
            _("Such as early, late and night. A preset also fills in demand and rules."),
            by_levels or in_blocks or team.shift_types.filter(is_retired=False).exists(),
            [
                preset,
                Way(_("Type them in"), _url("shift-types", team)),
                Way(_("Import them with the demand"), demand),
            ],
        ),
        Step(
            _("Fill in the demand"),
            _("How many people each shift needs on each day of the week."),
            team.staffing_levels.exists()
            if by_levels
            else team.block_plans.exists()
            if in_blocks
            else WeeklyDemand.objects.filter(shift__team=team, shift__is_retired=False).exists(),
            [Way(_("Import the demand"), demand), Way(_("Type it in"), _url("demand", team))],
        ),
    ]


def _rules(team: Team) -> Step:
    return Step(
        _("Choose the law and your rules"),
        _("Every proposal and every roster is checked against them."),
        bool(Policy.of(team).rule_pack) or team.rule_settings.filter(contract=None).exists(),
        [
            Way(_("Start from a preset"), _url("presets", team), True),
            Way(_("Set them yourself"), _url("rules", team), True),
        ],
    )


def _invitations(team: Team) -> Step:
    count = uninvited(team).count()
    text = _("With an account, they propose their own shifts.")
    if count:
        text = ngettext(
            "%(count)d person needs an invitation to propose their own shifts.",
            "%(count)d people need an invitation to propose their own shifts.",
            count,
        ) % {"count": count}
    way = Way(_("Invite people"), _url("invite-everyone", team), True)
    return Step(_("Invite your people"), text, _has_staff(team) and not count, [way])


def _period(team: Team) -> Step:
    text = _("Choose its days, and the deadline for proposals.")
    way = Way(_("Plan the period"), _url("period-add", team))
    if waiting := team.periods.filter(stage=Stage.DRAFT).first():
        text = _("Employees cannot see it until you open it.")
        way = Way(_("Go to the period"), waiting.get_absolute_url())
    is_open = team.periods.exclude(stage=Stage.DRAFT).exists()
    return Step(_("Open the first period"), text, is_open, [way])


def _has_staff(team: Team) -> bool:
    return team.members.employed(team.today(), date.max).exists()


def _url(name: str, team: Team, *arguments: str) -> str:
    return reverse(name, args=[team.pk, *arguments])
