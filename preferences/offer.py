"""What there is for one person to choose between."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.dates import WEEKDAYS
from django.utils.formats import number_format
from django.utils.translation import gettext as _

from accounts.locale import weekdays
from accounts.models import Member
from solver.preferences import DAYS, HOURS, Subject


@dataclass(frozen=True)
class Option:
    code: str
    label: str
    detail: str = ""
    letter: str = ""
    colour: str = ""


@dataclass(frozen=True, kw_only=True)
class Offer:
    options: Mapping[Subject, Sequence[Option]]
    weekly_hours: Mapping[str, float]
    """By option of the subject of hours."""
    shift_hours: float

    @property
    def subjects(self) -> list[Subject]:
        """Those in which there is a choice."""
        return [subject for subject, options in self.options.items() if len(options) > 1]


OfferOf = Callable[[Member], Offer]
"""Shifts and periods live in `rostering`, which hands this to the pages."""


def make_offer(
    member: Member, *, parts: Sequence[Option], shift_hours: float, period_days: int
) -> Offer:
    hours = _weekly_hours(member, period_days)
    return Offer(
        options={
            "part": parts,
            "day": [Option(DAYS[day], str(WEEKDAYS[day]).capitalize()) for day in weekdays()],
            "hours": _hour_options(hours) if len(set(hours.values())) > 1 else [],
            "work": [Option(skill.code, skill.name) for skill in member.skills.all()],
        },
        weekly_hours=hours,
        shift_hours=shift_hours,
    )


def _weekly_hours(member: Member, period_days: int) -> dict[str, float]:
    contract = member.contracts.exclude(ends_on__lt=member.team.today()).first()
    if contract is None:
        return {}
    least = max(float(contract.weekly_hours - contract.hours_under * 7 / period_days), 0)
    most = float(contract.weekly_hours + contract.hours_over * 7 / period_days)
    return dict(zip(HOURS, (least, (least + most) / 2, most), strict=True))


def _hour_options(hours: Mapping[str, float]) -> list[Option]:
    labels = {"fewer": _("Fewer hours"), "contract": _("Usual hours"), "more": _("More hours")}
    figures = {code: Decimal(f"{each:.1f}".removesuffix(".0")) for code, each in hours.items()}
    return [
        Option(code, label, _("About %(hours)s a week") % {"hours": number_format(figures[code])})
        for code, label in labels.items()
    ]
