"""Faults in which two things happen at once. Each returns only if they were seen to."""

from collections.abc import Sequence

from django.db.models import Model

from accounts.models import Team, User
from benchmarks.faults import broker
from benchmarks.faults.people import hidden_fields, status_of
from benchmarks.faults.scene import Scene
from benchmarks.faults.traps import MissedError
from benchmarks.faults.wards import Ward, in_review, open_ward, proposed_ward, user_of
from benchmarks.services import wait_for
from rostering.kudos.models import Settlement
from rostering.models import Period
from rostering.publishing.models import Review, Version


def deliver_twice(scene: Scene) -> None:
    """Through a whole cycle, and two workers are held inside the same settlement."""
    scene.await_workers("quick")
    ward = open_ward()
    period, boss, nurse = ward.period, scene.visitor(ward.managers[0]), scene.visitor(ward.staff[0])
    with broker.echoing(scene.redis) as echoed:
        nurse.post(ward.url("propose-fill", period.pk), tap=True, do="finish")
        sketch = wait_for(period.sketches.filter(help_wanted="").first, "help", seconds=60)
        nurse.post(ward.url("propose-submit", period.pk))
        boss.post(ward.url("period-close", period.pk))
        scene.start_run(ward, boss)
        run = scene.await_run(ward)
        boss.post(ward.url("review-ask", run.draft.pk))
        with scene.holding(Settlement) as trap:
            scene.publish(ward, run.draft.reviews.get(), boss)
            trap.catch("quick", count=2)
    scene.echoed.update(name for name, _ids in echoed.elements())
    ids = {"help_with_sketch": sketch, "execute_run": run, "settle_kudos": period.versions.get()}
    if single := [name for name, row in ids.items() if (name, (row.pk,)) not in echoed]:
        raise MissedError(f"Not delivered twice: {', '.join(single)}.")


def two_managers(scene: Scene) -> None:
    ward = proposed_ward()
    review = in_review(ward)
    sides = [(ward, review, 0), (ward, review, 1)]
    refusal = _publish_at_once(scene, sides, Team, ward.period.team_id)
    scene.pages.expect("The manager who came second", refusal, "This period has been published.")


def two_teams(scene: Scene) -> None:
    """Each has the same person on the same shifts."""
    first = proposed_ward()
    shared = user_of(first.staff[0])
    sides = [(ward, in_review(ward), 0) for ward in (first, proposed_ward(shared))]
    refusal = _publish_at_once(scene, sides, User, shared.pk)
    scene.pages.expect("The team that came second", refusal, "This cannot be overridden")


def change_contract(scene: Scene) -> None:
    """A manager cuts someone's hours after the run has read them, and before it is stored."""
    ward = proposed_ward()
    period, boss = ward.period, scene.visitor(ward.managers[0])
    nurse = scene.random.choice(ward.staff)
    contract = nurse.contracts.get()
    form = {"weekly_hours": 8, "starts_on": contract.starts_on, "hours_under": 0, "hours_over": 0}
    with scene.trapped("solve", lambda: scene.start_run(ward, boss), Period, period.pk) as trap:
        trap.catch("solve")
        reply = boss.post(ward.url("change-contract", contract.pk), tap=False, **form)
        if status_of(reply) != 302 or period.runs.get().status != "running":
            raise MissedError("The contract did not change during the run.")
    draft, what = scene.await_run(ward).draft, "A draft that a contract made illegal"
    scene.pages.expect(what, boss.read(period.get_absolute_url()), "1 broken")
    scene.pages.expect(what, boss.read(draft.get_absolute_url()), f"fits them: {nurse.name}.")
    boss.post(ward.url("review-ask", draft.pk))
    review = draft.reviews.get()
    seen = hidden_fields(boss.read(ward.url("review", review.pk))).get("seen", "")
    reply = scene.publish(ward, review, boss, seen)
    scene.pages.expect(what, "" if reply is None else reply.text, "This roster breaks a rule.")
    if period.versions.exists():
        scene.half_published.append(f"Period {period.pk} was published against a contract.")


def _publish_at_once(
    scene: Scene, sides: Sequence[tuple[Ward, Review, int]], kind: type[Model], pk: int
) -> str:
    """Both requests are held inside `publish`, and let go together. Returns the loser's page."""
    bosses = [scene.visitor(ward.managers[number]) for ward, _review, number in sides]
    with scene.holding(kind, pk) as trap:
        posts = [
            scene.pool.submit(scene.publish, ward, review, boss)
            for (ward, review, _number), boss in zip(sides, bosses, strict=True)
        ]
        trap.catch("web", count=2)
    replies = [post.result() for post in posts]
    periods = [ward.period.pk for ward, _review, _number in sides]
    if (count := Version.objects.filter(period__in=periods).count()) != 1:
        scene.half_published.append(f"Publishing at once made {count} versions of {periods}.")
    return "".join(each.text for each in replies if each is not None and each.status_code == 200)
