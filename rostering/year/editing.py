"""The pages on which a scenario is changed."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.year import actions
from rostering.year.forms import AssumptionsForm, FiguresForm
from rostering.year.models import Arrangement, Candidate, Scenario
from rostering.year.people_forms import ArrangementForm, CandidateForm
from rostering.year.staff import staff_of
from rostering.year.views import scenario_or_404


@team_view(Role.PLANNER)
def assumptions(request: TeamRequest, scenario_id: int) -> HttpResponse:
    form = AssumptionsForm(posted(request), instance=scenario_or_404(request, scenario_id))
    return _change(request, scenario_or_404(request, scenario_id), form, "assumptions")


@team_view(Role.PLANNER)
def figures(request: TeamRequest, scenario_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    return _change(request, scenario, FiguresForm(posted(request), scenario=scenario), "figures")


def _change(
    request: TeamRequest, scenario: Scenario, form: AssumptionsForm | FiguresForm, page: str
) -> HttpResponse:
    def change() -> None:
        actions.change_scenario(scenario=scenario, changes=form.changes(), by=request.user)

    if saved(form, change):
        return redirect(scenario)
    return render(request, f"rostering/year/{page}.html", {"scenario": scenario, "form": form})


@team_view(Role.PLANNER)
def people(request: TeamRequest, scenario_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    staff = [(each, 7 * max(each.paid)) for each in staff_of(scenario)]
    candidates = scenario.candidates.prefetch_related("skills")
    page = {"scenario": scenario, "staff": staff, "candidates": candidates}
    return render(request, "rostering/year/people.html", page)


@team_view(Role.PLANNER)
def person(request: TeamRequest, scenario_id: int, member_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    member = get_object_or_404(request.team.members, pk=member_id, is_employee=True)
    whose = {"scenario": scenario, "member": member}
    instance = Arrangement.objects.filter(**whose).first() or Arrangement(**whose)
    form = ArrangementForm(posted(request), instance=instance, with_cost=request.member.is_manager)

    def arrange() -> None:
        actions.arrange(scenario=scenario, member=member, terms=form.cleaned_data, by=request.user)

    intro = _("What if? This holds in this scenario only. Empty fields follow their contract.")
    if saved(form, arrange):
        return redirect(_people_page(scenario))
    page = {"form": form, "title": member.name, "intro": intro, "back": _people_page(scenario)}
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
def candidate(
    request: TeamRequest, scenario_id: int, candidate_id: int | None = None
) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    instance = Candidate(scenario=scenario)
    if candidate_id is not None:
        instance = get_object_or_404(scenario.candidates, pk=candidate_id)
    form = CandidateForm(posted(request), instance=instance)

    def save() -> None:
        skills = form.cleaned_data.get("skills", ())
        actions.save_candidate(candidate=instance, skills=skills, by=request.user)

    if saved(form, save):
        return redirect(_people_page(scenario))
    page = {"form": form, "title": _("Candidate"), "back": _people_page(scenario)}
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
@require_POST
def remove_candidate(request: TeamRequest, scenario_id: int, candidate_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    doomed = get_object_or_404(scenario.candidates, pk=candidate_id)
    actions.remove_candidate(candidate=doomed, by=request.user)
    return redirect(_people_page(scenario))


def _people_page(scenario: Scenario) -> str:
    return reverse("year-people", args=[scenario.team_id, scenario.pk])
