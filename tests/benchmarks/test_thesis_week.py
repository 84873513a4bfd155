from dataclasses import replace

import pytest

from benchmarks.thesis_week import (
    FULL_TIME,
    PART_TIME,
    STARTS,
    forty_eight,
    legal_schedules,
    many_shifts,
    person,
    sixteen,
    week,
)
from solver import OFF, Settings, check_row, solve
from solver.rowsearch import Menu
from solver.work import shift_of

FROM_SCRATCH = Settings(from_scratch=True, work=10)


def schedules(shifts, employee):
    problem = week([employee], dict.fromkeys(STARTS[:shifts], (1,) * 7))
    menu = Menu(problem)
    return problem, menu, legal_schedules(menu, problem.employees[0])


@pytest.mark.parametrize(
    ("hours", "off", "counts"),
    [
        (FULL_TIME, [], [6, 56, 252, 1960, 6174, 12144, 28408, 67998]),
        (PART_TIME, [], [55, 290, 824, 2013, 3844, 6260, 9908, 15087]),
        (FULL_TIME, ["thu"], [2, 24, 120, 792, 2508, 5200, 11952, 27146]),
        (PART_TIME, ["thu"], [35, 184, 521, 1250, 2373, 3868, 6097, 9230]),
    ],
)
def test_the_number_of_legal_schedules_with_one_to_eight_shifts_a_day(hours, off, counts):
    employee = person(hours, off=off)
    assert [len(schedules(shifts, employee)[2]) for shifts in range(1, 9)] == counts


def test_the_checker_passes_every_listed_schedule():
    problem, menu, rows = schedules(3, person(FULL_TIME, off=["thu"]))
    assert not any(check_row(problem, problem.employees[0], menu.decode(row)) for row in rows)


def test_sixteen_people_cover_their_week_exactly_and_all_get_what_they_like():
    result = solve(sixteen(), FROM_SCRATCH)
    assert result.score.legal
    assert (result.score.short, result.score.over) == (0, 0)
    worked = {who: set(map(shift_of, row)) - {OFF} for who, row in result.roster.items()}
    assert worked["1"] == worked["2"] == {"06h"}
    assert worked["7"] == worked["8"] == {"14h"}
    assert result.roster["12"][1] == result.roster["13"][1] == OFF


@pytest.mark.parametrize("poorest", ["41", "42", "43"])
def test_of_three_who_want_monday_off_the_one_with_the_fewest_kudos_works(poorest):
    problem = forty_eight(conflict=True)
    people = [replace(each, kudos=40) if each.id == poorest else each for each in problem.employees]
    result = solve(replace(problem, employees=tuple(people)), FROM_SCRATCH)
    assert (result.score.short, result.score.over) == (0, 0)
    assert [who for who in ("41", "42", "43") if result.roster[who][0] != OFF] == [poorest]


def test_a_made_up_week_has_its_shifts_and_about_the_work_of_its_contracts():
    problem = many_shifts(20, seed=1)
    assert len({duty.shift for duty in problem.duties}) == 20
    assert 40 * 5 + 8 * 2 <= sum(demand.wanted for demand in problem.demands) <= 40 * 5 + 8 * 3
