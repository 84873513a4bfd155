import json
from collections import Counter
from dataclasses import replace
from datetime import date
from itertools import pairwise, product
from random import Random

import pytest

from benchmarks.block_cases import coffee_shop
from benchmarks.planning.blocks import thomas
from rostering.cli.main import main
from solver import Absence, Calendar, Employee, Problem, Settings, check, solve
from solver.appraisal import appraise
from solver.blocks.duties import with_blocks
from solver.blocks.week import Blocks, Painting, Span
from solver.blocks.weights import Taste, weights
from solver.design.levels import Level
from solver.formats import InputError, problem_from_json, problem_to_json
from solver.obstacles import explain_obstacles
from solver.rules import Rest, Run, Total

MORNING, NOON, EVENING = "0800+240", "1200+240", "1600+240"


def desk(*employees, days=1, wanted=1, starts=(8, 12, 16), first=date(2024, 1, 1), zone="UTC"):
    levels = tuple(
        Level(day=day, start=60 * hour, end=60 * hour + 240, wanted=wanted)
        for day in range(days)
        for hour in starts
    )
    calendar = Calendar(first, days, zone)
    problem = Problem(calendar=calendar, demands=(), duties=(), employees=employees)
    return with_blocks(problem, Blocks(levels=levels))


def spans(*hours, weekday=0):
    return tuple(Span(weekday, 60 * hour, 60 * hour + 240) for hour in hours)


def person(name, likes=(), bars=(), adjacent=False, **more):
    painting = Painting(preferred=spans(*likes), impossible=spans(*bars), adjacent=adjacent)
    return Employee(id=name, painting=painting, **more)


def solved(problem):
    return solve(problem, Settings(method="blocks", work=5))


def test_the_papers_worked_weights():
    assert weights(4, 1) == {"preferred": 1.75, "possible": 0.75, "impossible": 0}  # α = 3β
    assert weights(4, 0)["possible"] == weights(4, 4)["preferred"] == weights(0, 0)["possible"] == 1
    for preferred in range(19):
        each = weights(18, preferred)
        total = preferred * each["preferred"] + (18 - preferred) * each["possible"]
        assert total == pytest.approx(18)


def test_blocks_that_someone_cannot_get_are_left_out_of_their_weights():
    ann = person("A", likes=[8], bars=[4], absences=(Absence(day=1),))
    problem = desk(ann, days=2, starts=(0, 4, 8, 12, 16))
    assert list(Taste(problem, ann).weights.values()) == [0.75, 0, 1.75, 0.75, 0.75, *[0] * 5]


@pytest.mark.parametrize("seed", range(6))
def test_no_way_to_share_out_the_blocks_is_better(seed):
    chance = Random(seed)
    blocks = list(product(range(2), (8, 12, 16)))
    marks = [chance.choices("++..x", k=6) for _who in range(3)]
    adjacent, most = [chance.random() < 0.5 for _ in marks], [chance.randint(1, 3) for _ in marks]

    def painted(who, sign):
        chosen = (block for block, mark in zip(blocks, marks[who], strict=True) if mark == sign)
        return tuple(spans(hour, weekday=day)[0] for day, hour in chosen)

    def worth(owners):
        """By the paper's words, apart from the solver's code. None if it is not allowed."""
        total = 0
        for who, own in enumerate(marks):
            held = [n for n, owner in enumerate(owners) if owner == who]
            crowded = any(last - first < 3 for first, last in zip(held, held[2:], strict=False))
            if crowded or len(held) > most[who] or any(own[n] == "x" for n in held):
                return None
            weight = weights(6 - own.count("x"), own.count("+"))
            total += sum(100 + weight["preferred" if own[n] == "+" else "possible"] for n in held)
            for one, other in pairwise(held):
                if adjacent[who] and one // 3 == other // 3:
                    total += 1 if other == one + 1 else -2
        return total

    staff = [
        Employee(
            id=str(who),
            rules=(Total(of="blocks", most=most[who]),),
            painting=Painting(
                preferred=painted(who, "+"), impossible=painted(who, "x"), adjacent=adjacent[who]
            ),
        )
        for who in range(3)
    ]
    problem = desk(*staff, days=2)
    result = solved(problem)
    owner = {
        key: int(who)
        for who, row in result.roster.items()
        for day, code in enumerate(row)
        for key in (problem.duties_by_day[day][code].covers if code else ())
    }
    best = max(filter(None, map(worth, product((None, 0, 1, 2), repeat=6))))
    assert (result.score.legal, result.score.over) == (True, 0)
    assert worth([owner.get(each.id) for each in problem.demands]) == pytest.approx(best)


def test_the_papers_size_reaches_the_optimum_of_the_papers_model():
    problem = coffee_shop(4, 3, 1, seed=0)
    result = solved(problem)
    got = sum(
        Taste(problem, each).tally(result.roster[each.id]).value for each in problem.employees
    )
    assert (got, result.score.short) == pytest.approx(thomas(problem))


def test_fewer_preferences_weigh_more_and_kudos_decide_between_equals_and_are_earned():
    one = (Total(of="blocks", least=1, most=1),)
    picky, easy = person("A", [8], rules=one), person("B", [8, 12], rules=one)
    assert solved(desk(picky, easy)).roster == {"A": (MORNING,), "B": (NOON,)}
    for kudos, winner, loser in ((45, "A", "B"), (55, "B", "A")):
        problem = desk(picky, replace(picky, id="B", kudos=kudos), person("C", rules=one))
        roster = solved(problem).roster
        worth = appraise(problem, roster)
        assert roster[winner] == (MORNING,)
        assert (worth[winner].satisfaction, worth[loser].satisfaction) == (1, 0)
        assert (worth[loser].value, worth[loser].best, worth["C"].frozen) == (0.67, 1.67, True)


def test_blocks_are_adjacent_for_whoever_wishes_it():
    ann, bob = person("A", [8, 16]), person("B")
    assert solved(desk(ann, bob)).roster["A"] == ("0800+240+240p+240",)
    roster = solved(desk(person("A", [8, 16], adjacent=True), bob)).roster
    assert roster["A"][0] in ("0800+240+240", "1200+240+240")


def test_rules_hold_and_an_impossible_time_binds_the_checker_past_midnight():
    rested = person("A", rules=(Rest(minutes=13 * 60),))
    result = solved(desk(rested, days=2, starts=(8, 16)))
    assert (result.score.legal, result.score.short) == (True, 1)
    early = Employee(id="A", painting=Painting(impossible=(Span(0, 60, 120),)))
    problem = desk(early, starts=(22,), first=date(2024, 1, 7))
    assert [(each.rule, each.message) for each in check(problem, {"A": ("2200+240",)})] == [
        ("absence", "22:00–02:00 on Sun 7 Jan falls in a time marked as impossible.")
    ]


def test_the_engine_keeps_the_rules_that_the_programme_leaves_out():
    keen = Employee(id="A", rules=(Run(of="work", most=1),), locked={2: ""})
    result = solved(desk(keen, days=4, starts=(8,)))
    assert (result.score.legal, result.score.short, result.roster["A"][3]) == (True, 2, MORNING)


def test_a_block_across_a_clock_change_lasts_its_true_time():
    problem = desk(person("A"), starts=(0, 4), first=date(2024, 3, 31), zone="Europe/Amsterdam")
    assert solved(problem).roster["A"] == ("0000+180+240",)


@pytest.mark.parametrize(
    ("staff", "short", "cause"),
    [
        ([person("A", bars=[8])], 1, "08:00–12:00 needs 1 person on Mon 1 Jan, and nobody is"),
        (
            [person("A")],
            1,
            "12 h of work on Mon 1 Jan, and those who can come may give at most 8 h",
        ),
        (
            [person(name, rules=(Total(of="blocks", most=1),)) for name in "AB"],
            1,
            "may give at most 8 h",
        ),
        (
            [person("A", bars=[8, 12], rules=(Total(of="blocks", least=2),))],
            2,
            "At least 2 blocks in a period. The times of the week that they marked as impossible.",
        ),
    ],
)
def test_impossible_input_gives_a_roster_and_the_cause(staff, short, cause):
    problem = desk(*staff)
    result = solved(problem)
    assert result.score.short == short
    assert Counter(each.rule for each in result.score.violations)["absence"] == 0
    assert cause in " ".join(explain_obstacles(problem, result.roster))


def test_too_few_blocks_on_offer_in_the_period_are_told():
    problem = desk(person("A", rules=(Total(of="blocks", most=3),)), days=2, starts=(8, 12))
    assert explain_obstacles(problem, solved(problem).roster) == [
        "The blocks need 16 h of work in this period, "
        "and contracts, rules and people's own figures allow at most 12 h."
    ]


def test_a_file_of_blocks_is_solved_and_checked_from_the_command_line(tmp_path, capsys):
    problem = desk(person("A", [8, 12]), person("B", [16], bars=[8]))
    data = problem_to_json(problem)
    assert problem_from_json(data) == problem
    file, out = tmp_path / "desk.json", tmp_path / "roster.csv"
    file.write_text(json.dumps(data))
    assert main(["solve", str(file), "--work", "5", "--out", str(out)]) == 0
    assert "blocks finished" in capsys.readouterr().out
    assert out.read_text().splitlines()[1:] == ["A,0800+240+240", f"B,{EVENING}"]
    assert main(["check", str(file), str(out)]) == 0


def test_a_file_that_cannot_be_used_is_refused_with_the_place():
    def place(change):
        data = problem_to_json(desk(person("A", [8])))
        change(data)
        with pytest.raises(InputError) as refusal:
            problem_from_json(data)
        return ".".join(map(str, refusal.value.path))

    hourly = [{"day": 0, "start": 60 * n, "end": 60 * n + 60, "wanted": 1} for n in range(24)]
    assert place(lambda d: d["blocks"].update(levels=hourly, most=3)) == "blocks.most"
    assert place(lambda d: d["blocks"].update(levels=hourly[:1] * 2)) == "blocks.levels.1"
    assert place(lambda d: d["blocks"]["levels"][0].update(end=0)) == "blocks.levels.0.end"
    assert place(lambda d: d["employees"][0]["painting"]["preferred"][0].update(weekday=7)) == (
        "employees.0.painting.preferred.0.weekday"
    )
