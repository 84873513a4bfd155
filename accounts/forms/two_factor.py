"""The forms that ask for a two-factor code."""

from typing import Any

from allauth.mfa.base import forms as base_forms
from allauth.mfa.totp import forms as app_forms
from django import forms
from django.utils.translation import gettext_lazy as _


class CodeField(forms.CharField):
    def __init__(self, help_text: Any = "", **attributes: Any) -> None:
        attributes |= {"autocomplete": "one-time-code", "inputmode": "numeric"}
        super().__init__(label=_("Code"), help_text=help_text, widget=forms.TextInput(attributes))

    def to_python(self, value: Any) -> str:
        """Apps show a code as "123 456"."""
        return "".join((value or "").split())


_EITHER = _("The six digits in your authenticator app, or one of your recovery codes.")


class SignInCodeForm(base_forms.AuthenticateForm):
    code = CodeField(_EITHER, autofocus=True)


class ConfirmCodeForm(base_forms.ReauthenticateForm):
    code = CodeField(_EITHER, autofocus=True)


class FirstCodeForm(app_forms.ActivateTOTPForm):
    code = CodeField()
