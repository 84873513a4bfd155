from django.apps import AppConfig
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext, ngettext

from solver import words


class RosteringConfig(AppConfig):
    name = "rostering"

    def ready(self) -> None:
        # Not in the package's __init__, so that `evenshift solve` starts without Celery.
        import rostering.celery  # noqa: F401

        words.speak(words.Language(gettext, ngettext, lambda day: format_date(day, "D j M")))
