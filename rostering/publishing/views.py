from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import saved
from accounts.models import Role
from rostering.display.grid import Line
from rostering.drafts.actions import check_again
from rostering.drafts.views import checks_of, draft_or_404, grid_of
from rostering.periods.notice import late_notice
from rostering.periods.views import period_or_404
from rostering.problems.build import roster_from
from rostering.publishing import actions
from rostering.publishing.forms import PublishForm, SendBackForm
from rostering.publishing.legality import blockers, fingerprint
from rostering.publishing.models import Review
from rostering.publishing.queries import current_version


@team_view(Role.PLANNER)
@require_POST
def ask(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft = draft_or_404(request, draft_id)
    review = actions.ask_for_review(draft=draft, by=request.user)
    if request.member.is_manager:
        return redirect("review", request.team.pk, review.pk)
    return redirect(draft.period)


@team_view(Role.PLANNER)
@require_POST
def withdraw(request: TeamRequest, review_id: int) -> HttpResponse:
    review = _review(request, review_id)
    actions.withdraw(review=review, by=request.user)
    return redirect(review.draft)


@team_view(Role.PLANNER)
@require_POST
def reopen(request: TeamRequest, period_id: int) -> HttpResponse:
    return redirect(actions.reopen(period=period_or_404(request, period_id), by=request.user))


@team_view(Role.PLANNER)
@require_POST
def keep_published(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    actions.keep_published(period=period, by=request.user)
    messages.success(request, _("The published roster stays as it is."))
    return redirect(period)


@team_view(Role.MANAGER)
def review(request: TeamRequest, review_id: int) -> HttpResponse:
    review, by = _review(request, review_id), request.user
    period, answer = review.draft.period, request.POST.get("answer")
    publish = PublishForm(request.POST if answer == "publish" else None)
    send_back = SendBackForm(request.POST if answer == "send-back" else None)
    if saved(publish, lambda: actions.publish(review=review, by=by, **publish.cleaned_data)):
        messages.success(request, _("The roster is published."))
        return redirect(period)
    if saved(send_back, lambda: actions.send_back(review=review, by=by, **send_back.cleaned_data)):
        messages.success(request, _("The roster is back with the planner."))
        return redirect(period)
    standing = check_again(review.draft)
    version = current_version(period) if period.is_reopened else None
    published = roster_from(standing.problem, version.cells) if version else None
    grid = grid_of(request, standing, locks=review.draft.locked_cells(), baseline=published)
    page = checks_of(review.draft, standing) | {
        "period": period,
        "review": review,
        "late_notice": late_notice(period),
        "grid": grid,
        "version": version,
        "changed_means": version and _("differs from the published roster"),
        "worst_off_first": sorted(grid.lines, key=_how_well_off),
        "keep": review.draft.keep - 1e-9,
        "blockers": blockers(standing.broken),
        "seen": fingerprint(standing.broken),
        "publish": publish,
        "send_back": send_back,
    }
    return render(request, "rostering/publishing/review.html", page)


def _how_well_off(line: Line) -> list[float]:
    return [2 if share is None else share for share in (line.kept, line.satisfaction)]


def _review(request: TeamRequest, review_id: int) -> Review:
    reviews = Review.objects.filter(draft__period__team=request.team)
    return get_object_or_404(reviews.select_related("draft__period__team"), pk=review_id)
