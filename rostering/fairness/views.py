from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.fairness.measures import MEASURES
from rostering.fairness.report import Report
from rostering.fairness.tally import tallies_of
from rostering.kudos.actions import correct_kudos, may_correct
from rostering.kudos.forms import CorrectionForm
from rostering.kudos.ledger import accounts_of, balances
from rostering.kudos.models import Entry
from rostering.kudos.statement import Statement
from rostering.periods.models import Period

SPANS = (3, 6, 13, 26)
"""In periods. Thirteen of four weeks make a year."""
USUAL_SPAN = 13
MOST_CORRECTIONS = 20


@team_view(Role.PLANNER)
def team(request: TeamRequest) -> HttpResponse:
    report, page = _report(request)
    bars = {measure.key: report.bars(measure) for measure in MEASURES}
    asked = [each for each in MEASURES if each.key == request.GET.get("measure")]
    measure = (asked or [each for each in MEASURES if bars[each.key]] or MEASURES)[0]
    accounts = list(accounts_of(request.team))
    kudos = balances([*accounts, *report.by_member])
    corrections = Entry.objects.filter(member__team=request.team, kind=Entry.Kind.CORRECTION)
    page |= {
        "measure": measure,
        "bars": bars[measure.key],
        "trend": report.trend(measure),
        "lines": [(line, kudos[line.subject.pk]) for line in report.people()],
        "unrostered": [each for each in accounts if each not in report.by_member],
        "corrections": corrections.select_related("member", "made_by").reverse()[:MOST_CORRECTIONS],
    }
    return render(request, "rostering/fairness/team.html", page)


@team_view(Role.PLANNER)
def person(request: TeamRequest, member_id: int) -> HttpResponse:
    member = get_object_or_404(request.team.members, pk=member_id)
    report, page = _report(request)
    trends = [(measure, report.trend_of(member, measure)) for measure in MEASURES]
    page |= {
        "person": member,
        "lines": [(line, None) for line in report.periods_of(member)],
        "trends": [(measure, trend) for measure, trend in trends if trend.says_something],
        "statement": Statement.of(member),
        "has_account": accounts_of(request.team).contains(member),
        "may_correct": may_correct(request.member, member),
    }
    return render(request, "rostering/fairness/person.html", page)


@team_view(Role.MANAGER)
def correct(request: TeamRequest, member_id: int) -> HttpResponse:
    member = get_object_or_404(request.team.members, pk=member_id)
    form, back = CorrectionForm(posted(request)), redirect("fairness-of", member.team_id, member.pk)
    if saved(form, lambda: correct_kudos(member=member, by=request.user, **form.correction())):
        messages.success(request, _("The correction is in the ledger."))
        return back
    facts = {"name": member.name, "kudos": balances([member])[member.pk]}
    page = {
        "title": _("Correct the kudos of %(name)s") % facts,
        "intro": _("They have %(kudos)s. A correction stays on record, with your name.") % facts,
        "form": form,
        "action": _("Correct"),
        "back": back.url,
    }
    return render(request, "form_page.html", page)


def _report(request: TeamRequest) -> tuple[Report, dict[str, Any]]:
    span = next((each for each in SPANS if str(each) == request.GET.get("last")), USUAL_SPAN)
    published = list(request.team.periods.filter(pk__in=Period.objects.published()))
    periods = published[-span:]
    # Every span that leaves something out, and the first that does not.
    spans = SPANS[: 1 + sum(each < len(published) for each in SPANS)]
    page = {
        "measures": MEASURES,
        "periods": periods,
        "span": span,
        "spans": [(each, min(each, len(published))) for each in spans],
    }
    return Report(tallies_of(request.team, periods)), page
