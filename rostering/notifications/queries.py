from django.db.models import Count, FilteredRelation, Q, QuerySet

from accounts.models import Member, User
from accounts.teams import memberships
from rostering.notifications.models import Event, Notification, Subscription


def notifications_of(user: User) -> QuerySet[Notification]:
    """From every team that is still open to them."""
    places = memberships(user)
    return Notification.objects.filter(member__in=places).select_related("member__team")


def unread_count(user: User) -> int:
    """One query, on an index of the unread alone: every page asks."""
    is_unread = Q(notifications__read_at=None, notifications__in_app=True)
    news = FilteredRelation("notifications", condition=is_unread)
    places = Member.objects.filter(user=user).alias(news=news).annotate(unread=Count("news"))
    return sum(vars(each)["unread"] for each in places.select_related("team") if each.has_access)


def subscriptions_of(user: User) -> list[Subscription]:
    """One for each event, saved or not."""
    saved = {each.event: each for each in user.subscriptions.all()}
    return [saved.get(event) or Subscription(user=user, event=event) for event in Event]
