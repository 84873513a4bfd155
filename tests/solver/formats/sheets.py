import io
from datetime import date, datetime, time, timedelta

import xlsxwriter

FORMATS = {datetime: "d/m/yy h:mm", date: "m/d/yy", time: "h:mm AM/PM", timedelta: "[h]:mm"}


def xlsx(sheets, touch=None, **options):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, **options}) as book:
        styles = {kind: book.add_format({"num_format": text}) for kind, text in FORMATS.items()}
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    sheet.write(at, column, cell, styles.get(type(cell)))
        if touch:
            touch(*book.worksheets())
    return out.getvalue()
