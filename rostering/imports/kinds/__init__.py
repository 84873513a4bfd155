"""The kinds of table that can be imported, in the order in which a new team needs them."""

from typing import Any

from rostering.imports.job import Kind
from rostering.imports.kinds.absences import ABSENCES
from rostering.imports.kinds.demand import DEMAND
from rostering.imports.kinds.hours import HOURS
from rostering.imports.kinds.levels import LEVELS
from rostering.imports.kinds.proposals import PROPOSALS
from rostering.imports.kinds.roster import ROSTER
from rostering.imports.kinds.staff import STAFF

KINDS: dict[str, Kind[Any]] = {
    "staff": STAFF,
    "demand": DEMAND,
    "levels": LEVELS,
    "absences": ABSENCES,
    "hours": HOURS,
    "roster": ROSTER,
    "proposals": PROPOSALS,
}
