"""The period that a grid is for."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from accounts.models import Team
from rostering.imports.job import Job
from rostering.imports.kinds.grid_table import fits
from rostering.imports.preview import Question
from rostering.periods.models import Period, Stage
from solver.formats import InputError
from solver.formats.table import Table

HISTORY = "history"


def choose_period(job: Job, table: Table, *, history: bool, is_past: bool = False) -> Period | None:
    """None stands for history. It is asked, unless the header fits just one."""
    periods = {str(each.pk): each for each in job.team.periods.order_by("-starts_on")}
    choices = {key: f"{each} ({each.stage_name})" for key, each in periods.items()}
    if history:
        choices[HISTORY] = _("None: it is history, from before Evenshift")
    if not choices:
        raise InputError(_("This team has no period yet. Add one under Planning."))
    fitting = [key for key, each in periods.items() if fits(table, each)]
    usual = fitting[0] if len(fitting) == 1 else ""
    question = Question(
        key="period",
        label=_("Which period is it for?"),
        choices=choices,
        input="select",
        answer=HISTORY if history and is_past and not fitting else usual,
    )
    return job.require(question, periods.get)


def period_for_template(team: Team, answers: Mapping[str, str]) -> Period | None:
    """The one that was asked for, or else the next that is not published, or else the last."""
    periods = list(team.periods.all())
    asked = [each for each in periods if str(each.pk) == answers.get("period")]
    coming = [each for each in periods if each.stage != Stage.PUBLISHED]
    return next(iter(asked or coming or periods[-1:]), None)
