"""Keep what was worked out from the database for as long as the database would say the same.

The queries that the work makes are noted, each with a digest of its answer. Before the result is
used again, the database is asked for those digests, on PostgreSQL in one prepared statement. So no
write has to announce itself, whichever process or person makes it, and a query that is added to
the work is watched from then on.
"""

from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from hashlib import sha256
from itertools import chain
from threading import Lock
from typing import Any, Generic, TypeVar

from django.db import connection
from django.db.backends.postgresql.base import ServerBindingCursor  # type: ignore[attr-defined]

T = TypeVar("T")
Query = tuple[str, tuple[Any, ...]]


class Reused(Generic[T]):
    """The results of a function that only reads, for the `most` arguments that were last used.

    Whatever it reads other than by a query must be in its arguments: give it ids and never models.
    Threads share a result, so nobody may change one.
    """

    def __init__(self, work: Callable[..., T], *, most: int) -> None:
        self._work, self._most, self._lock = work, most, Lock()
        self._kept: OrderedDict[Hashable, tuple[T, list[Query], list[Any]]] = OrderedDict()

    def __call__(self, *arguments: Hashable) -> T:
        kept = self._kept.get(arguments)
        if kept is None or _digests(kept[1]) != kept[2]:
            kept = self._work_out(arguments)
            if _digests(kept[1]) != kept[2]:  # a write came in between
                return kept[0]
        with self._lock:
            self._kept[arguments] = kept
            self._kept.move_to_end(arguments)
            if len(self._kept) > self._most:
                self._kept.popitem(last=False)
        return kept[0]

    def _work_out(self, arguments: Sequence[Hashable]) -> tuple[T, list[Query], list[Any]]:
        seen: dict[Query, Any] = {}

        def note(execute: Callable[..., Any], sql: str, values: Any, *rest: Any) -> Any:
            query = (sql, tuple(values or ()))
            if query not in seen:
                # Before the query itself, so that a digest is never newer than what was read.
                connection.execute_wrappers.remove(note)
                try:
                    (seen[query],) = _digests([query])
                finally:
                    connection.execute_wrappers.append(note)
            return execute(sql, values, *rest)

        with connection.execute_wrapper(note):
            result = self._work(*arguments)
        return result, list(seen), list(seen.values())


def _digests(queries: Sequence[Query]) -> list[Any]:
    with connection.cursor() as cursor:
        if connection.vendor != "postgresql":
            answers = (cursor.execute(*query).fetchall() for query in queries)
            return [sha256(repr(rows).encode()).digest() for rows in answers]
        # Django's own cursors never prepare, and planning would take longer than answering.
        if connection.connection.prepare_threshold != 0:
            connection.connection.prepare_threshold = 0
            cursor.cursor.execute("SET plan_cache_mode = force_generic_plan")
        cursor.cursor.close()
        cursor.cursor = ServerBindingCursor(connection.connection)
        each = "(SELECT sha256(string_agg(record_send(answer), '')) FROM ({}) answer)"
        cursor.execute(
            "SELECT " + ", ".join(each.format(sql) for sql, _values in queries),
            list(chain.from_iterable(values for _sql, values in queries)),
        )
        return list(cursor.fetchone())
