"""Small problems for the solver's tests. A row is written as text, with a dot for a day off."""

from datetime import date, time

from solver import OFF, Calendar, Demand, Duty, Employee, Problem, check_row

MONDAY = date(2026, 1, 5)
CLOCKS = {"E": (time(7), time(15)), "L": (time(15), time(23)), "N": (time(23), time(7))}


def row(text):
    return tuple(OFF if letter == "." else letter for letter in text)


def duty(calendar, day, shift, **details):
    start, end = calendar.span(day, *CLOCKS[shift])
    return Duty(day=day, shift=shift, start=start, end=end, paid=end - start, **details)


def person(name="Ada", proposal=None, **details):
    return Employee(id=name, proposal=proposal and row(proposal), **details)


def ward(*employees, days=7, wanted=None, start=MONDAY, timezone="UTC", skills=("",)):
    """`wanted` has a digit for each day, by duty code. Without it, each duty wants one person."""
    calendar = Calendar(start, days, timezone)
    demands, duties = [], []
    for day in range(days):
        for shift in CLOCKS:
            for skill in skills:
                code = f"{shift}:{skill}" if skill else shift
                people = 1 if wanted is None else int(wanted.get(code, "0" * days)[day])
                name = f"{day}/{code}"
                demands.append(Demand(id=name, day=day, shift=shift, skill=skill, wanted=people))
                duties.append(duty(calendar, day, shift, skill=skill, covers=(name,)))
    return Problem(
        calendar=calendar, demands=tuple(demands), duties=tuple(duties), employees=employees
    )


def broken(rule, text, *, before="", after="", start=MONDAY, timezone="UTC", others=(), **details):
    """What a row breaks. `before` and `after` are the known days beside the period, and `others`
    are (day, shift) pairs worked in another team."""
    problem = ward(days=len(text), start=start, timezone=timezone)
    beside = [*enumerate(before, -len(before)), *enumerate(after, len(text))]
    fixed = [duty(problem.calendar, day, shift) for day, shift in beside if shift != "."]
    fixed += [duty(problem.calendar, day, shift, elsewhere=True) for day, shift in others]
    employee = person(
        rules=(rule,) if rule else (),
        fixed=tuple(fixed),
        known_before=len(before),
        known_after=len(after),
        **details,
    )
    return check_row(problem, employee, row(text))


def figures(violations):
    return [(each.found, each.allowed) for each in violations]
