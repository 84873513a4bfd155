"""Store this release's backup and problem file, to which the tests hold every later release."""

import argparse
import json
import os
import sys
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

import django
from django.core.management import call_command

RELEASES = Path(__file__).with_name("releases")
WITHOUT_USERS_DATA = {
    "account_emailconfirmation",
    "accounts_administratorslock",
    "auth_group",
    "auth_group_permissions",
    "socialaccount_socialapp",
    "socialaccount_socialtoken",
}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.upgrade.make", description=__doc__)
    parser.add_argument("--again", action="store_true", help="replace it, if not yet released")
    folder = RELEASES / version("evenshift")
    if not parser.parse_args().again and folder.exists():
        sys.exit(f"{folder} exists. Raise the version and install again, or add --again.")
    os.environ.update(DJANGO_SETTINGS_MODULE="tests.settings", DATABASE_URL="", REDIS_URL="")
    django.setup()
    call_command("migrate", verbosity=0)

    from tests.upgrade.sample import NOW

    with patch("django.utils.timezone.now", lambda: NOW):
        store(folder)
    print(f"Wrote {folder}.")


def store(folder):
    from rostering.backups import schema
    from rostering.backups.saving import back_up
    from rostering.models import RunInput
    from solver.formats import problem_from_json
    from tests.upgrade.sample import fill, meaning, verdict

    fill()
    tables = schema.models_at(schema.applied())
    empty = {table for table, model in tables.items() if not model._base_manager.exists()}
    if missing := sorted(empty - WITHOUT_USERS_DATA):
        sys.exit(f"Give these tables a row in tests/upgrade/sample.py: {', '.join(missing)}")
    problem = RunInput.objects.get().problem
    parsed = problem_from_json(problem)
    earlies = {each.id: ["E"] * 7 for each in parsed.employees}
    rosters = [[cells, verdict(parsed, cells)] for cells in (parsed.proposed(), earlies)]
    folder.mkdir(parents=True, exist_ok=True)
    back_up(folder / "backup.gz")
    (folder / "backup.gz").chmod(0o644)
    (folder / "problem.json").write_text(json.dumps(problem) + "\n")
    facts = {"database": meaning(), "problem": rosters}
    (folder / "meaning.json").write_text(json.dumps(facts, indent=1) + "\n")


if __name__ == "__main__":
    main()
