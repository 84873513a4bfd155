"""Days and true elapsed minutes, both counted from the first midnight of a period."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from solver import words

SATURDAY = 5
SUNDAY = 6
DAY = 24 * 60


@dataclass(frozen=True)
class Calendar:
    """Day 0 is `start`. Days before it are negative, and days from `days` on follow the period."""

    start: date
    days: int
    timezone: str = "UTC"

    def __contains__(self, day: int) -> bool:
        return 0 <= day < self.days

    def date_of(self, day: int) -> date:
        return self.start + timedelta(days=day)

    def day_of(self, when: date) -> int:
        return (when - self.start).days

    def weekday(self, day: int) -> int:
        return (self.start.weekday() + day) % 7

    def minute(self, day: int, clock: time = time()) -> int:
        """When the wall clock shows `clock` on `day`."""
        return _wall_minute(self, day, clock)

    def minute_of(self, moment: datetime) -> int:
        return round((moment.timestamp() - self._origin().timestamp()) / 60)

    def moment(self, minute: int) -> datetime:
        return _moment(self, minute)

    def clock(self, minute: int) -> int:
        """What the wall clock shows, in minutes."""
        moment = self.moment(minute)
        return 60 * moment.hour + moment.minute

    def span(self, day: int, starts: time, ends: time) -> tuple[int, int]:
        """A shift typed in wall-clock time. One that ends no later than it starts ends next day."""
        return self.minute(day, starts), self.minute(day + (ends <= starts), ends)

    def label(self, first: int, last: int | None = None) -> str:
        if last is None or last == first:
            return words.day(self.date_of(first))
        return f"{self.label(first)} – {self.label(last)}"

    def _origin(self) -> datetime:
        return datetime.combine(self.start, time(), ZoneInfo(self.timezone))


def wall_minute(calendar: Calendar, day: int, clock: int) -> int:
    days, clock = divmod(clock, DAY)
    return calendar.minute(day + days, time(*divmod(clock, 60)))


@lru_cache(maxsize=1 << 16)
def _wall_minute(calendar: Calendar, day: int, clock: time) -> int:
    wall = datetime.combine(calendar.date_of(day), clock, ZoneInfo(calendar.timezone))
    return calendar.minute_of(wall)


@lru_cache(maxsize=1 << 14)
def _moment(calendar: Calendar, minute: int) -> datetime:
    elapsed = calendar._origin().astimezone(UTC) + timedelta(minutes=minute)
    return elapsed.astimezone(ZoneInfo(calendar.timezone))
