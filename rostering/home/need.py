from dataclasses import dataclass

from rostering.periods.models import Period


@dataclass(frozen=True)
class Need:
    title: str
    text: str
    action: str
    url: str
    urgent: bool = True
    period: Period | None = None
