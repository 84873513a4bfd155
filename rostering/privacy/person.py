"""Whom an export or an erasure is about."""

from collections.abc import Sequence
from dataclasses import dataclass

from accounts.models import Member, User


@dataclass(frozen=True)
class Person:
    members: Sequence[Member]
    user: User | None = None
    """Left out where the account is none of the asker's business."""

    @classmethod
    def of(cls, user: User) -> "Person":
        return cls(list(user.members.select_related("team")), user)

    @property
    def name(self) -> str:
        return self.user.name if self.user else self.members[0].name
