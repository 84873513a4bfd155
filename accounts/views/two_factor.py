"""allauth's pages for two-factor codes, each behind a way back for whom it does not apply."""

from functools import wraps

from allauth.account import views as account_views
from allauth.account.adapter import get_adapter
from allauth.mfa.base import views as base_views
from allauth.mfa.recovery_codes import views as recovery_views
from allauth.mfa.totp import views as app_views
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from accounts.access import UserRequest, View
from accounts.forms.handling import posted, saved
from accounts.forms.teams import AdministratorForm
from accounts.two_factor import has_two_factor, reset_two_factor
from accounts.users import require_administrator


def not_in_the_demo(view: View) -> View:
    """Every visitor shares a demo account, so none of them may claim it."""

    @wraps(view)
    def guarded(request: UserRequest) -> HttpResponse:
        if request.user.is_demo:
            messages.warning(request, _("A demo account cannot change how it signs in."))
            return redirect("profile")
        return view(request)

    return guarded


def _once_turned_on(view: View) -> View:
    @wraps(view)
    def guarded(request: UserRequest) -> HttpResponse:
        return view(request) if has_two_factor(request.user) else redirect("profile")

    return guarded


ask_code = base_views.authenticate
turn_on = never_cache(not_in_the_demo(app_views.activate_totp))
turn_off = _once_turned_on(app_views.deactivate_totp)
confirm_by_code = _once_turned_on(base_views.reauthenticate)
recovery_codes = _once_turned_on(recovery_views.view_recovery_codes)
download_recovery_codes = _once_turned_on(recovery_views.download_recovery_codes)
renew_recovery_codes = _once_turned_on(recovery_views.generate_recovery_codes)


def index(request: UserRequest) -> HttpResponse:
    return redirect("profile")


def confirm_by_password(request: UserRequest) -> HttpResponse:
    if not get_adapter().get_reauthentication_methods(request.user):
        return redirect("profile")
    return account_views.reauthenticate(request)


def reset(request: UserRequest) -> HttpResponse:
    require_administrator(request.user)
    form = AdministratorForm(posted(request))
    if saved(form, lambda: reset_two_factor(**form.cleaned_data, by=request.user)):
        messages.success(request, _("%(email)s can sign in without a code.") % form.cleaned_data)
        return redirect("administrators")
    context = {
        "form": form,
        "title": _("Reset someone's two-factor codes"),
        "intro": _(
            "For someone who has lost both their phone and their recovery codes. Make sure that "
            "it is really they who ask. They are told by mail."
        ),
        "action": _("Turn their codes off"),
        "back": reverse("administrators"),
    }
    return render(request, "form_page.html", context)
