"""From a backup to the database: all of it, in one transaction, or nothing."""

from dataclasses import dataclass
from typing import IO

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, ProgrammingError, connection
from django.db.models import Max, Model

from rostering.backups import archive, databases, schema
from solver.formats import InputError

_BAD_VALUE = (ValidationError, IndexError, TypeError, ValueError, OverflowError, AttributeError)
_BAD_ROW = (DataError, IntegrityError, ProgrammingError, *_BAD_VALUE)


@dataclass(frozen=True)
class Restored:
    header: archive.Header
    rows: int
    was_upgraded: bool


def check(file: IO[bytes]) -> tuple[archive.Header, int]:
    """That it is whole, and that this release can open it. The database is not touched."""
    header, rows = archive.verify(file)
    if not schema.are_known(header.migrations):
        raise archive.too_new(header.release)
    if not schema.is_installation(header.migrations):
        raise archive.damaged("it names no migrations")
    return header, rows


def restore(file: IO[bytes], *, replace: bool = False) -> Restored:
    header, rows = check(file)
    database = databases.current()
    with database.alone():
        _require_room(replace)
        if schema.applied() != header.migrations:
            schema.rebuild(header.migrations)
        database.empty([each for each in schema.own_tables() if each != "django_migrations"])
        waiting = dict(schema.models_at(header.migrations))
        for table in archive.tables(file):
            if table.name not in waiting:
                raise archive.damaged(f"the table {table.name:.60} does not belong in it")
            _load(table, waiting.pop(table.name))
        if waiting:
            raise archive.damaged(f"the table {min(waiting)} is missing")
        try:
            connection.check_constraints()
        except IntegrityError as error:
            raise archive.damaged(f"a row refers to one that is missing ({error})") from error
        return Restored(header, rows, was_upgraded=schema.migrate_forward())


def _require_room(replace: bool) -> None:
    name = connection.settings_dict["NAME"]
    migrations = schema.applied()
    if migrations and not schema.is_installation(migrations) and not schema.are_known(migrations):
        raise InputError(f"The database {name} belongs to another program. Use an empty one.")
    if not replace and schema.holds_data():
        raise InputError(
            f"The database {name} holds data already. "
            "To delete all of that and put the backup in its place, add --replace."
        )


def _load(table: archive.Table, model: type[Model]) -> None:
    fields = {str(each.column): each for each in model._meta.local_concrete_fields}
    if sorted(table.columns) != sorted(fields):
        raise archive.damaged(f"the table {table.name} has the wrong columns")
    database = databases.current()
    try:
        database.insert(table.name, [fields[each] for each in table.columns], table.rows)
    except InputError:
        raise
    except _BAD_ROW as error:
        # SQLite keeps what PostgreSQL refuses: text that is too long, or has a NUL in it.
        cause = "; ".join(str(error).splitlines())[:300]
        raise InputError(f"The database refuses a row of {table.name}: {cause}") from error
    if model._meta.auto_field:
        highest = model._base_manager.aggregate(highest=Max("pk"))["highest"] or 0
        database.set_last_id(model, max(highest, table.last_id))
