"""The skills that a table names."""

import re

from django.utils.translation import gettext as _

from accounts.models import Skill
from accounts.skills import add_skill
from rostering.imports.job import Job
from rostering.imports.preview import Outcome
from rostering.imports.sheet import short
from solver.formats.errors import quoted, suggestion
from solver.formats.text import unaccented

LONGEST_NAME = 50


class Skills:
    def __init__(self, job: Job) -> None:
        self.job = job
        skills = list(job.team.skills.all())
        self._known = {each.code: each for each in skills}
        self._known |= {unaccented(each.name): each for each in skills}

    def find(self, name: str) -> Skill | None:
        return self._known.get(plain := unaccented(name)) or self._known.get(plain.rstrip("."))

    def split(self, cell: str) -> list[str]:
        """The names in a list. The name of a skill that exists is never cut up."""
        parts = [cell] if self.find(cell) else re.split(r"[;|]", cell)
        names = (
            name.strip()
            for part in parts
            for name in ([part] if self.find(part) else re.split(r"[,/\n]| \+ ", part))
        )
        return [short(" ".join(name.split()), LONGEST_NAME) for name in names if name]

    def obtain(self, name: str, line: int) -> Skill:
        """Made if it is new."""
        if skill := self.find(name):
            return skill
        if hint := suggestion(name, {each.name for each in self._known.values()}):
            self.job.note(_("%(name)s is a new skill.") % {"name": quoted(name)} + hint, line)
        skill = add_skill(team=self.job.team, name=name, by=self.job.by)
        self._known[unaccented(name)] = skill
        self.job.report(Outcome.ADDED, name, _("Skill"))
        return skill
