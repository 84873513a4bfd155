from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from solver.formats.text import fold


class ConfirmationForm(forms.Form):
    confirmation = forms.CharField(widget=forms.TextInput({"autocomplete": "off"}))

    def __init__(self, data: Any, name: str) -> None:
        super().__init__(data)
        self.name = name
        self.fields["confirmation"].label = _("To confirm, type “%(name)s”") % {"name": name}

    def clean_confirmation(self) -> str:
        if fold(self.cleaned_data["confirmation"]) != fold(self.name):
            raise forms.ValidationError(_("That is not the same, so nothing was erased."))
        return self.name


class AccountForm(forms.Form):
    email = forms.EmailField(label=_("Email address of the account"))

    def clean_email(self) -> User:
        email = self.cleaned_data["email"]
        if user := User.objects.filter(email__iexact=email).first():
            return user
        raise forms.ValidationError(_("There is no account for %(email)s.") % {"email": email})
