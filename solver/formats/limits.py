"""How much input is too much. `docs/formats.md` states these, and each is well above real use."""

from solver.formats.errors import InputError
from solver.words import _

MOST_BYTES = 64 * 2**20
MOST_UNPACKED = 100 * 2**20
MOST_ROWS = 500_000
MOST_COLUMNS = 2_000
MOST_CELLS = 5_000_000
MOST_WORKBOOK_MEMORY = 1024 * 2**20
MOST_WORKBOOK_SECONDS = 30
MOST_JSON_DEPTH = 32
MOST_STAFF = 5_000
MOST_STAFF_DAYS = 2_000_000


def check_size(data: bytes) -> None:
    if len(data) > MOST_BYTES:
        raise InputError(_("The file is larger than %(size)d MB.") % {"size": MOST_BYTES >> 20})


def check_shape(*, rows: int, columns: int, cells: int, most_rows: int = MOST_ROWS) -> None:
    if rows > most_rows:
        cause, most = _("The table has more than %(most)d rows."), most_rows
    elif columns > MOST_COLUMNS:
        cause, most = _("The table has more than %(most)d columns."), MOST_COLUMNS
    elif cells > MOST_CELLS:
        cause, most = _("The table has more than %(most)d cells."), MOST_CELLS
    else:
        return
    advice = _("Divide it, or delete any stray cells far from the rest.")
    raise InputError(f"{cause % {'most': most}} {advice}")


def check_staff(*, staff: int, staff_days: int) -> None:
    if staff > MOST_STAFF:
        cause = _("There are %(count)d people, and the most is %(most)d.")
        raise InputError(cause % {"count": staff, "most": MOST_STAFF})
    if staff_days > MOST_STAFF_DAYS:
        cause = _("Staff × days comes to %(count)d, and the most is %(most)d.")
        raise InputError(cause % {"count": staff_days, "most": MOST_STAFF_DAYS})
