"""Starting points for three kinds of team."""

from dataclasses import dataclass
from datetime import time

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from rostering.shifts.actions import usual_shift_types
from rostering.shifts.models import Colour, ShiftType
from solver.rules import Rule, Run, Weekends
from solver.rules.windows import Window

WEEKDAYS, SATURDAY, WEEKEND = (0, 1, 2, 3, 4), (5,), (5, 6)

_OWN_PACKS = {"Amsterdam": "nl", "Berlin": "de", "Busingen": "de", "London": "uk", "Belfast": "uk"}
_UNION = """
    Athens Azores Bratislava Brussels Bucharest Budapest Canary Ceuta Copenhagen Dublin Helsinki
    Lisbon Ljubljana Luxembourg Madeira Madrid Malta Mariehamn Nicosia Paris Prague Riga Rome Sofia
    Stockholm Tallinn Vienna Vilnius Warsaw Zagreb
"""


@dataclass(frozen=True, eq=False)
class Post:
    """A shift on days that all need as many people."""

    shift: ShiftType
    days: tuple[int, ...]
    usual: int
    """So many in a team of the usual size. Other teams keep the proportions."""


@dataclass(frozen=True)
class Preset:
    name: str
    text: str
    posts: list[Post]
    rules: list[Rule]

    @property
    def shifts(self) -> list[ShiftType]:
        return list({post.shift.code: post.shift for post in self.posts}.values())


def presets() -> dict[str, Preset]:
    """In the reader's language, which the shifts' names and letters then keep."""
    return {"ward": _ward(), "shop": _shop(), "call-centre": _call_centre()}


def suggested_pack(timezone: str) -> str:
    """The key of the law that most likely holds there. Empty if none that ships does."""
    city = timezone.rpartition("/")[2]
    return _OWN_PACKS.get(city, "eu" if city in _UNION.split() else "")


def _ward() -> Preset:
    early, late, night = usual_shift_types()
    return Preset(
        _("24-hour ward"),
        _("Early, late and night, on every day of the week."),
        [
            Post(early, WEEKDAYS, 5),
            Post(early, WEEKEND, 4),
            Post(late, WEEKDAYS, 4),
            Post(late, WEEKEND, 3),
            Post(night, WEEKDAYS + WEEKEND, 2),
        ],
        _house_rules(days_in_a_row=6),
    )


def _shop() -> Preset:
    opening = _shift(pgettext("letter of Opening", "O"), _("Opening"), time(8), Colour.AMBER)
    closing = _shift(pgettext("letter of Closing", "C"), _("Closing"), time(12), Colour.BLUE)
    return Preset(
        _("Shop"),
        _("An opening and a closing shift. Busiest on Saturday, and closed on Sunday."),
        [
            Post(opening, WEEKDAYS, 3),
            Post(opening, SATURDAY, 4),
            Post(closing, WEEKDAYS, 3),
            Post(closing, SATURDAY, 3),
        ],
        _house_rules(days_in_a_row=6),
    )


def _call_centre() -> Preset:
    early = _shift(pgettext("shift letter", "E"), _("Early"), time(8), Colour.AMBER)
    middle = _shift(pgettext("letter of Middle", "M"), _("Middle"), time(10), Colour.GREEN)
    late = _shift(pgettext("shift letter", "L"), _("Late"), time(13), Colour.BLUE)
    return Preset(
        _("Call centre"),
        _("Three overlapping shifts on weekdays, and a small crew at the weekend."),
        [
            Post(early, WEEKDAYS, 6),
            Post(middle, WEEKDAYS, 4),
            Post(middle, WEEKEND, 3),
            Post(late, WEEKDAYS, 3),
        ],
        _house_rules(days_in_a_row=5, weekends=2),
    )


def _shift(code: str, name: str, starts: time, colour: str) -> ShiftType:
    """Eight paid hours."""
    ends = time(starts.hour + 8, 30)
    return ShiftType(
        code=code, name=name, starts=starts, ends=ends, break_minutes=30, colour=colour
    )


def _house_rules(days_in_a_row: int, weekends: int = 3) -> list[Rule]:
    return [
        Run(id="work-run", of="work", most=days_in_a_row),
        Weekends(id="weekends", most=weekends, window=Window("week", 4)),
    ]
