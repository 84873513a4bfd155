"""What each release stored still means the same. CONTRIBUTING.md says how to add a release."""

import json
from importlib.metadata import version

import pytest
from django.conf import global_settings
from django.test import Client
from django.urls import reverse

from accounts.models import Member
from rostering import models
from rostering.backups.restoring import restore
from rostering.cli.main import main
from solver.formats import problem_from_json, read_problem, rule_from_json, settings_from_json
from tests.cast import signed_in
from tests.upgrade.make import RELEASES
from tests.upgrade.sample import NOW, PASSWORD, meaning, verdict

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda f: f.name)


def stored(release, part):
    return json.loads((release / "meaning.json").read_text())[part]


def test_this_release_has_stored_its_own():
    assert (RELEASES / version("evenshift")).is_dir(), "Run python -m tests.upgrade.make"


@each_release
def test_its_database_opens_and_means_the_same(
    release, migrated, django_db_blocker, settings, monkeypatch
):
    monkeypatch.setattr("django.utils.timezone.now", lambda: NOW)
    settings.PASSWORD_HASHERS = [*settings.PASSWORD_HASHERS, *global_settings.PASSWORD_HASHERS]
    with migrated.queried(django_db_blocker), (release / "backup.gz").open("rb") as file:
        restore(file)
        assert meaning() == stored(release, "database")
        for kind in (models.RunInput, models.Version):
            assert all(problem_from_json(each.problem).employees for each in kind.objects.all())
        assert settings_from_json(models.Run.objects.get().settings).work == 5
        assert rule_from_json(models.RuleSetting.objects.get().rule).minutes == 11 * 60

        emma, client = Member.objects.get(name="Emma Employee"), Client()
        for password, status in (("another password", 200), (PASSWORD, 302)):
            form = {"login": emma.user.email, "password": password}
            assert client.post(reverse("account_login"), form).status_code == status
        manager = signed_in(Member.objects.get(name="Max Manager"))
        team, period = emma.team_id, models.Period.objects.get().pk
        year = models.YearRun.objects.get().scenario_id
        for reader, name, arguments, words in (
            (client, "own-roster", [period], "Early"),
            (client, "team-roster", [period], "Cas Colleague"),
            (client, "kudos", [], "Zoë"),
            (client, "trades", [], "Cas Colleague"),
            (manager, "people", [], "Noor Newcomer"),
            (manager, "versions", [period], "Emma Employee"),
            (manager, "draft", [models.Run.objects.get().draft.pk], "Emma Employee"),
            (manager, "cover", [models.Call.objects.get(member=emma).pk], "Emma Employee"),
            (manager, "fairness", [], "Emma Employee"),
            (manager, "year-plan", [year], "Plan"),
        ):
            page = reader.get(reverse(name, args=[team, *arguments]), follow=True)
            assert (page.status_code, words in page.text) == (200, True), name


@each_release
@pytest.mark.standalone
def test_its_problem_file_is_judged_the_same_and_can_be_solved(release, tmp_path):
    file, grid = str(release / "problem.json"), str(tmp_path / "roster.csv")
    for cells, expected in stored(release, "problem"):
        assert verdict(read_problem(file), cells) == expected
    assert main(["solve", file, "--method", "swaps", "--out", grid]) == 0
    assert main(["check", file, grid]) == 0
