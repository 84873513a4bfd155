"""A run in a worker: from its frozen problem to a draft."""

from dataclasses import dataclass

import solver
from rostering.celery import app
from rostering.drafts.actions import add_draft
from rostering.drafts.satisfaction import Ideals, find_ideals
from rostering.drafts.standing import Standing
from rostering.periods.locks import lock_period
from rostering.runs.jobs import work_on
from rostering.runs.models import Run
from solver.design.duties import with_duties
from solver.formats import problem_from_json, settings_from_json


@dataclass(frozen=True)
class Solved:
    problem: solver.Problem
    result: solver.Result
    ideals: Ideals


@app.task
def execute_run(run_id: int) -> None:
    work_on(Run, run_id, compute=_solve, store=_store, lock=lambda run: lock_period(run.period_id))


def _solve(run: Run, progress: solver.Progress) -> Solved:
    problem = problem_from_json(run.input.problem)
    result = solver.solve(problem, settings_from_json(run.settings), progress)
    problem = with_duties(problem, result.roster)
    return Solved(problem, result, find_ideals(problem, result.roster))


def _store(run: Run, solved: Solved) -> None:
    run.ending, run.seconds = solved.result.ending, solved.result.seconds
    run.loosened = dict(solved.result.settled.loosened) if solved.result.settled else {}
    run.save(update_fields=["loosened", "ending", "seconds"])
    draft = add_draft(
        period=run.period,
        problem=solved.problem,
        roster=solved.result.roster,
        keep=settings_from_json(run.settings).keep,
        run=run,
        ideals=solved.ideals,
        settled=solved.result.settled,
    )
    # A contract may have changed while it ran, and the list of drafts gives this verdict.
    draft.figures["broken"] = len(Standing.of(draft).broken)
    draft.save(update_fields=["figures"])
