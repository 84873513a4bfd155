import pytest

from solver import Absence, Wish, check, check_row, evaluate, musts
from solver.rules import Run
from tests.solver.wards import broken, person, row, ward


def rules_of(violations):
    return [(each.rule, each.days) for each in violations]


def test_an_unknown_shift_is_named():
    (violation,) = broken(None, ".X")
    assert violation.message == "X is not worked on Tue 6 Jan."


def test_a_duty_needs_its_skill():
    ada = person(skills=("nurse",))
    problem = ward(ada, days=2, skills=("nurse", "senior"))
    assert rules_of(check_row(problem, ada, ("E:nurse", "E:senior"))) == [("skill", (1,))]


@pytest.mark.parametrize(
    ("text", "away", "blamed"),
    [(".E.", 1, [1]), ("N..", 1, [0]), ("L.E", 1, []), ("..N", 3, [2]), ("E..", -1, [])],
)
def test_no_duty_touches_an_absence(text, away, blamed):
    violations = broken(None, text, absences=(Absence(day=away),))
    assert rules_of(violations) == [("absence", (day,)) for day in blamed]


def test_duties_may_touch_but_not_overlap():
    assert broken(None, "L", others=[(0, "E"), (0, "N")]) == []
    assert rules_of(broken(None, "L", others=[(0, "L")])) == [("overlap", (0, 0))]


def test_a_pin_holds_a_shift_or_a_day_off():
    assert broken(None, "E.L", proposal="E..", pinned=(0, 1)) == []
    assert rules_of(broken(None, "LL.", proposal="E..", pinned=(0, 1))) == [
        ("pin", (0,)),
        ("pin", (1,)),
    ]


def test_a_lock_goes_before_a_pin():
    held = {"proposal": "E", "pinned": (0,), "locked": {0: "L"}}
    assert broken(None, "L", **held) == []
    assert rules_of(broken(None, "E", **held)) == [("lock", (0,))]


def test_a_violation_names_its_employee_and_only_a_must_is_illegal():
    problem = ward(
        person("Ada", rules=(Run(of="work", most=1),)),
        person("Bo", rules=(Run(of="work", most=1, weight=1),)),
        days=2,
    )
    violations = check(problem, {"Ada": row("EE"), "Bo": row("LL")})
    assert [each.employee for each in violations] == ["Ada", "Bo"]
    assert [each.employee for each in musts(violations)] == ["Ada"]


def test_a_score_adds_up_cover_wishes_shoulds_and_changes():
    wish = Wish(day=0, shift="E", wanted=False, weight=3)
    problem = ward(
        person("Ada", "EE..", wishes=(wish,)),
        person("Bo", rules=(Run(of="work", most=1, weight=7),)),
        days=4,
        wanted={"E": "1102"},
    )

    score = evaluate(problem, {"Ada": row("E..."), "Bo": row("EE..")})

    assert (score.short, score.over, score.avoidable_short) == (2, 1, 1)
    assert score.cost.total == 200 + 1 + 3 + 7
    assert score.kept == {"Ada": 0.75}
    assert score.legal
