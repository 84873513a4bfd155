"""What SQLite and PostgreSQL each do in their own way."""

import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import chain
from typing import Any

from django.db import OperationalError, connection, transaction
from django.db.models import Field, Model

from rostering.backups.archive import Row
from rostering.backups.schema import own_tables
from solver.formats import InputError

PATIENCE_SECONDS = 2.0
"""For the connections of processes that have only just been stopped."""
BYTES_AT_ONCE = 2**22
_KEPT_AS_TEXT = {"DateField", "DateTimeField", "TimeField", "DecimalField", "UUIDField"}


class InUse(InputError):
    def __init__(self) -> None:
        super().__init__(
            "The database is in use. Stop Evenshift (the web server, the workers and the clock) "
            "and anything else that has it open, then restore."
        )


class SQLite:
    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Reads see one moment, and writers carry on."""
        connection.ensure_connection()
        sqlite: Any = connection
        # The usual, immediate transaction would take the one lock that writers need.
        usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
        try:
            with transaction.atomic():
                yield
        finally:
            sqlite.transaction_mode = usual

    @contextmanager
    def alone(self) -> Iterator[None]:
        """One transaction, which begins only if nobody else is connected, and keeps them out."""
        with closing(connection):  # which gives up the lock, and these settings
            # Migrations need this, and it cannot be set within a transaction.
            connection.disable_constraint_checking()
            _query(f"PRAGMA busy_timeout = {PATIENCE_SECONDS * 1000:.0f}")
            _query("PRAGMA secure_delete = ON")
            _query("PRAGMA locking_mode = EXCLUSIVE")
            try:
                _query("BEGIN EXCLUSIVE")
            except OperationalError as error:
                if "locked" in str(error):
                    raise InUse from None
                raise
            _query("COMMIT")  # in this mode the lock stays
            with transaction.atomic():
                yield

    def empty(self, tables: list[str]) -> None:
        for table in tables:
            _query(f"DELETE FROM {_quoted(table)}")

    def insert(self, table: str, fields: list[Field], rows: Iterable[Row]) -> None:
        database = transaction.get_connection()
        typed = [(at, each) for at, each in enumerate(fields) if _kind(each) in _KEPT_AS_TEXT]

        def stored(row: Row) -> Row:
            values = list(row)
            for at, field in typed:
                values[at] = field.get_db_prep_save(field.to_python(row[at]), database)
            return values

        statement = f"INSERT INTO {_target(table, fields)} VALUES ({', '.join('?' * len(fields))})"
        # Django's own cursor would keep every row until the last.
        with database.wrap_database_errors, closing(database.connection.cursor()) as cursor:
            cursor.executemany(statement, map(stored, rows))

    def last_id(self, model: type[Model]) -> int:
        found = _query("SELECT seq FROM sqlite_sequence WHERE name = %s", model._meta.db_table)
        return found[0][0] if found else 0

    def set_last_id(self, model: type[Model], last_id: int) -> None:
        _query("DELETE FROM sqlite_sequence WHERE name = %s", model._meta.db_table)
        _query("INSERT INTO sqlite_sequence VALUES (%s, %s)", model._meta.db_table, last_id)


class PostgreSQL:
    @contextmanager
    def snapshot(self) -> Iterator[None]:
        with transaction.atomic():
            _query("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            _query("SET LOCAL statement_timeout = 0")
            # Before the first read fixes the moment: a restore under way has to end first.
            _query("LOCK TABLE django_migrations IN ACCESS SHARE MODE")
            yield

    @contextmanager
    def alone(self) -> Iterator[None]:
        with transaction.atomic():
            _query("SET LOCAL statement_timeout = 0")
            self._require_no_others()
            if tables := own_tables():
                _query(f"LOCK TABLE {', '.join(map(_quoted, tables))}")
            self._require_no_others()  # one that came in between has read the old rows
            yield
            for table in own_tables():
                _query(f"ANALYZE {_quoted(table)}")

    def empty(self, tables: list[str]) -> None:
        _query(f"TRUNCATE {', '.join(map(_quoted, tables))}")

    def insert(self, table: str, fields: list[Field], rows: Iterable[Row]) -> None:
        statement, left = f"COPY {_target(table, fields)} FROM STDIN", iter(rows)
        with connection.cursor() as cursor, connection.wrap_database_errors:
            # In parts, since the driver keeps whatever a slow server has yet to take.
            for first in left:
                with cursor.copy(statement) as copy:
                    size = 0
                    for row in chain([first], left):
                        copy.write_row(row)
                        size += sum(len(each) if isinstance(each, str) else 8 for each in row)
                        if size > BYTES_AT_ONCE:
                            break

    def last_id(self, model: type[Model]) -> int:
        return _query("SELECT pg_sequence_last_value(%s)", self._sequence(model))[0][0] or 0

    def set_last_id(self, model: type[Model], last_id: int) -> None:
        # Unlike setval, this is undone with the transaction.
        _query(f"ALTER SEQUENCE {self._sequence(model)} RESTART")
        if last_id:
            _query("SELECT setval(%s, %s)", self._sequence(model), last_id)

    def _sequence(self, model: type[Model]) -> str:
        table, column = _quoted(model._meta.db_table), model._meta.pk.column
        return _query("SELECT pg_get_serial_sequence(%s, %s)", table, column)[0][0]

    def _require_no_others(self) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while _query(
            "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() "
            "AND usename = session_user AND backend_type = 'client backend' "
            "AND pid <> pg_backend_pid()"
        ):
            if time.monotonic() > deadline:
                raise InUse
            time.sleep(0.05)
            _query("SELECT pg_stat_clear_snapshot()")
        _query("SELECT pg_stat_clear_snapshot()")


def current() -> SQLite | PostgreSQL:
    return SQLite() if connection.vendor == "sqlite" else PostgreSQL()


def _query(statement: str, *values: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        return cursor.fetchall() if cursor.description else []


def _quoted(name: str) -> str:
    return connection.ops.quote_name(name)


def _target(table: str, fields: list[Field]) -> str:
    return f"{_quoted(table)} ({', '.join(_quoted(str(each.column)) for each in fields)})"


def _kind(field: Field) -> str:
    return getattr(field, "target_field", field).get_internal_type()
