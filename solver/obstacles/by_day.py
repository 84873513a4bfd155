"""Days on which too few people can work."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from solver.obstacles.shortage import Kind, Shortage, all_of, cited, on_days
from solver.obstacles.supply import Supply
from solver.rules import Presence, Rule
from solver.words import _, ngettext
from solver.work import Demand


@dataclass(frozen=True, kw_only=True)
class Need:
    day: int
    name: str
    wanted: int
    able: frozenset[str]
    demands: tuple[str, ...] = ()


def shortages_by_day(supply: Supply) -> Iterator[Shortage]:
    problem = supply.problem
    held = {skill for employee in problem.employees for skill in employee.places}
    unskilled: dict[str, list[Demand]] = defaultdict(list)
    barred: dict[tuple[str, Rule], list[Demand]] = defaultdict(list)
    short = []
    for demand in problem.demands:
        if len(supply.able[demand.id]) >= demand.wanted:
            continue
        if demand.skill and demand.skill not in held:
            unskilled[demand.skill].append(demand)
        elif rule := _bar_to_all(supply, demand):
            barred[demand.shift, rule].append(demand)
        else:
            short.append([_need(supply, demand)])
    for skill, demands in unskilled.items():
        text = _("Nobody has the skill %(skill)s, which is needed %(when)s.")
        yield _nobody(supply, "skill", demands, text, skill=problem.names.skill(skill))
    for (shift, rule), demands in barred.items():
        text = _("Nobody may work %(shift)s %(when)s, because of this rule: %(rule)s")
        facts = {"shift": problem.names.shift(shift), "rule": cited(rule, problem.names)}
        yield _nobody(supply, "barred", demands, text, **facts)
    yield from _merged(supply, "shift", short)
    yield from _merged(supply, "day", _crowded(_need(supply, each) for each in supply.separate))
    for team_rule in problem.team_rules:
        if isinstance(team_rule, Presence) and team_rule.weight is None:
            yield from _presence(supply, team_rule)


def _need(supply: Supply, demand: Demand) -> Need:
    name, able = supply.problem.names.duty(demand.code), supply.able[demand.id]
    return Need(day=demand.day, name=name, wanted=demand.wanted, able=able, demands=(demand.id,))


def _bar_to_all(supply: Supply, demand: Demand) -> Rule | None:
    """The one rule that keeps everyone with the skill from it, if there is such a rule."""
    rules = {
        supply.bars[employee.id].get(number)
        for number in supply.duties_for[demand.id]
        for employee in supply.problem.employees
        if supply.problem.duties[number].skill in ("", *employee.places)
    }
    return rules.pop() if len(rules) == 1 else None


def _nobody(supply: Supply, kind: Kind, demands: list[Demand], text: str, **facts: str) -> Shortage:
    days = sorted({demand.day for demand in demands})
    return Shortage(
        kind=kind,
        message=text % (facts | {"when": on_days(supply.problem.calendar, days)}),
        needed=max(demand.wanted for demand in demands),
        available=0,
        days=tuple(days),
        demands=tuple(demand.id for demand in demands),
    )


def _presence(supply: Supply, rule: Presence) -> Iterator[Shortage]:
    problem, duties = supply.problem, defaultdict(list)
    for number, duty in enumerate(problem.duties):
        duties[duty.day, duty.shift].append(number)
    needs = [
        Need(
            day=each.day,
            name=problem.names.shift(each.shift),
            wanted=each.least,
            able=supply.people_for(duties[each.day, each.shift]).intersection(each.on),
        )
        for each in rule.conditions(problem)
    ]
    alone = ([need] for need in needs if len(need.able) < need.wanted)
    yield from _merged(supply, "presence", [*alone, *_crowded(needs)], rule)


def _crowded(needs: Iterable[Need]) -> Iterator[list[Need]]:
    """For each day, the needs that compete for too few people, though each alone has enough."""
    by_day = defaultdict(list)
    for need in needs:
        if len(need.able) >= need.wanted:
            by_day[need.day].append(need)
    for rivals in by_day.values():
        placed: dict[str, int] = {}
        stuck: set[int] = set()
        for number, need in enumerate(rivals):
            for _place in range(need.wanted):
                tried: set[int] = set()
                if not _find_someone(number, rivals, placed, tried):
                    stuck |= tried
                    break
        if stuck:
            yield [rivals[number] for number in sorted(stuck)]


def _find_someone(number: int, needs: list[Need], placed: dict[str, int], tried: set[int]) -> bool:
    """An augmenting path. Without one, the needs that were tried hold all who could serve them."""
    tried.add(number)
    for who in sorted(needs[number].able, key=lambda who: (who in placed, who)):
        if who not in placed or (
            placed[who] not in tried and _find_someone(placed[who], needs, placed, tried)
        ):
            placed[who] = number
            return True
    return False


def _merged(
    supply: Supply, kind: Kind, groups: Iterable[Sequence[Need]], rule: Presence | None = None
) -> Iterator[Shortage]:
    """One shortage for all the days on which the same shifts need as many."""
    repeats = defaultdict(list)
    for group in groups:
        names = tuple(need.name for need in group)
        repeats[names, sum(need.wanted for need in group)].append(group)
    for (names, needed), alike in repeats.items():
        counts = {len({who for need in group for who in need.able}) for group in alike}
        days = sorted({group[0].day for group in alike})
        if len(names) == 1:
            text = _("%(shifts)s needs %(people)s %(when)s, and %(available)s.")
        else:
            text = _("%(shifts)s together need %(people)s %(when)s, and %(available)s.")
        people = ngettext("%(count)d person", "%(count)d people", needed) % {"count": needed}
        if rule:
            facts = {"people": people, "skill": supply.problem.names.skill(rule.skill)}
            people = _("%(people)s with the skill %(skill)s") % facts
        message = text % {
            "shifts": all_of(names),
            "people": people,
            "when": on_days(supply.problem.calendar, days),
            "available": _available(counts),
        }
        yield Shortage(
            kind=kind,
            message=message,
            needed=needed,
            available=max(counts),
            days=tuple(days),
            demands=tuple(each for group in alike for need in group for each in need.demands),
        )


def _available(counts: set[int]) -> str:
    most = max(counts)
    if not most:
        return _("nobody is available")
    if len(counts) == 1:
        text = ngettext("%(count)d is available", "%(count)d are available", most)
    else:
        text = ngettext("at most %(count)d is available", "at most %(count)d are available", most)
    return text % {"count": most}
