"""A team's blocks: as they were typed, and on the dates of a period."""

from collections import Counter
from collections.abc import Iterable
from datetime import date, timedelta
from math import ceil

from accounts.models import Skill, Team
from rostering.blocks.models import Block, BlockPlan
from rostering.demand.holidays import holidays_of
from rostering.demand.needs import dates_between
from rostering.periods.models import Period
from rostering.policy.models import Policy
from solver.blocks.week import Blocks
from solver.design.levels import Level


def day_after(periods: Iterable[Period]) -> date:
    return max((each.ends_on + timedelta(days=1) for each in periods), default=date.min)


def first_unpublished_day(team: Team) -> date:
    """From which a change to the blocks holds."""
    return day_after(team.periods.published())


def levels_on(blocks: Iterable[Block], weekday: int, day: int = 0) -> list[Level]:
    return [
        Level(
            day=day,
            start=block.start,
            end=block.end,
            skill=block.skill.code if block.skill else "",
            wanted=block.wanted[weekday],
        )
        for block in blocks
        if block.wanted[weekday]
    ]


def blocks_in(plan: BlockPlan | None) -> list[Block]:
    return list(plan.blocks.select_related("skill")) if plan else []


def blocks_of(period: Period) -> Blocks:
    team = period.team
    plan = team.block_plans.filter(since__lte=period.starts_on).last() or team.block_plans.first()
    if plan is None:
        return Blocks()
    closed = holidays_of(team, period.starts_on, period.ends_on) if plan.closed_on_holidays else {}
    blocks = blocks_in(plan)
    levels = (
        level
        for day, when in enumerate(period.dates)
        if when not in closed
        for level in levels_on(blocks, when.weekday(), day)
    )
    return Blocks(levels=tuple(levels), most=plan.most)


def crews_between(team: Team, first: date, last: date) -> dict[date, Counter[Skill | None]]:
    """On the dates that go by blocks, the fewest people who fill them, by skill and in all."""
    plan = team.block_plans.filter(since__lte=first).last()
    if plan is None:
        return {}
    ways = dict.fromkeys(dates_between(first, last), Policy.of(team).in_blocks)
    for period in team.periods.filter(starts_on__lte=last, ends_on__gte=first):
        ways |= {when: period.in_blocks for when in period.dates if when in ways}
    closed = holidays_of(team, first, last) if plan.closed_on_holidays else {}
    blocks = blocks_in(plan)

    def crew(when: date, skill: Skill | None) -> int:
        wanted = [each.wanted[when.weekday()] for each in blocks if skill in (None, each.skill)]
        return 0 if when in closed else max([*wanted, ceil(sum(wanted) / plan.most)])

    skills = {None, *(each.skill for each in blocks)}
    return {
        when: Counter({skill: crew(when, skill) for skill in skills})
        for when, in_blocks in ways.items()
        if in_blocks
    }
