"""A score in plain lines of text."""

import re
from collections.abc import Iterable, Iterator

from solver import Problem, Roster, Score, musts, unchecked

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Names come from files, and may hold characters that a terminal would act on."""
    return _CONTROL.sub("\ufffd", text)


def show(*paragraphs: Iterable[str]) -> None:
    texts = ("\n".join(map(printable, lines)) for lines in paragraphs)
    print("\n\n".join(filter(None, texts)))


def entry(label: str, text: object) -> str:
    return f"{label:<17}{text}"


def summary(score: Score, proposed: Score | None = None) -> Iterator[str]:
    """With the score of the proposals, cover is shown before and after."""
    figures = {"Short": "short", "Avoidable short": "avoidable_short", "Over": "over"}
    for label, name in figures.items():
        before = f" (proposed: {getattr(proposed, name)})" if proposed else ""
        yield entry(label, f"{getattr(score, name)}{before}")
    if score.kept:
        kept = f"mean {score.mean_kept:.1%}, least {score.least_kept:.1%}"
        yield entry("Kept", f"{kept}, {count(score.changed_days, 'day')} changed")
    cost = score.cost
    parts = {"under": cost.under, "over": cost.over, "wishes": cost.wishes, "shoulds": cost.shoulds}
    by_part = ", ".join(f"{name} {figure(part)}" for name, part in parts.items())
    yield entry("Cost", f"{figure(cost.total)} ({by_part})")
    broken = len(musts(score.violations))
    yield entry("Legal", f"no, {count(broken, 'violation')}" if broken else "yes")


def units(problem: Problem) -> Iterator[str]:
    if problem.design:
        yield entry("Counted in", f"people for {problem.design.slot} minutes")


def cover(problem: Problem, score: Score) -> Iterator[str]:
    """For each day on which it is not exact, who is there of those wanted."""
    by_day: dict[int, list[str]] = {}
    for demand in problem.demands:
        staffed = score.staffed[demand.id]
        if staffed != demand.wanted:
            name = problem.names.duty(demand.code)
            text = f"{name} {staffed}/{demand.wanted} ({staffed - demand.wanted:+})"
            by_day.setdefault(demand.day, []).append(text)
    if by_day:
        yield "Cover (staffed/wanted) where it is not exact"
    for day, places in sorted(by_day.items()):
        yield f"  day {day + 1:<4}{problem.calendar.label(day):<12}{', '.join(places)}"


def violations(problem: Problem, score: Score) -> Iterator[str]:
    """The musts first, each with its days as the grid numbers them."""
    if score.violations:
        yield "Violations"
    for each in sorted(score.violations, key=lambda each: each.cost is not None):
        facts = [
            each.rule,
            each.source,
            _days([day for day in each.days if day in problem.calendar]),
        ]
        if each.cost is not None:
            facts.append(f"a should, costs {figure(each.cost)}")
        who = problem.names_with_people.person(each.employee) or "Team"
        yield f"  {who}: {each.message} [{'; '.join(filter(None, facts))}]"


def obstacles(problem: Problem, roster: Roster) -> Iterator[str]:
    from solver.obstacles import explain_obstacles

    if sentences := explain_obstacles(problem, roster):
        yield "What cannot work"
        yield from (f"  {sentence}" for sentence in sentences)


def unchecked_rules(problem: Problem) -> Iterator[str]:
    """The musts that look further back than the problem's history goes."""
    people: dict[str, list[str]] = {}
    for employee in problem.employees:
        for rule in unchecked(employee):
            text = f"{rule.describe(problem.names)} [{rule.id or rule.kind}]"
            people.setdefault(text, []).append(employee.label)
    if people:
        yield "Not checked in full, for want of history"
    for text, names in people.items():
        who = "Everyone" if len(names) == len(problem.employees) else ", ".join(names)
        yield f"  {who}: {text}"


def figure(value: float) -> str:
    return f"{value:.2f}".rstrip("0").removesuffix(".")


def _days(days: list[int]) -> str:
    numbers = sorted({day + 1 for day in days})
    if len(numbers) < 2:
        return f"day {numbers[0]}" if numbers else ""
    if numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"days {numbers[0]}-{numbers[-1]}"
    return f"days {', '.join(map(str, numbers))}"


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"
