import codecs
import json
from datetime import date, time

import pytest

from accounts.models import Skill, Team
from rostering.changes.actions import Alteration, amend
from rostering.exports.downloads import table_download
from rostering.exports.roster_files import FILLS, HOLIDAY, WEEKEND
from rostering.exports.workbook import Text
from rostering.models import Policy
from rostering.problems.build import build_problem, roster_from
from rostering.shifts.models import Colour
from solver.formats import problem_from_json, problem_to_json, settings_from_json
from solver.formats.grid import parse_grid
from solver.formats.hours import parse_hours
from solver.formats.table import parse_table
from tests.cast import hire, signed_in
from tests.rostering.exports.sheets import csv_rows, sheets_of, xml_of
from tests.ward import MONDAY

AWKWARD = ["Zoë Müller", "=SUM(1,2)", "+31 6", "-Min", "@Home", "007", "1-2", "May 5"]
AWKWARD += ["1e5", "TRUE", "{=1}", "<r>&</r>", "http://example.org", 'Smit, "Jo"; B', "Total"]
AWKWARD += ["'t Hart"]


def test_any_name_opens_as_text_with_its_accents_and_reads_back():
    rows = [["name", "hours"], *([Text(name), -8] for name in AWKWARD)]
    book, text = (table_download('a"\r\n/../ë', each, rows) for each in ("xlsx", "csv"))
    (sheet,) = sheets_of(book.content).values()
    assert sheet == rows
    assert not any(tag in xml_of(book.content) for tag in ("<f>", "<f ", "<hyperlink"))
    assert text.content.startswith(codecs.BOM_UTF8)
    guarded = [[f"'{name}", "-8"] for name in AWKWARD[1:10]]
    assert csv_rows(text.content)[1:11] == [["Zoë Müller", "-8"], *guarded]
    for each in (book, text):
        table = parse_table(
            each.content, is_header=lambda c: "name" in c, example="", known=AWKWARD
        )
        assert [row.cells for row in table.rows] == [(name, "-8") for name in AWKWARD]
    assert book.response()["Content-Disposition"] == "attachment; filename*=utf-8''a-%C3%AB.xlsx"


@pytest.mark.parametrize(("language", "namesake"), [("en", False), ("nl", True)])
def test_a_roster_imports_again_unchanged(ward, language, namesake):
    skill = Skill.objects.create(team=ward.team, code="icu", name="ICU")
    ward.employee.skills.add(skill)
    ward.demand("E", *[1] * 7, skill=skill)
    period = ward.proposed("EEEE...", "....NNN")
    for name in AWKWARD + ["Zoë Müller"] * namesake:
        ward.propose(period, hire(ward.team, name), "LLL....")
    draft = ward.draft(period)
    draft.cells[str(ward.employee.pk)][:2] = ["E", "E:icu"]
    draft.save()
    ward.publish(draft)
    problem = build_problem(period)
    published = roster_from(problem, period.versions.get().cells)
    assert published[str(ward.employee.pk)][:2] == ("E", "E:icu")
    client = signed_in(ward.planner)
    for url in (ward.url("roster-file", period), ward.url("draft-file", draft)):
        for extension in ("xlsx", "csv"):
            file = client.get(url, {"format": extension}, headers={"Accept-Language": language})
            assert parse_grid(file.content, problem) == published


def test_the_workbook_of_a_week_in_which_the_clock_changes(ward):
    Team.objects.update(timezone="Europe/London")
    ward.team.refresh_from_db()
    Policy.objects.create(team=ward.team, holiday_region="GB-ENG")
    ward.team.shift_types.filter(code="E").update(starts=time(8, 30), ends=time(17, 30))
    ward.colleague.contracts.update(hours_under=24)
    period = ward.published("EEEE...", "..NNN..", starts_on=date(2027, 3, 25))
    ward.team.shift_types.filter(code="E").update(starts=time(5))  # the past stays as it was
    url = ward.url("roster-file", period)
    content = signed_in(ward.employee).get(url, {"format": "xlsx"}).content
    rows = sheets_of(content)["Roster"]
    by_title = {row[0]: row[1:] for row in rows}
    assert by_title["Name"] == [*period.dates, "Hours"]
    assert by_title["Emma Employee"] == ["E", "E", "E", "E", "", "", "", 36]
    assert by_title["Cas Colleague"][-1] == 7 + 8 + 8
    assert by_title["People at work"] == [1, 1, 2, 2, 1, 0, 0, 59]
    assert by_title["Early"][:7] == ["1/1"] * 4 + ["0/1"] * 3
    legend = {row[2] for row in rows}
    assert {"Early 08:30–17:30", "Night 22:00–06:00", "Good Friday, Fri 26 Mar"} <= legend
    layout, styles = xml_of(content), xml_of(content, "styles")
    assert all(each in layout for each in ('"landscape"', 'fitToPage="1"', 'topLeftCell="B5"'))
    assert all(colour[1:] in styles for colour in (FILLS["amber"], WEEKEND, HOLIDAY))
    assert set(FILLS) == set(Colour.values)

    days = {"first": period.starts_on, "last": period.ends_on, "table": "shifts", "format": "csv"}
    shifts = csv_rows(signed_in(ward.planner).get(ward.url("payroll"), days).content)
    starts = [row[3] for row in shifts if row[0] == "Emma Employee"]
    assert starts == [f"2027-03-{day} 08:30" for day in range(25, 29)]


def test_an_earlier_version_stays_as_it_was(ward):
    period, client = ward.published(), signed_in(ward.colleague)
    gone = Alteration(member_id=ward.employee.pk, date=MONDAY, was="E", code="")
    amend(alterations=[gone], cause="absence", made_by=ward.planner)

    def get(**query):
        return client.get(ward.url("roster-file", period), {"format": "xlsx", **query})

    first, latest = (sheets_of(each.content)["Roster"][5] for each in (get(version=1), get()))
    assert (first[1], first[-1], latest[1], latest[-1]) == ("E", 32, "", 24)
    assert {get(version=each).status_code for each in (3, "x")} == {404}


def test_a_runs_problem_and_the_template_of_hours_import_again(ward):
    hire(ward.team, "=Zoë Müller")
    run, client = ward.optimise(ward.proposed()).run, signed_in(ward.planner)
    data = json.loads(client.get(ward.url("run-download", run)).content)
    assert problem_to_json(problem_from_json(data), settings_from_json(data["settings"])) == data
    hours = parse_hours(client.get(ward.url("hours-template")).content, ward.team.zone)
    assert [each.paid for each in hours.people["Made-up Example"]] == [480, 480]
