"""Invitations: a secret link that gives its holder one place in one team, once."""

import hashlib
import secrets
from datetime import timedelta
from urllib.parse import urljoin

from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.mail import queue_mail
from accounts.models import Invitation, Member, Role, User
from accounts.teams import lock_as, lock_team
from accounts.users import make_account

LIFETIME = timedelta(days=14)
SECRET_LENGTH = 32
"""In a link, its maker's id follows the secret. The hash covers both."""


@transaction.atomic
def invite(*, member: Member, email: str = "", site_url: str, by: User) -> str:
    """Make the member's link in place of any earlier one, and mail it if there is an address.

    Only its hash is kept, so the link that is returned cannot be looked up later.
    """
    lock_as(Role.MANAGER, team=member.team_id, by=by)
    maker = by.members.get(team=member.team_id)
    member.refresh_from_db()
    email = email.lower()
    _require_invitable(member, email)
    token = f"{secrets.token_urlsafe(24)}{maker.pk}"
    invitation, _created = Invitation.objects.update_or_create(
        member=member,
        defaults={
            "email": email,
            "token_hash": hashed(token),
            "expires_at": timezone.now() + LIFETIME,
        },
    )
    link = urljoin(site_url, reverse("invitation", args=[token]))
    if email:
        facts = {"member": member, "by": by, "link": link, "expires_at": invitation.expires_at}
        queue_mail(
            to=email,
            subject=_("Join %(team)s on Evenshift") % {"team": member.team},
            body=render_to_string("accounts/invitation_mail.txt", facts),
            expires_at=invitation.expires_at,
        )
    return link


@transaction.atomic
def prepare_invitation(*, member: Member, email: str, by: User) -> None:
    """Keep the address, in place of any earlier invitation. Nothing is sent."""
    lock_as(Role.MANAGER, team=member.team_id, by=by)
    email = email.lower()
    _require_invitable(member, email)
    unsent = {"token_hash": f"{Invitation.UNSENT}{member.pk}", "expires_at": timezone.now()}
    Invitation.objects.update_or_create(member=member, defaults={"email": email, **unsent})


def _require_invitable(member: Member, email: str) -> None:
    if member.user_id is not None:
        raise Refused(_("%(name)s already has an account.") % {"name": member})
    if not member.has_access:
        raise Refused(_("%(name)s has left the team.") % {"name": member})
    others = member.team.members.exclude(pk=member.pk)
    if email and (
        other := (others.filter(user__email=email) | others.filter(invitation__email=email)).first()
    ):
        raise Refused(
            _("%(email)s is already the address of %(name)s in this team.")
            % {"email": email, "name": other}
        )


@transaction.atomic
def revoke_invitation(*, member: Member, by: User) -> None:
    lock_as(Role.MANAGER, team=member.team_id, by=by)
    Invitation.objects.filter(member=member).delete()


def open_invitation(token: str) -> Invitation | None:
    """The invitation of that link, if it can still be used."""
    found = Invitation.objects.select_related("member__team").filter(token_hash=hashed(token))
    invitation = found.filter(member__user=None).first()
    return invitation if invitation and _is_open(invitation) and _is_backed(token) else None


def _is_backed(token: str) -> bool:
    """Its maker has seen the link, and must not get back in by it after losing their role."""
    if not (maker_id := token[SECRET_LENGTH:]):  # a link of an earlier release
        return True
    maker = Member.objects.select_related("team").get(pk=int(maker_id))
    return maker.is_manager and maker.has_access


def _is_open(invitation: Invitation) -> bool:
    return not invitation.has_expired and invitation.member.has_access


@transaction.atomic
def accept_invitation(*, token: str, by: User) -> Member:
    member = _use_up(token).member
    if own := by.members.filter(team=member.team_id).first():
        raise Refused(
            _("Your account already belongs to %(name)s in this team. Ask your manager for help.")
            % {"name": own}
        )
    member.user = by
    member.save(update_fields=["user"])
    return member


@transaction.atomic
def accept_with_new_account(*, token: str, name: str, email: str, password: str | None) -> User:
    """An invitation that was mailed makes an account for that address only."""
    invitation = _use_up(token)
    member, email = invitation.member, invitation.email or email
    if not email:
        raise Refused(
            _("Your work account has no email address. Ask your manager to invite you by mail.")
        )
    member.user = user = make_account(email=email, password=password, name=name or member.name)
    member.save(update_fields=["user"])
    return user


def invitations_to(email: str) -> list[Invitation]:
    """The open ones for which a manager gave this address."""
    found = Invitation.objects.filter(email=email, member__user=None).exclude(email="")
    return list(filter(_is_open, found.select_related("member__team").order_by("member__team_id")))


@transaction.atomic
def accept_by_address(*, email: str) -> User:
    """A new account, in every team that invited it. Only for an address that has been proved."""
    teams = [invitation.member.team_id for invitation in invitations_to(email)]
    for team_id in teams:
        lock_team(team_id)
    waiting = [each for each in invitations_to(email) if each.member.team_id in teams]
    if not waiting:
        raise _gone()
    user = make_account(email=email, password=None, name=waiting[0].member.name)
    for invitation in waiting:
        invitation.member.user = user
        invitation.member.save(update_fields=["user"])
        invitation.delete()
    return user


def _use_up(token: str) -> Invitation:
    if seen := open_invitation(token):
        lock_team(seen.member.team_id)
    # Read again: someone else may have used it during the wait for the lock.
    invitation = open_invitation(token)
    if invitation is None:
        raise _gone()
    invitation.delete()
    return invitation


def _gone() -> Refused:
    return Refused(_("This invitation no longer works. Ask your manager for a new one."))


def hashed(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
