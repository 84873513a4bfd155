"""“Finish it for me” and “copy my last period”, in a worker."""

from datetime import timedelta

from django.utils import timezone

import solver
from rostering.celery import app
from rostering.operations.outage import OUTAGE
from rostering.proposals.feedback import Feedback
from rostering.proposals.models import Sketch
from rostering.proposals.queries import last_period_of
from solver.work import OFF, shift_of

PATIENCE = timedelta(seconds=20)


@app.task
def help_with_sketch(sketch_id: int) -> None:
    waiting = Sketch.objects.filter(pk=sketch_id).exclude(help_wanted="")
    sketch = waiting.select_related("period__team", "member").first()
    if sketch is None:
        return
    outcome: dict[str, object] = {"help_failed": True}
    try:
        if shifts := _legal_shifts(sketch):
            outcome = {"shifts": shifts, "before_help": sketch.shifts}
    except OUTAGE:
        outcome = {}  # no verdict on their rules: the clock asks again
        raise
    finally:
        # A tap since it was asked for has called it off.
        if outcome:
            waiting.filter(help_asked_at=sketch.help_asked_at).update(help_wanted="", **outcome)


def requeue_lost_help() -> None:
    waiting = Sketch.objects.exclude(help_wanted="")
    for sketch in waiting.filter(help_asked_at__lt=timezone.now() - PATIENCE):
        help_with_sketch.delay(sketch.pk)


def _legal_shifts(sketch: Sketch) -> list[str] | None:
    feedback = Feedback(sketch.period, sketch)
    wanted = [shift_of(code) for code in feedback.row]
    keep = set(sketch.pinned) - feedback.overtaken
    if sketch.help_wanted == Sketch.Help.COPY:
        copied = _last_period_again(sketch)
        wanted = [wanted[day] if day in keep else shift for day, shift in enumerate(copied)]
    else:
        keep |= {*sketch.days_off, *(day for day, shift in enumerate(wanted) if shift != OFF)}
    problem, employee = feedback.problem, feedback.employee
    row = solver.complete(
        problem, employee, wanted=problem.row_for(employee, tuple(wanted)), keep=keep
    )
    return None if row is None else [shift_of(code) for code in row]


def _last_period_again(sketch: Sketch) -> list[str]:
    """Weekday on weekday, going round again where this period is the longer."""
    period = sketch.period
    last = last_period_of(period, sketch.member)
    assert last is not None
    whole_weeks = max(len(last.shifts) // 7, 1) * 7
    offset = (period.starts_on - last.period.starts_on).days % 7
    padded = last.shifts + [OFF] * 7
    return [padded[(offset + day) % whole_weeks] for day in range(period.days)]
