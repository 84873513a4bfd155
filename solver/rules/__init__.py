"""The closed vocabulary of rules. A contract, a team's rules and the law are all data in it."""

from solver.rules.base import Violation
from solver.rules.duties import Length, StandIn
from solver.rules.nights import Night
from solver.rules.rest import Rest, Shortening, Spread, WeeklyRest
from solver.rules.runs import Run
from solver.rules.sequence import Rotation, Succession
from solver.rules.series import NightSeries, RestAfterNights
from solver.rules.team import Apart, Presence, Together
from solver.rules.totals import Either, Total
from solver.rules.weekends import DaysOffTogether, FreeSundays, Weekends, WholeWeekends
from solver.rules.windows import Window

Rule = (
    Length
    | StandIn
    | Rest
    | WeeklyRest
    | NightSeries
    | RestAfterNights
    | Succession
    | Rotation
    | Run
    | Total
    | Either
    | Weekends
    | FreeSundays
    | WholeWeekends
    | DaysOffTogether
)
"""About one person."""

TeamRule = Presence | Apart | Together

__all__ = [
    "Apart",
    "DaysOffTogether",
    "Either",
    "FreeSundays",
    "Length",
    "Night",
    "NightSeries",
    "Presence",
    "Rest",
    "RestAfterNights",
    "Rotation",
    "Rule",
    "Run",
    "Shortening",
    "Spread",
    "StandIn",
    "Succession",
    "TeamRule",
    "Together",
    "Total",
    "Violation",
    "Weekends",
    "WeeklyRest",
    "WholeWeekends",
    "Window",
]
