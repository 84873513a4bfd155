"""The first step of every command that needs the database."""

import gc
import os

import django
from django.apps import apps
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, connection


def load_django() -> None:
    # Not a default: the variable may be left over from another project.
    os.environ["DJANGO_SETTINGS_MODULE"] = "rostering.settings"
    gc.set_threshold(50_000)  # at the usual 700, collecting takes a tenth of the time
    django.setup()


def prepare_database() -> None:
    """Open the database, and migrate it."""
    open_database()
    call_command("migrate", interactive=False, verbosity=0)


def open_database() -> None:
    """Set Django up and connect. Raises ImproperlyConfigured, with a message for the user."""
    if not apps.ready:
        load_django()
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        name = connection.settings_dict["NAME"]
        raise ImproperlyConfigured(f"Cannot open the database {name}: {error}") from error


def setup_advice(link: str) -> str:
    """Production's output is a log that many may read, and the link lets anyone take over."""
    if settings.PRODUCTION:
        return "To make the administrator, open what `python -m rostering.operations setup` prints."
    return f"To make the administrator, open {link}"
