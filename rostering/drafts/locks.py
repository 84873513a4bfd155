"""A draft's locks as they are stored, and handed from a draft to a run and on to its draft."""

from dataclasses import dataclass
from typing import TypedDict

from solver.method import FirstStage, Settled
from solver.work import LOOSE_LOCKS


class Kind(TypedDict, total=False):
    """What sets a lock apart from a planner's lock on one duty."""

    loose: str
    stage: FirstStage


@dataclass(frozen=True)
class Locks:
    """Both are by member's id and day."""

    notes: dict[str, dict[str, str]]
    kinds: dict[str, dict[str, Kind]]

    def kind(self, who: str, day: int | str) -> Kind:
        return self.kinds.get(who, {}).get(str(day), {})

    @property
    def stages(self) -> frozenset[FirstStage]:
        kinds = (kind for days in self.kinds.values() for kind in days.values())
        return frozenset(kind["stage"] for kind in kinds if "stage" in kind)

    def set(self, who: str, day: int, note: str | None, kind: Kind | None = None) -> None:
        """Without a note, even an empty one, the cell is unlocked."""
        self.notes.setdefault(who, {}).pop(str(day), None)
        self.kinds.get(who, {}).pop(str(day), None)
        if note is not None:
            self.notes[who][str(day)] = note
            if kind:
                self.kinds.setdefault(who, {})[str(day)] = kind

    def on(self, cells: dict[str, list[str]]) -> dict[str, dict[int, str]]:
        """As the solver takes them."""
        return {
            who: {int(day): self.kind(who, day).get("loose", cells[who][int(day)]) for day in days}
            for who, days in self.notes.items()
        }

    def without(self, *stages: FirstStage) -> "Locks":
        """A copy, less what these stages locked."""
        kept = Locks({}, {})
        for who, days in self.notes.items():
            for day, note in days.items():
                if self.kind(who, day).get("stage") not in stages:
                    kept.set(who, int(day), note, self.kind(who, day))
        return kept

    def with_stage(self, stage: FirstStage, settled: Settled) -> "Locks":
        joined = self.without()
        for who, days in settled.locks.items():
            for day, lock in days.items():
                kind = Kind(stage=stage, loose=lock) if lock in LOOSE_LOCKS else Kind(stage=stage)
                joined.set(who, day, "", kind)
        return joined
