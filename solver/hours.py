"""How much someone is expected to work in a period."""

from dataclasses import replace

from solver.problem import Employee, Problem
from solver.rules import Total, Window
from solver.work import Duty


def contract_hours(problem: Problem, employee: Employee) -> Total | None:
    """Their least and most minutes as one rule on the whole period, if a rule gives both."""
    ranges = [
        rule
        for rule in employee.rules
        if isinstance(rule, Total) and rule.of == "minutes"
        if not (rule.shifts or rule.weekdays or rule.night)
        if rule.least is not None and rule.most is not None
    ]
    if not ranges:
        return None
    rule = min(ranges, key=lambda each: each.window.per != "period")
    first, last = next(rule.window.spans(problem.calendar))
    least, most = (
        round((minutes or 0) * problem.days / (last - first + 1))
        for minutes in (rule.least, rule.most)
    )
    return replace(rule, window=Window(), least=least, most=most)


def credited_minutes(problem: Problem, employee: Employee, rule: Total) -> int:
    """What counts towards the rule before any shift of this roster does."""
    absences = (each for each in employee.absences if each.day in problem.calendar)
    fixed = (duty for duty in employee.fixed if duty.day in problem.calendar)
    return rule.sums(fixed, absences, problem.calendar)[0][2]


def people_wanted(problem: Problem, duty: Duty) -> float:
    """The mean of the demands that the duty covers."""
    return sum(problem.demands_by_id[each].wanted for each in duty.covers) / (len(duty.covers) or 1)


def equal_share(problem: Problem) -> int:
    """The minutes that each would work if all the demand were shared out."""
    minutes: dict[str, float] = {}
    for duty in problem.duties:
        minutes |= dict.fromkeys(duty.covers, duty.paid / (len(duty.covers) or 1))
    needed = sum(problem.demands_by_id[each].wanted * paid for each, paid in minutes.items())
    return int(needed / max(len(problem.employees), 1))
