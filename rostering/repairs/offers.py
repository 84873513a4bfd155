"""The repairs found for one period, as they are kept until the planner chooses."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from datetime import date, timedelta
from hashlib import sha256
from typing import Any

from rostering.changes.actions import Alteration
from rostering.repairs.models import Call
from solver.repair.report import Helper, Hole, Repair, Step


@dataclass(frozen=True, kw_only=True)
class Offer:
    version_id: int
    starts_on: date
    holes: tuple[Hole, ...]
    repairs: tuple[Repair, ...]
    added_shortages: tuple[int, ...]
    """What each repair does to cover, which must still be so when it is applied."""

    def date_of(self, day: int) -> date:
        return self.starts_on + timedelta(days=day)

    def token_of(self, repair: Repair) -> str:
        """It names these very changes and rewards, so that a tap never applies any others."""
        rewards = [each.reward for each in repair.helpers]
        return sha256(repr((self.alterations(repair), rewards)).encode()).hexdigest()[:20]

    def alterations(self, repair: Repair) -> list[Alteration]:
        return [
            Alteration(
                member_id=int(helper.who), date=self.date_of(step.day), was=step.was, code=step.code
            )
            for helper in repair.helpers
            for step in helper.steps
        ]

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"starts_on": self.starts_on.isoformat()}


def offers_of(call: Call) -> Iterator[Offer]:
    for each in call.found or ():
        yield Offer(
            version_id=each["version_id"],
            starts_on=date.fromisoformat(each["starts_on"]),
            holes=tuple(Hole(**hole) for hole in each["holes"]),
            repairs=tuple(map(_repair, each["repairs"])),
            added_shortages=tuple(each["added_shortages"]),
        )


def _repair(facts: dict[str, Any]) -> Repair:
    helpers = (
        Helper(**each | {"steps": tuple(Step(**step) for step in each["steps"])})
        for each in facts["helpers"]
    )
    return Repair(helpers=tuple(helpers), left_open=tuple(facts["left_open"]))
