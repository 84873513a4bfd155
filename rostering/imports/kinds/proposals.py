"""Proposals that the staff made elsewhere, such as in a shared sheet."""

from collections.abc import Mapping

from django.utils.translation import gettext_lazy

from accounts.models import Role, Team
from rostering.imports.job import Job, Kind, Rows
from rostering.imports.kinds.grid_periods import choose_period, period_for_template
from rostering.imports.kinds.grid_table import Grid, GridRow, as_table, read_grid_table, read_rows
from rostering.imports.kinds.roster import empty_grid, report_rows
from rostering.periods.models import Period
from rostering.problems.build import build_problem
from rostering.proposals.entering import enter_proposal
from rostering.proposals.queries import latest_proposals
from solver import Problem, Row
from solver.work import shift_of


def _read(job: Job) -> tuple[Period, Grid]:
    table = read_grid_table(job)
    period = choose_period(job, table, history=False)
    assert period
    grid = read_rows(job, table, build_problem(period))
    problem = grid.problem
    # A proposal holds shifts alone: the skill follows from the person.
    rows = {
        member: GridRow(row.line, _in_own_skill(problem, str(member.pk), row.cells))
        for member, row in grid.rows.items()
    }
    return period, Grid(problem, rows, grid.titles)


def _in_own_skill(problem: Problem, who: str, row: Row) -> Row:
    employee, shifts = problem.employees_by_id.get(who), tuple(map(shift_of, row))
    return problem.row_for(employee, shifts) if employee else shifts


def _proposed(period: Period, problem: Problem) -> dict[str, Row]:
    return {
        str(who): _in_own_skill(problem, str(who), tuple(each.shifts))
        for who, each in latest_proposals(period).items()
    }


def _store(job: Job, found: tuple[Period, Grid]) -> None:
    period, grid = found
    job.preview.url = period.get_absolute_url()
    before = _proposed(period, grid.problem)
    report_rows(job, grid, before)
    at_fault = {each.line for each in job.preview.faults}
    for member, row in grid.rows.items():
        is_same = row.cells == before.get(str(member.pk), grid.problem.empty_row())
        if not is_same and row.line not in at_fault:
            with job.attempt(row.line):
                shifts = list(map(shift_of, row.cells))
                enter_proposal(period=period, member=member, shifts=shifts, by=job.by)


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    if not (period := period_for_template(team, answers)):
        return empty_grid(team)
    problem = build_problem(period)
    return as_table(period, problem, _proposed(period, problem))


PROPOSALS = Kind(
    title=gettext_lazy("Import proposals"),
    tab=gettext_lazy("Proposals"),
    lead=gettext_lazy(
        "A row for each person, a column for each day, and the shift that they propose in each "
        "cell. Each row counts as if they had submitted it, and must keep their rules."
    ),
    role=Role.PLANNER,
    read=_read,
    store=_store,
    template=_template,
    page="periods",
)
