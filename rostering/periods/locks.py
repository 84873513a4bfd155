"""The order of locks: team, people's accounts, period, then a run, draft or sketch.

SQLite ignores them, and needs none: there every transaction has the database to itself.
"""

from django.utils.translation import gettext as _

from accounts.access import Refused
from rostering.periods.models import Period, Stage


def lock_period(period_id: int, *stages: Stage) -> Period:
    """The period as it is now, which must be at one of the stages, if any are given."""
    locking = Period.objects.select_for_update(of=["self"], no_key=True)
    period = locking.select_related("team").get(pk=period_id)
    if stages and period.stage not in stages:
        raise Refused(
            {
                Stage.DRAFT: _("This period has not been opened yet."),
                Stage.PROPOSE: _("This period is still open to the staff."),
                Stage.ADJUST: _("The adjust round of this period is still open."),
                Stage.OPTIMISE: _("This period has closed, and the planner is making the roster."),
                Stage.REVIEW: _("This period is with the manager for review."),
                Stage.PUBLISHED: _("This period has been published."),
            }[Stage(period.stage)]
        )
    return period
