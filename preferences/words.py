"""How the questionnaire speaks."""

from dataclasses import dataclass

from django.utils.functional import Promise
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from preferences.answers import WEIGHTS, Size
from solver.macbeth import NOT_SURE

SIZES = (
    _("None"),
    _("Very small"),
    _("Small"),
    _("Moderate"),
    _("Big"),
    _("Very big"),
    _("Extreme"),
)


@dataclass(frozen=True)
class Wording:
    title: Promise
    ranking: Promise
    top: Promise = _("Best for me")
    bottom: Promise = _("Worst for me")


WORDINGS = {
    "part": Wording(_("Part of the day"), _("When do you like to work?")),
    "day": Wording(_("Days of the week"), _("On which days do you like to work?")),
    "hours": Wording(_("Hours a week"), _("How much do you like to work?")),
    "work": Wording(_("Kind of work"), _("Which work do you like to do?")),
    WEIGHTS: Wording(
        _("What matters most"),
        _("If you could have only one of these, which would it be?"),
        _("Matters most"),
        _("Matters least"),
    ),
}


def size_in_words(size: Size) -> str:
    low, high = (str(SIZES[each]).lower() for each in size)
    if size == NOT_SURE:
        return gettext("not sure")
    return low if low == high else gettext("%(low)s to %(high)s") % {"low": low, "high": high}
