"""The first step of every command that needs the database."""

import gc
import os

import django
from django.apps import apps
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, connection


def load_django() -> None:
    # Not a default: the variable may be left over from another project.
    os.environ["DJANGO_SETTINGS_MODULE"] = "rostering.settings"
    gc.set_threshold(50_000)  # at the usual 700, collecting takes a tenth of the time
    django.setup()


def prepare_database() -> None:
    """Set Django up and migrate. Raises ImproperlyConfigured, with a message for the user."""
    if not apps.ready:
        load_django()
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        name = connection.settings_dict["NAME"]
        raise ImproperlyConfigured(f"Cannot open the database {name}: {error}") from error
    call_command("migrate", interactive=False, verbosity=0)
