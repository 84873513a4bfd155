"""Everything that is held about one person, for them or for their manager."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import DateTimeField, Field
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.formats import date_format, time_format
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from accounts.access import require_role
from accounts.models import Mail, Member, Role, User
from rostering.exports.downloads import Download
from rostering.privacy.holding import Holding
from rostering.privacy.inventory import HOLDINGS
from rostering.privacy.person import Person
from rostering.privacy.shared import pairing_rules, parts_of

FORMATS = ("html", "json")

# What a link to another record is shown by. Any other is shown by its id.
SHOWN_BY = {
    "Member": "name",
    "User": "email",
    "Team": "name",
    "Skill": "name",
    "ShiftType": "name",
    "Period": "starts_on",
    "Assignment": "starts_at",
    "Version": "number",
}


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    rows: list[dict[str, Any]]
    fields: dict[str, "Field[Any, Any]"] = field(default_factory=dict)

    @property
    def headers(self) -> list[str]:
        named = (
            self.fields[key].verbose_name if key in self.fields else key for key in self.rows[0]
        )
        return [capfirst(str(name)) for name in named]

    @property
    def lines(self) -> list[list[str]]:
        choices = {key: dict(each.flatchoices) for key, each in self.fields.items() if each.choices}
        return [
            [_in_words(choices[key].get(v, v) if key in choices else v) for key, v in row.items()]
            for row in self.rows
        ]


@dataclass(frozen=True)
class Dossier:
    name: str
    is_whole: bool
    """Otherwise it is a manager's: of one team, and without what is private."""
    sections: list[Section]

    def as_json(self) -> dict[str, Any]:
        return {
            "format": "evenshift-person",
            "version": 1,
            "name": self.name,
            "made_at": timezone.now(),
            "is_whole": self.is_whole,
            "records": {each.key: each.rows for each in self.sections},
        }

    def download(self, extension: str) -> Download:
        """As "html" to read, or as "json"."""
        if extension == "json":
            text = json.dumps(self.as_json(), cls=DjangoJSONEncoder, ensure_ascii=False, indent=1)
        else:
            facts = {"dossier": self, "now": _in_words(timezone.now())}
            text = render_to_string("rostering/privacy/dossier.html", facts)
        return Download(f"evenshift {self.name}", extension, text.encode())


def own_dossier(*, by: User) -> Dossier:
    """Of the account, and of every team that they are or were in."""
    return _dossier(Person.of(by), is_whole=True)


def member_dossier(*, member: Member, by: User) -> Dossier:
    require_role(by, member.team_id, Role.MANAGER)
    return _dossier(Person([member]), is_whole=False)


def _dossier(person: Person, *, is_whole: bool) -> Dossier:
    shown = (each for each in HOLDINGS if each.title and (is_whole or each.private is not True))
    parts = [part for each in person.members for part in parts_of(each, with_private=is_whole)]
    mail = Mail.objects.filter(to__iexact=person.user.email) if person.user else Mail.objects.none()
    # With whom is also the colleague's matter, which only a manager may see.
    pairings = [
        each.rule if not is_whole else {"kind": each.rule["kind"]}
        for member in person.members
        for each in pairing_rules(member)
        if each.rule
    ]
    sections = [
        *(_section(holding, person, is_whole) for holding in shown),
        Section("pairings", _("Rules on who works with whom"), [{"rule": r} for r in pairings]),
        Section(
            "mail", _("Mail waiting to be sent"), [*map(dict, mail.values("subject", "created_at"))]
        ),
        Section("steps", _("Steps taken for the team"), list(_steps(person))),
        Section("shared", _("In the team’s drafts, runs and versions"), parts),
    ]
    return Dossier(person.name, is_whole, [each for each in sections if each.rows])


def _section(holding: Holding, person: Person, is_whole: bool) -> Section:
    private = () if is_whole or isinstance(holding.private, bool) else holding.private
    hidden, meta = (*holding.omitted, *private), holding.model._meta
    fields = {each.name: each for each in meta.concrete_fields if each.name not in hidden}
    values = holding.about(person).values_list(*map(_lookup, fields.values()))
    rows = [dict(zip(fields, row, strict=True)) for row in values]
    return Section(meta.label_lower, str(holding.title), rows, fields)


def _lookup(field: "Field[Any, Any]") -> str:
    shown_by = SHOWN_BY.get(getattr(field.related_model, "__name__", ""))
    return f"{field.name}__{shown_by}" if shown_by else field.name


def _steps(person: Person) -> Iterator[dict[str, Any]]:
    """That they entered, approved or published something. What it says is about someone else."""
    for holding in HOLDINGS:
        meta = holding.model._meta
        times = [each.name for each in meta.concrete_fields if isinstance(each, DateTimeField)]
        for doer in holding.doers():
            own_time = doer.removesuffix("by") + "at"
            when = [own_time] if own_time in times else times[:1]
            for pk, *at in holding.linked(person, doer).values_list("pk", *when):
                yield {"record": meta.model_name, "id": pk, "as": doer, "at": next(iter(at), None)}


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, datetime):
        local = timezone.localtime(value)
        return f"{date_format(local, 'j M Y')} {time_format(local)} {local.tzname()}"
    if isinstance(value, date):
        return date_format(value, "j M Y")
    if isinstance(value, dict):
        return "; ".join(f"{key}: {_nested(each)}" for key, each in value.items())
    if isinstance(value, list):
        return ", ".join(map(_nested, value))
    return "" if value is None else str(value)


def _nested(value: object) -> str:
    words = _in_words(value)
    return f"({words})" if words and isinstance(value, dict | list) else words or "–"
