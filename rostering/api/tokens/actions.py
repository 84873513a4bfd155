"""Making, using and revoking personal tokens."""

import secrets
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Case, F, Q, Value, When
from django.db.models.functions import Coalesce, Greatest
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.invitations import hashed
from accounts.models import User
from rostering.api.tokens.models import Token

PREFIX = "evenshift_"  # by which a scanner can find one that has leaked
MOST_TOKENS = 20


@transaction.atomic
def make_token(*, name: str, is_read_only: bool, days: int, by: User) -> str:
    """The secret, which is not kept."""
    User.objects.select_for_update(no_key=True).get(pk=by.pk)
    if by.tokens.filter(name=name).exists():
        raise Refused({"name": _("You have a token of this name. Revoke it, or choose another.")})
    if by.tokens.count() >= MOST_TOKENS:
        raise Refused(_("You can have %(most)d tokens. Revoke one first.") % {"most": MOST_TOKENS})
    secret = PREFIX + secrets.token_urlsafe(32)
    by.tokens.create(
        name=name,
        digest=hashed(secret),
        ending=secret[-4:],
        is_read_only=is_read_only,
        expires_at=timezone.now() + timedelta(days=days),
    )
    return secret


def revoke_token(*, token_id: int, by: User) -> None:
    by.tokens.filter(pk=token_id).delete()


def token_for(secret: str) -> Token | None:
    token = Token.objects.select_related("user").filter(digest=hashed(secret)).first()
    return token if token and token.user.can_sign_in and not token.has_expired else None


def count_request(token: Token) -> bool:
    """False if it has used up this minute. One statement, so that no two processes miscount."""
    now = timezone.now()
    is_fresh = Q(last_used_at=None) | Q(last_used_at__lt=now.replace(second=0, microsecond=0))
    has_room = is_fresh | Q(requests__lt=settings.API_REQUESTS_A_MINUTE)
    return bool(
        Token.objects.filter(has_room, pk=token.pk).update(
            requests=Case(When(is_fresh, then=1), default=F("requests") + 1),
            last_used_at=Greatest(Coalesce("last_used_at", Value(now)), Value(now)),
        )
    )
