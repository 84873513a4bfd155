"""The planner's edits by hand."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from rostering.drafts.locks import Locks
from rostering.drafts.models import Draft, Edit
from rostering.drafts.satisfaction import Ideals
from rostering.drafts.standing import Standing
from rostering.drafts.tasks import update_ideals
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.problems.build import build_problem, roster_from
from rostering.problems.choices import weigh_choices
from rostering.problems.survey import current_problem
from rostering.publishing.models import Version
from rostering.queue import enqueue
from rostering.runs.models import Run
from solver import OFF, Problem, Roster
from solver.design.duties import with_duties
from solver.method import Settled
from solver.work import shift_of


def add_draft(
    *,
    period: Period,
    problem: Problem,
    roster: Roster,
    keep: float,
    run: Run | None = None,
    ideals: Ideals | None = None,
    settled: Settled | None = None,
) -> Draft:
    """The one way from a roster to the database. The caller holds the period's lock."""
    locks = Locks(run.locks, run.lock_kinds) if run else Locks({}, {})
    if run and settled:
        locks = locks.with_stage(run.settings["first"], settled)
    return Draft.objects.create(
        period=period,
        number=period.drafts.count() + 1,
        run=run,
        cells={who: list(row) for who, row in roster.items()},
        locks=locks.notes,
        lock_kinds=locks.kinds,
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
    draft.lock_kinds = source.lock_kinds if source else {}
    draft.from_version = version.number
    draft.save(update_fields=["locks", "lock_kinds", "from_version"])
    return draft


def check_again(draft: Draft) -> Standing:
    """Against today's data, which the list of drafts then shows too."""
    standing = Standing.of(draft, current_problem(draft.period))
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
        problem = with_duties(problem, {who: (code,) * (day + 1)})
        if code != OFF and code not in problem.duties_by_day[day]:
            raise _not_possible(problem, code, day)
        draft.cells[who][day] = code
        draft.all_locks.set(who, day, note)
        return _save(draft, problem)


def lock_cell(*, draft: Draft, member_id: int, day: int, locked: bool, by: User) -> Standing:
    with _editing(draft, by) as (planner, problem):
        before = _remember(draft, problem, member_id, day, planner).lock_before
        draft.all_locks.set(str(member_id), day, (before or "") if locked else None)
        return _save(draft, problem)


def lock_loosely(
    *, draft: Draft, member_id: int, day: int, lock: str, note: str = "", by: User
) -> Standing:
    """Settle that someone works, by day or at night, and leave the shift to the next run.

    Until then the cell holds a duty that fits, and if it can, one that breaks no rule.
    """
    with _editing(draft, by) as (planner, problem):
        _remember(draft, problem, member_id, day, planner)
        who = str(member_id)
        employee, row = problem.employees_by_id[who], draft.cells[who]
        duties = problem.duties_by_day[day].values()
        codes = [duty.code for duty in duties if duty.skill in ("", *employee.places)]
        codes = [code for code in codes if problem.admits(lock, code)]
        if not codes:
            raise _not_possible(problem, lock, day)
        if row[day] not in codes:
            choices = weigh_choices(problem, employee, tuple(row), day, codes, strict=True)
            row[day] = min(choices, key=lambda each: bool(each.objection)).code
        draft.all_locks.set(who, day, note, {"loose": lock})
        return _save(draft, problem)


def undo(*, draft: Draft, by: User) -> Standing:
    with _editing(draft, by) as (_planner, problem):
        edit = draft.edits.last()
        if edit is None:
            raise Refused(_("There is nothing to undo."))
        draft.cells[str(edit.member_id)][edit.day] = edit.code_before
        draft.all_locks.set(str(edit.member_id), edit.day, edit.lock_before, edit.kind_before)
        edit.delete()
        return _save(draft, problem)


@contextmanager
def _editing(draft: Draft, by: User) -> Iterator[tuple[Member, Problem]]:
    with transaction.atomic():
        planner = require_role(by, draft.period.team_id, Role.PLANNER)
        period = lock_period(draft.period_id, Stage.OPTIMISE)
        draft.refresh_from_db(fields=["cells", "locks", "lock_kinds", "ideals"])
        yield planner, current_problem(period)


def _remember(draft: Draft, problem: Problem, member_id: int, day: int, by: Member) -> Edit:
    who = str(member_id)
    if who not in problem.employees_by_id or day not in problem.calendar:
        raise Refused(_("That cell is not in this roster."))
    row = draft.cells.setdefault(who, list(problem.empty_row()))
    lock = draft.locks.get(who, {}).get(str(day))
    return draft.edits.create(
        member_id=member_id,
        day=day,
        code_before=row[day],
        lock_before=lock,
        kind_before=draft.all_locks.kind(who, day),
        by=by,
    )


def _not_possible(problem: Problem, code: str, day: int) -> Refused:
    facts = {"duty": problem.names.duty(code), "day": problem.calendar.label(day)}
    return Refused(_("This person cannot be given %(duty)s on %(day)s.") % facts)


def _save(draft: Draft, problem: Problem) -> Standing:
    standing = Standing(problem, roster_from(problem, draft.cells), draft.ideals)
    draft.figures = standing.figures
    draft.save(update_fields=["cells", "locks", "lock_kinds", "figures"])
    return standing
