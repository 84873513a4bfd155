"""The planner's edits by hand."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from rostering.drafts.models import Draft, Edit
from rostering.drafts.satisfaction import Ideals
from rostering.drafts.standing import Standing
from rostering.drafts.tasks import update_ideals
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.problems.build import build_problem, roster_from
from rostering.publishing.models import Version
from rostering.queue import enqueue
from rostering.runs.models import Run
from solver import OFF, Problem, Roster
from solver.work import shift_of


def add_draft(
    *,
    period: Period,
    problem: Problem,
    roster: Roster,
    keep: float,
    run: Run | None = None,
    ideals: Ideals | None = None,
) -> Draft:
    """The one way from a roster to the database. The caller holds the period's lock."""
    return Draft.objects.create(
        period=period,
        number=period.drafts.count() + 1,
        run=run,
        cells={who: list(row) for who, row in roster.items()},
        locks=run.locks if run else {},
        keep=keep,
        ideals=ideals or {},
        figures=Standing(problem, roster, ideals or {}).figures,
    )


@transaction.atomic
def draft_from_proposals(*, period: Period, by: User) -> Draft:
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.OPTIMISE)
    problem, keep = build_problem(period), Policy.of(period.team).keep_percent / 100
    return add_draft(period=period, problem=problem, roster=problem.adjusted(), keep=keep)


@transaction.atomic
def draft_from_table(*, period: Period, cells: Mapping[str, Sequence[str]], by: User) -> Draft:
    """A roster that was made elsewhere. Whoever has no row in it has what they proposed."""
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.OPTIMISE)
    problem, keep = build_problem(period), Policy.of(period.team).keep_percent / 100
    roster = roster_from(problem, {**problem.adjusted(), **cells})
    draft = add_draft(period=period, problem=problem, roster=roster, keep=keep)
    draft.is_imported = True
    draft.save(update_fields=["is_imported"])
    return draft


def draft_from_version(version: Version) -> Draft:
    """A copy, with the locks and notes that it was published with. The caller holds the lock."""
    period, source = version.period, version.draft
    problem = build_problem(period)
    draft = add_draft(
        period=period,
        problem=problem,
        roster=roster_from(problem, version.cells),
        keep=source.keep if source else Policy.of(period.team).keep_percent / 100,
        ideals=source.ideals if source else None,
    )
    locks = source.locks if source else {}
    draft.locks = {who: days for who, days in locks.items() if who in draft.cells}
    draft.from_version = version.number
    draft.save(update_fields=["locks", "from_version"])
    return draft


def check_again(draft: Draft) -> Standing:
    """Against today's data, which the list of drafts then shows too."""
    standing = Standing.of(draft)
    ask_for_ideals(draft, standing)
    if standing.figures != draft.figures and draft.period.stage != Stage.PUBLISHED:
        Draft.objects.filter(pk=draft.pk).update(figures=standing.figures)
    return standing


def ask_for_ideals(draft: Draft, standing: Standing) -> None:
    if standing.awaits_ideals:
        enqueue(update_ideals, draft.pk)


def set_cell(
    *, draft: Draft, member_id: int, day: int, code: str, note: str = "", by: User
) -> Standing:
    """Give someone a duty, or the day off. The cell is locked, so that the next run keeps it.

    A bare shift stands for that shift in the person's own skill.
    """
    with _editing(draft, by) as (planner, problem):
        _remember(draft, problem, member_id, day, planner)
        who = str(member_id)
        if code == shift_of(code):
            code = problem.code_for(problem.employees_by_id[who], day, code)
        if code != OFF and code not in problem.duties_by_day[day]:
            facts = {"duty": problem.names.duty(code), "day": problem.calendar.label(day)}
            raise Refused(_("This person cannot be given %(duty)s on %(day)s.") % facts)
        draft.cells[who][day] = code
        _set_lock(draft, who, day, note)
        return _save(draft, problem)


def lock_cell(*, draft: Draft, member_id: int, day: int, locked: bool, by: User) -> Standing:
    with _editing(draft, by) as (planner, problem):
        before = _remember(draft, problem, member_id, day, planner).lock_before
        _set_lock(draft, str(member_id), day, (before or "") if locked else None)
        return _save(draft, problem)


def undo(*, draft: Draft, by: User) -> Standing:
    with _editing(draft, by) as (_planner, problem):
        edit = draft.edits.last()
        if edit is None:
            raise Refused(_("There is nothing to undo."))
        draft.cells[str(edit.member_id)][edit.day] = edit.code_before
        _set_lock(draft, str(edit.member_id), edit.day, edit.lock_before)
        edit.delete()
        return _save(draft, problem)


@contextmanager
def _editing(draft: Draft, by: User) -> Iterator[tuple[Member, Problem]]:
    with transaction.atomic():
        planner = require_role(by, draft.period.team_id, Role.PLANNER)
        period = lock_period(draft.period_id, Stage.OPTIMISE)
        draft.refresh_from_db(fields=["cells", "locks", "ideals"])
        yield planner, build_problem(period)


def _remember(draft: Draft, problem: Problem, member_id: int, day: int, by: Member) -> Edit:
    who = str(member_id)
    if who not in problem.employees_by_id or day not in problem.calendar:
        raise Refused(_("That cell is not in this roster."))
    row = draft.cells.setdefault(who, list(problem.empty_row()))
    lock = draft.locks.get(who, {}).get(str(day))
    return draft.edits.create(
        member_id=member_id, day=day, code_before=row[day], lock_before=lock, by=by
    )


def _set_lock(draft: Draft, who: str, day: int, note: str | None) -> None:
    locks = draft.locks.setdefault(who, {})
    if note is None:
        locks.pop(str(day), None)
    else:
        locks[str(day)] = note


def _save(draft: Draft, problem: Problem) -> Standing:
    standing = Standing(problem, roster_from(problem, draft.cells), draft.ideals)
    draft.figures = standing.figures
    draft.save(update_fields=["cells", "locks", "figures"])
    return standing
