"""The law's rules on how duties are spaced, as a few figures that a label remembers.

Each duty, the row's or a fixed one, is shown to `admit` in order of time. These are all musts.
"""

from math import ceil
from typing import NamedTuple

import numpy as np

from solver.calendar import DAY
from solver.problem import Employee
from solver.rowsearch.kernel import kernel, kernel_inline, kernel_inner
from solver.rowsearch.menu import FAR, Array, Menu, Record
from solver.rules import Night, NightSeries, Rest, RestAfterNights, Rule, WeeklyRest

REST, WEEKLY, SERIES, AFTER_NIGHTS = range(4)
_FIGURES = "kind at minutes shortest tight days times apart count window total part window2"
RULE = np.dtype([(name, "i4") for name in _FIGURES.split()])
FIXED = np.dtype([(name, "i4") for name in ("start", "end", "day", "nights")])

# What is remembered of the latest duty. Each rule's own memory follows.
END, ON_DAY, NIGHTS, IS_OWN, OWN_START, NEXT_FIXED, HEADER = range(7)
MOST_RULES = 31

Spaced = Rest | WeeklyRest | NightSeries | RestAfterNights


class Spacing(NamedTuple):
    rules: Array
    fixed: Array
    """Those from the period's first day on."""
    nights: Array
    """By day and option: a bit for each rule, set where the duty is a night to that rule."""
    memory: Array
    """As the history leaves it."""


def is_spaced(rule: Rule) -> bool:
    return isinstance(rule, Spaced) and not rule.can_be_should


def compile_spacing(menu: Menu, employee: Employee, at: int) -> Spacing:
    """`at` is where the memory begins in a label."""
    spaced = [rule for rule in employee.rules if isinstance(rule, Spaced) and is_spaced(rule)]
    if len(spaced) > MOST_RULES:
        raise ValueError(f"{employee.label} has more than {MOST_RULES} rules on rest and nights.")
    rules, nights = np.zeros(len(spaced), RULE), np.zeros(menu.shape, np.int32)
    if not spaced:
        return Spacing(rules, np.zeros(0, FIXED), nights, np.zeros(0, np.int32))
    memory = [-FAR, -FAR, 0, 0, -FAR, 0]
    for number, rule in enumerate(spaced):
        figures, remembered = _figures(rule)
        for name, figure in (figures | {"at": at + len(memory)}).items():
            rules[number][name] = figure
        memory += remembered
        nights |= menu.nights(_night(rule)).astype(np.int32) << number

    calendar, reach = menu.problem.calendar, max(rule.reach for rule in spaced)
    near = (duty for duty in employee.fixed if -reach <= duty.day < calendar.days + reach)
    fixed = []
    for duty in sorted(near, key=lambda duty: duty.start):
        matches = (
            (night := _night(rule)) is None or night.holds(duty, calendar) for rule in spaced
        )
        bits = sum(match << number for number, match in enumerate(matches))
        fixed.append((duty.start, duty.end, duty.day, bits))
    label, duties = np.array([0] * at + memory, np.int32), np.array(fixed, FIXED)
    _admit_history(rules, duties[duties["day"] < 0], label, at)
    return Spacing(rules, duties[duties["day"] >= 0], nights, label[at:])


def _night(rule: Spaced) -> Night | None:
    return rule.after if isinstance(rule, Rest) else getattr(rule, "night", None)


def _figures(rule: Spaced) -> tuple[dict[str, int], list[int]]:
    """The rule as the kernel reads it, and its memory before any duty."""
    if isinstance(rule, Rest):
        figures = {"kind": REST, "minutes": rule.minutes, "shortest": rule.shortest}
        if exception := rule.shortened:
            figures |= {"days": exception.days, "times": exception.allowed(0)}
            figures["tight"] = max(exception.made_up, rule.minutes) if exception.made_up else 0
        return figures, [0, 0, 0]
    if isinstance(rule, WeeklyRest):
        usual, other = rule.ways
        figures = {"kind": WEEKLY, "minutes": usual.minutes, "window": usual.days * DAY}
        figures |= {"total": other.minutes, "part": other.part, "window2": other.days * DAY}
        # Each long rest opens a stretch, and mostly brings the earlier ones nearer to their end.
        stretches = max(usual.days, other.days) * DAY // rule.long_rest + 2
        if other.part <= usual.part and other.days >= usual.days:
            stretches = min(stretches, ceil(other.minutes / other.part))
        return figures | {"apart": rule.long_rest, "count": stretches}, [FAR, 0] * stretches
    if isinstance(rule, NightSeries):
        return {"kind": SERIES, "apart": rule.apart, "count": rule.most}, [0, 0, 0]
    figures = {"kind": AFTER_NIGHTS, "apart": rule.apart, "minutes": rule.minutes}
    return figures | {"count": rule.nights}, [0, 0]


@kernel_inline
def _count(bits: int) -> int:
    count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count


@kernel_inline
def _rest(rule: Record, label: Array, rest: int, passed: int, applies: bool, own: bool) -> bool:
    """Remembers, a bit for each recent day, the shortened rests, the tight ones, and whose."""
    shortened, tight, blame = rule.at, rule.at + 1, rule.at + 2
    for field in range(shortened, blame + 1):
        label[field] = (label[field] << min(passed, 31)) & ((1 << rule.days) - 1)
    if not applies or rest < 0 or rest >= max(rule.minutes, rule.tight):
        return True
    label[shortened] |= rest < rule.minutes
    label[tight] |= rule.tight > 0
    label[blame] |= own
    if rest < rule.shortest:
        return not own
    allowed = min(rule.times, rule.days - _count(label[tight]))
    return rest >= rule.minutes or _count(label[shortened]) <= allowed or not label[blame]


@kernel_inline
def _rested(rule: Record, opened: int, so_far: int, since: int, until: int) -> int:
    """The rest that a stretch has had, which is the rule's total if either way is met."""
    if min(until, opened + rule.window) - since >= rule.minutes:
        return rule.total
    part = min(until, opened + rule.window2) - since
    return so_far + (part if part >= rule.part else 0)


@kernel_inline
def _weekly(rule: Record, label: Array, since: int, start: int, end: int, own_start: int) -> bool:
    """Remembers the start and the rest so far of each stretch that still lacks its rest."""
    is_long, kept, last = start - since >= rule.apart, rule.at, rule.at + 2 * rule.count
    for at in range(rule.at, last, 2):
        opened = label[at]
        if opened == FAR:
            break
        rested = _rested(rule, opened, label[at + 1], since, start)
        is_latest = not is_long and (at + 2 == last or label[at + 2] == FAR)
        if rested < rule.total and (is_latest or start < opened + max(rule.window, rule.window2)):
            label[kept], label[kept + 1] = opened, rested
            kept += 2
    if is_long:
        label[kept], label[kept + 1] = start, 0
        kept += 2
    for at in range(kept, last, 2):
        label[at], label[at + 1] = FAR, 0
    for at in range(rule.at, kept, 2):
        if (
            own_start >= label[at]
            and _rested(rule, label[at], label[at + 1], end, FAR) < rule.total
        ):
            return False
    return True


@kernel_inline
def _series(rule: Record, label: Array, rest: int, is_night: bool, own: bool) -> bool:
    length, has_night, blame = rule.at, rule.at + 1, rule.at + 2
    if rest >= rule.apart:
        label[length] = label[has_night] = label[blame] = 0
    label[length] = min(label[length], rule.count) + 1
    label[has_night] |= is_night
    label[blame] |= own
    return not (label[length] > rule.count and label[has_night] and label[blame])


@kernel_inline
def _after_nights(rule: Record, label: Array, rest: int, is_night: bool, own: bool) -> bool:
    nights, blame, is_legal = rule.at, rule.at + 1, True
    if not (is_night and rest < rule.apart):
        is_legal = label[nights] < rule.count or rest >= rule.minutes or not (own or label[blame])
        label[nights] = label[blame] = 0
    if is_night:
        label[nights] = min(label[nights] + 1, rule.count)
        label[blame] |= own
    return is_legal


@kernel_inner
def admit(
    rules: Array, label: Array, at: int, start: int, end: int, day: int, nights: int, own: bool
) -> bool:
    """Remember one more duty. False if it breaks a rule for which the row is to blame."""
    since, is_legal = label[at + END], True
    if own:
        label[at + OWN_START] = start
    for number in range(len(rules)):
        rule, is_night = rules[number], nights >> number & 1 == 1
        if rule.kind == REST:
            applies, either_own = (
                label[at + NIGHTS] >> number & 1 == 1,
                own or label[at + IS_OWN] > 0,
            )
            is_legal &= _rest(
                rule, label, start - since, day - label[at + ON_DAY], applies, either_own
            )
        elif rule.kind == WEEKLY:
            is_legal &= _weekly(rule, label, since, start, end, label[at + OWN_START])
        elif rule.kind == SERIES:
            is_legal &= _series(rule, label, start - since, is_night, own)
        else:
            is_legal &= _after_nights(rule, label, start - since, is_night, own)
    label[at + END], label[at + ON_DAY] = end, day
    label[at + NIGHTS], label[at + IS_OWN] = nights, own
    return is_legal


@kernel_inner
def admit_fixed(rules: Array, fixed: Array, label: Array, at: int, day: int, until: int) -> bool:
    """The fixed duties not yet admitted, up to a day and a time."""
    while label[at + NEXT_FIXED] < len(fixed):
        duty = fixed[label[at + NEXT_FIXED]]
        if duty.day > day or duty.start > until:
            break
        label[at + NEXT_FIXED] += 1
        if not admit(rules, label, at, duty.start, duty.end, duty.day, duty.nights, False):
            return False
    return True


@kernel
def _admit_history(rules: Array, history: Array, label: Array, at: int) -> None:
    for duty in history:
        admit(rules, label, at, duty.start, duty.end, duty.day, duty.nights, False)
