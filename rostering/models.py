"""Django looks for models here. Each lives with its subject."""

from rostering.adjusting.models import OpeningPreferences, VolunteeredMove
from rostering.api.tokens.models import Token
from rostering.blocks.models import Block, BlockPlan, PaintedWeek
from rostering.changes.models import Change, Sighting
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.drafts.models import Draft, Edit
from rostering.feeds.models import Feed
from rostering.guide.models import HiddenGuide
from rostering.history.models import PastRecord, PastShift
from rostering.kudos.models import Entry, MovedShift, Settlement
from rostering.levels.models import ShiftLimits, StaffingLevel
from rostering.notifications.models import Notification, Subscription
from rostering.open_shifts.models import Claim, Opening
from rostering.periods.models import Period
from rostering.policy.models import Policy
from rostering.proposals.models import Proposal, Sketch
from rostering.publishing.models import Assignment, HoursEntry, Review, Version
from rostering.repairs.models import Call, Vacancy
from rostering.rules.models import RuleSetting
from rostering.runs.models import Run, RunInput
from rostering.shifts.models import ShiftType
from rostering.tradeoffs.models import Comparison, OpenedPoint
from rostering.trades.models import Trade
from rostering.year.models import Arrangement, Candidate, PlannedHours, Scenario, YearRun

__all__ = [
    "Arrangement",
    "Assignment",
    "Block",
    "BlockPlan",
    "Call",
    "Candidate",
    "Change",
    "Claim",
    "Comparison",
    "DemandException",
    "Draft",
    "Edit",
    "Entry",
    "Feed",
    "HiddenGuide",
    "HoursEntry",
    "MovedShift",
    "Notification",
    "OpenedPoint",
    "Opening",
    "OpeningPreferences",
    "PaintedWeek",
    "PastRecord",
    "PastShift",
    "Period",
    "PlannedHours",
    "Policy",
    "Proposal",
    "Review",
    "RuleSetting",
    "Run",
    "RunInput",
    "Scenario",
    "Settlement",
    "ShiftLimits",
    "ShiftType",
    "Sighting",
    "Sketch",
    "StaffingLevel",
    "Subscription",
    "Token",
    "Trade",
    "Vacancy",
    "Version",
    "VolunteeredMove",
    "WeeklyDemand",
    "YearRun",
]
