from datetime import timedelta

import pytest

from rostering.exports.payroll import payroll_of
from rostering.exports.payroll_files import payroll_download
from rostering.exports.roster import export_draft, export_version
from rostering.exports.roster_files import roster_download
from rostering.history.models import PastRecord
from rostering.proposals.queries import latest_proposal
from tests.ward import MONDAY, text_of

GRID = """Week 2
Name,Mon 7,Tue 8,Wed 9,Thu 10,Fri 11,Sat 12,Sun 13,Hours
Nurses
"Employee, Emma",e,Early,E,L,-,off,,32
Cas Colleague,,,,E,E,E,E,32
On duty,1,1,1,2,1,1,1
"""


def test_a_roster_becomes_a_draft_once(importer, ward):
    period = ward.proposed()
    done = importer.apply("roster", GRID, by=ward.planner)
    draft = period.drafts.get()
    assert done.url == draft.get_absolute_url()
    assert text_of(draft.cells[str(ward.employee.pk)]) == "EEEL..."
    changed = importer.apply("roster", GRID.replace("E,L", "E,N")).changes
    assert [each.details for each in changed] == [("Thu 10 Jan: L → N",)]
    assert period.drafts.count() == 2


def test_an_unknown_code_or_name_is_an_error_until_it_is_explained(importer, ward):
    period = ward.proposed()
    table = GRID.replace("off", "AL").replace("Early", "Erly").replace("Cas Co", "Kas Co")
    faults = importer.faults("roster", table)
    assert set(faults) == {(4, "Tue 8"), (4, "Sat 12"), (5, "Name")}
    assert "Did you mean 'Early'?" in faults[4, "Tue 8"]
    answers = {"code:al": "-", "code:erly": "E", "name:Kas Colleague": ward.colleague.pk}
    importer.apply("roster", table, **answers)
    assert sorted(map(text_of, period.drafts.get().cells.values())) == ["...EEEE", "EEEL..."]


def test_proposals_count_as_submitted_and_must_keep_the_rules(importer, ward):
    period = ward.period()
    assert "rest" in importer.faults("proposals", GRID.replace("E,L", "L,E"))[4, ""]
    assert "still open" in importer.faults("roster", GRID)[None, ""]
    importer.apply("proposals", GRID, by=ward.planner)
    assert text_of(latest_proposal(period, ward.employee).shifts) == "EEEL..."


def test_an_old_roster_becomes_history_with_true_hours(importer, ward):
    days = ",".join(f"{day}/10/2025" for day in range(24, 28))
    importer.apply("roster", f"name,{days}\nEmma Employee,,N,N,")
    assert list(ward.employee.past_shifts.values_list("paid_minutes", flat=True)) == [540, 480]
    record = PastRecord.objects.get()
    assert (record.first_day.day, record.last_day.day) == (24, 27)
    days = {"first": record.first_day, "last": record.last_day}
    payroll = payroll_of(team=ward.team, **days, by=ward.planner.user)
    for extension in ("csv", "xlsx"):
        exported = payroll_download(payroll, extension, single_shifts=True).content
        assert importer.preview("hours", exported).counts == {"added": 0, "changed": 0, "same": 1}


def test_a_split_shift_is_loaded_once(importer, ward):
    rows = "Emma Employee,2026-06-01 07:00,11:00\nEmma Employee,2026-06-01 15:00,19:00"
    importer.apply("hours", f"name,start,end\n{rows}")
    assert ward.employee.past_shifts.get().paid_minutes == 480


@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_an_exported_roster_changes_nothing(importer, ward, extension):
    by = ward.planner.user
    version = ward.published().versions.get()
    draft = ward.draft(ward.proposed(starts_on=MONDAY + timedelta(days=7)))
    for export in (export_version(version=version, by=by), export_draft(draft=draft, by=by)):
        preview = importer.preview("roster", roster_download(export, extension).content)
        assert (preview.faults, preview.counts) == ([], {"added": 0, "changed": 0, "same": 2})
