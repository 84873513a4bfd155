from typing import Any

from django.core.management.base import BaseCommand, CommandError

from accounts.first_start import setup_path


class Command(BaseCommand):
    help = "Print the path, with its secret code, of the page that makes the first administrator."

    def handle(self, *args: Any, **options: Any) -> str:
        path = setup_path()
        if path is None:
            raise CommandError("Nothing to set up: there is an administrator, or this is a demo.")
        return path
