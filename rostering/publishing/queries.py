from accounts.models import Team
from rostering.periods.models import Period, Stage
from rostering.publishing.models import Review, Version


def latest_review(period: Period) -> Review | None:
    reviews = Review.objects.filter(draft__period=period)
    return reviews.select_related("draft__period__team", "asked_by", "answered_by").last()


def current_version(period: Period) -> Version | None:
    return period.versions.defer("problem").select_related("published_by").last()


def period_to_show(team: Team) -> Period | None:
    """The published period that runs today, or else the next, or else the last."""
    published = team.periods.filter(stage=Stage.PUBLISHED)
    return published.filter(ends_on__gte=team.today()).first() or published.last()
