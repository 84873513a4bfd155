from collections.abc import Sequence
from datetime import date, timedelta
from hashlib import sha256
from typing import Any
from zoneinfo import ZoneInfo

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from accounts.forms.teams import TeamForm
from accounts.models import Member, Team
from rostering.history.plan import Span, days_worked, match_names
from rostering.imports.upload import MOST_MEGABYTES, MOST_PACKED, MOST_PASTED, Upload
from rostering.policy.models import Policy
from rostering.rules.packs import available_packs
from solver.audit import Audit, audit
from solver.formats import InputError
from solver.formats.columns import Remark, TableError
from solver.formats.dates import AmbiguousDates, DateOrder, words_for
from solver.formats.hours import WorkedHours, parse_hours

ORDERS = {
    DateOrder.DAY_FIRST: _("Day first"),
    DateOrder.MONTH_FIRST: _("Month first"),
    DateOrder.YEAR_FIRST: _("Year first"),
}
MOST_MARGIN = timedelta(days=366)


class TableForm(forms.Form):
    """A table of worked hours. Once valid, `hours` holds it."""

    file = forms.FileField(
        label=_("File"),
        required=False,
        widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,text/*"}),
    )
    kept = forms.CharField(required=False, widget=forms.HiddenInput)
    text = forms.CharField(
        label=_("Or paste it from a spreadsheet"),
        required=False,
        strip=False,
        # One more than is allowed, so that what the browser cuts short is refused.
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "maxlength": MOST_PASTED + 1}),
    )
    dates = forms.ChoiceField(
        label=_("How are the dates written?"),
        choices=list(ORDERS.items()),
        required=False,
        widget=forms.RadioSelect,
    )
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

    def __init__(
        self, data: QueryDict | None, files: Any, *, team: Team, needs_pack: bool = True
    ) -> None:
        initial = {"timezone": team.timezone, "pack": Policy.of(team).rule_pack}
        self.sent = QueryDict(mutable=True) if data is None else data.copy()
        super().__init__(None if data is None else self.sent, files or None, initial=initial)
        self.team = team
        self.upload: Upload | None = None
        self.faults: Sequence[Remark] = ()
        self.packs = {pack.key: pack for pack in available_packs()}
        self._offer("pack", [("", ""), *((key, pack.name) for key, pack in self.packs.items())])
        self._offer("timezone", TeamForm(instance=team).fields["timezone"].choices)  # type: ignore[attr-defined]
        self.fields["pack"].required = needs_pack

    @property
    def shows_dates(self) -> bool:
        return bool(self.sent.get("dates")) or self.has_error("dates")

    def clean(self) -> None:
        data = self._table()
        if "timezone" in self.errors or "file" in self.errors:
            return
        zone, chosen = ZoneInfo(self.cleaned_data["timezone"]), self.cleaned_data.get("dates")
        names = list(self.team.members.values_list("name", flat=True))
        try:
            order = DateOrder(chosen) if chosen else None
            self.hours = parse_hours(data, zone, order=order, names=names)
        except AmbiguousDates as doubt:
            readings = doubt.readings.items()
            self._offer("dates", [(key, f"{ORDERS[key]}: {words_for(on)}") for key, on in readings])
            self.add_error("dates", doubt.cause)
        except InputError as error:
            self.faults = error.faults if isinstance(error, TableError) else ()
            raise ValidationError(str(error)) from error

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

    def _table(self) -> bytes:
        self.upload = Upload.unpack(self.cleaned_data.get("kept", ""))
        if file := self.cleaned_data.get("file"):
            upload = Upload(file.name, file.read()) if file.size <= MOST_MEGABYTES << 20 else None
            if upload is None or len(upload.packed) > MOST_PACKED:
                text = _("This file is too large. Leave out other columns, or divide it by person.")
                raise ValidationError({"file": text})
            self.upload, self.sent["kept"] = upload, upload.packed
            # The answer was about another file.
            self.cleaned_data["dates"] = self.sent["dates"] = ""
        pasted: str = self.cleaned_data.get("text", "")
        if len(pasted.replace("\r\n", "\n")) > MOST_PASTED:
            raise ValidationError({"text": _("This is too much to paste. Upload it as a file.")})
        if self.upload and pasted.strip():
            raise ValidationError(_("There is a file and pasted text. Untick or clear one."))
        if not (self.upload or pasted.strip() or self.errors.keys() & {"file", "text"}):
            raise ValidationError(_("Choose a file, or paste a table."))
        return self.upload.data if self.upload else pasted.encode()

    def _offer(self, name: str, choices: Any) -> None:
        self.fields[name].choices = choices  # type: ignore[attr-defined]


class LoadForm(forms.Form):
    """The days that a table covers, and who is meant by each name that matches nobody."""

    first_day = forms.DateField(
        label=_("First day"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    last_day = forms.DateField(
        label=_("Last day"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )

    def __init__(self, data: QueryDict, *, team: Team, hours: WorkedHours) -> None:
        self.worked = days_worked(hours, team)
        days = dict(zip(("first_day", "last_day"), map(str, self.worked), strict=True))
        super().__init__(days | data.dict())
        self.members = {str(member.pk): member for member in team.members.all()}
        self.matched = match_names(hours.people, list(self.members.values()))
        self.unmatched = {
            f"name-{number}": name
            for number, name in enumerate(hours.people)
            if name not in self.matched
        }
        choices = [("", _("Skip")), *((key, each.name) for key, each in self.members.items())]
        for key, name in self.unmatched.items():
            self.fields[key] = forms.ChoiceField(label=name, choices=choices, required=False)

    @property
    def name_fields(self) -> list[forms.BoundField]:
        return [self[key] for key in self.unmatched]

    @property
    def span(self) -> Span:
        return self.cleaned_data["first_day"], self.cleaned_data["last_day"]

    @property
    def matches(self) -> dict[str, Member]:
        chosen = {name: self.cleaned_data[key] for key, name in self.unmatched.items()}
        return self.matched | {name: self.members[key] for name, key in chosen.items() if key}

    @property
    def choices_made(self) -> str:
        """What a preview was made for. A manager loads only what they have seen."""
        people = (f"{name}={member.pk}" for name, member in self.matches.items())
        return sha256(repr([self.span, *people]).encode()).hexdigest()

    def clean_first_day(self) -> date:
        return self._within("first_day", self.worked[0] - MOST_MARGIN, self.worked[0])

    def clean_last_day(self) -> date:
        return self._within("last_day", self.worked[1], self.worked[1] + MOST_MARGIN)

    def _within(self, name: str, first: date, last: date) -> date:
        day: date = self.cleaned_data[name]
        if not first <= day <= last:
            text = _("To cover all of the table's shifts, choose a day from %(first)s to %(last)s.")
            raise ValidationError(text % {"first": words_for(first), "last": words_for(last)})
        return day
