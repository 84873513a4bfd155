from dataclasses import replace

from solver import Absence
from solver.obstacles import hindrances
from solver.rules import Apart, Rest, Run
from tests.solver.wards import person, row, ward


def test_each_colleague_has_their_own_reason():
    rest = Rest(minutes=660, source="Act, art. 3")
    problem = ward(
        person("on it", ".N....."),
        person("works", ".L....."),
        person("away", absences=(Absence(day=1, kind="absent"),)),
        person("away next day", absences=(Absence(day=2),)),
        person("locked", locked={1: ""}),
        person("pinned", ".......", pinned=(1,)),
        person("rest", "..L....", rules=(rest,)),
        person("apart"),
        person("moved", "....E.."),
        person("rather not", rules=(Run(of="work", least=2, weight=1),)),
        person("broken elsewhere", "....LE.", rules=(rest,)),
        wanted={"N": "0200000"},
    )
    problem = replace(problem, team_rules=(Apart(one="on it", other="apart"),))
    roster = problem.proposed() | {"moved": row(".......")}
    found = hindrances(problem, roster, problem.demands_by_id["1/N"], most_changes=1)
    assert [(each.employee, each.reason) for each in found] == [
        ("broken elsewhere", "nothing"),
        ("rather not", "nothing"),
        ("moved", "kept-share"),
        ("rest", "rule"),
        ("apart", "rule"),
        ("pinned", "pinned"),
        ("locked", "locked"),
        ("works", "works"),
        ("away", "away"),
        ("away next day", "away"),
    ]
    assert "1 day of work in a row" in found[1].message
    assert found[3].source == "Act, art. 3"
    assert found[7].message == "Already works L, which has more people than it needs."


def test_no_skill():
    problem = ward(person(skills=("junior",)), skills=("senior",))
    (found,) = hindrances(problem, problem.proposed(), problem.demands[0])
    assert (found.reason, found.message) == ("skill", "Lacks the skill senior.")
