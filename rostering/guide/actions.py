from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.access import Refused, require_role
from accounts.invitations import invite
from accounts.models import Member, Role, Team, User
from accounts.teams import lock_as
from rostering.demand.actions import set_pattern
from rostering.demand.needs import Cell, Line, Numbers
from rostering.guide.models import HiddenGuide
from rostering.guide.plan import Plan
from rostering.guide.presets import Preset
from rostering.rules.actions import choose_pack, set_rule
from rostering.rules.layers import Layers
from rostering.shifts.actions import add_shift_type


@transaction.atomic
def apply_preset(*, team: Team, preset: Preset, pack: str = "", by: User) -> None:
    """Shifts, demand, law and rules: each only if the team has none."""
    lock_as(Role.MANAGER, team=team, by=by)
    plan = Plan.of(preset, team)
    for shift in plan.new_shifts:
        fields = ("code", "name", "starts", "ends", "break_minutes", "colour")
        add_shift_type(team=team, **{name: getattr(shift, name) for name in fields}, by=by)
    shifts = {shift.code: shift for shift in team.shift_types.own()}
    numbers: Numbers = {
        Cell(Line(shifts[post.shift.code], None), day): count
        for post, count in plan.wanted.items()
        for day in post.days
    }
    set_pattern(team=team, numbers=numbers, by=by)
    if pack and not plan.has_law:
        choose_pack(team=team, key=pack, by=by)
    law = Layers.of(team).law
    for rule in plan.rules + ([] if law else plan.rules_without_law):
        if rule.id not in law:
            set_rule(team=team, rule=rule, by=by)


@transaction.atomic
def show_guide(*, team: Team, shown: bool, by: User) -> None:
    require_role(by, team, Role.PLANNER)
    if shown:
        HiddenGuide.objects.filter(team=team).delete()
    else:
        HiddenGuide.objects.get_or_create(team=team)


@transaction.atomic
def invite_all(*, emails: dict[Member, str], site_url: str, by: User) -> dict[Member, str]:
    """The link of each, or no invitation at all. A refusal is under the member's id."""
    links, refusals = {}, dict[str, list[str]]()
    for member, email in emails.items():
        try:
            links[member] = invite(member=member, email=email, site_url=site_url, by=by)
        except ValidationError as refusal:
            refusals[str(member.pk)] = refusal.messages
    if refusals:
        raise Refused(refusals)
    return links
