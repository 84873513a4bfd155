from dataclasses import replace
from datetime import date, time
from random import Random

import pytest

from accounts.demo import DEMO_EMAILS
from accounts.models import Team, User
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.periods.models import Stage
from rostering.problems.build import build_problem
from rostering.problems.load import load_problem
from rostering.rules.models import RuleSetting
from solver import OFF, Absence, Names, Wish, evaluate
from solver.formats import InputError
from solver.rules import Apart, Presence, Rest, Run, Total, Weekends
from tests.solver.random_wards import random_ward
from tests.solver.wards import duty, person, row, ward

pytestmark = pytest.mark.django_db

BAND = Total(id="contract-hours", of="minutes", least=960, most=1930, own_team=True)


def loadable_ward(random):
    problem = random_ward(
        random, days=random.choice((5, 14, 23)), staff=4, skills=random.choice([("",), ("a", "b")])
    )
    covered = {each.covers[0] for each in problem.duties}
    least = random.randrange(4000)
    bands = [(), (replace(BAND, least=least, most=least + random.randrange(4000)),)]
    bands += [(replace(BAND, least=None),), (replace(BAND, weight=2),)]
    return replace(
        problem,
        demands=tuple(
            replace(each, under_cost=random.choice((100, 100, 40)), over_cost=random.choice((1, 2)))
            for each in problem.demands
            if each.id in covered
        ),
        duties=tuple(replace(each, paid=each.paid - 30) for each in problem.duties),
        employees=tuple(
            replace(
                each,
                rules=(*each.rules, Rest(minutes=600), *random.choice(bands)),
                absences=tuple(
                    Absence(day=a.day) for a in each.absences if a.day in problem.calendar
                ),
                fixed=(),
                known_before=0,
                known_after=0,
                locked={},
            )
            for each in problem.employees
        ),
    )


def verdicts(score, who=str):
    return sorted((who(each.employee), each.message, each.cost or -1) for each in score.violations)


@pytest.mark.parametrize("seed", range(25))
def test_the_built_problem_judges_any_roster_as_the_loaded_one_does(seed):
    random = Random(seed)
    problem = loadable_ward(random)
    loaded = load_problem(problem)
    built = build_problem(loaded.period)
    ids = {who: str(member.pk) for who, member in loaded.members.items()}
    for _ in range(10):
        roster = {
            who: tuple(random.choice((OFF, OFF, *duties)) for duties in problem.duties_by_day)
            for who in ids
        }
        before = evaluate(problem, roster)
        after = evaluate(built, {ids[who]: cells for who, cells in roster.items()})
        assert vars(after.cost) == pytest.approx(vars(before.cost))
        assert verdicts(after) == verdicts(before, ids.get)
        assert after.changed_days == before.changed_days
    for each in problem.employees:
        assert built.employees_by_id[ids[each.id]].kudos == pytest.approx(each.kudos, abs=0.005)


def test_what_all_share_is_the_teams_and_hours_are_the_contracts():
    rest = Rest(id="rest", minutes=660)
    ada = person("Ada", rules=(rest, BAND, Weekends(id="weekends", most=1)))
    bob = person("Bob", rules=(rest, BAND, Weekends(id="weekends", most=2)))
    loaded = load_problem(ward(ada, bob, days=14))
    stored = RuleSetting.objects.values_list("contract__member__name", "key")
    assert list(stored) == [(None, "rest"), ("Ada", "weekends"), ("Bob", "weekends")]
    assert float(loaded.members["Ada"].contracts.get().weekly_hours) == 12.04
    assert loaded.notes == []


def test_the_commonest_week_is_the_pattern():
    load_problem(ward(days=21, wanted={"E": "3222222" + "2222222" * 2}))
    assert set(WeeklyDemand.objects.filter(shift__code="E").values_list("wanted")) == {(2,)}
    assert list(DemandException.objects.values_list("date", "wanted")) == [(date(2026, 1, 5), 3)]


def test_times_are_read_on_the_teams_clock_across_a_change():
    problem = ward(days=3, start=date(2026, 3, 28), timezone="Europe/Amsterdam")
    night = load_problem(problem).period.team.shift_types.get(code="N")
    assert (night.starts, night.ends, night.break_minutes) == (time(23), time(7), 0)


def test_proposals_decide_the_stage_and_unavailable_days_hold_without_one():
    ada = person("Ada", "EE.....", pinned=(0, 1, 2, 3), absences=(Absence(day=4),))
    bob = person("Bob", absences=(Absence(day=2),))
    assert load_problem(ward(bob)).period.takes_proposals
    period = load_problem(ward(ada, bob)).period
    assert period.stage == Stage.OPTIMISE
    assert period.proposals.get().same_as(period.sketches.get(member__name="Ada"))
    assert [(e.proposal, e.pinned, e.absences) for e in build_problem(period).employees] == [
        (row("EE....."), ada.pinned, ada.absences),
        (None, (), bob.absences),
    ]


def test_absences_and_team_rules_are_loaded():
    away = tuple(Absence(day=day, kind="absent", credit=300) for day in (1, 2, 7))
    problem = ward(person("Ada", absences=away), person("Bob"))
    rules = (Apart(one="Ada", other="Bob"), Presence(id="senior", skill="senior", weight=5))
    loaded = load_problem(replace(problem, team_rules=rules))
    built = build_problem(loaded.period)
    ada, bob = built.employees
    assert (ada.absences, loaded.members["Ada"].absences.count()) == (away, 2)
    assert built.team_rules == (Apart(id="team-rule-1", one=ada.id, other=bob.id), rules[1])


def test_each_load_makes_a_team_with_a_name_of_its_own():
    problem = replace(ward(person()), name="Elm")
    names = [load_problem(problem, name=name).period.team.name for name in ("", "", "elm", "Oak")]
    assert names == ["Elm", "Elm (2)", "elm (3)", "Oak"]


def test_administrators_and_the_demos_planner_and_manager_join(cast):
    User.objects.create_user("root@example.org", name="admin", is_administrator=True)
    User.objects.create_user(
        "gone@example.org", name="gone", is_administrator=True, is_active=False
    )
    for role in ("employee", "planner", "manager"):
        User.objects.create_user(DEMO_EMAILS[role], name=role, is_demo=True)
    joined = load_problem(ward(person())).period.team.members.exclude(user=None)
    assert [(m.name, m.is_employee, m.may_plan, m.is_manager) for m in joined] == [
        ("admin", False, True, True),
        ("manager", False, True, True),
        ("planner", False, True, False),
    ]


@pytest.mark.parametrize(
    ("details", "note"),
    [
        ({"fixed": (duty(ward().calendar, -1, "N"),)}, "outside the period or in other teams"),
        ({"known_before": 3}, "known days"),
        ({"locked": {0: "E"}}, "locked cells"),
        ({"pinned": (1,)}, "pins without a proposal"),
        ({"absences": (Absence(day=7),)}, "unavailable days outside"),
        ({"absences": (Absence(day=1, kind="absent", credit=480),)}, "became leave"),
        ({"kudos": 1e6}, "Kudos above"),
        ({"rules": ()}, "weekly hours are a guess"),
        ({"rules": (BAND, Run(of="work", most=1)), "proposal": "EE....."}, "break a rule"),
    ],
)
def test_what_is_not_kept_is_named(details, note):
    problem = ward(person("Ada", **{"rules": (BAND,)} | details), person("Bob", rules=(BAND,)))
    [found] = load_problem(problem).notes
    assert note in found
    assert found.endswith(": Ada.")


def test_a_shift_without_duties_is_kept_as_retired():
    ada = person(rules=(BAND,), wishes=(Wish(day=0, shift="X", wanted=True, weight=1),))
    loaded = load_problem(replace(ward(ada), names=Names(shifts={"X": "Extra"})))
    assert loaded.period.team.shift_types.get(is_retired=True).name == "Extra"
    assert "retired" in loaded.notes[0]


def with_first(problem, key, **changes):
    first, *others = getattr(problem, key)
    return replace(problem, **{key: (replace(first, **changes), *others)})


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (with_first(ward(), "duties", covers=("0/E", "0/L")), r"duties\[0\].covers: .* one demand"),
        (with_first(ward(), "duties", start=400, paid=500), r"duties\[0\]: .* same times"),
        (with_first(ward(days=1), "duties", paid=999), "no longer than it lasts"),
        (replace(ward(), duties=ward().duties[1:]), r"demands\[0\]: No duty"),
        (with_first(ward(), "demands", wanted=10**6), "at most 999"),
        (replace(ward(), names=Names(shifts={"e": "e"})), "letter case"),
        (replace(ward(), names=Names(shifts={"a-b": "x"})), "letters or digits"),
        (ward(person("x" * 101)), "1 to 100"),
        (ward(days=400), "at most 371 days"),
    ],
)
def test_what_a_team_cannot_express_is_refused_and_leaves_nothing(problem, cause):
    with pytest.raises(InputError, match=cause):
        load_problem(problem)
    assert not Team.objects.exists()
