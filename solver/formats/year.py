"""A year problem and its result as JSON. `docs/year-plan.md` describes the file."""

from collections.abc import Iterator
from itertools import accumulate

from solver.formats.errors import FilePath, InputError, located
from solver.formats.json_format import Json, dump_record, load_record, open_envelope
from solver.formats.limits import MOST_STAFF
from solver.formats.problem_file import line_of, parse_json
from solver.formats.text import decode, read_bytes
from solver.formats.validation import require_known, require_unique, require_within
from solver.year.problem import Limits, Weekly, Worker, Year, YearResult

FORMAT = "evenshift-year"
MOST_WEEKS, MOST_HOURS, MOST_COST = 106, 10**6, 10**8
NOISE = 1e-9


def year_to_json(year: Year) -> Json:
    return {"format": FORMAT, "version": 1, **dump_record(Year, year)}


def year_from_json(data: object) -> Year:
    year: Year = load_record(Year, open_envelope(data, FORMAT))
    validate_year(year)
    return year


def result_to_json(result: YearResult) -> Json:
    return dump_record(YearResult, result)


def result_from_json(data: object) -> YearResult:
    return load_record(YearResult, data)


def read_year(path: FilePath) -> Year:
    with located(file=path):
        text = decode(read_bytes(path))
        data = parse_json(text)
        try:
            return year_from_json(data)
        except InputError as error:
            error.line = line_of(error.path, text)
            raise


def validate_year(year: Year) -> None:
    require_within(year.weeks, 1, MOST_WEEKS, "weeks")
    require_within(year.short_cost, 0, MOST_COST, "short_cost")
    if not year.demand:
        raise InputError('Give the hours of a skill, or of "" for anyone.', path=("demand",))
    if not 0 < len(year.workers) <= MOST_STAFF:
        raise InputError(f"There must be from 1 to {MOST_STAFF} workers.", path=("workers",))
    for skill, hours in year.demand.items():
        _weekly(year, hours, MOST_HOURS, "demand", skill)
    require_unique((each.id for each in year.workers), "workers", "id")
    for index, worker in enumerate(year.workers):
        with located(path=("workers", index)):
            _worker(year, worker)
    for index, limits in enumerate(year.limits.values()):
        if len(limits.parts) > 1 and not _can_be_met(limits):
            cause = "No hours meet these parts together with the contract's weeks and year."
            raise InputError(cause, path=("workers", index, "parts"))


def _worker(year: Year, worker: Worker) -> None:
    for key, most in (("hours", MOST_HOURS), ("away", 1), ("band", 1)):
        _weekly(year, getattr(worker, key), most, key)
    if worker.most:
        _weekly(year, worker.most, MOST_HOURS, "most")
    elif not worker.is_annualised:
        raise InputError(f"A {worker.kind} contract needs its most hours a week.", path=("most",))
    for key in ("fixed_cost", "hourly_cost"):
        require_within(getattr(worker, key), 0, MOST_COST, key)
    if not 0.01 <= worker.least_share <= 1:
        raise InputError("It must be from 0.01 to 1.", path=("least_share",))
    for index, skill in enumerate(worker.skills):
        require_known(skill, year.demand, "skill in the demand called", "skills", index)
    for index, part in enumerate(worker.parts):
        require_within(part.first, 0, year.weeks - 1, "parts", index, "first")
        require_within(part.last, part.first, year.weeks - 1, "parts", index, "last")
        require_within(part.least, 0, MOST_COST, "parts", index, "least")
        require_within(part.most, 0, MOST_COST, "parts", index, "most")


def _weekly(year: Year, figures: Weekly, most: int, *path: str) -> None:
    if len(figures) not in (1, year.weeks):
        cause = (
            f"There are {len(figures)} figures. Give one, or one for each of {year.weeks} weeks."
        )
        raise InputError(cause, path=path)
    for week, figure in enumerate(figures):
        require_within(figure, 0, most, *path, week)


def _can_be_met(limits: Limits) -> bool:
    """Each bound is on the difference of two running totals, so Bellman-Ford decides it."""

    def edges() -> Iterator[tuple[int, int, float]]:
        for week, most in enumerate(limits.most):
            yield week, week + 1, most
        for part in limits.parts:
            yield part.first, part.last + 1, part.most
            yield part.last + 1, part.first, -part.least
        for week, least in reversed(list(enumerate(limits.least))):
            yield week + 1, week, -least

    totals = list(accumulate(limits.usual, initial=0.0))
    for _round in range(len(totals) + 1):
        before = totals.copy()
        for start, end, most in edges():
            if totals[start] + most < totals[end] - NOISE:
                totals[end] = totals[start] + most
        if totals == before:
            return True
    return False
