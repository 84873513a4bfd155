"""All that a period's page shows a planner."""

from typing import Any

from rostering.adjusting.cover import cover_of
from rostering.kudos.ledger import settlement_of
from rostering.obstacles.findings import obstacles_of
from rostering.periods.actions import is_untouched
from rostering.periods.models import Period, Stage
from rostering.periods.notice import late_notice
from rostering.periods.rounds import has_schedules
from rostering.periods.turnout import turnout_of
from rostering.policy.models import Policy
from rostering.publishing.queries import current_version, latest_review
from rostering.runs.course import Course
from rostering.runs.forms import RunForm
from rostering.runs.models import Status


def overview_of(period: Period, run_form: RunForm | None = None) -> dict[str, Any]:
    run, version = period.runs.last(), current_version(period)
    keep = Policy.of(period.team).keep_percent
    shows_round = period.has_adjust_round and period.stage in (Stage.ADJUST, Stage.OPTIMISE)
    return {
        "period": period,
        "stages": period.stages.items(),
        "obstacles": obstacles_of(period) if period.stage in (Stage.DRAFT, Stage.PROPOSE) else None,
        "late_notice": late_notice(period, period.publish_by),
        "turnout": turnout_of(period),
        "cover": cover_of(period) if shows_round else None,
        "can_adjust": period.stage == Stage.OPTIMISE and has_schedules(period),
        "is_untouched": is_untouched(period),
        "drafts": period.drafts.select_related("run__period", "point")
        .defer("cells", "locks")
        .reverse(),
        "run": run if run and run.status != Status.DONE else None,
        "course": run and Course.of(run),
        "run_form": run_form or RunForm(period=period, initial={"keep": keep}),
        "unpublished_before": period.team.periods.exclude(pk__in=Period.objects.published())
        .filter(starts_on__lt=period.starts_on, ends_on__gte=period.team.today())
        .last(),
        "review": latest_review(period),
        "version": version,
        "is_settled": version and settlement_of(version),
    }
