"""Ways in: by password, as a demo role, and at the first start."""

from typing import Any

from allauth.account import views as allauth_views
from allauth.account.utils import perform_login
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.forms import HiddenInput
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseNotAllowed
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from accounts.demo import DEMO_EMAILS
from accounts.first_start import is_first_start, is_setup_code, make_first_administrator
from accounts.forms.handling import posted, saved
from accounts.forms.signing_in import FirstStartForm
from accounts.guessing import look_up
from accounts.mail import mail_is_set_up
from accounts.models import User
from accounts.provider import button_label

DEMO_ROLES = {
    "employee": (_("Employee"), _("Propose your shifts, and see why one moved")),
    "planner": (_("Planner"), _("Close the gaps in the next roster")),
    "manager": (_("Manager"), _("Review and publish, and look after people")),
    "administrator": (_("Administrator"), _("Make teams")),
}


class SignIn(allauth_views.LoginView):
    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if is_first_start() and not User.objects.able_to_sign_in().exists():
            return redirect("first-start")
        return super().get(request, *args, **kwargs)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return {
            **super().get_context_data(**kwargs),
            "demo_roles": DEMO_ROLES if settings.DEMO else {},
            "is_first_start": is_first_start(),
            "provider_label": button_label(),
        }


reset_password = allauth_views.PasswordResetView.as_view(
    extra_context={"mail_is_set_up": mail_is_set_up}
)


@login_not_required
def demo_sign_in(request: HttpRequest, role: str) -> HttpResponse:
    if not settings.DEMO or role not in DEMO_EMAILS:
        raise Http404
    if request.method != "POST":
        return HttpResponseNotAllowed(["POST"])
    user = get_object_or_404(User.objects.able_to_sign_in(), email=DEMO_EMAILS[role], is_demo=True)
    return perform_login(request, user)


@login_not_required
@never_cache
@sensitive_post_parameters()
def first_start(request: HttpRequest) -> HttpResponse:
    if not is_first_start():
        return redirect("start")
    code = request.POST.get("code", request.GET.get("code", ""))
    form = FirstStartForm(posted(request), initial={"code": code})
    if look_up(request, "first-start", code, is_setup_code):
        form.fields["code"].widget = HiddenInput()

    def make() -> None:
        user = make_first_administrator(code=form.cleaned_data["code"], **form.account())
        perform_login(request, user)

    if saved(form, make):
        return redirect("start")
    return render(request, "accounts/first_start.html", {"form": form})
