"""The steps that lead to a published roster. Each takes the world, and a source of chance."""

from rostering.adjusting.actions import take_move, undo_move
from rostering.adjusting.offers import volunteer_of
from rostering.drafts.actions import draft_from_proposals, set_cell, undo
from rostering.drafts.standing import Standing
from rostering.models import Sketch
from rostering.periods.actions import close_adjusting, close_proposals
from rostering.problems.build import build_problem
from rostering.proposals.actions import ask_for_help, choose_shift, submit
from rostering.publishing import actions as publishing
from rostering.publishing.legality import fingerprint
from rostering.publishing.queries import latest_review
from rostering.runs.actions import cancel_run, start_run
from solver import Settings
from tests.cycles.world import ROWS


def propose(world, chance, period):
    mine = {"period": period, "by": chance.choice(world.staff()).user}
    for _ in range(2):
        tap = {"day": chance.randrange(7), "shift": chance.choice(["E", "L", "N", ""])}
        world.attempt(choose_shift, **tap, **mine)
    if chance.randrange(2):
        world.attempt(ask_for_help, kind=chance.choice(list(Sketch.Help)), **mine)
    world.attempt(submit, **mine)


def all_propose(world, chance):
    for period in world.periods:
        for member in world.staff():
            world.ward.propose(period, member, chance.choice(ROWS))


def volunteer(world, chance, period):
    member = chance.choice(world.staff())
    mine = {"period": period, "by": member.user}
    able = volunteer_of(period, build_problem(period), str(member.pk))
    if able and (edits := able.best(4)):
        move = world.attempt(take_move, edit=chance.choice(edits), **mine)
        if move and chance.randrange(4) == 3:
            world.attempt(undo_move, move_id=move.pk, **mine)


def run(world, chance, period):
    planner, method = world.ward.planner.user, chance.choice(["swaps", "best"])
    settings = Settings(method=method, work=1, keep=chance.choice([0.4, 0.8]))
    locks_of = chance.choice([None, period.drafts.order_by("pk").last()])
    made = world.attempt(start_run, period=period, settings=settings, locks_of=locks_of, by=planner)
    if made and chance.randrange(6) == 5:
        world.attempt(cancel_run, run=made, by=planner)


def edit(world, chance, period):
    if draft := _draft(world, period):
        mine = {"draft": draft, "by": world.ward.planner.user}
        cell = {"member_id": int(chance.choice(sorted(draft.cells, key=int)))}
        code = chance.choice(["", "E", "L", "N"])
        world.attempt(set_cell, day=chance.randrange(7), code=code, **cell, **mine)
        if chance.randrange(5) == 4:
            world.attempt(undo, **mine)


def move_on(world, chance, period):
    """To the next stage, if it can."""
    planner, manager = world.ward.planner.user, world.ward.manager.user
    match period.stage:
        case "propose":
            world.attempt(close_proposals, period=period, by=planner)
        case "adjust":
            world.attempt(close_adjusting, period=period, by=planner)
        case "optimise" if draft := _draft(world, period):
            if not world.attempt(publishing.ask_for_review, draft=draft, by=planner):
                run(world, chance, period)
        case "review":
            review = latest_review(period)
            if not world.attempt(publishing.publish, review=review, by=manager):
                seen = fingerprint(Standing.of(review.draft).broken)
                excuse = {"override_reason": "Agreed with them", "seen": seen}
                if not world.attempt(publishing.publish, review=review, by=manager, **excuse):
                    step_back(world, chance, period)


def step_back(world, chance, period):
    planner, manager = world.ward.planner.user, world.ward.manager.user
    match period.stage:
        case "published":
            world.attempt(publishing.reopen, period=period, by=planner)
        case "optimise":
            world.attempt(publishing.keep_published, period=period, by=planner)
        case "review" if chance.randrange(2):
            world.attempt(publishing.withdraw, review=latest_review(period), by=planner)
        case "review":
            review = latest_review(period)
            world.attempt(publishing.send_back, review=review, note="Look again", by=manager)


def go_to(world, chance, period, stage):
    for _ in range(4):
        period.refresh_from_db()
        if period.stage != stage:
            move_on(world, chance, period)


def republish(world, chance, period):
    step_back(world, chance, period)
    edit(world, chance, period)
    go_to(world, chance, period, "published")


def _draft(world, period):
    return period.drafts.order_by("pk").last() or world.attempt(
        draft_from_proposals, period=period, by=world.ward.planner.user
    )
