from datetime import timedelta
from importlib import import_module

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Absence, Member
from rostering.cli.main import main
from rostering.imports.kinds import KINDS
from tests.cast import signed_in
from tests.ward import MONDAY

STAFF = "name,hours,start\n<b>Bo</b>,24,01/02/2026"


def test_a_file_outlives_a_question_and_only_what_was_seen_is_applied(ward):
    client, url = signed_in(ward.manager), ward.url("import", "staff")
    asked = client.post(url, {"file": SimpleUploadedFile("staff.csv", STAFF.encode())})
    assert "Month first: Fri 2 Jan 2026" in asked.text
    assert 'name="confirm"' not in asked.text
    sent = {"kept": asked.context["form"]["kept"].value(), "dates": "day-first"}
    shown = client.post(url, sent)
    assert "24 hours a week from" in shown.text
    assert "<b>Bo" not in shown.text
    sent["confirm"] = shown.context["preview"].digest
    assert "preview has changed" in client.post(url, sent | {"dates": "month-first"}).text
    assert not Member.objects.filter(user=None).exists()
    for _twice in range(2):
        assert client.post(url, sent).url == ward.url("people")
    assert Member.objects.get(user=None).contracts.get().starts_on.month == 2


def test_a_planner_may_not_import_what_only_a_manager_may_change(ward, importer):
    client = signed_in(ward.planner)
    for kind in ("staff", "hours"):
        assert client.post(ward.url("import", kind), {"text": STAFF}).status_code == 403
        assert client.get(ward.url("import-template", kind, "csv")).status_code == 403
    assert client.get(ward.url("import", "kudos")).status_code == 404
    ward.period()
    old = importer.preview("roster", "name,1\nEmma Employee,E", by=ward.planner, period="history")
    assert old.open_questions[0].key == "period"


@pytest.mark.parametrize(("extension", "language"), [("csv", "en"), ("xlsx", "nl")])
def test_each_template_imports_and_changes_nothing(ward, importer, extension, language):
    ward.draft(ward.proposed())
    later = MONDAY + timedelta(days=30)
    Absence.objects.create(member=ward.employee, first_day=later, last_day=later, status="approved")
    ward.employee.skills.create(team=ward.team, name="ICU, adults", code="icu")
    ward.team.members.filter(pk=ward.colleague.pk).update(name="007")
    ward.team.staffing_levels.create(weekday=5, start=555, end=1440, wanted=2)
    client = signed_in(ward.manager)
    assert "\n'007," in client.get(ward.url("import-template", "staff", "csv")).text
    for kind in KINDS:
        url = ward.url("import-template", kind, extension)
        table = client.get(url, headers={"Accept-Language": language}).content
        if kind == "hours":
            (name,) = (key for key in importer.preview(kind, table).questions if "name:" in key)
            assert importer.preview(kind, table, **{name: ward.employee.pk}).counts["added"] == 1
            continue
        preview = importer.preview(kind, table)
        assert (preview.is_ready, preview.changes, preview.notes) == (True, [], []), kind
        assert preview.unchanged


def test_the_command_asks_previews_and_imports(ward, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("rostering.operations.startup.prepare_database", lambda: None)
    (tmp_path / "staff.csv").write_text(STAFF)
    command = ["import", "staff", str(tmp_path / "staff.csv"), "--team", str(ward.team.pk)]
    assert main(command) == 2
    assert "--dates month-first" in capsys.readouterr().out
    command += ["--dates", "day-first"]
    assert main([*command, "--dry-run"]) == 0
    assert main([*command, "--as", ward.planner.user.email]) == 2
    assert not Member.objects.filter(user=None).exists()
    assert main(command) == 0
    assert "Imported: 1 new" in capsys.readouterr().out
    assert Member.objects.get(user=None).name == "<b>Bo</b>"
    assert list(import_module("rostering.cli.import").KINDS) == list(KINDS)
