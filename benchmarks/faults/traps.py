"""Holding the product at a chosen point from outside, by a lock that it will need."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass

import psycopg
from django.db.models import Model
from psycopg import sql

from benchmarks.services import wait_for

# Whoever comes second for a row waits for the first, and not for us.
WAITING = """
    WITH RECURSIVE behind(pid) AS (
        SELECT %s::int
        UNION SELECT a.pid FROM pg_stat_activity a, behind b
        WHERE a.wait_event_type = 'Lock' AND b.pid = ANY(pg_blocking_pids(a.pid))
    )
    SELECT application_name, query, ARRAY(
        SELECT relation::regclass::text FROM pg_locks l
        WHERE l.pid = a.pid AND mode = 'RowExclusiveLock' AND granted
    )
    FROM pg_stat_activity a JOIN behind USING (pid) WHERE wait_event_type = 'Lock'
"""


class MissedError(Exception):
    """The fault did not land in its window, and does not count."""


@dataclass(frozen=True)
class Caught:
    process: str
    query: str
    written: list[str]
    """The tables that its open transaction has written to."""


class Trap:
    def __init__(self, holder: int, observer: psycopg.Connection) -> None:
        self._holder, self._observer = holder, observer

    def catch(
        self, role: str, *, count: int = 1, wrote: type[Model] | None = None, asks: str = ""
    ) -> Caught:
        """Wait until PostgreSQL itself shows that many processes held at the right point."""

        def caught() -> Caught | None:
            rows = self._observer.execute(WAITING, [self._holder])
            found = [
                each
                for each in (Caught(*row) for row in rows)
                if each.process.startswith(role) and asks in each.query
                if wrote is None or wrote._meta.db_table in each.written
            ]
            return found[0] if len(found) >= count else None

        try:
            return wait_for(caught, f"{role} to be held", seconds=15)
        except TimeoutError as error:
            raise MissedError(str(error)) from None


@contextmanager
def holding(url: str, kind: type[Model], pk: int | None = None) -> Iterator[Trap]:
    """Lock a row, or without `pk` the table against writing. The server may go away meanwhile."""
    table = sql.Identifier(kind._meta.db_table)
    with (
        closing(psycopg.connect(url)) as holder,
        closing(psycopg.connect(url, autocommit=True)) as observer,
    ):
        holder.execute("SET lock_timeout = '5s'")  # a paused worker may be holding it
        if pk is None:
            holder.execute(sql.SQL("LOCK TABLE {} IN SHARE MODE").format(table))
        else:
            holder.execute(sql.SQL("SELECT 1 FROM {} WHERE id = %s FOR UPDATE").format(table), [pk])
        yield Trap(holder.info.backend_pid, observer)
        with suppress(psycopg.OperationalError):
            holder.rollback()
