"""A scenario in a worker: from its frozen year to a plan."""

from rostering.celery import app
from rostering.runs.jobs import work_on
from rostering.year.models import YearRun
from solver import Progress
from solver.formats.year import result_to_json, year_from_json
from solver.year import YearResult, plan_year


@app.task
def execute_year_run(run_id: int) -> None:
    work_on(YearRun, run_id, compute=_plan, store=_store)


def _plan(run: YearRun, progress: Progress) -> YearResult:
    return plan_year(year_from_json(run.problem), progress=progress)


def _store(run: YearRun, result: YearResult) -> None:
    run.ending, run.seconds, run.result = result.ending, result.seconds, result_to_json(result)
    run.save(update_fields=["ending", "seconds", "result"])
