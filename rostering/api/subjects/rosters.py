"""How rows and violations read, in proposals, drafts and versions alike."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateField,
    FloatField,
    IntegerField,
    ListField,
)

from rostering.api.core.shapes import duty_field, list_of, shape
from rostering.periods.models import Period
from solver.rules.base import Violation

SHIFTS = ListField(child=duty_field(), help_text="One for each day of the period.")

Row = shape("Row", member=IntegerField(), name=CharField(), shifts=SHIFTS)
Finding = shape(
    "Violation",
    member=IntegerField(allow_null=True, help_text="Null for a rule about the team."),
    rule=CharField(),
    is_must=BooleanField(help_text="Otherwise it is advice."),
    dates=list_of(DateField),
    found=FloatField(),
    allowed=FloatField(),
    message=CharField(),
)


def rows_of(period: Period, cells: Mapping[str, Sequence[str]]) -> list[dict[str, Any]]:
    members = period.team.members.filter(pk__in=list(cells))
    return [{"member": m.pk, "name": m.name, "shifts": cells[str(m.pk)]} for m in members]


def findings_of(period: Period, violations: Iterable[Violation]) -> list[dict[str, Any]]:
    date_of = period.calendar.date_of
    return [
        vars(each)
        | {
            "member": each.employee or None,
            "is_must": each.cost is None,
            "dates": list(map(date_of, each.days)),
        }
        for each in violations
    ]
