from datetime import time

import pytest

from rostering.demand.needs import needs_between, weekly_numbers
from tests.ward import MONDAY

MATRIX = """shift,start,end,Mon,Tue,Wed,Thu,Fri,Sat,Sun
Early,,,3,3,3,3,3,2,2
Twilight,17:00,01:00,1,1,1,1,1,,
"""
LAID_OUT_OTHERWISE = [
    "Bezetting\n\n;Ma;Di;Wo;Do;Vr;Za;Zo\nE;3;3;3;3;3,0;2;2\nTwilight (17.00-01.00);1;1;1;1;1;-;-",
    "Day,People needed,Shift,Times\nMon-Fri,3,early shift,\nweekend,2,Early,\n"
    "Weekdays,1,Twilight,5pm - 1am",
    "Day\tEarly\tTwilight 17:00-01:00\nMonday to Friday\t3\t1\nSat & Sun\t2\t",
    "Shift,M,T,W,T,F,S,S\nEarly,3,3,3,3,3,2,2\nTwilight 17-1,1,1,1,1,1",
]


def week(team, name, skill=None):
    numbers = {
        cell.weekday: wanted
        for cell, wanted in weekly_numbers(team).items()
        if (cell.line.shift.name, cell.line.skill and cell.line.skill.name) == (name, skill)
    }
    return [numbers.get(weekday) for weekday in range(7)]


@pytest.mark.parametrize("table", [MATRIX, *LAID_OUT_OTHERWISE], ids=range(5))
def test_each_layout_sets_the_pattern_and_makes_the_new_shift(importer, ward, table):
    importer.apply("demand", table, by=ward.planner)
    assert week(ward.team, "Early") == [3, 3, 3, 3, 3, 2, 2]
    assert week(ward.team, "Twilight") == [1, 1, 1, 1, 1, None, None]
    assert week(ward.team, "Late") == [0] * 7
    made = ward.team.shift_types.get(name="Twilight")
    assert (made.code, made.starts, made.ends) == ("T", time(17), time(1))


def test_dates_become_exceptions_and_a_skill_follows_the_shift_above(importer, ward):
    table = "shift,skill,day,people\nLate,ICU,Mon,2\n,,07/01/2041,4\nEarly,,07/01/2041,closed"
    assert importer.preview("demand", table).open_questions[0].key == "dates"
    importer.apply("demand", table, dates="day-first")
    needs = needs_between(ward.team, MONDAY, MONDAY)
    assert [(line.shift.code, line.skill_code, need.wanted) for _day, line, need in needs] == [
        ("L", "", 4),
        ("L", "icu", 2),
        ("N", "", 0),
    ]


def test_errors_have_their_places(importer):
    faults = importer.faults("demand", "shift,Mon,Tue\nErly,1,1\nLate,1.5,many\nN,1,1\nN,1,2")
    assert set(faults) == {(2, "shift"), (3, "Mon"), (3, "Tue"), (5, "Tue")}
    assert "Did you mean 'Early'?" in faults[2, "shift"]
    nameless = "start,end,Mon,Tue,Wed,Thu,Fri\n06:00,14:00,1,1,1,1,1"
    assert "no column called 'shift'" in importer.faults("demand", nameless)[1, ""]
