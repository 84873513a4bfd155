from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput
from accounts.models import Member, Team
from rostering.periods.forms import LIKELY


class SickCallForm(forms.Form):
    member = forms.ModelChoiceField(
        Member.objects.none(), label=_("Who"), empty_label=_("Choose someone")
    )
    first_day = forms.DateField(label=_("From"), widget=DateInput(), validators=LIKELY)
    days = forms.TypedChoiceField(
        label=_("For how many days"),
        help_text=_("If they are ill for longer, report it again and the days are added."),
        choices=[(days, days) for days in (1, 2, 3, 5, 7)],
        coerce=int,
        initial=1,
        widget=forms.RadioSelect,
    )

    def __init__(self, data: Any, *, team: Team) -> None:
        super().__init__(data, initial={"first_day": team.today()})
        field = self.fields["member"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = team.members.present(team.today()).filter(is_employee=True)
