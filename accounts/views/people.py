"""A team's people."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts import members
from accounts.access import TeamRequest, team_view
from accounts.contracts import save_contract
from accounts.forms.handling import posted, saved
from accounts.forms.people import FirstContractForm, InvitationForm, LeavingForm, MemberForm
from accounts.invitations import invite
from accounts.mail import mail_is_set_up
from accounts.models import Contract, Member, Role
from accounts.views.member_pages import back_to, member_form_page, member_of


@team_view(Role.PLANNER)
def people(request: TeamRequest) -> HttpResponse:
    today = request.team.today()
    unfinished = Contract.objects.exclude(ends_on__lt=today)
    everyone = request.team.members.select_related("invitation").prefetch_related(
        "skills", Prefetch("contracts", unfinished, to_attr="unfinished_contracts")
    )
    context = {
        "today": today,
        "present": [member for member in everyone if not member.has_left],
        "unsent": sum(
            each.has_access and hasattr(each, "invitation") and each.invitation.is_unsent
            for each in everyone
        ),
        "former": [member for member in everyone if member.has_left],
    }
    return render(request, "accounts/people.html", context)


@team_view(Role.MANAGER)
def add(request: TeamRequest) -> HttpResponse:
    team, by, data = request.team, request.user, posted(request)
    person, invitation = MemberForm(data, team), InvitationForm(data)
    wants_contract = Role.EMPLOYEE.value in request.POST.getlist("roles") or any(
        request.POST.get(name) for name in ("weekly_hours", "ends_on")
    )
    contract = FirstContractForm(
        data if wants_contract else None, initial={"starts_on": team.today()}
    )

    @transaction.atomic
    def add_all() -> None:
        member = members.add_member(team=team, **person.cleaned_data, by=by)
        if wants_contract:
            save_contract(contract=Contract(member=member, **contract.cleaned_data), by=by)
        if email := invitation.cleaned_data["email"]:
            invite(member=member, email=email, site_url=request.build_absolute_uri("/"), by=by)
        _say_added(request, member, invited=bool(email))

    if invitation.is_valid() and not contract.errors and saved(person, add_all):
        return redirect("add-member" if "another" in request.POST else "people", team.pk)
    context = {"person": person, "invitation": invitation, "contract": contract}
    return render(request, "accounts/add_member.html", context)


def _say_added(request: TeamRequest, member: Member, *, invited: bool) -> None:
    if invited and not mail_is_set_up():
        unmailed = _(
            "%(name)s is added, but this installation cannot send mail. "
            "Choose “Invite again” on their page for a link to hand over."
        )
        messages.warning(request, unmailed % {"name": member})
    else:
        done = _("%(name)s is added and invited.") if invited else _("%(name)s is added.")
        messages.success(request, done % {"name": member})


@team_view(Role.PLANNER)
def member(request: TeamRequest, member_id: int) -> HttpResponse:
    context = {"person": member_of(request, member_id), "today": request.team.today()}
    return render(request, "accounts/member.html", context)


@team_view(Role.MANAGER)
def change(request: TeamRequest, member_id: int) -> HttpResponse:
    person = member_of(request, member_id)
    title = _("Change %(name)s") % {"name": person}
    form = MemberForm(posted(request), request.team, person)
    if saved(
        form, lambda: members.update_member(member=person, **form.cleaned_data, by=request.user)
    ):
        return back_to(request, person)
    return member_form_page(request, person, form, title=title)


@team_view(Role.MANAGER)
def leave(request: TeamRequest, member_id: int) -> HttpResponse:
    person = member_of(request, member_id)
    initial = {"last_day": person.last_day or request.team.today(), "at_once": person.access_ended}
    form = LeavingForm(posted(request), initial=initial)
    if saved(
        form, lambda: members.record_leaving(member=person, **form.cleaned_data, by=request.user)
    ):
        return back_to(request, person)
    title = _("%(name)s is leaving") % {"name": person}
    intro = _("Their rosters and kudos stay on record, and you can undo this.")
    return member_form_page(request, person, form, title=title, intro=intro)


@team_view(Role.MANAGER)
@require_POST
def stay(request: TeamRequest, member_id: int) -> HttpResponse:
    person = member_of(request, member_id)
    members.undo_leaving(member=person, by=request.user)
    messages.success(request, _("%(name)s stays in the team.") % {"name": person})
    return back_to(request, person)


@team_view(Role.MANAGER)
@require_POST
def disconnect(request: TeamRequest, member_id: int) -> HttpResponse:
    person = member_of(request, member_id)
    members.disconnect_account(member=person, by=request.user)
    messages.success(request, _("The account is disconnected."))
    return back_to(request, person)
