from accounts.models import Team
from rostering.periods.models import Period
from rostering.publishing.models import Review, Version


def latest_review(period: Period) -> Review | None:
    """The one that is open, or was sent back. None once a draft has been published."""
    reviews = Review.objects.filter(draft__period=period)
    review = reviews.select_related("draft__period__team", "asked_by", "answered_by").last()
    return None if review and review.answered_at and not review.note else review


def current_version(period: Period) -> Version | None:
    return period.versions.defer("problem").select_related("published_by").last()


def period_to_show(team: Team) -> Period | None:
    """The published period that runs today, or else the next, or else the last."""
    published = Period.objects.published().filter(team=team)
    return published.filter(ends_on__gte=team.today()).first() or published.last()
