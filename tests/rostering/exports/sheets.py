"""Reading back what was written, with a reader that shares no code with the writer."""

import csv
import io
from zipfile import ZipFile

from python_calamine import CalamineWorkbook


def sheets_of(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def xml_of(content, part="worksheets/sheet1"):
    return ZipFile(io.BytesIO(content)).read(f"xl/{part}.xml").decode()
