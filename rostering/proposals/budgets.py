"""How many days someone may pin, or mark as ones on which they cannot work."""

from django.utils.translation import ngettext

from accounts.access import Refused
from rostering.policy.models import Policy
from rostering.proposals.models import Sketch


def require_pin_budget(sketch: Sketch, policy: Policy) -> None:
    if len(sketch.pinned) > (most := policy.pin_budget):
        text = ngettext(
            "You can pin %(most)d day in a period. Unpin another first.",
            "You can pin %(most)d days in a period. Unpin another first.",
            most,
        )
        raise Refused(text % {"most": most})


def require_unavailable_budget(sketch: Sketch, policy: Policy) -> None:
    if (most := policy.unavailable_budget) is not None and len(sketch.unavailable) > most:
        text = ngettext(
            "You can mark %(most)d day in a period as one on which you cannot work.",
            "You can mark %(most)d days in a period as ones on which you cannot work.",
            most,
        )
        raise Refused(text % {"most": most})
