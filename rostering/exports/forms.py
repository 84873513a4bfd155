from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput


class RangeForm(forms.Form):
    first = forms.DateField(label=_("First day"), widget=DateInput())
    last = forms.DateField(label=_("Last day"), widget=DateInput())
