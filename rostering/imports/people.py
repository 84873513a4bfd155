"""Who in the team is meant by a name in a table."""

from collections.abc import Collection
from difflib import get_close_matches

from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.history.plan import match_names
from rostering.imports.job import Job
from rostering.imports.preview import Question
from solver.formats.errors import quoted
from solver.formats.text import unaccented

NOBODY = "none"
MOST_QUESTIONS = 200


class People:
    def __init__(self, job: Job, names: Collection[str]) -> None:
        self.job = job
        self.members = list(
            job.team.members.filter(erased_at=None).select_related("user", "invitation", "team")
        )
        present = [each for each in self.members if not each.has_left]
        self.matched = match_names(names, self.members) | match_names(names, present)
        self._by_plain_name = {unaccented(each.name): each for each in self.members}
        self._asked: dict[str, str] = {}

    def nearest(self, name: str, cutoff: float = 0.7) -> Member | None:
        for near in get_close_matches(unaccented(name[:100]), self._by_plain_name, 1, cutoff):
            return self._by_plain_name[near]
        return None

    def ask(self, name: str, *, nobody: str, usual: str = "") -> str:
        """A member's id, `NOBODY`, or nothing while there is no answer."""
        if name not in self._asked and len(self._asked) < MOST_QUESTIONS:
            choices = {NOBODY: nobody} | {str(each.pk): each.name for each in self.members}
            question = Question(
                key=f"name:{name}",
                label=_("Who is %(name)s?") % {"name": quoted(name)},
                help=self._hint(name),
                choices=choices,
                input="select",
                answer=usual,
                is_required=False,
            )
            self._asked[name] = self.job.ask(question)
        return self._asked.get(name, usual)

    def chosen(self, answer: str) -> Member | None:
        return next((each for each in self.members if str(each.pk) == answer), None)

    def find(self, name: str, line: int, column: str, *, usual: str = "") -> Member | None:
        """Nobody if the name is to be skipped, or is at fault."""
        if name in self.matched:
            return self.matched[name]
        if not name:
            self.job.fault(_("This row names no employee."), line, column)
            return None
        answer = self.ask(name, nobody=_("Skip"), usual=usual)
        facts = {"name": quoted(name)}
        if not answer:
            text = _("No one person in the team is called %(name)s.") % facts
            self.job.fault(f"{text} {self._hint(name)}".strip(), line, column)
        elif answer == NOBODY:
            self.job.note(_("%(name)s is skipped.") % facts, line, column)
        return self.chosen(answer)

    def _hint(self, name: str) -> str:
        near = self.nearest(name)
        return _("Did you mean %(word)s?") % {"word": quoted(near.name)} if near else ""
