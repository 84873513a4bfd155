"""The forms that ask for a password."""

from typing import Any

from allauth.account import forms as allauth_forms
from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from accounts.models import User

PASSWORD_HELP = _("At least 10 characters. A few unrelated words make a good one.")


def _reword(form: forms.BaseForm, **labels: Any) -> None:
    for name, label in labels.items():
        form.fields[name].label = label
        form.fields[name].widget.attrs.pop("placeholder", None)


class SignInForm(allauth_forms.LoginForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self, login=_("Email"), password=_("Password"), remember=_("Keep me signed in"))


class ConfirmPasswordForm(allauth_forms.ReauthenticateForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self, password=_("Password"))


class ChangePasswordForm(allauth_forms.ChangePasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword(self, oldpassword=_("Current password"))
        _reword_new_password(self)


class NewPasswordForm(allauth_forms.ResetPasswordKeyForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _reword_new_password(self)


def _reword_new_password(form: forms.BaseForm) -> None:
    _reword(form, password1=_("New password"), password2=_("New password again"))
    form.fields["password1"].help_text = PASSWORD_HELP


def _new_password_field(label: Any, help_text: Any = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": "new-password"})
    return forms.CharField(label=label, help_text=help_text, strip=False, widget=widget)


class NameForm(forms.Form):
    name = forms.CharField(
        label=_("Your name"), max_length=100, widget=forms.TextInput({"autocomplete": "name"})
    )


class NewAccountForm(NameForm):
    email = forms.EmailField(
        label=_("Email"), max_length=254, widget=forms.EmailInput({"autocomplete": "username"})
    )
    password = _new_password_field(_("Password"), PASSWORD_HELP)
    password_again = _new_password_field(_("Password again"))

    def clean_password(self) -> str:
        typed = self.cleaned_data
        user = User(name=typed.get("name", ""), email=typed.get("email", ""))
        validate_password(typed["password"], user)
        return typed["password"]

    def clean_password_again(self) -> str:
        again = self.cleaned_data["password_again"]
        if again != self.cleaned_data.get("password", again):
            raise forms.ValidationError(_("The two passwords are not the same."))
        return again

    def account(self) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in ("name", "email", "password")}


class FirstStartForm(NewAccountForm):
    code = forms.CharField(
        label=_("Set-up code"),
        help_text=_("The server printed an address when it started. The code follows “code=”."),
        widget=forms.TextInput({"autocomplete": "off"}),
    )
    field_order = ["code"]
