"""A roster: a new draft of a period, or history."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.access import require_role
from accounts.models import Role, Team
from rostering.demand.needs import dates_between
from rostering.drafts.actions import draft_from_table
from rostering.imports.job import Job, Kind, Rows
from rostering.imports.kinds.grid_history import first_day_in, read_past
from rostering.imports.kinds.grid_periods import choose_period, period_for_template
from rostering.imports.kinds.grid_table import (
    Grid,
    as_table,
    differences,
    read_grid_table,
    read_rows,
)
from rostering.imports.kinds.hours import Past, store_past
from rostering.imports.preview import Outcome
from rostering.periods.models import Period, Stage
from rostering.problems.build import build_problem, roster_from
from solver import Problem, Row
from solver.design.duties import with_duties

Cells = Mapping[str, Sequence[str]]


def _read(job: Job) -> Past | tuple[Period, Grid]:
    table = read_grid_table(job)
    first = first_day_in(table)
    period = choose_period(
        job,
        table,
        history=require_role(job.by, job.team).is_manager,
        is_past=bool(first and first <= job.team.today()),
    )
    if period is None:
        return read_past(job, table)
    return period, read_rows(job, table, build_problem(period))


def _store(job: Job, found: Past | tuple[Period, Grid]) -> None:
    if isinstance(found, Past):
        if any(found.hours.people.values()):
            store_past(job, found)
        return
    period, grid = found
    problem, job.preview.url = grid.problem, period.get_absolute_url()
    rows = {str(member.pk): row.cells for member, row in grid.rows.items()}
    rosters = _rosters(period, problem)
    before = next((each for each in rosters if _holds(each, rows)), rosters[0])
    absent = [each.name for each in problem.employees if each.id not in rows]
    if absent and not job.preview.faults:
        text = _("These people have no row, and keep the shifts that they have: %(names)s.")
        job.note(text % {"names": ", ".join(absent)})
    report_rows(job, grid, before)
    if job.preview.changes and not job.preview.faults:
        with job.attempt():
            draft = draft_from_table(period=period, cells={**before, **rows}, by=job.by)
            job.note(_("It becomes %(draft)s. Earlier drafts stay as they are.") % {"draft": draft})
            job.preview.url = draft.get_absolute_url()


def _rosters(period: Period, problem: Problem) -> list[Cells]:
    """What the period has now, the latest first."""
    if period.stage == Stage.PUBLISHED:
        return [period.versions.latest("number").cells]
    drafts: list[Cells] = [roster_from(problem, each.cells) for each in period.drafts.reverse()]
    return drafts or [{}]


def _holds(roster: Cells, rows: Mapping[str, Row]) -> bool:
    return all(tuple(roster.get(who, ())) == row for who, row in rows.items())


def report_rows(job: Job, grid: Grid, before: Cells) -> None:
    """Each row against what it was. A cell that changes must be a duty of the period."""
    problem = with_duties(grid.problem, {str(who.pk): row.cells for who, row in grid.rows.items()})
    for member, row in grid.rows.items():
        old = tuple(before.get(str(member.pk)) or problem.empty_row())
        if old == row.cells:
            job.report(Outcome.SAME, member)
        elif str(member.pk) not in problem.employees_by_id:
            text = _("%(name)s has no contract on these days.")
            job.fault(text % {"name": member.name}, row.line)
        elif any(old):
            job.report(Outcome.CHANGED, member, *differences(problem, old, row.cells))
        else:
            count = sum(map(bool, row.cells))
            shifts = ngettext("%(number)s new shift", "%(number)s new shifts", count)
            letters = " ".join(code or "–" for code in row.cells)
            job.report(Outcome.ADDED, member, shifts % {"number": count}, letters)
        for day, code in enumerate(row.cells):
            if code and code != old[day] and code not in problem.duties_by_day[day]:
                text = _("The demand has no %(duty)s on %(day)s that this person can work.")
                facts = {"duty": problem.names.duty(code), "day": problem.calendar.label(day)}
                job.fault(text % facts, row.line, grid.titles[day])


def empty_grid(team: Team) -> Rows:
    """The last four weeks, for a team without a period."""
    today = team.today()
    days = dates_between(today - timedelta(days=28), today - timedelta(days=1))
    people = team.members.employed(days[0], today)
    return [[_("Name"), *days], *([each.name, *[None] * len(days)] for each in people)]


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    if not (period := period_for_template(team, answers)):
        return empty_grid(team)
    problem = build_problem(period)
    return as_table(period, problem, _rosters(period, problem)[0])


ROSTER = Kind(
    title=gettext_lazy("Import a roster"),
    tab=gettext_lazy("Roster"),
    lead=gettext_lazy(
        "A row for each person, a column for each day, and a shift or nothing in each cell. It "
        "becomes a draft of a period that has closed. A roster from before Evenshift becomes "
        "history."
    ),
    role=Role.PLANNER,
    read=_read,
    store=_store,
    template=_template,
    page="history",
)
