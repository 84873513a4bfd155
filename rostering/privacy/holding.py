"""How one model holds something about people."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from django.apps import apps
from django.db.models import Model, Q, QuerySet

from accounts.models import Member, User
from rostering.privacy.person import Person

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Holding:
    label: str
    title: "StrOrPromise" = ""
    """Its heading in an export."""
    owners: tuple[str, ...] = ("member",)
    """Lookups to whom a row is about. Any other link to a person says who did something."""

    omitted: tuple[str, ...] = ()
    """Never exported: secrets, and what is about colleagues."""
    private: bool | tuple[str, ...] = False
    """The rows, or these fields of them, are not for a manager."""
    not_exported: str = ""
    """The reason, if it has no title."""

    deleted: bool = False
    blanked: Mapping[str, Any] = field(default_factory=dict)
    kept: str = ""
    """Why the rows outlast an erasure."""
    notes: tuple[str, ...] = ()
    """Free text, in which anyone in the team may be named."""
    team: str = "member__team"

    @property
    def model(self) -> type[Model]:
        return apps.get_model(self.label)

    @property
    def rows(self) -> QuerySet[Any]:
        return self.model._default_manager.order_by("pk")

    def about(self, person: Person) -> QuerySet[Any]:
        return self.linked(person, *self.owners)

    def linked(self, person: Person, *lookups: str) -> QuerySet[Any]:
        condition = Q(pk__in=[])
        for lookup in lookups:
            theirs = [person.user] if self._leads_to(lookup) is User else person.members
            condition |= Q(**{f"{lookup}__in": [each.pk for each in theirs if each]})
        return self.rows.filter(condition)

    def doers(self) -> Iterator[str]:
        for each in self.model._meta.concrete_fields:
            is_link = each.related_model in (Member, User) and self.model is not Member
            if is_link and each.name not in self.owners:
                yield each.name

    def _leads_to(self, lookup: str) -> type[Model]:
        model: Any = self.model
        for step in lookup.split("__"):
            model = model._meta.get_field(step).related_model or model
        return model
