from functools import partial

from django.apps import AppConfig
from django.utils.formats import date_format, time_format
from django.utils.translation import gettext, ngettext

from solver import words


class RosteringConfig(AppConfig):
    name = "rostering"

    def ready(self) -> None:
        # Not in the package's __init__, so that `evenshift solve` starts without Celery.
        import rostering.celery
        import rostering.revoking  # noqa: F401

        day = partial(date_format, format="D j M")
        words.speak(words.Language(gettext, ngettext, day, time_format))
