"""The account's page of tokens. It needs a session, so that a token cannot make another."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import UserRequest
from accounts.forms.handling import posted, saved
from rostering.api.tokens.actions import make_token, revoke_token


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("Name"), max_length=60, help_text=_("What it is for, such as “Payroll”.")
    )
    days = forms.TypedChoiceField(
        label=_("Expires after"),
        choices=[(7, _("A week")), (30, _("A month")), (90, _("Three months")), (365, _("A year"))],
        coerce=int,
        initial=90,
    )
    is_read_only = forms.BooleanField(
        label=_("Read only"),
        required=False,
        initial=True,
        help_text=_("Untick it to let the program change all that you may change."),
    )


@never_cache
def tokens(request: UserRequest) -> HttpResponse:
    form = TokenForm(posted(request))
    made: list[str] = []
    if saved(form, lambda: made.append(make_token(**form.cleaned_data, by=request.user))):
        form = TokenForm()
    page = {"form": form, "secret": "".join(made), "tokens": request.user.tokens.all()}
    return render(request, "rostering/api/tokens.html", page)


@require_POST
def revoke(request: UserRequest, token_id: int) -> HttpResponse:
    revoke_token(token_id=token_id, by=request.user)
    messages.success(request, _("The token is revoked."))
    return redirect("tokens")
