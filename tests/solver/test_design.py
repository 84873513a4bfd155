import json
from dataclasses import replace
from datetime import date
from itertools import groupby, product
from random import Random
from threading import Event

import numpy as np
import pytest

from benchmarks.compact_design import solve_compact
from benchmarks.design_cases import call_centre, chapter_8
from rostering.cli.main import main
from solver import Absence, Calendar, Employee, Problem, Settings, Wish, check_row, evaluate, solve
from solver.design.codes import Designed, Part, parse
from solver.design.duties import duty_of, duty_on, slot_start, with_duties, with_levels
from solver.design.floor import Floor
from solver.design.levels import Design, Level
from solver.design.piece import Piece
from solver.design.steps import branch
from solver.design.sweeps import first_roster
from solver.engine.effort import Effort
from solver.formats import InputError, problem_from_json, problem_to_json
from solver.preferences import Scale
from solver.rules import Rest, Total
from tests.solver.test_solving import Listener

DESIGN = Settings(method="design", seconds=20)
MONDAY = date(2026, 1, 5)


def floor(people, needs, *, days=1, calendar=None, **limits):
    """`needs` is a digit for each hour from 08:00, by day and skill."""
    levels = tuple(
        Level(day=day, start=60 * hour, end=60 * hour + 60, skill=skill, wanted=int(wanted))
        for (day, skill), digits in needs.items()
        for hour, wanted in enumerate(digits, 8)
    )
    design = Design(levels=levels, **{"slot": 60, "earliest": 480, "latest": 540} | limits)
    calendar = calendar or Calendar(MONDAY, days)
    empty = Problem(calendar=calendar, demands=(), duties=(), employees=tuple(people))
    return with_levels(empty, design)


def keeps_limits(design, shift):
    rests = [number for number, part in enumerate(shift.parts) if part.kind == "break"]
    sides = [side for at in rests for side in (shift.parts[:at], shift.parts[at + 1 :])]
    due = design.break_in(shift.minutes)
    return (
        shift.start in design.starts
        and shift.minutes in design.lengths
        and shift.start + shift.minutes <= (design.closes or 9999)
        and shift.changes <= design.most_changes
        and all(part.minutes >= design.least_stint for part in shift.work)
        and [shift.parts[at].minutes for at in rests] == [due] * (due > 0)
        and all(sum(p.minutes for p in side) >= max(design.break_margin, 1) for side in sides)
    )


def every_code(design, skills):
    yield ""
    for length in design.lengths:
        for hours in product((*skills, None), repeat=length // 60):
            runs = [(skill, 60 * len(list(run))) for skill, run in groupby(hours)]
            parts = tuple(Part(n, skill) if skill else Part(n, kind="break") for skill, n in runs)
            shifts = (Designed(start, parts) for start in design.starts)
            yield from (shift.code for shift in shifts if keeps_limits(design, shift))


def least_cost(problem):
    """By trying every row of every person."""
    gaps, own = np.array([[each.wanted for each in problem.demands]]), np.zeros(1)
    for person in problem.employees:
        codes = list(every_code(problem.design, person.skills))
        full = with_duties(problem, {code: (code,) * problem.days for code in codes})
        covers, costs = [], []
        for row in product(codes, repeat=problem.days):
            score = evaluate(replace(full, employees=(person,)), {person.id: row})
            if score.legal:
                covers.append(list(score.staffed.values()))
                costs.append(score.cost.wishes + score.cost.shoulds)
        gaps = (gaps[:, None] - np.array(covers)).reshape(-1, gaps.shape[1])
        own = np.add.outer(own, costs).ravel()
    return (own + 25 * gaps.clip(0).sum(axis=1) - 0.25 * gaps.clip(None, 0).sum(axis=1)).min()


def by_branching_alone(problem):
    """The cost and the bound, without the sweeps that would settle a small case first."""
    arrays = Floor(problem, DESIGN)
    piece = Piece(arrays, first_roster(arrays), *map(np.arange, arrays.start.shape))
    tools = np.zeros(len(piece.needs)), np.random.default_rng(0), Effort(Event(), np.inf)
    found = branch(piece, *tools, nodes=10_000)
    beyond_reach = arrays.cost(piece.roster) - piece.cost
    return arrays.cost(piece.laid_on(piece.roster, found.rows)), found.bound + beyond_reach


def assert_is_best(problem):
    result = solve(problem, DESIGN)
    assert result.score.legal
    assert result.ending == "finished"
    assert result.cost == pytest.approx(result.score.cost.total)
    assert result.cost == pytest.approx(least_cost(problem))
    assert by_branching_alone(problem) == pytest.approx((result.cost,) * 2, abs=0.25)
    assert result.cost - 0.01 <= result.bound <= result.cost
    for row in result.roster.values():
        assert all(keeps_limits(problem.design, parse(code)) for code in row if code)


def digits(random, count, most=1):
    return [random.randint(0, most) for _ in range(count)]


def test_a_code_says_all_of_a_shift_and_nothing_else_is_one():
    parts = Part(120, "a+b: 5%"), Part(30, kind="break"), Part(60), Part(180, kind="pause")
    shift = Designed(21 * 60, (*parts, Part(45, "chat")))
    assert parse(shift.code) == shift
    assert ":" not in shift.code
    duty = duty_on(Calendar(MONDAY, 2), shift.code, 1)
    assert (duty.start, duty.end, duty.paid) == (2700, 3135, 225)
    assert duty.pauses == ((2910, 3090),)
    assert not any(map(parse, ["", "E", "0900", "2400+60", "0900+30b", "0900+060", "0900+1500"]))


def test_a_night_covers_true_time_when_the_clocks_change_and_runs_into_the_next_period():
    calendar = Calendar(date(2026, 10, 24), 2, "Europe/Amsterdam")
    levels = tuple(Level(day=day, start=1320, end=1800, wanted=1) for day in (-1, 0, 1))
    person = Employee(id="A", fixed=(duty_on(calendar, "2200+420", -1),))
    problem = floor([person], {}, calendar=calendar, earliest=1320, latest=1320, longest=540)
    problem = with_levels(problem, replace(problem.design, levels=levels))
    result = solve(problem, DESIGN)
    assert result.roster["A"][0] == "2200+540"
    assert [slot_start(d) for d in problem.demands if result.score.staffed[d.id] < d.wanted] == [
        300
    ]
    assert len(duty_of(problem, "2200+540", 0).covers) == 9


@pytest.mark.parametrize("seed", range(12))
def test_one_shift_is_the_best_of_all_that_keep_the_limits(seed):
    random = Random(seed)
    limits = {"most_changes": seed % 3 + 6 * (seed > 8), "least_stint": random.choice((60, 120))}
    limits |= {"break_minutes": 60 * (seed % 4 > 0), "break_after": 240, "shortest": 180}
    limits |= {"break_margin": random.choice((0, 120)), "closes": random.choice((None, 840))}
    needs = {(0, skill): digits(random, 8) for skill in "abc"}
    assert_is_best(floor([Employee(id="A", skills=("a", "c"))], needs, longest=420, **limits))


@pytest.mark.parametrize("seed", range(5))
def test_a_small_team_gets_the_best_of_all_legal_rosters(seed):
    random = Random(seed)
    hours = Total(of="minutes", least=180, most=300)
    people = [
        Employee(id="A", skills=("a", "b"), rules=(hours, Rest(minutes=22 * 60))),
        Employee(
            id="B",
            skills=("b", "a")[: 1 + seed % 2],
            rules=(Total(of="minutes", most=240, weight=7),),
            wishes=(Wish(day=1, shift="", wanted=True, weight=30),),
            absences=(Absence(day=0),) * (seed == 3),
        ),
    ]
    needs = {(day, skill): digits(random, 4) for day in range(2) for skill in "ab"}
    assert_is_best(floor(people, needs, days=2, shortest=120, longest=180, most_changes=1))


def test_people_whose_skills_overlap_in_a_ring_get_the_best_roster():
    people = [Employee(id=name, skills=tuple(name)) for name in ("ab", "bc", "ca")]
    for seed in range(6):
        needs = {(0, skill): digits(Random(f"{seed}{skill}"), 5) for skill in "abc"}
        assert_is_best(floor(people, needs, shortest=180, longest=240, most_changes=0))


def test_a_case_of_chapter_8_costs_what_the_compact_program_says():
    problem = chapter_8(3, staff=8, skills=2, slots=12, least=6, most=9)
    result = solve(problem, DESIGN)
    assert result.cost == result.bound == solve_compact(problem, 30).cost > 0


def test_locks_and_pins_hold_beyond_the_limits_and_skills_are_checked_by_part():
    split, late = "0600+180.a+120p+60.b", "1500+60.a"
    people = [
        Employee(id="A", skills=("a", "b"), locked={0: split}),
        Employee(id="B", skills=("a",), proposal=("0800+60.a", late), pinned=(1,)),
        Employee(id="C", rules=(Total(of="duties", least=3),)),
    ]
    problem = floor(people, {(0, "a"): "11111", (1, "a"): "1111", (1, "b"): "0"}, days=2)
    result = solve(problem, DESIGN)
    assert result.roster["A"] == (split, "0800+240.a")
    assert result.roster["B"] == ("0900+240.a", late)
    assert {each.employee for each in result.score.violations} == {"C"}
    assert result.bound is None
    plain = with_duties(problem, result.roster)
    assert [each.rule for each in check_row(plain, people[1], (split, late))] == ["skill"]


@pytest.mark.parametrize(("kudos", "winner"), [((70, 30), "A"), ((30, 70), "B")])
def test_the_work_that_both_like_goes_to_whoever_has_more_kudos(kudos, winner):
    likes = {"work": Scale(values={"a": 1, "b": 0})}
    people = [
        Employee(id=name, skills=("a", "b"), preferences=likes, kudos=each)
        for name, each in zip("AB", kudos, strict=True)
    ]
    result = solve(floor(people, {(0, "a"): "1111", (0, "b"): "1111"}), DESIGN)
    assert result.score.cost.total == 0
    assert result.roster[winner] == ("0800+240.a",)


def test_a_fortnight_is_legal_when_cut_short_and_a_seed_repeats_it():
    problem = call_centre(1, load=1, weeks=2, staff=6, preferences=False)
    problem = with_levels(problem, replace(problem.design, step=180, length_step=60))
    settings, listener = replace(DESIGN, work=1, seed=3), Listener()
    result = solve(problem, settings, listener)
    assert (result.ending, result.score.legal) == ("work-limit", True)
    assert result.cost == result.score.cost.total < listener.updates[0].cost
    assert listener.updates[-1].short == result.score.short
    assert solve(problem, settings).roster == result.roster
    stopped = solve(problem, DESIGN, Listener(patience=1))
    assert (stopped.ending, stopped.score.legal) == ("stopped", True)


def test_nobody_and_no_demand_are_solved():
    assert solve(floor([], {(0, "a"): "11"}), DESIGN).score.short == 2
    assert solve(floor([Employee(id="A")], {}), DESIGN).roster == {"A": ("",)}


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"slot": 7}, ("slot",)),
        ({"shortest": 250}, ("shortest",)),
        ({"longest": 60}, ("longest",)),
        ({"break_minutes": 60, "break_after": 60}, ("break_after",)),
        ({"levels": [{"day": 0, "start": 60, "end": 60, "wanted": 1}]}, ("levels", 0, "end")),
    ],
)
def test_senseless_limits_are_refused_with_their_place(change, place):
    data = problem_to_json(floor([], {}))
    data["design"] |= change
    with pytest.raises(InputError) as caught:
        problem_from_json(data)
    assert caught.value.path == ("design", *place)


def test_the_command_line_solves_and_checks(tmp_path, capsys):
    problem = floor([Employee(id="A", skills=("a", "b"))], {(0, "a"): "111", (0, "b"): "10011"})
    assert problem_from_json(problem_to_json(problem)) == problem
    file, grid = tmp_path / "levels.json", tmp_path / "roster.csv"
    file.write_text(json.dumps(problem_to_json(problem)))
    assert main(["solve", str(file), "--out", str(grid)]) == 0
    assert main(["check", str(file), str(grid)]) == 0
    assert capsys.readouterr().out.count("25 (under 25, over 0") == 2
    assert main(["solve", str(file), "--out", str(grid), "--method", "swaps"]) != 0
    grid.write_text("employee,1\nA,0800\n")
    assert main(["check", str(file), str(grid)]) != 0
    assert "A designed shift is written like" in capsys.readouterr().err
