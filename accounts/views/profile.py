"""Your own account."""

from allauth.account import views as allauth_views
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import UserRequest
from accounts.forms.handling import posted, saved
from accounts.forms.profile import ProfileForm
from accounts.locale import as_read_by
from accounts.provider import button_label, identities_of
from accounts.two_factor import has_two_factor
from accounts.users import choose_reading, rename_self


def profile(request: UserRequest) -> HttpResponse:
    user = request.user
    initial = {name: getattr(user, name) for name in ProfileForm.base_fields}
    form = ProfileForm(posted(request), initial=initial)

    def save() -> None:
        choices = dict(form.cleaned_data)
        rename_self(name=choices.pop("name"), by=user)
        choose_reading(**choices, by=user)

    if saved(form, save):
        with as_read_by(user):
            messages.success(request, _("Your account is saved."))
        return redirect("profile")
    context = {
        "form": form,
        "title": _("Your account"),
        "provider_label": button_label(),
        "identity": identities_of(user).first(),
        "has_two_factor": has_two_factor(user),
    }
    return render(request, "accounts/profile.html", context)


def change_password(request: UserRequest) -> HttpResponse:
    if not request.user.has_usable_password():
        messages.warning(request, _("This account has no password to change."))
        return redirect("profile")
    return allauth_views.password_change(request)
