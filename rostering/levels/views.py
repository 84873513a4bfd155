"""Setting the levels and the limits."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role, Skill
from rostering.demand.models import HOLIDAY
from rostering.demand.needs import hours_contracted
from rostering.levels import actions
from rostering.levels.curves import need_chart
from rostering.levels.forms import CopyForm, LimitsForm, day_names, lines_form
from rostering.levels.models import ShiftLimits
from rostering.levels.needs import hours_in, week_of
from rostering.levels.stretches import Stretch
from rostering.levels.ways import DemandWay
from rostering.policy.models import Policy
from rostering.rules.layers import team_rules_of


@team_view(Role.PLANNER)
def levels(request: TeamRequest) -> HttpResponse:
    team, days = request.team, day_names(request.team)
    if Policy.of(team).demand_way != DemandWay.LEVELS:
        return render(request, "rostering/levels/choose.html")
    day = next((each for each in days if str(each) == request.GET.get("day")), next(iter(days)))
    here, week = reverse("levels", args=[team.pk], query={"day": day}), week_of(team)
    cards = [
        _card(request, skill, week.get((day, skill), [])) for skill in (*team.skills.all(), None)
    ]
    for card in cards:
        if card["lines"].is_valid() and _store(request, day, card):
            messages.success(request, _("The levels are saved."))
            return redirect(here)
    others = {each: name for each, name in days.items() if each != day}
    copy, by = CopyForm(request.POST if "copy" in request.POST else None, others), request.user
    if saved(copy, lambda: actions.copy_day(team=team, weekday=day, by=by, **copy.cleaned_data)):
        messages.success(request, _("The day is copied."))
        return redirect(here)
    hours = {each: sum(hours_in(week[key]) for key in week if key[0] == each) for each in days}
    page = {
        "days": [(each, name, hours[each]) for each, name in days.items()],
        "day": day,
        "is_holiday": day == HOLIDAY,
        "cards": cards,
        "copy": copy,
        "asked": sum(figure for each, figure in hours.items() if each != HOLIDAY),
        "contracted": hours_contracted(team),
        "limits": ShiftLimits.of(team),
        "has_team_rules": bool(team_rules_of(team)),
        "has_shift_periods": team.periods.filter(
            demand_way=DemandWay.SHIFTS, ends_on__gte=team.today()
        ).exists(),
    }
    return render(request, "rostering/levels/levels.html", page)


@team_view(Role.PLANNER)
def limits(request: TeamRequest) -> HttpResponse:
    team = request.team
    form = LimitsForm(posted(request), instance=ShiftLimits.of(team))
    if saved(form, lambda: actions.set_limits(team=team, by=request.user, **form.cleaned_data)):
        messages.success(request, _("The limits are saved."))
        return redirect("levels", team.pk)
    page = {
        "layout": "setup.html",
        "title": _("Limits on a shift"),
        "intro": _("A run designs shifts within these. The law and your rules hold as well."),
        "form": form,
        "back": reverse("levels", args=[team.pk]),
    }
    return render(request, "rostering/levels/limits.html", page)


@team_view(Role.PLANNER)
@require_POST
def choose_way(request: TeamRequest) -> HttpResponse:
    actions.choose_way(team=request.team, way=request.POST.get("way", ""), by=request.user)
    messages.success(request, _("This holds for new periods. Those that exist keep their way."))
    return redirect("demand", request.team.pk)


def _card(request: TeamRequest, skill: Skill | None, stretches: list[Stretch]) -> dict[str, Any]:
    prefix = f"skill{skill.pk if skill else ''}"
    data = request.POST if request.POST.get("card") == prefix else None
    return {
        "skill": skill,
        "lines": lines_form(data, stretches, prefix),
        "hours": hours_in(stretches),
        "chart": need_chart(stretches) if stretches else None,
    }


def _store(request: TeamRequest, day: int, card: dict[str, Any]) -> bool:
    stretches = [line.stretch for line in card["lines"] if line.stretch]
    try:
        actions.set_levels(
            team=request.team,
            weekdays=[day],
            skill=card["skill"],
            stretches=stretches,
            by=request.user,
        )
    except Refused as refusal:
        card["refusals"] = refusal.messages
    return "refusals" not in card
