from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, UserRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role, User
from accounts.users import require_administrator
from accounts.views.member_pages import member_of
from rostering.privacy import actions
from rostering.privacy.dossier import FORMATS, member_dossier, own_dossier
from rostering.privacy.forms import AccountForm, ConfirmationForm


def own_data(request: UserRequest) -> HttpResponse:
    if (extension := request.GET.get("format", "")) not in FORMATS:
        return redirect("profile")
    member = request.user.members.select_related("team").last()
    with timezone.override(member.team.zone if member else None):
        return own_dossier(by=request.user).download(extension).response()


@team_view(Role.MANAGER)
def member_data(request: TeamRequest, member_id: int) -> HttpResponse:
    member = member_of(request, member_id)
    if (extension := request.GET.get("format", "")) not in FORMATS:
        return redirect("member", member.team_id, member.pk)
    return member_dossier(member=member, by=request.user).download(extension).response()


@team_view(Role.MANAGER)
def erase_member(request: TeamRequest, member_id: int) -> HttpResponse:
    member = member_of(request, member_id)
    back, form = (
        reverse("member", args=[member.team_id, member.pk]),
        ConfirmationForm(posted(request), member.name),
    )
    if saved(form, lambda: actions.erase_member(member=member, by=request.user)):
        done = _("This person is erased. Past rosters now say “%(name)s”.")
        messages.success(request, done % {"name": member.name})
        return redirect(back)
    page = {
        "layout": "setup.html",
        "name": member.name,
        "member": member,
        "account": member.user,
        "account_goes": actions.account_goes_too(member),
        "staying": [] if member.has_left else [member],
    }
    return render(request, "rostering/privacy/erase.html", page | {"form": form, "back": back})


def find_account(request: UserRequest) -> HttpResponse:
    require_administrator(request.user)
    form = AccountForm(posted(request))
    if form.is_valid():
        return redirect("erase-account", form.cleaned_data["email"].pk)
    page = {
        "title": _("Erase an account"),
        "intro": _("You will see what is erased, and be asked to confirm."),
        "action": _("Continue"),
        "form": form,
        "back": reverse("teams"),
    }
    return render(request, "form_page.html", page)


def erase_account(request: UserRequest, user_id: int) -> HttpResponse:
    require_administrator(request.user)
    user = get_object_or_404(User, pk=user_id)
    form = ConfirmationForm(posted(request), user.email)
    if saved(form, lambda: actions.erase_account(user=user, by=request.user)):
        messages.success(request, _("The account is erased."))
        return redirect("teams")
    members = list(user.members.select_related("team"))
    page = {
        "name": user.name,
        "account": user,
        "account_goes": True,
        "teams": [each.team for each in members],
        "staying": [each for each in members if not each.has_left],
        "form": form,
        "back": reverse("teams"),
    }
    return render(request, "rostering/privacy/erase.html", page)
