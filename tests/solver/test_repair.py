from dataclasses import replace
from datetime import date, time
from itertools import product
from random import Random

from benchmarks.exact_repair import least_repair
from solver import Calendar, Demand, Duty, Employee, Problem, Wish, check, evaluate, musts
from solver.amending import Amending
from solver.repair import find_repairs
from solver.rules import Apart, Presence, Rest, Total
from tests.ward import row

REST = Rest(id="rest", minutes=11 * 60)
LONG_BEFORE = -30 * 24 * 60


def at_most(shifts):
    return Total(id="few", of="duties", most=shifts)


def ward(rows, wanted, team_rules=(), **people):
    """`wanted` has a digit a day for each shift. "ill" is not in `rows`."""
    days = len(next(iter(wanted.values())))
    calendar = Calendar(date(2041, 1, 7), days)
    demands, duties = [], []
    for (shift, figures), day in product(wanted.items(), range(days)):
        starts = {"E": 6, "L": 14}[shift]
        start, end = calendar.span(day, time(starts), time(starts + 8))
        name = f"{day}{shift}"
        demands.append(Demand(id=name, day=day, shift=shift, wanted=int(figures[day])))
        duties.append(Duty(day=day, shift=shift, start=start, end=end, paid=480, covers=(name,)))
    rows = {who: tuple(row(text)) for who, text in (rows | {"ill": "." * days}).items()}
    problem = Problem(
        calendar=calendar,
        demands=tuple(demands),
        duties=tuple(duties),
        employees=tuple(replace(Employee(id=w, rules=(REST,)), **people.get(w, {})) for w in rows),
        team_rules=team_rules,
    )
    return Amending(problem, rows)


def repair(amending, text, now=LONG_BEFORE):
    shifts = {day: code for day, code in enumerate(row(text)) if code}
    return find_repairs(amending, absent="ill", shifts=shifts, now=now)


def test_kudos_and_wishes_decide_between_equal_repairs_and_each_has_other_people():
    keen = {"wishes": (Wish(day=0, shift="E", wanted=True, weight=3),)}
    rows = dict.fromkeys(["rich", "plain", "keen", "poor"], "..")
    amending = ward(rows, {"E": "10"}, rich={"kudos": 70}, poor={"kudos": 30}, keen=keen)
    found = repair(amending, "E.").repairs
    assert [each.helpers[0].who for each in found] == ["poor", "keen", "plain", "rich"]
    assert [each.helpers[0].steps[0].liking for each in found] == [0, 1, 0, 0]


def test_a_chain_where_no_single_change_is_legal():
    rules = {"a": {"rules": (REST, at_most(1))}, "b": {"rules": (REST,)}}
    outcome = repair(ward({"a": "...E", "b": "L..."}, {"E": "0101", "L": "1000"}, **rules), ".E..")
    assert (outcome.holes[0].able, outcome.holes[0].obstacles) == (0, {"hours": 1, "rest": 1})
    assert outcome.repairs[0].cells == {("a", 1): "E", ("a", 3): "", ("b", 3): "E"}


def test_what_has_begun_never_changes_and_short_notice_earns_more():
    amending = ward({"a": "E."}, {"E": "00", "L": "10"})
    early, late, too_late = (repair(amending, "L.", now) for now in (LONG_BEFORE, 300, 360))
    assert early.repairs[0].helpers[0].steps[0].from_surplus
    assert [each.repairs[0].helpers[0].reward for each in (early, late)] == [1, 3]
    assert (too_late.repairs, too_late.holes[0].obstacles) == ((), {"working": 1})


def test_part_of_it_where_the_whole_cannot_be_done_and_nothing_for_a_surplus():
    outcome = repair(ward({"a": "..."}, {"E": "110"}, a={"rules": (at_most(1),)}), "EEE")
    assert [hole.day for hole in outcome.holes] == [0, 1]
    assert (len(outcome.repairs[0].cells), len(outcome.repairs[0].left_open)) == (1, 1)


def test_the_rules_on_who_works_with_whom_are_restored_and_kept():
    senior, rules = {"skills": ("icu",)}, (Presence(skill="icu"), Apart(one="foe", other="on"))
    rows = {"on": "E", "junior": ".", "foe": ".", "senior": "."}
    amending = ward(rows, {"E": "2"}, rules, ill=senior, foe=senior, senior=senior)
    found = repair(amending, "E").repairs
    assert found[0].cells == {("senior", 0): "E"}
    assert not any(musts(check(amending.problem, amending.roster_with(e.cells))) for e in found)


def test_it_changes_as_little_as_the_exact_program_on_random_wards():
    random, sizes = Random(0), set()
    for _ in range(30):
        texts = ("".join(random.choices("..EL", k=5)).replace("LE", "L.") for _ in range(5))
        *others, ill = texts
        rows, ill = dict(zip("abcd", others, strict=True)), ill[:3] + ".."
        wanted = {s: [sum(t[d] == s for t in (*others, ill)) for d in range(5)] for s in "EL"}
        limits = {
            who: {"rules": (REST, at_most(5 - text.count(".") + (random.random() < 0.5)))}
            for who, text in rows.items()
        }
        amending = ward(rows, wanted, **limits)
        problem, shifts = amending.problem, {d: code for d, code in enumerate(row(ill)) if code}
        exact = least_repair(problem, amending.roster, absent="ill", shifts=shifts, now=0)
        repairs = repair(amending, ill, now=0).repairs
        ours = amending.roster_with(repairs[0].cells if repairs else {})
        figures = [
            (
                evaluate(problem, each).legal,
                evaluate(problem, each).short,
                sum(
                    each[who][day] != amending.roster[who][day] for who in rows for day in range(5)
                ),
            )
            for each in (ours, exact)
        ]
        assert figures[0] == figures[1], (rows, ill)
        sizes.add(figures[0][2])
    assert max(sizes) > 3
