from datetime import UTC, date, datetime, time, timedelta

import pytest

from accounts.models import Absence, Contract
from rostering.exports.payroll import payroll_of
from rostering.models import Policy
from solver.formats.hours import parse_hours
from tests.cast import signed_in
from tests.rostering.exports.sheets import csv_rows, sheets_of


def hours(ward, first, last):
    payroll = payroll_of(team=ward.team, first=first, last=last, by=ward.planner.user)
    (line,) = (each for each in payroll.lines if each.member == ward.employee)
    return {key: minutes / 60 for key, minutes in line.minutes.items() if minutes}


def test_a_shift_counts_once_in_true_hours_on_the_day_on_which_it_starts(ward):
    Policy.objects.create(team=ward.team, holiday_region="NL")
    # From the Friday before Easter, when the clock goes forward, to Thursday 1 April.
    ward.published("NNN..NN", "...EEE.", starts_on=date(2027, 3, 26))
    march = hours(ward, date(2027, 3, 1), date(2027, 3, 31))
    assert [march[key] for key in ("worked", "night", "weekend")] == [31, 31, 7 + 8]
    assert hours(ward, date(2027, 3, 28), date(2027, 3, 28))["holiday"] == 8
    assert "holiday" not in hours(ward, date(2027, 3, 27), date(2027, 3, 27))
    assert hours(ward, date(2027, 4, 1), date(2027, 4, 30))["worked"] == 8
    Contract.objects.update(hours_under=40, hours_over=40)
    ward.published("NNNN...", "...EEE.", starts_on=date(2027, 10, 30))
    assert hours(ward, date(2027, 10, 30), date(2027, 10, 30))["weekend"] == 9


def test_absence_history_and_the_page(ward):
    monday, day = date(2027, 2, 1), timedelta(days=1)
    ward.employee.contracts.update(weekly_hours=35)
    ward.published(starts_on=monday)
    for kind, when in (("sickness", monday), ("leave", monday + 5 * day)):
        away = {"first_day": when, "last_day": when, "status": "approved"}
        Absence.objects.create(member=ward.employee, kind=kind, **away)
    ward.employee.absences.create(first_day=monday + day, last_day=monday + day)  # only asked
    for when in (monday - day, monday + 2 * day):  # the roster supersedes the second
        start = datetime.combine(when, time(9), UTC)
        times = {"starts_at": start, "ends_at": start + timedelta(hours=6)}
        ward.employee.past_shifts.create(date=when, paid_minutes=330, **times)
    assert hours(ward, monday - day, monday + 6 * day) == {
        "worked": 29.5,
        "weekend": 5.5,
        "leave": 5,
        "sickness": 8,
        "absent": 13,
        "contract": 40,
        "difference": 2.5,
    }
    client, url = signed_in(ward.planner), ward.url("payroll")
    february = {"first": monday, "last": "2027-02-28"}
    page = client.get(url, february).text
    assert "February 2027" in page
    assert "published roster: 21, the first on Mon 8 Feb 2027" in page
    assert "first=2027-03-01&amp;last=2027-03-31" in page
    figures = [
        "3",
        "24.00",
        *["0.00"] * 3,
        "5.00",
        "8.00",
        "0.00",
        "13.00",
        "140.00",
        "-103.00",
        "2",
    ]
    assert csv_rows(client.get(url, february | {"format": "csv"}).content)[2][2:] == figures
    book = sheets_of(client.get(url, february | {"format": "xlsx"}).content)
    assert book["Hours"][2][2:] == list(map(float, figures))
    for first, last, fault in (
        ("2027-02-02", "2027-02-01", "before the first"),
        ("0001-01-01", "0001-01-02", "1970"),
        ("2000-01-01", "2027-01-01", "at most 5 years"),
        ("soon", "2027-01-01", "valid date"),
    ):
        page = client.get(url, {"first": first, "last": last, "format": "csv"}).text
        assert fault in page
        assert f'value="{first}"' in page


@pytest.mark.parametrize("language", ["en", "nl"])
def test_worked_shifts_import_again_unchanged(ward, language):
    ward.team.shift_types.filter(code="L").update(starts=time(18), ends=time(2, 30))
    ward.team.shift_types.update(break_minutes=3)
    for member, name in ((ward.employee, "=Zoë Müller"), (ward.colleague, "007")):
        member.name = name
        member.save()
    ward.published("NNNN...", ".LLL...", starts_on=date(2027, 10, 29))

    def facts(start, end, paid):
        return start.timestamp(), end.timestamp(), paid

    published = {
        member.name: [
            facts(s.starts_at, s.ends_at, s.paid_minutes) for s in member.assignments.all()
        ]
        for member in (ward.employee, ward.colleague)
    }
    client = signed_in(ward.planner)
    for extension in ("csv", "xlsx"):
        query = {
            "first": "2027-10-01",
            "last": "2027-11-30",
            "table": "shifts",
            "format": extension,
        }
        file = client.get(ward.url("payroll"), query, headers={"Accept-Language": language})
        read = parse_hours(file.content, ward.team.zone).people
        assert {
            who: [facts(s.start, s.end, s.paid) for s in read[who]] for who in read
        } == published
