"""Random cycles, through the real actions and database, against the five invariants.

A deep run, with a new seed each time: CYCLES=200 pytest -s tests/test_cycles_at_random.py
"""

import os
from datetime import timedelta
from random import Random

import pytest
from django.db import transaction
from django.db.models import QuerySet
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from accounts.models import Absence
from rostering.models import Draft, Entry, Policy, Proposal, Version
from tests.cycles import living, making
from tests.cycles.invariants import secret_of
from tests.cycles.world import World

DEEP = int(os.environ.get("CYCLES") or 0)
STAGES = ["published", "adjust", "optimise", "review", "propose"]
CHANCE = st.randoms(use_true_random=False)


def step(play, *stages):
    """A rule. With stages, it is played on a period that is at one of them."""

    def take(self, chance):
        periods = [chance.choice(self.world.at(*stages))] if stages else []
        play(self.world, chance, *periods)

    take.__name__ = play.__name__
    return precondition(lambda self: not stages or self.world.at(*stages))(
        rule(chance=CHANCE)(take)
    )


class Cycles(RuleBasedStateMachine):
    def __init__(self, world):
        super().__init__()
        self.world, self.savepoint = world, transaction.savepoint()
        world.reset()
        world.done["cycles"] += 1

    def teardown(self):
        transaction.savepoint_rollback(self.savepoint)

    @initialize(chance=CHANCE, second=st.sampled_from(STAGES), approval=st.booleans())
    def begin(self, chance, second, approval):
        world = self.world
        Policy.objects.create(team=world.ward.team, trades_need_approval=approval)
        making.all_propose(world, chance)
        first = chance.choice(["published", "published", "adjust"])
        for period, stage in zip(world.periods, (first, second), strict=True):
            making.go_to(world, chance, period, stage)

    propose = step(making.propose, "propose")
    volunteer = step(making.volunteer, "adjust")
    run = step(making.run, "optimise")
    edit = step(making.edit, "optimise")
    move_on = step(making.move_on, "propose", "adjust", "optimise", "review")
    step_back = step(making.step_back, "optimise", "review", "published")
    republish = step(making.republish, "published")
    claim = step(living.claim, "published")
    fall_away = step(living.fall_away)
    come_back = step(living.come_back)
    repair = step(living.repair)
    change_contract = step(living.change_contract)
    leave = step(living.leave)
    offer_trade = step(living.offer_trade)
    answer_trade = step(living.answer_trade)
    correct = step(living.correct)
    look = step(living.look)

    @rule(hours=st.sampled_from([1, 13, 30, 75]))
    def wait(self, hours):
        living.wait(self.world, hours)

    @precondition(lambda self: self.world.queue)
    @rule(chance=CHANCE)
    def deliver_twice_and_out_of_order(self, chance):
        queue = self.world.queue
        task = queue.pop(chance.randrange(len(queue)))
        self.world.deliver(*task)
        made = [kind.objects.count() for kind in (Draft, Entry, Version)]
        self.world.deliver(*task)
        assert [kind.objects.count() for kind in (Draft, Entry, Version)] == made, "Done twice"
        if chance.randrange(2):
            queue.append(task)  # and a third time, after other things have happened

    @precondition(lambda self: self.world.queue)
    @rule()
    def lose_the_queue(self):
        living.recover(self.world)

    @invariant()
    def holds(self):
        self.world.invariants.check_rosters()
        self.world.invariants.check_nothing_was_rewritten()
        self.world.invariants.check_kudos()


@pytest.fixture
def world(ward, monkeypatch):
    world = World(ward, monkeypatch)
    yield world
    print(dict(sorted(world.done.items())))  # also when a deep run is interrupted


def test_the_invariants_hold_through_random_cycles(world):
    def machine():
        return Cycles(world)

    run_state_machine_as_test(
        machine if DEEP else seed(9)(machine),
        settings=settings(
            max_examples=DEEP or 6,
            stateful_step_count=60 if DEEP else 30,
            deadline=None,
            database=None,
            suppress_health_check=list(HealthCheck),
            phases=[Phase.generate, Phase.shrink] if os.environ.get("SHRINK") else [Phase.generate],
            report_multiple_bugs=False,
        ),
    )
    assert all(world.done[each] for each in ("publish", "settle_kudos", "tick")), world.done


def publish_unchecked(world, monkeypatch):
    monkeypatch.setattr("rostering.publishing.actions.require_legal", lambda *_, **__: None)
    world.ward.propose(world.periods[1], world.ward.employee, "LELE...")
    making.go_to(world, Random(0), world.periods[1], "published")


def rewrite_a_proposal(world, monkeypatch):
    QuerySet(Proposal).update(pinned=[3])


def pay_out_of_nothing(world, monkeypatch):
    Entry.objects.create(member=world.ward.employee, kind="award", amount=1)


def forget_lost_settlements(world, monkeypatch):
    monkeypatch.setattr("rostering.kudos.tasks.PATIENCE", timedelta(days=9999))
    making.go_to(world, Random(0), world.periods[1], "published")
    living.recover(world)


def show_a_colleagues_reason(world, monkeypatch):
    ward, day = world.ward, world.periods[1].ends_on
    reason = secret_of(ward.colleague)
    Absence.objects.create(member=ward.employee, first_day=day, last_day=day, reason=reason)
    world.invariants.check_page(ward.employee, ward.url("own-absences"))


@pytest.mark.standalone
@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        (publish_unchecked, "Published illegally"),
        (rewrite_a_proposal, "Rewritten"),
        (pay_out_of_nothing, "made or lost"),
        (forget_lost_settlements, "Lost with the queue"),
        (show_a_colleagues_reason, "gives away"),
    ],
)
def test_each_invariant_can_fail(world, monkeypatch, fault, complaint):
    machine = Cycles(world)
    making.all_propose(world, Random(0))
    living.correct(world, Random(0))
    machine.holds()
    with pytest.raises(AssertionError, match=complaint):  # noqa: PT012
        fault(world, monkeypatch)
        machine.holds()
