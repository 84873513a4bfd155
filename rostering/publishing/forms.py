from django import forms
from django.utils.translation import gettext_lazy as _


class PublishForm(forms.Form):
    override_reason = forms.CharField(
        label=_("Why must it be published with these rules broken?"),
        help_text=_("Your reason is kept with the roster."),
        widget=forms.Textarea({"rows": 2}),
        max_length=2000,
        required=False,
    )
    seen = forms.CharField(required=False)


class SendBackForm(forms.Form):
    note = forms.CharField(
        label=_("What should change?"), widget=forms.Textarea({"rows": 2}), max_length=2000
    )
