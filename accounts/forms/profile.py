from django import forms
from django.conf import settings
from django.utils.dates import WEEKDAYS
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from accounts.forms.signing_in import NameForm

_BY_LANGUAGE = ("", _("As is usual in the language"))


class ProfileForm(NameForm):
    language = forms.ChoiceField(
        label=_("Language"),
        choices=[("", _("The same as my browser")), *settings.LANGUAGES],
        required=False,
        help_text=_("For pages, mail and dates. Dutch is model-translated, so it may have faults."),
    )
    clock = forms.TypedChoiceField(
        label=_("Clock"),
        choices=[_BY_LANGUAGE, (24, _("24 hours (15:30)")), (12, _("12 hours (3:30 PM)"))],
        coerce=int,
        empty_value=None,
        required=False,
    )
    first_weekday = forms.TypedChoiceField(
        label=_("Week starts on"),
        choices=[_BY_LANGUAGE, *((day, capfirst(name)) for day, name in WEEKDAYS.items())],
        coerce=int,
        empty_value=None,
        required=False,
        help_text=_("For your calendars. The rules still count weeks from Monday."),
    )
