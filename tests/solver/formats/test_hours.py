from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from solver.formats import InputError
from solver.formats.columns import TableError
from solver.formats.dates import AmbiguousDates, DateOrder
from solver.formats.hours import parse_hours
from solver.formats.stints import Stint

ZONE = ZoneInfo("Europe/Amsterdam")
HEADER = "employee,start,end\n"
NIGHT = Stint(datetime(2027, 6, 14, 20, tzinfo=UTC), datetime(2027, 6, 15, 4, 30, tzinfo=UTC), 510)


def read(text, encoding="utf-8", **options):
    return parse_hours(text.encode(encoding), ZONE, **options)


def faults(rows):
    with pytest.raises(TableError) as caught:
        read(HEADER + rows)
    return [(each.line, each.column) for each in caught.value.faults]


@pytest.mark.parametrize(
    "times",
    [
        "2027-06-14 22:00;2027-06-15 06:30",
        "2027-06-14T22:00:00;2027-06-15T06:29:59.999",
        "2027-06-14T20:00Z;2027-06-15T00:30:00-04:00",
        "2027-06-14 22:00 +0200;2027-06-15 06:30 CEST",
        "20270614T220000;20270615T0630",
        "2027/6/14 22:00;6:30",
        "14.06.2027 22.00;15.06.2027, 06.30 Uhr",
        "14-6-27 22u00;15-6-27 6h30",
        "6/14/2027 10:00 PM;6/15/2027 6:30 a.m.",
        "Monday 14th June 2027 at 10pm;Tue, Jun 15, 2027 6:30am",
        "14-Jun-27 22:00;di 15 juni 2027 06:30",
        "46552.9166666667;46553,2708333333",
    ],
)
def test_spellings_of_dates_and_times(times):
    assert read(f"employee;start;end\nZoë;{times}").people == {"Zoë": [NIGHT]}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "June\n\nEnd Time\tDate\t NAME \tStart_time\n0630\t2027-06-14\tZoë\t2200\n\t\tTotal\t\n",
        "Mitarbeiter;Datum;Von;Bis\nZoë;14.06.2027 00:00;22:00;06:30\nZoë;15.06.2027;;\n",
        "name,start date,start time,end date,end time\nZoë,2027-06-14,22:00,2027-06-15,6:30",
        "name,start date,end date\nZoë,2027-06-14 22:00,2027-06-15 6:30",
    ],
)
def test_layouts(text, encoding):
    assert read(text, encoding).people == {"Zoë": [NIGHT]}


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("break", "30"),
        ("break", "0:30"),
        ("Break (h)", "0,5"),
        ("pauze", "30 min"),
        ("break", ".5"),
    ],
)
def test_a_break_is_not_paid(title, cell):
    hours = read(f"name;start;end;{title}\nAda;2027-06-14 9:00;17:00;{cell}")
    assert hours.people["Ada"][0].paid == 450


def test_day_and_month_are_asked_for_unless_the_table_settles_them():
    text = HEADER + "Ada,07/06/2027 09:00,17:00\n"
    with pytest.raises(AmbiguousDates, match="Mon 7 Jun 2027 or Tue 6 Jul 2027"):
        read(text)
    assert read(text, order=DateOrder.MONTH_FIRST).people["Ada"][0].start.month == 7
    assert read(text + "Bo,13/06/2027 09:00,17:00").people["Ada"][0].start.month == 6
    assert read(text + "Bo,07/13/2027 09:00,17:00").people["Ada"][0].start.month == 7
    with pytest.raises(AmbiguousDates):
        read(HEADER + "Ada,27-06-14 09:00,17:00\nAda,27-06-15 09:00,17:00")


@pytest.mark.parametrize(
    ("times", "paid", "notes"),
    [
        ("2027-03-27 22:00,06:00", 420, 0),
        ("2027-10-30 22:00,06:00", 540, 0),
        ("2027-03-28 02:30,06:00", 150, 1),
        ("2027-10-31 02:30,06:00", 270, 1),
        ("2027-10-31 02:30+01:00,06:00", 210, 0),
        ("2027-06-14 16:00,24:00", 480, 0),
        ("2027-06-14 08:00,08:00", 1440, 1),
    ],
)
def test_clock_changes_and_midnight(times, paid, notes):
    hours = read(f"{HEADER}Ada,{times}")
    assert (hours.people["Ada"][0].paid, len(hours.notes)) == (paid, notes)


def test_every_fault_has_its_line_and_column():
    rows = """\
Ada,2027-02-30 09:00,25:00
,2027-06-14 09:00,17:00
Ada,2027-06-14 22:00,2027-06-14 06:00
Ada,2027-06-14 09:00,2027-07-14 17:00
Ada,2027-06-14 09:00,
Ada,09:00,17:00
Smit, Ada,2027-06-14 09:00,17:00
Ada,2072-06-14 09:00,17:00
Ada,2027-06-15 09:00,17:00
Ada,2027-06-16,2027-06-17"""
    assert faults(rows) == [
        *[(2, "start"), (2, "end"), (3, "employee"), (4, "end"), (5, "end"), (6, "end")],
        *[(7, "start"), (8, ""), (9, "start"), (11, "start"), (11, "end")],
    ]


def test_a_row_with_another_separator_is_no_day_off():
    assert faults("Ada;2027-06-14 09:00;17:00") == [(2, "start"), (2, "end")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER, "no shifts"),
        ("employee,start\nAda,1", "no column called 'end'"),
        ("employee,start,clock in,end\n", "mean the same"),
    ],
)
def test_a_table_that_cannot_be_used(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_spellings_are_one_person_and_numbers_tell_namesakes_apart():
    rows = [("1", "Ada"), ("2", "Ada"), ("3", "Bo Lin"), ("", "BO  LIN")]
    text = "".join(f"{number},{name},2027-06-14 9:00,17:00\n" for number, name in rows)
    assert list(read(f"staff no,{HEADER}{text}").people) == ["Ada (1)", "Ada (2)", "Bo Lin"]


def test_names_that_are_nearly_alike_get_a_note():
    hours = read(HEADER + 'Zoë Smit,2027-06-14 9:00,17:00\n"Smit, Zoe",2027-06-15 9:00,17:00')
    assert [note.line for note in hours.notes if "two people" in note.text] == [3]


def test_a_stray_byte_in_utf8_is_no_code_page():
    rows = "Zoë Müller,2027-06-14 9:00,17:00\n" * 2
    with pytest.raises(InputError, match="line 4: A character"):
        parse_hours((HEADER + rows).encode() + b"Bo\xff,2027-06-14 9:00,17:00", ZONE)
