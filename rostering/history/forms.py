from collections.abc import Sequence
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from accounts.forms.teams import TeamForm
from accounts.models import Team, User
from rostering.imports.forms import SourceForm
from rostering.imports.job import Job, Unanswered
from rostering.imports.kinds.hours import read_hours
from rostering.imports.preview import Question
from rostering.policy.models import Policy
from rostering.rules.packs import available_packs
from solver.audit import Audit, audit
from solver.formats import InputError
from solver.formats.columns import Remark, TableError
from solver.formats.hours import WorkedHours


class AuditForm(SourceForm):
    """A table of worked hours, and the law to hold it against."""

    timezone = forms.ChoiceField(label=_("Time zone"))
    pack = forms.ChoiceField(label=_("Working-time law"))
    opted_out = forms.CharField(
        label=_("Who has opted out?"),
        help_text=_(
            "One name on each line, as in the table. They are not held to the rules that the law "
            "lets people opt out of, such as the 48-hour week."
        ),
        required=False,
        widget=forms.Textarea({"rows": 2}),
    )

    hours: WorkedHours

    def __init__(self, data: QueryDict | None, files: Any, *, team: Team, by: User) -> None:
        initial = {"timezone": team.timezone, "pack": Policy.of(team).rule_pack}
        super().__init__(data, files, initial=initial)
        self.team, self.by = team, by
        self.faults: Sequence[Remark] = ()
        self.question: Question | None = None
        self.packs = {pack.key: pack for pack in available_packs()}
        self._offer("pack", [("", ""), *((key, pack.name) for key, pack in self.packs.items())])
        self._offer("timezone", TeamForm(instance=team).fields["timezone"].choices)  # type: ignore[attr-defined]

    def clean(self) -> None:
        super().clean()
        if "timezone" in self.errors or "file" in self.errors:
            return
        job = Job(team=self.team, data=self.table, answers=self.answers, by=self.by, is_trial=True)
        try:
            self.hours = read_hours(job, ZoneInfo(self.cleaned_data["timezone"]))
        except Unanswered:
            raise ValidationError(_("Say how the dates are written, and check again.")) from None
        except InputError as error:
            self.faults = error.faults if isinstance(error, TableError) else ()
            raise ValidationError(str(error)) from error
        finally:
            self.question = job.preview.questions.get("dates")

    def audited(self) -> Audit | None:
        if not self.is_valid():
            return None
        names = [name.strip() for name in self.cleaned_data["opted_out"].splitlines()]
        pack = self.packs[self.cleaned_data["pack"]]
        try:
            return audit(self.hours, pack, opted_out=list(filter(None, names)))
        except InputError as error:
            self.add_error("opted_out", str(error))
            return None

    def _offer(self, name: str, choices: Any) -> None:
        self.fields[name].choices = choices  # type: ignore[attr-defined]
