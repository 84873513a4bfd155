"""Both ends of an invitation: the manager's and the invitee's."""

from allauth.account.utils import perform_login
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from accounts import invitations
from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.forms.people import InvitationForm
from accounts.forms.signing_in import NewAccountForm
from accounts.guessing import look_up
from accounts.mail import mail_is_set_up
from accounts.models import Invitation, Role, User
from accounts.provider import button_label
from accounts.views.member_pages import back_to, member_form_page, member_of


@team_view(Role.MANAGER)
@never_cache
def invite(request: TeamRequest, member_id: int) -> HttpResponse:
    member = member_of(request, member_id)
    earlier = Invitation.objects.filter(member=member).first()
    form = InvitationForm(posted(request), initial={"email": earlier and earlier.email})
    link = ""

    def make_link() -> None:
        nonlocal link
        site_url = request.build_absolute_uri("/")
        link = invitations.invite(
            member=member, **form.cleaned_data, site_url=site_url, by=request.user
        )

    if saved(form, make_link):
        # No redirect: the link would have to be stored to survive it.
        context = {"person": member, "link": link, "mail_is_set_up": mail_is_set_up()}
        return render(request, "accounts/invitation_link.html", context)
    return member_form_page(
        request,
        member,
        form,
        title=_("Invite %(name)s") % {"name": member},
        intro=_("The earlier link will stop working.") if earlier and not earlier.is_unsent else "",
        action=_("Invite"),
    )


@team_view(Role.MANAGER)
@require_POST
def revoke(request: TeamRequest, member_id: int) -> HttpResponse:
    member = member_of(request, member_id)
    invitations.revoke_invitation(member=member, by=request.user)
    messages.success(request, _("The invitation is withdrawn. Its link no longer works."))
    return back_to(request, member)


@login_not_required
@never_cache
@sensitive_post_parameters()
def accept(request: HttpRequest, token: str) -> HttpResponse:
    invitation = look_up(request, "invitation", token, invitations.open_invitation)
    if invitation is None:
        return render(request, "accounts/invitation_gone.html", status=404)
    member, user = invitation.member, request.user
    form: Form
    if isinstance(user, User):
        form = Form(posted(request))
        joined = saved(form, lambda: invitations.accept_invitation(token=token, by=user))
    else:
        form = new = _new_account_form(request, invitation)
        joined = saved(form, lambda: _join_as_new(request, token, new.account()))
    if joined:
        messages.success(request, _("Welcome to %(team)s.") % {"team": member.team})
        return redirect("home", member.team_id)
    has_account = User.objects.filter(email=invitation.email).exists()
    context = {"invitation": invitation, "form": form, "has_account": has_account}
    provider = {"provider_label": button_label(), "token": token, "next": request.path}
    return render(request, "accounts/invitation.html", context | provider)


def _new_account_form(request: HttpRequest, invitation: Invitation) -> NewAccountForm:
    initial = {"name": invitation.member.name, "email": invitation.email}
    form = NewAccountForm(posted(request), initial=initial)
    form.fields["email"].disabled = bool(invitation.email)
    return form


def _join_as_new(request: HttpRequest, token: str, account: dict[str, str]) -> None:
    perform_login(request, invitations.accept_with_new_account(token=token, **account))
