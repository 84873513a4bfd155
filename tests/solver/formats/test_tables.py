import json
from dataclasses import replace
from datetime import date
from zoneinfo import ZoneInfo

import pytest

from solver.formats import InputError, limits, problem_to_json, read_problem
from solver.formats.cells import (
    decimal_mark,
    parse_minutes,
    parse_number,
    parse_share,
    parse_whole,
)
from solver.formats.columns import notes_on
from solver.formats.dates import AmbiguousDates, DateOrder, parse_date, settle_order
from solver.formats.grid import parse_grid
from solver.formats.hours import parse_hours
from solver.formats.table import parse_table
from tests.solver.formats.samples import saved
from tests.solver.wards import person, row, ward

pytestmark = pytest.mark.standalone
UTC = ZoneInfo("UTC")
NAMES = {
    "cp1252": ["José García", "Zoë", "Søren Ødegård|Åsa", "François Lefèvre|Renée", "João|Iñaki"],
    "cp1250": ["Łucja Wójcik|Paweł Dąbrowski", "Jiří Dvořák|Šárka Černá", "Győző Szűcs"],
    "cp1251": ["Иван Петров|Ольга", "Анна"],
    "koi8-r": ["Иван Петров|Ольга"],
    "cp1253": ["Γιώργος Παπαδόπουλος"],
    "cp1254": ["Ayşe Yılmaz|Çağla"],
    "cp1257": ["Jānis Bērziņš"],
    "cp932": ["山田太郎|佐藤花子"],
    "gb18030": ["王伟|李娜|张敏"],
    "cp949": ["김민준|이서연"],
    "cp950": ["陳怡君|林志明"],
    "mac-roman": ["José García|Zoë Müller"],
    "cp850": ["José García|Zoë Müller"],
}


def read(data, **options):
    return parse_table(data, is_header=lambda cells: "name" in cells, example="name", **options)


@pytest.mark.parametrize(("page", "names"), [(page, x) for page in NAMES for x in NAMES[page]])
def test_names_that_nobody_expects_survive_a_legacy_code_page(page, names):
    table = read("\n".join(["name", *names.split("|")]).encode(page))
    assert "|".join(line.cells[0] for line in table.rows) == names
    [note] = notes_on(table)
    assert f"read as {table.encoding}: '{names.split('|')[0]}'" in note.text


def test_a_code_page_can_be_named():
    data = "name\nRenče".encode("cp1250")
    assert read(data, encoding="cp1250").rows[0].cells == ("Renče",)
    assert read(data, encoding="latin1").rows[0].cells == ("Renèe",)
    with pytest.raises(InputError, match="no encoding 'hex'"):
        read(data, encoding="hex")


def test_a_declared_separator_and_a_header_over_two_lines():
    table = read(b'sep=^\n"Ward 4\n"hours\na week"^name\n32^="007"\n^Total:\n```')
    assert table.header.cells == ("hours\na week", "name")
    assert [(line.number, line.cells) for line in table.rows] == [(5, ("32", "007"))]


@pytest.mark.parametrize(
    ("reader", "value", "good", "bad"),
    [
        (
            parse_number,
            1234.5,
            "1234,5|1.234,5|1,234.50|1\xa0234,5|1'234.5",
            "|1.234|nan|1,2,3|1 2",
        ),
        (parse_whole, 3, "3|3.0|3,00|3E+00", "3,5|three"),
        (parse_minutes, 1950, "32,5|32.5 h|32:30|32u30|32:30:00|32,5 uur per week", "-1|32:75|32%"),
        (parse_share, 0.8, "80%|80 %|0,8|80|0.800|0,8 FTE", "most|-80%"),
    ],
)
def test_cells_as_people_type_them(reader, value, good, bad):
    assert {reader(cell) for cell in good.split("|")} == {value}
    for cell in bad.split("|"):
        with pytest.raises(InputError, match=repr(cell)):
            reader(cell)


def test_a_column_settles_its_decimal_mark_and_its_order_of_dates():
    assert parse_number("1.234", decimal_mark(["1.234", "7,5 h"])) == 1234
    assert parse_number("1.234", decimal_mark(["1.234", "7.5", "8"])) == 1.234
    assert decimal_mark(["7,5", "7.5"]) == ""
    order = settle_order({"6/7/2027": 2, "6/30/2027 0:00": 3, "soon": 4})
    assert order == DateOrder.MONTH_FIRST
    assert parse_date("6/7/2027", order) == parse_date("46545.0", order) == date(2027, 6, 7)
    with pytest.raises(AmbiguousDates, match="line 3: '6/7/2027'"):
        settle_order({"2027-06-30": 2, "6/7/2027": 3})


@pytest.mark.parametrize(
    "days", ["5/1/26;6/1/26;7/1/26", "1/5;1/6;1/7", "Mon 5 Jan;di 6 jan;Mi 7.1.", "Mo 5;6;7 wo"]
)
def test_the_period_settles_a_grids_dates(days):
    grid = f"Ward;{days}\nAda;E;;N".encode()
    assert parse_grid(grid, ward(person(), days=3)) == {"Ada": row("E.N")}


def test_days_of_the_month_are_not_taken_for_days_of_the_period():
    titles = ",".join(map(str, [*range(5, 32), *range(1, 5)]))
    rows = parse_grid(f"name,{titles}\nAda,E{',' * 30}".encode(), ward(person(), days=31))
    assert rows == {"Ada": row("E" + "." * 30)}
    with pytest.raises(InputError, match="has '2026-02-05', but the period is from"):
        parse_grid(b"name,2026-02-05\nAda,E", ward(person(), days=1))


@pytest.mark.parametrize("ending", ["15/06/2027,30", "46553,0.0208333", "24:00,3.0E+01"])
def test_midnights_and_breaks_as_programs_write_them(ending):
    hours = parse_hours(f"name,start,end,break\nAda,14/06/2027 16:00,{ending}".encode(), UTC)
    [stint] = hours.people["Ada"]
    assert (stint.end.isoformat(), stint.paid) == ("2027-06-15T00:00:00+00:00", 450)


def test_limits(tmp_path, monkeypatch):
    assert len(read(b"name,hours\nAda,\n" + b",\n" * 2**20, most_rows=1).rows) == 1
    with pytest.raises(InputError, match="more than 500000 rows"):
        read(b"name\n" + b"a\n" * 500_001)
    with pytest.raises(InputError, match="more than 2000 columns"):
        read(b"name" + b",a" * 2000)
    with pytest.raises(InputError, match="over 32 levels"):
        read_problem(saved(tmp_path, "[" * 33 + "]" * 33))
    monkeypatch.setattr(limits, "MOST_STAFF_DAYS", 5)
    problem = ward(person(), replace(person(), id="Bo"), days=3)
    with pytest.raises(InputError, match="employees: Staff × days comes to 6"):
        read_problem(saved(tmp_path, json.dumps(problem_to_json(problem))))
    with pytest.raises(InputError, match="Staff × days comes to 7"):
        parse_hours(b"name,start,end\nA,2027-06-01 7:00,9:00\nA,2027-06-07 7:00,9:00", UTC)
