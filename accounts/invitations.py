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


@transaction.atomic
def invite(*, member: Member, email: str = "", site_url: str, by: User) -> str:
    """Make the member's link in place of any earlier one, and mail it if there is an address.

    Only its hash is kept, so the link that is returned cannot be looked up later.
    """
    lock_as(Role.MANAGER, team=member.team_id, by=by)
    member.refresh_from_db()
    email = email.lower()
    _require_invitable(member, email)
    token = secrets.token_urlsafe(24)
    invitation, _created = Invitation.objects.update_or_create(
        member=member,
        defaults={
            "email": email,
            "token_hash": _hashed(token),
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
    found = Invitation.objects.select_related("member__team").filter(token_hash=_hashed(token))
    invitation = found.filter(member__user=None).first()
    if invitation is None or invitation.has_expired or not invitation.member.has_access:
        return None
    return invitation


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
def accept_with_new_account(*, token: str, name: str, email: str, password: str) -> User:
    """An invitation that was mailed makes an account for that address only."""
    invitation = _use_up(token)
    user = make_account(email=invitation.email or email, password=password, name=name)
    invitation.member.user = user
    invitation.member.save(update_fields=["user"])
    return user


def _use_up(token: str) -> Invitation:
    if seen := open_invitation(token):
        lock_team(seen.member.team_id)
    # Read again: someone else may have used it during the wait for the lock.
    invitation = open_invitation(token)
    if invitation is None:
        raise Refused(_("This invitation no longer works. Ask your manager for a new one."))
    invitation.delete()
    return invitation


def _hashed(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
