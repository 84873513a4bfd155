from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.dates import WEEKDAYS, WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import TimeInput
from accounts.locale import weekdays
from accounts.models import Skill
from rostering.blocks.actions import MOST_IN_A_WEEK
from rostering.blocks.models import Block, Unit
from rostering.demand.actions import MOST_PEOPLE
from rostering.levels.stretches import minute_of, time_of
from solver.calendar import DAY
from solver.formats.blocks import MOST_IN_A_DAY

SPARE_LINES, MOST_LINES = 3, 100


class BlockForm(forms.Form):
    """Emptying its numbers removes a block."""

    start = forms.TimeField(label=_("From"), widget=TimeInput(), required=False)
    end = forms.TimeField(label=_("Until"), widget=TimeInput(), required=False)

    block: Block | None = None

    def __init__(self, *arguments: Any, skills: Iterable[Skill], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._skills = {skill.code: skill for skill in skills}
        if self._skills:
            choices = {"": _("Anyone")} | {code: each.name for code, each in self._skills.items()}
            self.fields["skill"] = forms.ChoiceField(
                label=_("Skill"), choices=choices, required=False
            )
        for weekday, name in WEEKDAYS.items():
            field = forms.IntegerField(
                label=WEEKDAYS_ABBR[weekday], min_value=0, max_value=MOST_PEOPLE, required=False
            )
            field.widget.attrs["title"] = name
            self.fields[f"day{weekday}"] = field

    def days(self) -> list[forms.BoundField]:
        return [self[f"day{weekday}"] for weekday in weekdays()]

    def clean(self) -> None:
        start, end = map(self.cleaned_data.get, ("start", "end"))
        wanted = [self.cleaned_data.get(f"day{weekday}") or 0 for weekday in range(7)]
        if self.errors or (not any(wanted) and (self.initial or not (start or end))):
            return
        if start is None or end is None or not any(wanted):
            raise forms.ValidationError(_("Fill in from, until and how many."))
        if start == end:
            raise forms.ValidationError(_("A block must end at another time than it starts."))
        self.block = Block(
            start=minute_of(start),
            end=minute_of(end) + DAY * (end < start),
            skill=self._skills.get(self.cleaned_data.get("skill", "")),
            wanted=wanted,
        )


def blocks_form(data: Any, blocks: Iterable[Block], skills: list[Skill]) -> Any:
    initial = [
        {"start": time_of(each.start), "end": time_of(each.end)}
        | {"skill": each.skill.code if each.skill else ""}
        | {f"day{weekday}": wanted or None for weekday, wanted in enumerate(each.wanted)}
        for each in blocks
    ]
    lines = forms.formset_factory(
        BlockForm, extra=SPARE_LINES, max_num=MOST_LINES, absolute_max=MOST_LINES
    )
    return lines(data, initial=initial, prefix="block", form_kwargs={"skills": skills})


class PlanForm(forms.Form):
    most = forms.IntegerField(
        label=_("Most blocks for one person in any 24 hours"),
        min_value=1,
        max_value=MOST_IN_A_DAY,
        initial=2,
    )
    closed_on_holidays = forms.BooleanField(label=_("Closed on public holidays"), required=False)


class FiguresForm(forms.Form):
    least = forms.IntegerField(
        label=_("At least"), min_value=0, max_value=MOST_IN_A_WEEK, required=False
    )
    most = forms.IntegerField(label=_("At most"), min_value=0, max_value=MOST_IN_A_WEEK)
    unit = forms.ChoiceField(label=_("Counted in"), choices=Unit)

    def clean_least(self) -> int:
        return self.cleaned_data["least"] or 0
