"""One person can be a member of several teams."""

from collections.abc import Sequence

from accounts.models import Member


def places_of(members: Sequence[Member]) -> dict[int, int]:
    """For these members of one team, and for the same people in any other, who each is here."""
    by_user = {member.user_id: member.pk for member in members if member.user_id}
    everywhere = Member.objects.filter(user__in=list(by_user)).values_list("pk", "user")
    return {member.pk: member.pk for member in members} | {
        place: by_user[user] for place, user in everywhere
    }
