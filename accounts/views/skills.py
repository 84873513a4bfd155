from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.forms.people import SkillForm
from accounts.models import Role
from accounts.skills import add_skill, remove_skill, rename_skill


@team_view(Role.PLANNER)
def skills(request: TeamRequest) -> HttpResponse:
    team = request.team
    form = SkillForm(posted(request))
    if saved(form, lambda: add_skill(team=team, **form.cleaned_data, by=request.user)):
        return redirect("skills", team.pk)
    holders = Count("member", filter=Q(member__in=team.members.present(team.today())))
    context = {"form": form, "skills": team.skills.annotate(holders=holders).order_by("pk")}
    return render(request, "accounts/skills.html", context)


@team_view(Role.PLANNER)
def rename(request: TeamRequest, skill_id: int) -> HttpResponse:
    skill = get_object_or_404(request.team.skills, pk=skill_id)
    back = reverse("skills", args=[request.team.pk])
    form = SkillForm(posted(request), initial={"name": skill.name})
    if saved(form, lambda: rename_skill(skill=skill, **form.cleaned_data, by=request.user)):
        return redirect(back)
    title = _("Rename %(skill)s") % {"skill": skill}
    context = {"layout": "setup.html", "title": title, "form": form, "back": back}
    return render(request, "form_page.html", context)


@team_view(Role.PLANNER)
@require_POST
def remove(request: TeamRequest, skill_id: int) -> HttpResponse:
    skill = get_object_or_404(request.team.skills, pk=skill_id)
    remove_skill(skill=skill, by=request.user)
    messages.success(request, _("%(skill)s is removed.") % {"skill": skill})
    return redirect("skills", request.team.pk)
