"""One pass over a table, and the shape that each kind of import has."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Generic, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.models import Role, Team, User
from rostering.imports.preview import Entry, Outcome, Preview, Question
from solver.formats import InputError
from solver.formats.columns import Remark
from solver.formats.dates import AmbiguousDates, DateOrder, parse_date, words_for

T = TypeVar("T")
Rows = list[Sequence[Any]]


class Unanswered(Exception):
    """The table cannot be read any further without an answer."""


@dataclass(kw_only=True)
class Job:
    team: Team
    data: bytes
    answers: Mapping[str, str]
    by: User
    is_trial: bool
    """All that it writes is rolled back."""
    preview: Preview = field(default_factory=Preview)

    def ask(self, question: Question) -> str:
        """The answer that was given, or else the question's own. Empty if there is none."""
        answer = self.answers.get(question.key, "").strip() or question.answer
        if answer and question.choices and answer not in question.choices:
            question, answer = replace(question, error=_("Choose one of these.")), ""
        self.preview.questions[question.key] = replace(question, answer=answer)
        return answer

    def require(self, question: Question, read: Callable[[str], T]) -> T:
        """The answer as `read` takes it. Without a good one, the pass ends here."""
        if answer := self.ask(question):
            try:
                return read(answer)
            except InputError as error:
                asked = self.preview.questions[question.key]
                self.preview.questions[question.key] = replace(asked, error=error.cause)
        raise Unanswered

    def ask_day(self, key: str, label: str, usual: date | None, help: str = "") -> date:
        question = Question(key=key, label=label, help=help, input="date", answer=str(usual or ""))
        return self.require(question, lambda text: parse_date(text, DateOrder.YEAR_FIRST))

    def dated(self, read: Callable[[DateOrder | None], T]) -> T:
        """Read with the order of day and month that the table settles, or else ask for it."""
        if self.answers.get("dates"):
            return read(self.require(date_question(), DateOrder))
        try:
            return read(None)
        except AmbiguousDates as doubt:
            return read(self.require(date_question(doubt), DateOrder))

    @property
    def sheet(self) -> str:
        """The one that was chosen from a workbook, if any."""
        return self.answers.get("sheet", "")

    def report(self, outcome: Outcome, subject: object, *details: str, basis: object = "") -> None:
        self.preview.entries.append(Entry(outcome, str(subject), details, basis))

    def note(self, text: str, line: int | None = None, column: str = "") -> None:
        self.preview.notes.append(Remark(text, line, column))

    def fault(self, text: str, line: int | None = None, column: str = "") -> None:
        self.preview.faults.append(Remark(text, line, column))

    @contextmanager
    def attempt(self, line: int | None = None, column: str = "") -> Iterator[None]:
        """An action's refusal becomes a fault at that place, and the other rows are still tried."""
        try:
            with transaction.atomic():
                yield
        except ValidationError as refusal:
            for reason in refusal.messages:
                self.fault(reason, line, column)


def date_question(doubt: AmbiguousDates | None = None) -> Question:
    orders = {
        DateOrder.DAY_FIRST: _("Day first"),
        DateOrder.MONTH_FIRST: _("Month first"),
        DateOrder.YEAR_FIRST: _("Year first"),
    }
    if doubt:
        orders = {key: f"{orders[key]}: {words_for(day)}" for key, day in doubt.readings.items()}
    return Question(
        key="dates",
        label=_("How are the dates written?"),
        help=doubt.cause if doubt else "",
        choices={order.value: label for order, label in orders.items()},
    )


def from_to(what: object, before: object, after: object) -> str:
    return f"{what}: {before} → {after}" if before else f"{what}: {after}"


@dataclass(frozen=True, kw_only=True)
class Kind(Generic[T]):
    title: Any
    tab: Any
    lead: Any
    role: Role
    read: Callable[[Job], T]
    """Writes nothing and holds no lock, as a long table takes a while."""
    store: Callable[[Job, T], None]
    """Calls the actions, and reports what each did."""
    template: Callable[[Team, Mapping[str, str]], Rows]
    """A header, and what the team has now."""
    page: str
    """The route that shows the result."""
