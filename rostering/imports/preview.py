"""What an import does, what is wrong with its table, and what it has to ask."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Literal

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from solver.formats.columns import Remark


class Outcome(TextChoices):
    ADDED = "added", _("New")
    CHANGED = "changed", _("Changed")
    SAME = "same", _("Same")


@dataclass(frozen=True)
class Entry:
    """What becomes of one person, shift, absence or row."""

    outcome: Outcome
    subject: str
    details: Sequence[str] = ()
    basis: object = field(default=None, compare=False)
    """Whatever else is stored that the details only sum up. Its `repr` goes into the digest."""


@dataclass(frozen=True, kw_only=True)
class Question:
    key: str
    label: str
    help: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    input: Literal["radio", "select", "date", "text"] = "radio"
    answer: str = ""
    error: str = ""
    is_required: bool = True

    @property
    def is_open(self) -> bool:
        return bool(self.error) or (self.is_required and not self.answer)


@dataclass
class Preview:
    entries: list[Entry] = field(default_factory=list)
    faults: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    url: str = ""
    """The page that shows the result."""

    @property
    def open_questions(self) -> list[Question]:
        return [each for each in self.questions.values() if each.is_open]

    @property
    def is_ready(self) -> bool:
        return not (self.faults or self.open_questions)

    @property
    def changes(self) -> list[Entry]:
        return [each for each in self.entries if each.outcome != Outcome.SAME]

    @property
    def unchanged(self) -> list[Entry]:
        return [each for each in self.entries if each.outcome == Outcome.SAME]

    @property
    def counts(self) -> dict[str, int]:
        outcomes = [each.outcome for each in self.entries]
        return {each.value: outcomes.count(each) for each in Outcome}

    @property
    def digest(self) -> str:
        """Differs if the table, an answer or the team has changed in a way that matters."""
        return sha256(repr(self.changes).encode()).hexdigest()
