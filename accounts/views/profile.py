"""Your own account."""

from allauth.account import views as allauth_views
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import UserRequest
from accounts.forms.handling import posted, saved
from accounts.forms.signing_in import NameForm
from accounts.users import rename_self


def profile(request: UserRequest) -> HttpResponse:
    form = NameForm(posted(request), initial={"name": request.user.name})
    if saved(form, lambda: rename_self(**form.cleaned_data, by=request.user)):
        messages.success(request, _("Your name is saved."))
        return redirect("profile")
    return render(request, "accounts/profile.html", {"form": form, "title": _("Your account")})


def change_password(request: UserRequest) -> HttpResponse:
    if not request.user.has_usable_password():
        messages.warning(request, _("This account has no password to change."))
        return redirect("profile")
    return allauth_views.password_change(request)
