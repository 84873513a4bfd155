import io
import zipfile
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest

from solver.formats import InputError, limits
from solver.formats.columns import TableError, notes_on
from solver.formats.grid import parse_grid
from solver.formats.hours import parse_hours
from solver.formats.table import parse_table
from tests.solver.formats.sheets import xlsx
from tests.solver.wards import person, row, ward

pytestmark = pytest.mark.standalone


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def ods(*rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Staff">{"".join(rows)}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<a/>", "content.xml": content})


def ods_row(*cells, facts=""):
    return f"<table:table-row {facts}>{''.join(cells)}</table:table-row>"


def ods_cell(text, facts="", kind="string"):
    opening = f'<table:table-cell office:value-type="{kind}" {facts}>'
    return f"{opening}<text:p>{text}</text:p></table:table-cell>"


def read(data, **options):
    return parse_table(data, is_header=lambda cells: "name" in cells, example="name", **options)


def cells(table):
    return {line.number: "|".join(line.cells) for line in table.rows}


@pytest.mark.parametrize("from_1904", [False, True])
def test_typed_cells_become_plain_text_on_their_true_rows(from_1904):
    typed = [date(2027, 6, 7), time(7, 30), timedelta(hours=32.5), 0.1 + 0.2, 7.125, 3, True]
    rows = [
        ["Ward 4"],
        [],
        ["name"],
        [" Zoe\u0308 ", *typed, datetime.fromisoformat("2027-06-07 21:59:59.9")],
        [],
        ["Bo", *[""] * 7, datetime.fromisoformat("2027-06-08")],
        ["Totaal", 12],
    ]
    table = read(xlsx({"Staff": rows}, date_1904=from_1904))
    assert cells(table) == {
        4: "Zoë|2027-06-07|07:30|32:30|0.3|7.1250|3|TRUE|2027-06-07 22:00",
        6: "Bo||||||||2027-06-08 00:00",
    }
    assert ([line.number for line in table.totals], table.is_from_1904) == ([7], from_1904)


def test_the_first_visible_sheet_with_the_table_is_read_unless_another_is_named():
    sheets = {name: [["name"], [name]] for name in ("Old", "May", "June")}
    data = xlsx({"Help": [["Fill it in"]], **sheets}, lambda _help, old, *_more: old.hide())
    table = read(data)
    assert cells(table) == {2: "May"}
    assert [note.text for note in notes_on(table)] == [
        "Only the sheet 'May' is read, and not 'June'."
    ]
    assert cells(read(data, sheet="old")) == {2: "Old"}
    with pytest.raises(InputError, match=r"no sheet 'July'\. The sheets are 'Help', 'May', 'June'"):
        read(data, sheet="July")


def test_formulas_errors_merged_cells_and_hidden_rows_in_each_format():
    def touch(sheet):
        sheet.merge_range("A2:A3", "Ada")
        sheet.write_formula("B2", "=4*8", None, 32)
        sheet.write_formula("B3", "=NA()", None, "#N/A")
        sheet.set_row(2, options={"hidden": True})

    open_document = ods(
        ods_row(ods_cell("name"), ods_cell("hours")),
        ods_row(
            ods_cell("Ada", 'table:number-rows-spanned="2"'),
            ods_cell("32,00", 'table:formula="of:=4*8" office:value="32"', "float"),
        ),
        ods_row(
            "<table:covered-table-cell/>",
            ods_cell("#N/A", 'office:string-value="" calcext:value-type="error"'),
            facts='table:visibility="collapse"',
        ),
        ods_row(
            '<table:table-cell table:number-columns-repeated="16384"/>',
            facts='table:number-rows-repeated="1048573"',
        ),
    )
    old = Path(__file__).with_name("merged.xls").read_bytes()
    for data in (xlsx({"Staff": [["name", "hours"]]}, touch), open_document, old):
        table = read(data)
        assert (cells(table), table.hidden) == ({2: "Ada|32", 3: "Ada|#N/A"}, (3,))


def test_a_grid_as_a_planner_draws_it():
    problem = ward(replace(person("A"), name="Ada Lee"), person("007"), days=3)
    days = [problem.calendar.date_of(day) for day in range(3)]
    rows = [
        [days[0]],
        ["Naam", *days],
        ["", "ma", "di", "wo"],
        ["Lee, Ada", "e", "vrij", "N"],
        [7],
        ["Total", 2, 1, 1],
    ]
    data = xlsx({"Rooster": rows}, lambda sheet: sheet.merge_range("B5:C5", "L"))
    assert parse_grid(data, problem) == {"A": row("E.N"), "007": row("LL.")}
    data = xlsx({"Rooster": rows}, lambda sheet: sheet.write_formula("C4", "=Z9", None, ""))
    with pytest.raises(InputError, match="line 4: Day 2 has '#UNCALCULATED!'"):
        parse_grid(data, problem)


def test_an_error_cell_is_nobodys_name():
    rows = [["name", "date", "from", "to"], ["", date(2027, 6, 7), time(7), time(15)]]
    data = xlsx({"Hours": rows}, lambda sheet: sheet.write_formula("A2", "=Z9", None, "#REF!"))
    with pytest.raises(TableError) as refusal:
        parse_hours(data, ZoneInfo("UTC"))
    assert "column 'name': The spreadsheet has the error '#REF!'" in str(refusal.value.faults[0])


@pytest.mark.parametrize(
    ("corner", "message"),
    [("XFD1048576", "too large"), ("A600000", "500000 rows"), ("XFD2", "2000 columns")],
)
def test_a_tiny_workbook_with_a_far_cell_is_refused(corner, message):
    data = xlsx({"Staff": [["name"], ["Ada"]]}, lambda sheet: sheet.write(corner, "x"))
    with pytest.raises(InputError, match=message):
        read(data)


def test_repeats_unpacked_size_and_damage_are_refused(monkeypatch):
    wide = ods_cell("x", 'table:number-columns-repeated="16000"')
    with pytest.raises(InputError, match="too large"):
        read(ods(ods_row(wide, facts='table:number-rows-repeated="1000000"')))
    for data in (zipped({"word/document.xml": "<a/>"}), xlsx({"Staff": [["name"]]})[:900]):
        with pytest.raises(InputError, match="no workbook, or a damaged one"):
            read(data)
    monkeypatch.setattr(limits, "MOST_UNPACKED", 2**20)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read(zipped({"xl/sharedStrings.xml": " " * 2**21}))
