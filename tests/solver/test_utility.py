from dataclasses import replace
from datetime import time

import pytest

from solver import OFF, Duty, Wish
from solver.appraisal import MOST_HURT, appraise
from solver.preferences import DAYS, PARTS, Scale, from_likes
from solver.rules import Total
from solver.utility import Utility
from tests.solver.wards import person, row, ward

EARLY_BIRD = {"part": Scale(values={"early": 4, "evening": 3, "night": 0})}


def utility(text, **details):
    employee = person(**details)
    return Utility(ward(employee), employee).of(row(text))


def shifts(number):
    return (Total(of="minutes", least=480 * number, most=480 * number),)


@pytest.mark.parametrize(
    ("text", "value"), [(".EEEDD.", 8), (".MMDDD.", 5), ("MEDD..N", 5), ("EEEEE..", 9)]
)
def test_example_5_1_of_the_thesis(text, value):
    assert thesis_value(text) == pytest.approx(value)


def thesis_value(text):
    """For someone who likes evenings and dislikes Mondays."""
    likes = {
        "part": {part: int(part == "evening") for part in PARTS},
        "day": {day: -int(day == "mon") for day in DAYS},
    }
    employee = person(preferences=from_likes(likes))
    problem = ward(employee)
    starts = {"N": 0, "M": 6, "D": 12, "E": 18}
    duties = [
        Duty(day=day, shift=shift, start=start, end=end, paid=480)
        for day in range(7)
        for shift, hour in starts.items()
        for start, end in [problem.calendar.span(day, time(hour), time((hour + 8) % 24))]
    ]
    return 2 * 5 * Utility(replace(problem, duties=tuple(duties)), employee).of(row(text))


def test_a_part_timer_and_a_full_timer_with_the_same_mix_are_equally_well_off():
    assert utility("EN.....", preferences=EARLY_BIRD) == 0.5
    assert utility("EEENNN.", preferences=EARLY_BIRD) == 0.5


def test_larger_numbers_buy_nothing():
    loud = {"part": Scale(values={"early": 900, "evening": 700, "night": 100}, weight=50)}
    assert utility("ELLN...", preferences=loud) == utility("ELLN...", preferences=EARLY_BIRD)


def test_hours_count_only_where_the_contract_leaves_room():
    more = {"hours": Scale(values={"fewer": 0, "contract": 3, "more": 4})}
    room = (Total(of="minutes", least=960, most=1920),)
    found = [
        utility(text, preferences=more, rules=room) for text in ("EE.....", "EEE....", "EEEE...")
    ]
    assert found == [0, 0.75, 1]
    assert utility("EE.....", preferences=more, rules=shifts(2)) == 0.5


def test_wishes_come_on_top_but_never_outweigh_the_subjects():
    wishes = tuple(Wish(day=day, shift=OFF, wanted=True, weight=3) for day in range(5))
    details = {"preferences": EARLY_BIRD, "wishes": wishes, "rules": shifts(2)}
    assert utility(".....EE", **details) == pytest.approx(1)
    assert utility(".....NN", **details) == pytest.approx(1 / 3)


def appraised(text, **details):
    employee = person(rules=shifts(4), **details)
    return appraise(ward(employee), {"Ada": row(text)})["Ada"]


def test_a_moved_day_counts_by_how_much_it_mattered():
    details = {"preferences": EARLY_BIRD, "proposal": "EEEE..."}
    kept, late, night = (appraised(text, **details) for text in ("EEEE...", "EEEL...", "EEEN..."))
    assert 0 == kept.lost < late.lost < night.lost <= MOST_HURT
    assert 1 == kept.satisfaction > late.satisfaction > night.satisfaction
    assert appraised("EEEN...", proposal="EEEE...").lost == 1


def test_without_proposals_the_best_has_as_many_shifts():
    found = appraised("EELN...", preferences=EARLY_BIRD)
    assert (found.value, found.best, found.shifts, found.frozen) == (5.5, 8, 4, False)


def test_whoever_stated_nothing_is_frozen():
    assert appraised("EELN...").frozen
    problem = ward(person("Ada", "EE....."), person("Bo", preferences=EARLY_BIRD))
    assert appraise(problem, {"Ada": row("EE....."), "Bo": row("NN.....")})["Bo"].frozen


def test_proposing_what_nobody_wants_is_worth_no_less():
    rows = {"Ada": "EEEE...", "Bo": "EEEE...", "Cy": "EEEE...", "Di": "NNNN..."}
    wanted = {"E": "1111000", "N": "3333000"}
    problem = ward(*(person(*each) for each in rows.items()), wanted=wanted)
    found = appraise(problem, problem.proposed())
    assert found["Di"].helped > found["Ada"].helped == 0
