import json
from dataclasses import replace
from itertools import combinations, product
from random import Random

import numpy as np
import pytest

from benchmarks.planning.cross_entropy import generate
from rostering.cli.main import main
from solver import Progress
from solver.formats.year import year_from_json, year_to_json
from solver.year import METHODS, Part, Plan, Worker, Year, assess, plan_year, shortages
from solver.year.cross_entropy import repairs
from solver.year.flow import Coster
from solver.year.tables import Tables


def tiny(seed):
    """Whole hours and nested bounds make a network, so some best plan has whole hours."""
    chance, workers = Random(seed), []
    for number, kind in enumerate(["full-time", "part-time", "min-max", "subcontractor"]):
        hours = {"min-max": 1, "subcontractor": 0}.get(kind, 2)
        worker = Worker(
            id=str(number),
            kind=kind,
            skills=chance.choice([("a",), ("b",), ("a", "b")]),
            hours=(hours,),
            most=(hours + 1,),
            band=(0.5,),
            away=tuple(chance.choice([0, 0, 0, 1]) for _ in range(3)),
            parts=(Part(first=0, last=1, most=max(2 * hours, 1)),) if chance.random() < 0.5 else (),
            fixed_cost=hours * chance.randint(8, 14),
            hourly_cost=chance.randint(4, 9),
            optional=hours > 0 and chance.random() < 0.8,
        )
        workers.append(worker)
    demand = {skill: tuple(chance.randint(0, 3) for _ in range(3)) for skill in "ab"}
    return Year(weeks=3, demand=demand, short_cost=chance.randint(8, 20), workers=tuple(workers))


def brute_force(year):
    """Every whole-hour year of every worker that the checker passes, in every combination."""
    cheapest = {(0,) * 6: 0}
    needs = year.needs["a"] + year.needs["b"]
    for worker in year.workers:
        alone, options = replace(year, workers=(worker,)), [((0,) * 6, 0)] * worker.optional
        ranges = [range(4 if worker.can_do(skill) else 1) for skill in "ab"]
        week = [pair for pair in product(*ranges) if sum(pair) <= worker.most[0]]
        for weeks in product(week, repeat=3):
            a, b = zip(*weeks, strict=True)
            found = assess(alone, Plan(shares={worker.id: 1}, hours={worker.id: {"a": a, "b": b}}))
            if not found.violations:
                options.append((a + b, found.wages))
        before, cheapest = cheapest, {}
        for (done, cost), (hours, wages) in product(before.items(), options):
            key = tuple(min(x + y, need) for x, y, need in zip(done, hours, needs, strict=True))
            cheapest[key] = min(cheapest.get(key, np.inf), cost + wages)
    return min(cost + year.short_cost * (sum(needs) - sum(done)) for done, cost in cheapest.items())


@pytest.mark.parametrize("seed", range(8))
def test_both_methods_find_what_brute_force_finds(seed):
    year = tiny(seed)
    best = brute_force(year)
    for method in METHODS:
        found = assess(year, plan_year(year, method=method).plan)
        assert not found.violations
        assert found.cost == pytest.approx(best, abs=0.01), method


def test_what_a_costing_teaches_is_exact_there_and_never_too_high_elsewhere():
    for seed in range(4):
        tables = Tables(tiny(seed))
        coster, workforces = Coster(tables), np.array(list(product([0.0, 1.0], repeat=4)))
        costings = [coster.cost(each) for each in workforces]
        costs = np.array([each.cost for each in costings])
        for index, each in enumerate(costings):
            taught = each.constant + workforces @ (tables.fixed + each.slopes)
            assert taught[index] == pytest.approx(costs[index])
            assert (taught <= costs + 1e-6).all()


def test_on_the_papers_generator_both_match_the_best_subset_that_meets_every_cut():
    year = generate(9, 5, 0.5, 0.2)

    def covers(team):
        """Max-flow min-cut: no set of weeks asks more than the team can bring to it."""
        limits = [year.limits[each.id] for each in team]
        for inside in product([0, 1], repeat=5):
            reach = sum(
                min(np.dot(inside, x.most), sum(x.usual) - sum(x.least) + np.dot(inside, x.least))
                for x in limits
            )
            if reach < np.dot(inside, year.needs[""]):
                return False
        return True

    teams = (team for size in range(10) for team in combinations(year.workers, size))
    best = next(filter(covers, sorted(teams, key=lambda team: sum(x.fixed_cost for x in team))))
    for method in METHODS:
        assert set(plan_year(year, method=method).plan.shares) == {each.id for each in best}


def test_the_method_follows_the_number_and_kind_of_choices():
    large = generate(20, 2, 0.5, 0.2)
    sized = replace(large, workers=(replace(large.workers[0], least_share=0.5), *large.workers[1:]))
    methods = [plan_year(each).method for each in (generate(5, 2, 0.5, 0.2), large, sized)]
    assert methods == ["milp", "cross-entropy", "milp"]


def test_the_repair_adds_whoever_is_cheapest_per_hour_in_the_shortest_week():
    offers = {"away": ((9, 0), 1), "dear": ((5, 5), 20), "cheap": ((5, 5), 10)}
    workers = tuple(
        Worker(id=name, hours=hours, fixed_cost=cost, optional=True)
        for name, (hours, cost) in offers.items()
    )
    tables = Tables(Year(weeks=2, demand={"": (1, 5)}, short_cost=99, workers=workers))
    steps = [shares.tolist() for shares, _ in repairs(tables, Coster(tables), np.zeros(3))]
    assert steps == [[0, 0, 0], [0, 0, 1]]


@pytest.mark.parametrize("method", METHODS)
def test_a_contract_is_sized_and_a_peak_is_shared_evenly(method):
    staff = [Worker(id=name, hours=(30,), band=(0.3,), fixed_cost=120) for name in "ab"]
    post = Worker(id="new", hours=(40,), fixed_cost=160, optional=True, least_share=0.25)
    year = Year(weeks=4, demand={"": (86, 74, 80, 80)}, short_cost=9, workers=(*staff, post))
    plan = plan_year(year, method=method).plan
    assert plan.shares["new"] == pytest.approx(0.5, abs=0.002)
    for name in "ab":
        assert plan.weeks_of(name) == pytest.approx((33, 27, 30, 30), abs=0.1)


@pytest.mark.parametrize("method", METHODS)
def test_stopping_at_once_still_gives_a_sound_plan(method):
    class Impatient(Progress):
        def should_stop(self):
            return True

    year = generate(20, 10, 0.5, 0.2)
    result = plan_year(year, method=method, progress=Impatient())
    assert result.ending == "stopped"
    assert not assess(year, result.plan).violations
    assert len(result.plan.shares) < 20


NURSE = Worker(id="n", skills=("a", "b"), hours=(10,), band=(0.2,))
AGENCY = Worker(id="x", kind="subcontractor", skills=("a",), most=(9,), hourly_cost=7)


@pytest.mark.parametrize(
    ("worker", "demand", "cause", "hours"),
    [
        (replace(NURSE, away=(1, 0)), {"a": (4, 0)}, "nobody", 4),
        (NURSE, {"a": (15, 0)}, "at-most", 3),
        (NURSE, {"a": (11, 11)}, "hours-spent", 2),
        (NURSE, {"a": (8, 0), "b": (8, 0)}, "other-skill", 4),
        (AGENCY, {"a": (4, 0)}, "too-dear", 4),
    ],
)
def test_a_shortage_has_its_cause(worker, demand, cause, hours):
    year = Year(weeks=2, demand=demand, short_cost=5, workers=(worker,))
    plan = plan_year(year).plan
    found = shortages(year, plan, assess(year, plan))
    assert {each.cause for each in found} == {cause}
    assert sum(each.hours for each in found) == pytest.approx(hours, abs=0.001)


@pytest.mark.parametrize(
    ("share", "hours", "fault"),
    [
        (1, {"a": (13, 7)}, "13.00 h in week 1"),
        (1, {"a": (11, 11)}, "22.00 h in weeks 1 to 2"),
        (1, {"c": (10, 10)}, "without that skill"),
        (0, {}, "employed for 0%"),
    ],
)
def test_the_checker_names_what_is_broken(share, hours, fault):
    year = Year(weeks=2, demand={"a": (1,)}, short_cost=5, workers=(NURSE,))
    assert fault in assess(year, Plan(shares={"n": share}, hours={"n": hours})).violations[0]


def test_the_command_plans_a_file_and_places_its_faults(tmp_path, capsys):
    workers = (NURSE, replace(AGENCY, name="=Agency"))
    year = Year(weeks=2, demand={"a": (15, 0), "b": (0,)}, short_cost=50, workers=workers)
    data, path, out = year_to_json(year), tmp_path / "year.json", tmp_path / "hours.csv"
    assert year_from_json(data) == year
    path.write_text(json.dumps(data))
    assert main(["plan", str(path), "--out", str(out)]) == 0
    assert "3.0 h from =Agency" in capsys.readouterr().out
    assert out.read_text().splitlines()[1:] == ["n,,a,12.00,8.00", "x,'=Agency,a,3.00,0.00"]
    for change, message in [
        ({"hours": [1, 2, 3]}, "workers[0].hours: There are 3 figures"),
        ({"skills": ["c"]}, "workers[0].skills[0]: There is no skill"),
        ({"parts": [{"first": 0, "last": 0, "most": 7}]}, "workers[0].parts: No hours meet"),
    ]:
        path.write_text(json.dumps(data | {"workers": [data["workers"][0] | change]}))
        assert main(["plan", str(path)]) == 2
        assert message in capsys.readouterr().err
