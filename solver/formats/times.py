"""Times of day, lengths of time and time zones, however they are spelled.

`parse_time_of_day(cell)` gives the minutes from midnight, and `parse_time` also a date and a zone.
"""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from zoneinfo import ZoneInfo, available_timezones

from solver.calendar import DAY
from solver.formats.errors import InputError, quoted, suggestion
from solver.formats.text import fold
from solver.words import _

_LONGEST_CELL = 80
_ZONE = r"(?: ?(?:(?:utc|gmt)?(?P<offset>[+-]\d\d?(?::?[0-5]\d)?)|(?P<name>z|utc|[a-z]{2,3}t)))?"
_CLOCK = re.compile(
    r"(?P<hour>\d\d?)(?:[:.hu]?(?P<minute>[0-5]\d)(?:[:.]?(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    r" ?(?:(?P<half>[ap])\.?(?: ?m\.?)?|h|hrs|u|uur|uhr)?" + _ZONE,
    re.ASCII,
)
_AFTER_DATE = re.compile(
    r"(?P<date>.{5,}?)(?:,? (?:at |om |um |- )?|(?<=\d)[t_,])"
    r"(?P<clock>(?:\d\d?(?:[:hu]|\.\d\d(?!\.?\d)|\.\d\d\.\d\d$| ?[ap]\.?m)).*)"
)
_COMPACT = re.compile(r"(?P<date>\d{8}|\d+[-/.]\d+[-/.]\d+)[t ](?P<clock>\d{4}.*)")
# A spreadsheet's own form: days, and a part of one. 0.25 might be either that or 00:25.
_SERIAL = re.compile(r"(?P<date>\d{5})(?:[.,](?P<part>\d+))?", re.ASCII)
_PART_OF_DAY = re.compile(r"0[.,](?P<part>\d{3,}|5|75)", re.ASCII)
_NAMED = {"noon": "12:00", "midday": "12:00", "midnight": "0:00"}
_LENGTH = re.compile(
    r"(?P<hours>\d\d?)(?::| ?[hu] ?)(?P<minutes>[0-5]\d)(?::00| ?m(?:in)?)?"
    r"|(?P<number>\d{1,4}(?:[.,]\d+)?|[.,]\d+)(?P<power>e[+-]0?\d)? ?(?P<unit>[a-z]*)\.?",
    re.ASCII,
)
UNITS = dict.fromkeys(("m", "min", "mins", "minute", "minutes", "minuten"), 1) | dict.fromkeys(
    ("h", "hr", "hrs", "hour", "hours", "u", "uur", "uren", "std", "stunden"), 60
)


@dataclass(frozen=True)
class Clock:
    """A time of day, to the nearest minute. 24:00 is the end of the day."""

    minutes: int
    offset: timezone | None = None
    zone_name: str = ""
    """Such as CEST, which means something only in a zone."""

    def moments(self, day: date, zone: ZoneInfo) -> tuple[datetime, ...]:
        """When it is that time, in UTC: twice if the clocks go back, never if they skip it."""
        if self.offset:
            return (self._wall(day).replace(tzinfo=self.offset).astimezone(UTC),)
        first, second = (self._wall(day).replace(tzinfo=zone, fold=each) for each in (0, 1))
        if self.zone_name:
            for local in (first, second):
                if fold(local.tzname() or "") == self.zone_name:
                    return (local.astimezone(UTC),)
            cause = _("%(zone)s is not on %(name)s at this time. Write an offset, such as +01:00.")
            raise InputError(cause % {"zone": zone.key, "name": self.zone_name.upper()})
        earlier, later = first.astimezone(UTC), second.astimezone(UTC)
        return (earlier,) if earlier == later else (earlier, later) if earlier < later else ()

    def as_if_unchanged(self, day: date, zone: ZoneInfo) -> datetime:
        """A skipped time, by a clock that nobody has put forward yet."""
        return self._wall(day).replace(tzinfo=zone).astimezone(UTC)

    def _wall(self, day: date) -> datetime:
        return datetime.combine(day, time()) + timedelta(minutes=self.minutes)


@lru_cache(maxsize=1 << 14)
def parse_time(cell: str) -> tuple[str, Clock]:
    """The date before the time, still as text and empty if there is none, and the time."""
    text = fold(cell).replace("−", "-") if len(cell) <= _LONGEST_CELL else ""
    text = _NAMED.get(text, text)
    if number := _SERIAL.fullmatch(text) or _PART_OF_DAY.fullmatch(text):
        minutes = round(float(f"0.{number['part'] or 0}") * DAY)
        return number.groupdict().get("date", ""), Clock(minutes)
    day = ""
    if dated := _AFTER_DATE.fullmatch(text) or _COMPACT.fullmatch(text):
        day, text = dated["date"], dated["clock"]
    # Alone, eight digits are a date and 0.25 is anybody's guess.
    is_doubtful = not day and (text == "0.25" or (text.isdigit() and len(text) > 4))
    if not is_doubtful and (found := _CLOCK.fullmatch(text)) and (clock := _clock(found)):
        return day, clock
    cause = _("%(cell)s has no time that can be read. Write it as 07:30 or 2027-06-30 07:30.")
    raise InputError(cause % {"cell": quoted(cell)})


def parse_time_of_day(cell: str) -> int:
    """Minutes from midnight, up to 24:00."""
    return parse_time(cell)[1].minutes


def _clock(found: re.Match[str]) -> Clock | None:
    hour = int(found["hour"])
    if found["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (found["half"] == "p")
    half_gone = float((found["second"] or "0").replace(",", ".")) >= 30
    minutes = 60 * hour + int(found["minute"] or 0) + half_gone
    if minutes > DAY:
        return None
    if offset := found["offset"]:
        digits = offset[1:].replace(":", "")
        ahead = 60 * int(digits) if len(digits) < 3 else 60 * int(digits[:-2]) + int(digits[-2:])
        # Without its minutes, "7-12" is more likely a whole shift than a time with an offset.
        if ahead > 14 * 60 or not found["minute"]:
            return None
        return Clock(minutes, timezone(timedelta(minutes=-ahead if offset[0] == "-" else ahead)))
    if found["name"] in ("z", "utc", "gmt"):
        return Clock(minutes, UTC)
    return Clock(minutes, zone_name=found["name"] or "")


def unit_in(title: str) -> int | None:
    """The minutes in the unit that a column's title names."""
    named = (UNITS[word] for word in re.findall("[a-z]+", fold(title)) if word in UNITS)
    return next(named, None)


def parse_length(cell: str, unit: int) -> int:
    """In minutes. A bare number counts in `unit` minutes."""
    if found := _LENGTH.fullmatch(fold(cell)):
        if found["hours"]:
            return 60 * int(found["hours"]) + int(found["minutes"])
        number = found["number"].replace(",", ".") + (found["power"] or "")
        size = UNITS.get(found["unit"], 0) if found["unit"] else unit
        # 0.30 hours was probably meant as 30 minutes, and 0.5 minutes as half an hour.
        if size >= 60 and not number.endswith((".15", ".30", ".45")):
            return round(float(number) * size)
        if size == 1 and float(number).is_integer():
            return int(float(number))
    cause = _("%(cell)s is not a clear length of time. Write it as 30 min, 0:30 or 0.5 h.")
    raise InputError(cause % {"cell": quoted(cell)})


def parse_zone(name: str) -> ZoneInfo:
    zones = {fold(each): each for each in available_timezones()}
    if key := zones.get(fold(name).replace(" ", "_")):
        return ZoneInfo(key)
    cause = _("There is no time zone %(name)s. Write one such as Europe/Amsterdam.")
    raise InputError(cause % {"name": quoted(name)} + suggestion(name, sorted(zones.values())))
